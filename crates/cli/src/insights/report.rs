//! `seatcast report`

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use seatcast_feed::Date;
use seatcast_insight::Archive;
use seatcast_insight::report::{Cutback, Period, Report, RoomReport, RoomUse};
use seatcast_insight::words::report as words;
use serde_json::{Value, json};

use super::json::rounded;
use super::print;
use crate::feed_file;
use crate::feeds::archive;
use crate::output::print_json;

#[derive(clap::Args)]
pub struct Args {
    /// The feed to read. Earlier dates come from the archive beside it
    feed: PathBuf,
    /// The first day, such as 2026-09-28 [default: four weeks before the end]
    #[arg(long, value_name = "DATE")]
    from: Option<Date>,
    /// The last day [default: the feed's last whole day]
    #[arg(long, value_name = "DATE")]
    to: Option<Date>,
    /// The first day to compare with [default: that of the same weekdays just before]
    #[arg(long, value_name = "DATE")]
    earlier_from: Option<Date>,
    /// The last day to compare with [default: as many days as the report has]
    #[arg(long, value_name = "DATE", requires = "earlier_from")]
    earlier_to: Option<Date>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    Csv,
}

impl Args {
    fn periods(&self, latest: Period) -> Result<(Period, Period)> {
        let to = self.to.unwrap_or(latest.to);
        let from = self.from.unwrap_or(to - (latest.days() - 1));
        let period = Period::new(from, to).context("check --from and --to")?;
        let Some(from) = self.earlier_from else { return Ok((period, period.before())) };
        let earlier = Period::new(from, self.earlier_to.unwrap_or(from + (period.days() - 1)));
        Ok((period, earlier.context("check --earlier-from and --earlier-to")?))
    }
}

pub fn run(args: &Args) -> Result<()> {
    let (feed, zone) = feed_file::read(&args.feed)?;
    let (period, earlier) = args.periods(Period::latest(&feed, &zone))?;
    let archive = read_archive(&archive::beside(&args.feed));
    let report = Report::of(&feed, &zone, archive, period, earlier);
    match args.format {
        Format::Json => return print_json(&report_json(&report)),
        Format::Csv => {
            return Ok(io::stdout().write_all(words::spreadsheet(&report).to_csv().as_bytes())?);
        }
        Format::Table => {}
    }
    print::title(&feed, &period.to_string())?;
    print::apart(&words::summary(&report))?;
    print::table(&words::rooms(&report), usize::MAX)?;
    print::paragraph("", words::COLUMNS)?;
    for sentence in words::cautions(&report).into_iter().chain(words::no_advice(&report)) {
        print::apart(&sentence)?;
    }
    for advice in words::advice(&report) {
        if advice.table.rows.is_empty() {
            print::apart(&advice.table.title)?;
        }
        print::table(&advice.table, usize::MAX)?;
        print::paragraph("", &advice.note)?;
    }
    Ok(())
}

/// As much of an archive as can be read. The report does without the rest.
fn read_archive(path: &Path) -> Archive {
    let (archive, problem) = match fs::read(path).map(|json| Archive::salvage(&json)) {
        Ok((archive, problem)) => (archive, problem.map(|problem| problem.to_string())),
        Err(error) if error.kind() == ErrorKind::NotFound => (Archive::default(), None),
        Err(error) => (Archive::default(), Some(error.to_string())),
    };
    if let Some(problem) = problem {
        eprintln!("warning: earlier dates may be missing: {}: {problem}", path.display());
    }
    archive
}

/// Programs rely on this shape, so it is spelt out and not derived from the library's types.
fn report_json(report: &Report) -> Value {
    let moves = report.moves.iter().map(|step| {
        json!({ "from": step.from, "to": step.to, "seats": step.seats, "machines": step.machines })
    });
    json!({
        "from": report.period.from,
        "to": report.period.to,
        "earlier_from": report.earlier.from,
        "earlier_to": report.earlier.to,
        "summary": words::summary(report),
        "cautions": words::cautions(report),
        "use_percent": report.occupancy.map(percent),
        "change_percent": report.change.map(percent),
        "rooms": report.rooms.iter().map(room_json).collect::<Value>(),
        "moves": moves.collect::<Value>(),
    })
}

fn room_json(room: &RoomReport) -> Value {
    json!({
        "id": room.id,
        "name": room.name,
        "unit": room.unit,
        "capacity": room.capacity,
        "period": usage_json(&room.usage),
        "earlier": usage_json(&room.earlier),
        "change_percent": room.change.map(percent),
        "advised": room.is_advised,
        "close": room.closing.as_ref().map(cutback_json),
        "halve": room.halving.as_ref().map(cutback_json),
        "shrink_to": room.smaller_capacity,
    })
}

fn usage_json(usage: &RoomUse) -> Value {
    json!({
        "use_percent": usage.occupancy.map(percent),
        "mean": usage.mean.map(rounded),
        "peak": usage.peak,
        "seat_hours": rounded(usage.seat_hours),
        "open_hours_per_week": usage.peak.map(|_| rounded(usage.open_hours)),
        "crowded_hours_per_week": usage.crowded_hours.map(rounded),
        "measured_percent": percent(usage.measured),
        "days": usage.days,
        "dead_days": usage.dead_days,
        "faulty_hours": usage.faulty_hours,
    })
}

fn cutback_json(cutback: &Cutback) -> Value {
    json!({
        "when": words::when(cutback),
        "hours": cutback.hours,
        "peak": cutback.peak,
        "use_percent": percent(cutback.share_of_use),
        "needs_other_rooms": cutback.needs_other_rooms,
    })
}

fn percent(share: f32) -> f64 {
    rounded(100.0 * share)
}
