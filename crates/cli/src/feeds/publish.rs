//! Putting a new feed in the place of the old one, with nothing lost unnoticed.

use std::path::Path;

use anyhow::{Result, ensure};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use seatcast_feed::{Feed, Room, Timestamp, limits};

use super::build::window::{DAY, midnight};
use super::notes::{Notes, counted};
use super::store::{Store, write_atomically};

/// A feed above this size is worth a second file for its last day.
const LARGE_BYTES: usize = 1 << 20;
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');

/// When to write the small file from which open pages refresh.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum RecentFile {
    /// When the feed is over 1 MB
    Auto,
    Always,
    Never,
}

/// Keeps a copy of what is in the store if the new feed lacks any of it.
pub fn keep_what_would_be_lost(
    store: &Store,
    old: &Result<Option<Feed>>,
    new: &Feed,
    weeks: u32,
    notes: Notes,
) -> Result<()> {
    let loss = match old {
        Ok(None) => return Ok(()),
        Ok(Some(old)) => match lost_readings(old, new, weeks)? {
            0 => return Ok(()),
            lost => format!(
                "had {} that the new feed lacks (see --append and --keep-weeks)",
                counted(lost, "reading")
            ),
        },
        Err(_) => "was not a feed that can be read".into(),
    };
    let copy = store.set_aside()?;
    notes.warn(format!("the old file {loss}, so it is kept as {}", copy.display()));
    Ok(())
}

/// Readings that would be gone, other than those that have expired in the last two weeks.
fn lost_readings(old: &Feed, new: &Feed, weeks: u32) -> Result<usize> {
    let kept_from = midnight(&new.site.timezone, new.updated, 7 * weeks)?;
    let expired = kept_from - 14 * DAY..kept_from;
    let lost_in = |room: &Room| {
        let successor = new.room(&room.id);
        let is_kept = |time: Timestamp| {
            let index = usize::try_from(time.next_slot() - new.first_slot()).ok();
            successor.zip(index).is_some_and(|(room, index)| match room.occupied.get(index) {
                Some(value) => value.is_some(),
                None => time <= new.updated,
            })
        };
        let times = old.history(room).chain(room.latest).map(|reading| reading.time);
        times.filter(|time| !expired.contains(time) && !is_kept(*time)).count()
    };
    Ok(old.rooms.iter().map(lost_in).sum())
}

/// Writes the feed, and its recent part or the removal of one that the old feed had.
pub fn write(
    store: &Store,
    out: &Path,
    feed: &mut Feed,
    old: Option<&Feed>,
    recent: RecentFile,
) -> Result<()> {
    let companion = out.with_extension("recent.json");
    let name = companion.file_name().unwrap_or_default().to_string_lossy();
    let address = utf8_percent_encode(&name, ESCAPED).to_string();
    let json = to_json(feed)?;
    if recent == RecentFile::Always || (recent == RecentFile::Auto && json.len() > LARGE_BYTES) {
        feed.recent = Some(address);
        // The feed goes first: it holds the history, and a page that finds the two at odds fetches it.
        store.replace(&to_json(feed)?)?;
        let written = write_atomically(&companion, &to_json(&feed.recent_part())?);
        return written
            .map_err(|error| anyhow::anyhow!("cannot write {}: {error}", companion.display()));
    }
    store.replace(&json)?;
    if old.is_some_and(|old| old.recent == Some(address)) {
        std::fs::remove_file(companion).ok();
    }
    Ok(())
}

pub fn to_json(feed: &Feed) -> Result<Vec<u8>> {
    let mut json = serde_json::to_vec(feed)?;
    json.push(b'\n');
    check_size(json.len()).map(|()| json)
}

pub fn check_size(bytes: usize) -> Result<()> {
    let limit = limits::BYTES >> 20;
    ensure!(
        bytes <= limits::BYTES,
        "the feed would be larger than the limit of {limit} MB; lower --keep-weeks"
    );
    Ok(())
}
