//! `seatcast insights`

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use seatcast_feed::Timestamp;
use seatcast_insight::words::{self, tables};
use seatcast_insight::{Driver, Insights, Measure, RoomInsight, Settings};

use super::{find_room, json, numbers, print};
use crate::feed_file;
use crate::output::{Format, print_json};

#[derive(clap::Args)]
pub struct Args {
    /// The feed to read
    feed: PathBuf,
    /// Show one room in full: its week, trend, heat map and days
    #[arg(long, value_name = "ID")]
    pub room: Option<String>,
    /// Ignore everything after this time. That leaves out machines, whose past a feed does not keep
    #[arg(long, value_name = "TIME")]
    at: Option<Timestamp>,
    /// What if the room had this many seats?
    #[arg(long, value_name = "N", requires = "room", value_parser = clap::value_parser!(u32).range(1..))]
    pub seats: Option<u32>,
    /// Fit use against a series such as enrolment: a table of a date and a value
    #[arg(long, value_name = "FILE")]
    driver: Option<PathBuf>,
    /// What trends and driver fits follow
    #[arg(long, value_enum, default_value_t = Daily::Peak)]
    daily: Daily,
    /// Standard deviations from the mean to the control limits
    #[arg(long, value_name = "K", default_value_t = Settings::default().deviations, value_parser = parse_deviations)]
    deviations: f32,
    /// How many findings, and rows of each table, to print
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    top: u32,
    /// JSON holds every room and finding, whatever --top says
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Daily {
    Peak,
    Mean,
}

fn parse_deviations(text: &str) -> Result<f32, String> {
    let deviations = text.parse().ok().filter(|k| (0.5..=6.0).contains(k));
    deviations.ok_or_else(|| "give a number from 0.5 to 6".into())
}

impl Args {
    pub fn measure(&self) -> Measure {
        match self.daily {
            Daily::Peak => Measure::Peak,
            Daily::Mean => Measure::Mean,
        }
    }
}

pub fn run(args: &Args) -> Result<()> {
    let (mut feed, zone) = feed_file::read(&args.feed)?;
    if let Some(at) = args.at {
        feed.rewind(at);
    }
    if let Some(id) = &args.room {
        find_room(&feed, id)?;
    }
    let driver = args.driver.as_deref().map(read_driver).transpose()?;
    let mut settings = Settings::default();
    (settings.deviations, settings.measure) = (args.deviations, args.measure());
    // Only the other rooms can tell a holiday from a dead counter, so all are examined.
    let mut insights = Insights::of(&feed, &zone, settings);
    insights.rooms.retain(|room| args.room.as_ref().is_none_or(|id| *id == room.id));
    if args.format == Format::Json {
        return print_json(&json::insights(&insights, &zone, driver.as_ref(), args));
    }

    print::title(&feed, &words::period(&insights))?;
    match (&args.room, insights.rooms.first()) {
        (Some(_), Some(room)) => print_room(room, driver.as_ref(), args)?,
        _ => print_site(&insights, driver.as_ref(), args)?,
    }
    for table in [tables::faults, tables::most_used, tables::least_used] {
        print::table(&table(&insights), args.top as usize)?;
    }
    words::shortfalls(&insights).iter().try_for_each(|sentence| Ok(print::apart(sentence)?))
}

fn read_driver(path: &Path) -> Result<Driver> {
    let table = numbers::open_table(path)?;
    let read = || anyhow::Ok(Driver::from_rows(table.lines()?)?);
    read().with_context(|| format!("cannot read {}", path.display()))
}

fn print_site(insights: &Insights, driver: Option<&Driver>, args: &Args) -> Result<()> {
    let (findings, top) = (words::findings(insights), args.top as usize);
    match findings.len() {
        0 => print::apart(&words::all_clear(insights))?,
        count if count > top => print::apart(&format!("Needs attention ({top} of {count})"))?,
        _ => print::apart("Needs attention")?,
    }
    for (index, finding) in findings.iter().take(top).enumerate() {
        let lead = format!("{}. ", index + 1);
        print::paragraph(&lead, &format!("{} ({}).", finding.headline, finding.cost()))?;
        print::paragraph(&" ".repeat(lead.len()), &finding.detail)?;
    }
    if !findings.is_empty() {
        print::paragraph("", &format!("{} {}", words::RANKING, words::units(insights)))?;
    }
    print::table(&tables::rooms(insights), top)?;
    print::paragraph("", words::EXTRA_VALUE)?;
    if let Some(driver) = driver {
        print::table(&tables::driver_fits(insights, driver, args.measure()), top)?;
    }
    Ok(())
}

fn print_room(room: &RoomInsight, driver: Option<&Driver>, args: &Args) -> Result<()> {
    let case = room.what_if(args.seats.unwrap_or(room.seats)).ok();
    let sentences = [
        Some(words::room_week(room)),
        words::trend(room),
        case.map(|case| words::what_if(room, &case)),
        driver.map(|driver| words::driver_fit(room, driver, &driver.fit(room, args.measure()))),
    ];
    sentences.iter().flatten().try_for_each(|sentence| print::apart(sentence))?;
    if let Ok(week) = room.week() {
        print::table(&tables::week(&week), 7)?;
    }
    let mut days = tables::days(room);
    days.rows.drain(..days.rows.len().saturating_sub(14));
    print::table(&days, 14)?;
    Ok(print::paragraph("", words::EXTRA_VALUE)?)
}
