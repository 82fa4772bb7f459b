//! Keeping the archive of hourly figures beside a feed. Trouble with it never holds up the feed.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use seatcast_feed::{Feed, Timestamp, limits};
use seatcast_import::Notes;
use seatcast_insight::{Archive, BadArchive};

use super::store::set_aside;
use crate::atomic::write_atomically;

const WEEK_SECONDS: i64 = 7 * 86_400;

/// What an import does with the archive.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Upkeep {
    /// Add the feed's hours, and the inputs' older ones if those seem to be new
    Update,
    /// Add all that the inputs have
    Refill,
    /// Leave it as it is, or write none
    Never,
}

/// Where a feed's archive is.
pub fn beside(feed: &Path) -> PathBuf {
    feed.with_extension(Archive::EXTENSION)
}

/// What an import has to give to the archive.
pub struct News<'a> {
    pub old: Option<&'a Feed>,
    pub feed: &'a Feed,
    /// The earliest time in the inputs, if the feed could not hold all of them.
    pub older_from: Option<Timestamp>,
    /// Imports the same inputs again, keeping so many weeks.
    pub import_again: &'a dyn Fn(u32) -> Result<Feed>,
}

/// Brings the archive up to date. The caller holds the feed's lock.
pub fn update(out: &Path, upkeep: Upkeep, news: &News, notes: Notes) {
    let path = beside(out);
    // Writing through a link keeps the link.
    let path = path.canonicalize().unwrap_or(path);
    if upkeep != Upkeep::Never
        && let Err(error) = try_update(&path, upkeep, news, notes)
    {
        notes.warn(format!("{} is left as it is: {error:#}", path.display()));
    }
}

fn try_update(path: &Path, upkeep: Upkeep, news: &News, notes: Notes) -> Result<()> {
    let stored = match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        read => read?,
    };
    let (mut archive, problem) = Archive::salvage(&stored);
    let is_whole = problem.is_none();
    match problem.filter(|_| !stored.is_empty()) {
        None => {}
        Some(error @ BadArchive::Damaged(_)) => {
            let copy = set_aside(path)?;
            notes.warn(format!(
                "{error}; what could be read of it is kept, and there is a copy in {}",
                copy.display()
            ));
        }
        Some(error) => return Err(error.into()),
    }
    if let Some(old) = news.old.filter(|_| !is_whole) {
        archive.add(old, &old.zone()?);
    }
    let (feed, zone) = (news.feed, news.feed.zone()?);
    // News about days that were settled means a new or corrected log, or a long pause.
    let settled = zone.local(feed.updated - WEEK_SECONDS).date;
    let is_new_log = archive.add(feed, &zone).is_some_and(|first| first < settled);
    if let Some(from) =
        news.older_from.filter(|_| upkeep == Upkeep::Refill || !is_whole || is_new_log)
    {
        match whole_log(news, from) {
            Ok(whole) => {
                archive.add(&whole, &whole.zone()?);
                archive.add(feed, &zone);
            }
            Err(error) => notes.warn(format!("the archive lacks the log's older weeks: {error:#}")),
        }
    }
    let json = archive.to_json();
    ensure!(json.len() <= limits::BYTES, "it would be over {} MB", limits::BYTES >> 20);
    if json.as_bytes() != stored {
        write_atomically(path, json.as_bytes()).context("it cannot be written")?;
    }
    Ok(())
}

/// The inputs as one feed, as far back as the archive reaches.
fn whole_log(news: &News, from: Timestamp) -> Result<Feed> {
    let logged = (news.feed.updated - from) / WEEK_SECONDS + 1;
    let kept = Archive::days_kept(news.feed.rooms.len()) as i64 / 7;
    let mut whole = (news.import_again)(logged.min(kept).min(i64::from(limits::WEEKS) - 1) as u32)?;
    // Years of logins name every machine that was ever in a room, and those that replaced them.
    for room in whole.rooms.iter_mut().filter(|room| !room.machines.is_empty()) {
        if let Some(now) = news.feed.room(&room.id) {
            (room.capacity, room.earlier_capacities) =
                (now.capacity, now.earlier_capacities.clone());
        }
    }
    Ok(whole)
}
