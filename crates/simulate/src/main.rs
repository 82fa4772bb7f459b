//! Writes a simulated site's feed to a file.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{SystemTime, UNIX_EPOCH};

use seatcast_feed::Timestamp;
use seatcast_simulate::{FLOOR_PLAN, Simulation};

const USAGE: &str = "\
Usage: seatcast-simulate --out FEED [--at TIME] [--seed N] [--weeks N] [--rooms N] [--plan NAME]

  --at TIME     the feed's `updated` (default: now)
  --weeks N     weeks of history (default: 8)
  --rooms N     a campus of so many rooms, in place of the building; its last day is also
                written beside the feed, as STEM.recent.json
  --plan NAME   also write the building's floor plan beside the feed, as this SVG file";

struct Options {
    out: PathBuf,
    at: Timestamp,
    seed: u64,
    weeks: u16,
    rooms: Option<u16>,
    plan: Option<String>,
}

fn options(mut arguments: impl Iterator<Item = String>) -> Result<Options, Box<dyn Error>> {
    let at = Timestamp::from_unix(SystemTime::now().duration_since(UNIX_EPOCH)?.as_secs() as i64);
    let mut options = Options { out: "".into(), at, seed: 1, weeks: 8, rooms: None, plan: None };
    while let Some(flag) = arguments.next() {
        let value = arguments.next().ok_or(USAGE)?;
        let no_number = |_| format!("{flag} takes a whole number, not \"{value}\"");
        match flag.as_str() {
            "--out" => options.out = value.into(),
            "--at" => options.at = value.parse()?,
            "--seed" => options.seed = value.parse().map_err(no_number)?,
            "--weeks" => options.weeks = value.parse().map_err(no_number)?,
            "--rooms" => options.rooms = Some(value.parse().map_err(no_number)?),
            "--plan" => options.plan = Some(value),
            _ => return Err(USAGE.into()),
        }
    }
    if options.out.as_os_str().is_empty() { Err(USAGE.into()) } else { Ok(options) }
}

/// A server that reads the file meanwhile gets the old one or the new one, never a part.
fn replace(path: &Path, contents: &[u8]) -> Result<(), String> {
    let draft = path.with_extension("draft");
    let written = std::fs::write(&draft, contents).and_then(|()| std::fs::rename(&draft, path));
    written.map_err(|error| format!("cannot write {}: {error}", path.display()))
}

fn run() -> Result<(), Box<dyn Error>> {
    let Options { out, at, seed, weeks, rooms, plan } = options(std::env::args().skip(1))?;
    let mut site = match rooms {
        Some(rooms) => Simulation::campus(seed, rooms.into()),
        None => Simulation::building(seed),
    };
    if let Some(name) = plan {
        replace(&out.with_file_name(&name), FLOOR_PLAN.as_bytes())?;
        site = site.plan_at(&name);
    }
    let mut feed = site.weeks(weeks.into()).feed(at);
    if rooms.is_some() {
        let recent = out.with_extension("recent.json");
        feed.recent = recent.file_name().map(|name| name.to_string_lossy().into());
        replace(&recent, &serde_json::to_vec(&feed.recent_part())?)?;
    }
    Ok(replace(&out, &serde_json::to_vec(&feed.with_summary(&feed.zone()?))?)?)
}

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
