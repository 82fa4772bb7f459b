//! `seatcast machines`: a feed's machines, for people and for scripts.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use seatcast_feed::{State, Timestamp};
use seatcast_import::{Listener, room_key, some_of};
use seatcast_table::quoted;
use serde::Serialize;

use super::terminal::Terminal;
use crate::output::{Table, print_json};
use crate::{clock, feed_file};

#[derive(clap::Args)]
pub struct Args {
    /// The feed to read
    feed: PathBuf,
    /// Only machines in one of these states: free, in-use, asleep, out-of-order, unknown
    #[arg(long, value_delimiter = ',', value_parser = parse_state)]
    state: Vec<State>,
    /// Only machines in this room; may be repeated
    #[arg(long, value_name = "ID")]
    room: Vec<String>,
    /// Only machines whose hardware mentions this; may be repeated
    #[arg(long, value_name = "TEXT")]
    hardware: Vec<String>,
    /// Only machines whose software mentions this; may be repeated
    #[arg(long, value_name = "TEXT")]
    software: Vec<String>,
    #[arg(long, value_enum, default_value = "table")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    /// A machine's id on each line
    Ids,
}

#[derive(Serialize)]
struct Listing<'a> {
    updated: Timestamp,
    machines: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    id: &'a str,
    room: &'a str,
    state: State,
    since: Option<Timestamp>,
    seen: Option<Timestamp>,
    hardware: Vec<String>,
    software: Vec<String>,
}

fn parse_state(text: &str) -> Result<State, serde_json::Error> {
    serde_json::from_value(text.into())
}

pub fn run(args: &Args) -> Result<()> {
    let (feed, _) = feed_file::read(&args.feed)?;
    let wanted = args.room.iter().map(|name| {
        let room = feed
            .rooms
            .iter()
            .find(|room| [&room.id, room.label()].map(room_key).contains(&room_key(name)));
        room.map(|room| &room.id).with_context(|| {
            let ids: Vec<_> = feed.rooms.iter().map(|room| &room.id).collect();
            format!("the feed has no room {}; it has {}", quoted(name), some_of(&ids))
        })
    });
    let wanted = wanted.collect::<Result<Vec<_>>>()?;
    let rooms = feed.rooms.iter().filter(|room| wanted.is_empty() || wanted.contains(&&room.id));
    let entries = rooms
        .flat_map(|room| {
            room.machines.iter().zip(feed.statuses(room)).map(move |each| (room, each))
        })
        .map(|(room, (machine, state))| Entry {
            id: &machine.id,
            room: &room.id,
            state,
            since: if state == machine.state { machine.since } else { machine.seen },
            seen: machine.seen,
            hardware: [&room.hardware[..], &machine.hardware].concat(),
            software: [&room.software[..], &machine.software].concat(),
        });
    let machines = entries.filter(|entry| {
        (args.state.is_empty() || args.state.contains(&entry.state))
            && mentions(&entry.hardware, &args.hardware)
            && mentions(&entry.software, &args.software)
    });
    let listing = Listing { updated: feed.updated, machines: machines.collect() };
    if feed.rooms.iter().all(|room| room.machines.is_empty()) {
        Terminal::default().warn("this feed has counts only, and no machines");
    } else if feed.is_stale(feed.updated, clock::now()) {
        Terminal::default().warn(&format!("these states are from {}", feed.updated));
    }
    print(&listing, args.format)
}

fn mentions(tags: &[String], wanted: &[String]) -> bool {
    wanted
        .iter()
        .all(|text| tags.iter().any(|tag| tag.to_lowercase().contains(&text.to_lowercase())))
}

fn print(listing: &Listing, format: Format) -> Result<()> {
    match format {
        Format::Json => print_json(listing)?,
        Format::Ids => {
            for entry in &listing.machines {
                writeln!(io::stdout(), "{}", entry.id.replace(char::is_control, " "))?;
            }
        }
        Format::Table => {
            let mut table = Table::new(&["machine", "room", "state", "since", "hardware"]);
            for entry in &listing.machines {
                let state = serde_json::to_string(&entry.state)?.replace('"', "");
                let since = entry.since.map_or("-".into(), |since| since.to_string());
                table.row([
                    entry.id.into(),
                    entry.room.into(),
                    state,
                    since,
                    entry.hardware.join(", "),
                ]);
            }
            table.print()?;
        }
    }
    Ok(())
}
