//! The inputs that `import` and `init` are given, and how each reaches the importer.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use seatcast_feed::{Feed, Measure, Timestamp};
use seatcast_forecast::Basis;
use seatcast_import::{Earlier, Import, Notes, Request, Settings, Site, kept_from};
use seatcast_table::Source;

use super::basis::{self, Finding};
use super::checkin::{folder, postgres};
use crate::{clock, input};

/// What to read, and how.
#[derive(clap::Args)]
pub struct Sources {
    /// Logs, snapshots, a folder of check-ins, a postgres:// address, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// The site's time zone, such as Europe/London
    #[arg(long, value_name = "ZONE")]
    timezone: Option<String>,
    /// Ignore all that is after this time [default: the newest time in the input]
    #[arg(long, value_name = "TIME|now", value_parser = parse_until)]
    until: Option<Until>,
    /// Weeks of history to keep before today [default: 8]
    #[arg(long, value_name = "N")]
    pub keep_weeks: Option<u32>,
    /// What the numbers count, in rooms that have no measure in the site file [default: what the
    /// input shows]
    #[arg(long, value_parser = measure_parser())]
    pub measure: Option<Measure>,
    /// A table of machines and their rooms
    #[arg(long, value_name = "FILE")]
    pub inventory: Option<PathBuf>,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Clone, Copy)]
enum Until {
    Now,
    Time(Timestamp),
}

fn parse_until(text: &str) -> Result<Until, seatcast_feed::Error> {
    if text == "now" { Ok(Until::Now) } else { text.parse().map(Until::Time) }
}

fn measure_parser() -> impl TypedValueParser<Value = Measure> {
    PossibleValuesParser::new(["seats", "people", "percent"])
        .try_map(|name| serde_json::from_value(name.into()))
}

enum Input<'a> {
    Piped(Source),
    Database(&'a str),
    Path(&'a Path),
}

impl<'a> Input<'a> {
    fn new(argument: &'a Path, settings: &Settings) -> Result<Self> {
        postgres::refuse_password(&argument.to_string_lossy())?;
        let text = argument.to_str().unwrap_or_default();
        ensure!(
            !text.starts_with("http://") && !text.starts_with("https://"),
            "import does not fetch addresses; pipe it in, as in curl -fsS ADDRESS | seatcast import -"
        );
        let is_pipe = argument.metadata().is_ok_and(|kind| !kind.is_file() && !kind.is_dir());
        Ok(match text {
            _ if text == "-" || is_pipe => Self::Piped(input::open(argument, settings.hints())?),
            _ if postgres::is_address(text) => Self::Database(text),
            _ => Self::Path(argument),
        })
    }
}

/// Sources that are ready to be read.
pub struct Opened<'a> {
    sources: &'a Sources,
    site: Site,
    /// The flags, and the site file's settings.
    settings: Settings,
    inputs: Vec<Input<'a>>,
    /// When they were first read.
    now: OnceCell<Timestamp>,
}

impl Sources {
    /// Takes in standard input at once, so that a stalled pipe does not hold the feed's lock.
    pub fn open(&self, site: Option<&Path>, notes: Notes) -> Result<Opened<'_>> {
        let site = Site::load(site, self.inventory.as_deref(), input::open_plain, notes)?;
        let settings = site.complete(self.settings.clone());
        let inputs =
            self.inputs.iter().map(|input| Input::new(input, &settings)).collect::<Result<_>>()?;
        Ok(Opened { sources: self, site, settings, inputs, now: OnceCell::new() })
    }
}

/// What some sources add up to.
pub struct Imported {
    pub feed: Feed,
    /// The weeks of history that it keeps.
    pub weeks: u32,
    /// The earliest time in the sources, if that is before those weeks.
    pub older_from: Option<Timestamp>,
}

impl Opened<'_> {
    /// Makes their feed.
    pub fn import(&self, earlier: Earlier, append: bool, notes: Notes) -> Result<Imported> {
        let import = self.read(earlier, append, self.sources.keep_weeks, notes)?;
        let (weeks, earliest) = (import.weeks(), import.earliest());
        let feed = import.finish()?;
        for Finding { basis, text } in basis::findings(&feed, &feed.zone()?, feed.updated) {
            if basis == Basis::OldData { notes.warn(text) } else { notes.say(text) }
        }
        // A database is asked only for the weeks that are kept, as all of it may be too much.
        let is_whole = !self.inputs.iter().any(|input| matches!(input, Input::Database(_)));
        let kept_from = kept_from(&feed.site.timezone, feed.updated, weeks)?;
        Ok(Imported {
            feed,
            weeks,
            older_from: earliest.filter(|&time| is_whole && time < kept_from),
        })
    }

    /// Makes it again with another number of weeks, and in silence.
    pub fn import_again(&self, earlier: Earlier, append: bool, weeks: u32) -> Result<Feed> {
        self.read(earlier, append, Some(weeks), Notes::UNHEARD)?.finish()
    }

    fn read<'a>(
        &'a self,
        earlier: Earlier<'a>,
        append: bool,
        keep_weeks: Option<u32>,
        notes: Notes<'a>,
    ) -> Result<Import<'a>> {
        let Self { sources, site, settings, inputs, now } = self;
        let now = *now.get_or_init(clock::now);
        let request = Request {
            now,
            until: sources.until.map(|until| match until {
                Until::Now => now,
                Until::Time(time) => time,
            }),
            timezone: sources.timezone.clone(),
            keep_weeks,
            measure: sources.measure,
            settings: sources.settings.clone(),
            earlier,
            append,
        };
        let mut import = Import::new(request, site, notes)?;
        for input in inputs {
            match input {
                Input::Piped(source) => import.add(source.clone())?,
                Input::Database(address) => postgres::read(address, settings, &mut import)?,
                Input::Path(path) if path.is_dir() => {
                    folder::read(path, settings.hints(), &mut import, notes)
                        .with_context(|| format!("cannot import {}", path.display()))?;
                }
                Input::Path(path) => import.add(input::open(path, settings.hints())?)?,
            }
        }
        Ok(import)
    }
}
