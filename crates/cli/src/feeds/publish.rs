//! Putting a new feed in the place of the old one, with nothing lost unnoticed.

use std::path::{Path, PathBuf};

use anyhow::Result;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use seatcast_feed::{Feed, Reading, Room, Timestamp};
use seatcast_import::{Notes, counted, is_large, kept_from, recent_json, to_json};

use super::store::Store;
use crate::atomic::write_atomically;
use crate::feed_file;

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
    let (loss, copy) = match old {
        Ok(None) => return Ok(()),
        Ok(Some(old)) => {
            let lost = lost_readings(old, new, weeks)?;
            if lost.is_empty() {
                return Ok(());
            }
            // An export of the last so many days loses a little on every run, and one copy has it all.
            let has_them = |copy: &PathBuf| {
                feed_file::read(copy).is_ok_and(|(feed, _)| {
                    lost.iter().all(|&(room, reading)| {
                        feed.room(room).and_then(|room| value_in(&feed, room, reading.time))
                            == Some(reading.occupied)
                    })
                })
            };
            let count = counted(lost.len(), "reading");
            (
                format!("had {count} that the new feed lacks (see --append and --keep-weeks)"),
                store.copies().last().filter(has_them),
            )
        }
        Err(_) => ("was not a feed that can be read".into(), None),
    };
    let copy = copy.map_or_else(|| store.set_aside(), Ok)?;
    notes.warn(format!("the old file {loss}; there is a copy in {}", copy.display()));
    Ok(())
}

/// Readings that would be gone, other than those that have expired in the last two weeks.
fn lost_readings<'a>(old: &'a Feed, new: &Feed, weeks: u32) -> Result<Vec<(&'a str, Reading)>> {
    let kept_from = kept_from(&new.site.timezone, new.updated, weeks)?;
    let expired = kept_from - 14 * 86_400..kept_from;
    let mut lost = Vec::new();
    for room in &old.rooms {
        let successor = new.room(&room.id);
        let is_lost = |reading: &Reading| {
            // Counts since a log fell silent were never readings.
            !expired.contains(&reading.time)
                && successor.is_none_or(|room| room.silent_at(reading.time).is_none())
                && successor.and_then(|room| value_in(new, room, reading.time)).is_none()
        };
        lost.extend(
            old.history(room)
                .chain(room.latest)
                .filter(is_lost)
                .map(|reading| (&*room.id, reading)),
        );
    }
    Ok(lost)
}

/// The value that stands for a reading made at an instant.
fn value_in(feed: &Feed, room: &Room, time: Timestamp) -> Option<u32> {
    match room.occupied.get(usize::try_from(time.next_slot() - feed.first_slot()).ok()?) {
        Some(&value) => value,
        None => room.latest.filter(|latest| latest.time >= time).map(|latest| latest.occupied),
    }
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
    if recent == RecentFile::Always || (recent == RecentFile::Auto && is_large(feed)?) {
        feed.recent = Some(address);
        // The feed goes first: it holds the history, and a page that finds the two at odds fetches it.
        store.replace(&to_json(feed)?)?;
        let written = write_atomically(&companion, &recent_json(feed)?);
        return written
            .map_err(|error| anyhow::anyhow!("cannot write {}: {error}", companion.display()));
    }
    store.replace(&to_json(feed)?)?;
    if old.is_some_and(|old| old.recent == Some(address)) {
        std::fs::remove_file(companion).ok();
    }
    Ok(())
}
