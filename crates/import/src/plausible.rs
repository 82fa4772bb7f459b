//! The last look before a feed is written: is this what a site's rooms could look like?

use std::collections::HashSet;

use anyhow::{Result, bail};
use seatcast_feed::{Feed, State};

use crate::log::Log;
use crate::notes::{counted, some_of};
use crate::options::ReadOptions;

/// From so many rooms on, the wrong column may have been taken for them.
const MANY_ROOMS: usize = 100;
/// A room that is empty for this many seconds on end may just be closed.
const A_QUIET_SPELL: i64 = 86_400;

/// What looks wrong in the inputs.
pub fn doubts_of_log(log: &Log) -> Vec<String> {
    let mut doubts = Vec::new();
    let mut changes = log.machines.iter().flat_map(|machine| &machine.changes);
    if let Some(file) = &log.logons_only
        && changes.all(|report| report.state == State::InUse)
    {
        doubts.push(format!(
            "{file} has logons and no file has logoffs, so each would last 12 hours; give both files"
        ));
    }
    let counted_rooms: Vec<_> = log.rooms.iter().filter(|entry| !entry.counts.is_empty()).collect();
    let once = counted_rooms.iter().filter(|entry| entry.counts.len() == 1);
    let slots: HashSet<_> = once.clone().map(|entry| entry.counts[0].time.slot()).collect();
    let is_scattered =
        !log.has_snapshot && once.count() * 2 > counted_rooms.len() && slots.len() > 8;
    let machines: HashSet<_> = log.machines.iter().map(|machine| &machine.id).collect();
    let are_everywhere = log.machines.len() > 3 * machines.len()
        && log.machines.iter().filter(|machine| machine.times().count() <= 4).count() * 2
            > log.machines.len();
    if log.rooms.len() >= MANY_ROOMS && (is_scattered || are_everywhere) {
        doubts.push(format!(
            "there would be {}, most of them named in a row or two; name the right column with \
             --column room=…",
            counted(log.rooms.len(), "room")
        ));
    }
    doubts
}

/// Stops at any doubt, unless it is overruled. A feed that has these rooms already is not stopped
/// from being kept up to date.
pub fn check(
    feed: &Feed,
    mut doubts: Vec<String>,
    earlier: Option<&Feed>,
    options: &ReadOptions,
) -> Result<()> {
    if options.settings.force {
        return Ok(());
    }
    let readings = || feed.rooms.iter().flat_map(|room| feed.history(room).chain(room.latest));
    let is_counted = feed.rooms.iter().all(|room| room.machines.is_empty());
    if is_counted
        && readings().count() > 2 * feed.rooms.len()
        && readings().all(|reading| reading.occupied == 0)
    {
        let ids: Vec<_> = feed.rooms.iter().map(|room| &room.id).collect();
        let zeros = format!(
            "every count is zero in {}; check --column, --values and --capacity",
            some_of(&ids)
        );
        if feed.updated - feed.history_start > A_QUIET_SPELL {
            doubts.push(zeros);
        } else {
            options.notes.warn(zeros);
        }
    }
    let is_known =
        earlier.is_some_and(|old| feed.rooms.iter().all(|room| old.room(&room.id).is_some()));
    if !is_known && !doubts.is_empty() {
        bail!(
            "the result looks wrong, so nothing is written:\n  {}\nIf it is right, add --force.",
            doubts.join("\n  ")
        );
    }
    doubts.into_iter().for_each(|doubt| options.notes.warn(doubt));
    Ok(())
}
