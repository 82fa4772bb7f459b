//! `seatcast import`: from logs, check-ins and snapshots to a feed on disk.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use seatcast_feed::{Feed, Measure};
use seatcast_import::{Earlier, Notes, counted, to_json};

use super::archive::{self, News, Upkeep};
use super::publish::{self, RecentFile};
use super::sources::{Imported, Sources};
use super::store::Store;
use super::terminal::Terminal;

#[derive(clap::Args)]
pub struct Args {
    /// Where to write the feed, or - for standard output
    #[arg(long, value_name = "FEED")]
    out: PathBuf,
    /// The site file: names, floors, maps, hours and bookings
    #[arg(long, value_name = "SITE.toml")]
    site: Option<PathBuf>,
    /// Add to the feed's history, as snapshots always do
    #[arg(long)]
    append: bool,
    /// When to write FEED.recent.json, the last day alone, from which open pages refresh
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    recent_file: RecentFile,
    /// What to do with FEED.archive.json, the hourly figures from which reports get earlier dates
    #[arg(long, value_name = "WHAT", default_value = "update")]
    archive: Upkeep,
    /// Print only warnings and errors
    #[arg(long, short)]
    quiet: bool,
    #[command(flatten)]
    sources: Sources,
}

pub fn run(args: &Args) -> Result<()> {
    let terminal = Terminal::new(args.quiet);
    let notes = Notes(&terminal);
    let opened = args.sources.open(args.site.as_deref(), notes)?;
    if args.out == Path::new("-") {
        let feed = opened.import(Earlier::Nothing, false, notes)?.feed;
        return Ok(io::stdout().write_all(&to_json(&feed)?)?);
    }
    let store = Store::lock(&args.out)?;
    let current = store.current();
    let out = args.out.canonicalize().ok();
    let mut read = args.sources.inputs.iter().chain(&args.site).chain(&args.sources.inventory);
    ensure!(
        current.is_ok() || out.is_none() || !read.any(|input| input.canonicalize().ok() == out),
        "--out names one of the inputs; choose another file"
    );
    let old = current.as_ref().ok().and_then(Option::as_ref);
    ensure!(
        old.is_none_or(|old| old.continues.is_none()),
        "{} is only the last day of another feed; give that feed as --out",
        args.out.display()
    );
    let earlier = match &current {
        Ok(None) => Earlier::Nothing,
        Ok(Some(feed)) => Earlier::Feed(feed),
        Err(error) => Earlier::Damaged(error),
    };
    let Imported { mut feed, weeks, older_from } = opened.import(earlier, args.append, notes)?;
    publish::keep_what_would_be_lost(&store, &current, &feed, weeks, notes)?;
    publish::write(&store, &args.out, &mut feed, old, args.recent_file)?;
    let import_again = &|weeks| opened.import_again(earlier, args.append, weeks);
    let news = News { old, feed: &feed, older_from, import_again };
    archive::update(&args.out, args.archive, &news, notes);
    notes.say(format!("{}: {}", args.out.display(), summary(&feed)));
    Ok(())
}

/// A feed in one line.
pub fn summary(feed: &Feed) -> String {
    let rooms = |measure| feed.rooms.iter().filter(move |room| room.measure() == measure);
    let places = |measure| rooms(measure).map(|room| room.capacity as usize).sum();
    let contents = [
        (Measure::Seats, counted(places(Measure::Seats), "seat")),
        (Measure::People, format!("space for {} people", places(Measure::People))),
        (Measure::Percent, "percentages".into()),
    ];
    let contents: Vec<_> = contents
        .into_iter()
        .filter_map(|(measure, text)| rooms(measure).next().map(|_| text))
        .collect();
    format!(
        "{} with {}, from {} to {}",
        counted(feed.rooms.len(), "room"),
        if contents.is_empty() { counted(0, "seat") } else { contents.join(" and ") },
        feed.history_start,
        feed.updated
    )
}
