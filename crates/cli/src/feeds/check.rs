//! `seatcast check`: what is wrong with a site file or a feed, and what merely looks odd.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use seatcast_feed::{Feed, Measure, Room, State};
use seatcast_import::{Notes, Review, Site, counted, some_of};

use super::basis::{self, Finding};
use super::import::summary;
use super::terminal::Terminal;
use crate::{clock, feed_file, input};

#[derive(clap::Args)]
pub struct Args {
    /// Site files and feeds
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

/// What a check found. Only errors make it fail.
#[derive(Default)]
struct Findings {
    summary: String,
    errors: Vec<String>,
    warnings: Vec<String>,
    /// What is worth knowing, and not wrong.
    notes: Vec<String>,
}

pub fn run(args: &Args) -> Result<()> {
    let mut errors = 0;
    for path in &args.files {
        let checked = if is_feed(path) { check_feed(path) } else { check_site(path) };
        let findings = checked.unwrap_or_else(|error| Findings {
            summary: "cannot be used".into(),
            errors: vec![format!("{error:#}")],
            ..Findings::default()
        });
        let mut report = format!("{}: {}\n", path.display(), findings.summary);
        for (kind, found) in [
            ("error", &findings.errors),
            ("warning", &findings.warnings),
            ("note", &findings.notes),
        ] {
            report
                .extend(found.iter().map(|finding| format!("  {kind}: {}\n", finding.trim_end())));
        }
        if findings.errors.is_empty() && findings.warnings.is_empty() {
            report.push_str("  nothing is wrong\n");
        }
        io::stdout()
            .write_all(report.replace(|c: char| c.is_control() && c != '\n', " ").as_bytes())?;
        errors += findings.errors.len();
    }
    ensure!(errors == 0, "found {}", counted(errors, "error"));
    Ok(())
}

fn is_feed(path: &Path) -> bool {
    let mut first = [0];
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
        || File::open(path).and_then(|mut file| file.read(&mut first)).is_ok_and(|_| first == *b"{")
}

fn check_site(path: &Path) -> Result<Findings> {
    let site = Site::load(Some(path), None, input::open_plain, Notes(&Terminal::default()))?;
    let Review { summary, errors, warnings } = site.review(clock::now())?;
    Ok(Findings { summary, errors, warnings, notes: Vec::new() })
}

fn check_feed(path: &Path) -> Result<Findings> {
    let (feed, zone) = feed_file::read(path)?;
    let now = clock::now();
    let mut findings =
        Findings { summary: format!("a feed of {}", summary(&feed)), ..Findings::default() };
    let routines: Vec<_> =
        feed.rooms.iter().map(|room| feed.routine(room, &zone, feed.updated)).collect();
    let is_out_of_date = feed.is_out_of_date(&routines, &zone, now);
    match feed.newest_reading(feed.updated) {
        _ if feed.updated > now + 300 => {
            findings.errors.push(format!("it was updated in the future, at {}; check the clock and the zone", feed.updated));
        }
        None => findings.errors.push("no room has a reading".into()),
        Some(newest) if is_out_of_date => findings.warnings.push(format!(
            "its newest reading is from {newest}, so forecasts rest on old data and pages say that it is out of date; is the import still running?"
        )),
        Some(_) => {}
    }
    for Finding { basis, text } in basis::findings(&feed, &zone, feed.updated) {
        if !basis.supports_percentages() {
            findings.warnings.push(text);
        } else if is_out_of_date {
            findings.notes.push(format!("{text}, once the feed is up to date"));
        } else {
            findings.notes.push(text);
        }
    }
    for (oddity, applies) in ODDITIES {
        let rooms: Vec<_> =
            feed.rooms.iter().filter(|room| applies(&feed, room)).map(|room| &room.id).collect();
        if !rooms.is_empty() {
            findings.warnings.push(format!("{}: {oddity}", some_of(&rooms)));
        }
    }
    Ok(findings)
}

fn is_ever_overfull(feed: &Feed, room: &Room) -> bool {
    feed.history(room).any(|reading| reading.occupied > room.capacity_at(reading.time))
}

type Oddity = (&'static str, fn(&Feed, &Room) -> bool);

const ODDITIES: [Oddity; 6] = [
    ("no seats; give a capacity in the site file", |_, room| room.capacity == 0),
    ("more occupied than there are seats, at times; check the capacity", |feed, room| {
        room.measure() != Measure::Percent && is_ever_overfull(feed, room)
    }),
    ("over 100% at times, which shows as full", |feed, room| {
        room.measure() == Measure::Percent && is_ever_overfull(feed, room)
    }),
    ("more machines than seats; check the capacity", |_, room| {
        room.machines.len() > room.capacity as usize
    }),
    ("some machines are missing from the map; add them to the grid or the layout", |_, room| {
        room.machines.iter().any(|machine| machine.x.is_some())
            && room.machines.iter().any(|machine| machine.x.is_none())
    }),
    ("every machine is out of order; are they checking in?", |feed, room| {
        !room.machines.is_empty()
            && room.machines.iter().all(|machine| feed.status(machine) == State::OutOfOrder)
    }),
];
