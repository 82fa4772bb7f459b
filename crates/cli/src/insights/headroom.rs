//! `seatcast headroom`

use std::path::PathBuf;

use anyhow::Result;
use seatcast_feed::{Room, Timestamp};
use seatcast_insight::Shortfall;
use seatcast_insight::lending::{Headroom, Terms};
use seatcast_insight::words::{self, tables};
use serde_json::{Value, json};

use super::json::{days_needed, shortest};
use super::{find_room, parse_risk, print};
use crate::feed_file;
use crate::output::{Format, print_json};

#[derive(clap::Args)]
pub struct Args {
    /// The feed to read
    feed: PathBuf,
    /// How long the machines are wanted for
    #[arg(long, value_name = "N", default_value_t = Terms::default().hours, value_parser = clap::value_parser!(u32).range(1..=i64::from(Terms::MOST_HOURS)))]
    hours: u32,
    /// The accepted chance that people will need a lent machine in that time
    #[arg(long, value_name = "P", default_value_t = Terms::default().risk, value_parser = parse_risk)]
    risk: f32,
    /// Show one room, with what it could lend at other risks
    #[arg(long, value_name = "ID")]
    room: Option<String>,
    /// Ignore everything after this time, such as 2026-10-12T14:45:00Z
    #[arg(long, value_name = "TIME")]
    at: Option<Timestamp>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
}

pub fn run(args: &Args) -> Result<()> {
    let (mut feed, zone) = feed_file::read(&args.feed)?;
    if let Some(at) = args.at {
        feed.rewind(at);
    }
    let rooms = match &args.room {
        Some(id) => vec![find_room(&feed, id)?],
        None => feed.rooms.iter().collect(),
    };
    let terms = Terms { hours: args.hours, risk: args.risk };
    let rooms: Vec<_> =
        rooms.into_iter().map(|room| (room, Headroom::of(&feed, &zone, room, terms))).collect();
    if args.format == Format::Json {
        return print_json(&json!({
            "origin": feed.updated,
            "hours": terms.hours,
            "risk": shortest(terms.risk),
            "rooms": rooms.iter().map(|(room, outcome)| room_json(room, outcome)).collect::<Value>(),
        }));
    }

    let origin = zone.local(feed.updated);
    let title = format!(
        "For {} from {} {} ({}), at a risk of {}{}",
        words::counted(terms.hours, "hour"),
        origin.date,
        origin.time,
        feed.site.timezone,
        terms.risk,
        if feed.site.simulated { ". The data is simulated." } else { "" },
    );
    print::paragraph("", &title)?;
    match (&args.room, &rooms[..]) {
        (Some(_), [(room, Ok(headroom))]) => {
            print::apart(&words::headroom(room.label(), headroom))?;
            print::table(&tables::trade_off(headroom), usize::MAX)?;
        }
        _ => {
            let named = rooms.iter().map(|(room, outcome)| (room.label(), outcome));
            print::table(&tables::headroom(named), usize::MAX)?;
        }
    }
    Ok(print::paragraph("", words::SCORES)?)
}

fn room_json(room: &Room, outcome: &Result<Headroom, Shortfall>) -> Value {
    let headroom = outcome.as_ref().ok();
    let curve = headroom.iter().flat_map(|headroom| &headroom.curve).map(|point| {
        json!({
            "risk": shortest(point.risk),
            "lendable": point.lendable,
            "survival": point.record.survival(),
            "utilization": point.record.utilization(),
        })
    });
    json!({
        "id": room.id,
        "lendable": headroom.map(|headroom| headroom.lendable),
        "survival": headroom.and_then(|headroom| headroom.record.survival()),
        "utilization": headroom.and_then(|headroom| headroom.record.utilization()),
        "curve": curve.collect::<Value>(),
        "days_needed": days_needed(outcome.as_ref().err()),
    })
}
