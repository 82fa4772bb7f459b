//! Telling what an input is, and handing it to its reader.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use jiff::tz::TimeZone;

use super::log::Log;
use super::notes::Notes;
use super::settings::Settings;
use super::{checkin, snapshots, tables};
use crate::input::{Source, Table};

/// What every reader needs to know.
#[derive(Clone, Copy)]
pub struct ReadOptions<'a> {
    pub settings: &'a Settings,
    /// The zone of times that state none.
    pub zone: Option<&'a TimeZone>,
    /// The room for rows that name none.
    pub sole_room: &'a str,
    pub keep_weeks: u32,
    pub notes: Notes,
}

pub enum Input {
    Path(PathBuf),
    Piped(Source),
}

impl Input {
    /// Takes in standard input at once, so that a stalled pipe does not hold the feed's lock.
    pub fn new(argument: &Path, settings: &Settings) -> Result<Self> {
        let text = argument.to_string_lossy();
        checkin::postgres::refuse_password(&text)?;
        ensure!(
            !text.starts_with("http://") && !text.starts_with("https://"),
            "import does not fetch addresses; pipe it in, as in curl -fsS ADDRESS | seatcast import -"
        );
        Ok(match &*text {
            "-" => Self::Piped(Source::open(argument, settings.hints())?),
            _ => Self::Path(argument.into()),
        })
    }

    /// Adds it to the log, and says whether it was a snapshot.
    pub fn read(self, options: ReadOptions, log: &mut Log) -> Result<bool> {
        let source = match self {
            Self::Piped(source) => source,
            Self::Path(path) => {
                match path.to_str().filter(|text| checkin::postgres::is_address(text)) {
                    Some(address) => {
                        return checkin::postgres::read(address, options, log).map(|()| false);
                    }
                    None if path.is_dir() => {
                        checkin::folder::read(&path, options, log)
                            .with_context(|| format!("cannot import {}", path.display()))?;
                        return Ok(false);
                    }
                    None => Source::open(&path, options.settings.hints())?,
                }
            }
        };
        let name = source.name.clone();
        source.assumption.iter().for_each(|note| options.notes.warn(format!("{name}: {note}")));
        read_source(source, options, log).with_context(|| format!("cannot import {name}"))
    }
}

fn read_source(source: Source, options: ReadOptions, log: &mut Log) -> Result<bool> {
    let opening = source.opening()?;
    let opening = opening.trim_start();
    ensure!(!opening.is_empty(), "it is empty");
    ensure!(
        !["<!", "<?", "<h", "<H"].iter().any(|tag| opening.starts_with(tag)),
        "it is a web page or XML, perhaps an error from a server"
    );
    ensure!(
        !opening.starts_with("BEGIN:VCALENDAR"),
        "it is a calendar; list it under `calendars` in the site file"
    );
    if snapshots::json_in(opening).is_some() {
        return snapshots::read(&source, options, log).map(|()| true);
    }
    if checkin::folder::recognises(opening) {
        checkin::folder::read_one(&source, options, log)?;
    } else {
        tables::read(&Table::new(source)?, options, log)?;
    }
    Ok(false)
}
