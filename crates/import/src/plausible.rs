//! The last look before a feed is written: is this what a site's rooms could look like?

use std::collections::HashSet;

use anyhow::{Result, bail};
use seatcast_feed::{Feed, State};

use crate::log::{Amount, Log};
use crate::notes::{counted, some_of};
use crate::options::ReadOptions;

/// From so many rooms on, the wrong column may have been taken for them.
const MANY_ROOMS: usize = 100;
/// A room that is empty for this many seconds on end may just be closed.
const A_QUIET_SPELL: i64 = 86_400;

/// What was seen in the inputs, before they became a feed.
pub struct Inputs {
    doubts: Vec<String>,
    /// Whether they count free seats, and do not say out of how many.
    lack_capacities: bool,
}

pub fn look_over(log: &Log) -> Inputs {
    let mut doubts = log.doubts.clone();
    let changes = || log.machines.iter().flat_map(|machine| &machine.changes);
    if changes().count() > 2 && changes().all(|report| report.state == State::InUse) {
        doubts.push(
            "there are logons but no logoffs, so every logon would last 12 hours; give the file of \
             logoffs too"
                .into(),
        );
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
    let mut counts = log.rooms.iter().flat_map(|entry| &entry.counts);
    let lack_capacities =
        counts.any(|count| matches!(count.amount, Amount::Free(_)) && count.capacity.is_none());
    Inputs { doubts, lack_capacities }
}

/// Stops at any doubt, unless it is overruled. A feed that has these rooms already is not stopped
/// from being kept up to date.
pub fn check(
    feed: &Feed,
    inputs: Inputs,
    earlier: Option<&Feed>,
    options: &ReadOptions,
) -> Result<()> {
    if options.settings.force {
        return Ok(());
    }
    let mut doubts = inputs.doubts;
    let is_known =
        earlier.is_some_and(|old| feed.rooms.iter().all(|room| old.room(&room.id).is_some()));
    let readings = || feed.rooms.iter().flat_map(|room| feed.history(room).chain(room.latest));
    let is_counted = feed.rooms.iter().all(|room| room.machines.is_empty());
    if !is_known
        && is_counted
        && readings().count() > 2
        && readings().all(|reading| reading.occupied == 0)
    {
        let ids: Vec<_> = feed.rooms.iter().map(|room| &room.id).collect();
        let zeros = format!("every count is zero in {}", some_of(&ids));
        if inputs.lack_capacities && options.settings.capacity.is_none() {
            doubts.push(format!(
                "{zeros}, as free seats are counted and no capacity is known; add --capacity SEATS \
                 or --column capacity=…, or give --column occupied=… as well"
            ));
        } else if feed.updated - feed.history_start > A_QUIET_SPELL {
            doubts.push(format!("{zeros}; check --column, --values and --capacity"));
        } else {
            options.notes.warn(zeros);
        }
    }
    if !is_known && !doubts.is_empty() {
        bail!(
            "the result looks wrong, so nothing is written:\n  {}\nIf it is right, add --force.",
            doubts.join("\n  ")
        );
    }
    doubts.into_iter().for_each(|doubt| options.notes.warn(doubt));
    Ok(())
}
