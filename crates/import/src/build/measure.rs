//! Whether a room's numbers are seats, people or a percentage.

use anyhow::{Result, bail};
use seatcast_feed::{Feed, Measure, Timestamp};

use super::counts::Capacities;
use super::window::Window;
use crate::log::{Amount, Count, RoomLog};
use crate::notes::some_of;

/// The capacity of a room of which only percentages are known.
const WHOLE: u32 = 100;

/// What a run is told of measures from outside its inputs.
#[derive(Clone, Copy)]
pub struct Measures<'a> {
    /// From the flag, or the top of the site file.
    pub stated: Option<Measure>,
    /// The feed that is being replaced or added to.
    pub earlier: Option<&'a Feed>,
}

impl Measures<'_> {
    /// The measure of a room that is given none.
    pub fn infer(self, log: &RoomLog, has_machines: bool, window: Window) -> Option<Measure> {
        let is_kept = |count: &&Count| count.time.next_slot() >= window.first;
        if log.counts.iter().filter(is_kept).any(is_share) {
            return Some(Measure::Percent);
        }
        let earlier = self.earlier.and_then(|feed| feed.room(&log.room.id)?.measure);
        let headed = log.counts_people.then_some(Measure::People);
        log.room.measure.or(earlier.or(headed).filter(|_| !has_machines))
    }
}

fn is_share(count: &Count) -> bool {
    matches!(count.amount, Amount::Share(_))
}

/// Turns the values that come from a feed's percentages back into shares, so that they follow a
/// new capacity, and gives shares with no capacity one of 100.
pub fn scale_shares(
    log: &mut RoomLog,
    capacities: &mut Capacities,
    stated: Option<Measure>,
) -> Result<()> {
    let mut was_unscaled = false;
    for count in &mut log.counts {
        if let Some(share) = as_share(count, log.percent_until) {
            count.amount = Amount::Share(share);
            was_unscaled |= count.capacity.take_if(|capacity| *capacity == WHOLE).is_some();
        }
    }
    let is_scaled = capacities.fixed.or(capacities.fallback).is_some()
        || log.counts.iter().any(|count| count.capacity.is_some());
    let has_counts = !log.counts.iter().all(is_share);
    if is_scaled || (has_counts && !was_unscaled) {
        return Ok(());
    }
    if stated.map_or(has_counts, |measure| measure != Measure::Percent) {
        bail!(
            "the room \"{}\" has percentages but no capacity, which {} needs; add --capacity \
             SEATS, or give it in the site file",
            log.room.id,
            if has_counts { "adding counts to them" } else { "a measure of seats or people" }
        );
    }
    capacities.fallback = Some(WHOLE);
    Ok(())
}

fn as_share(count: &Count, percent_until: Option<Timestamp>) -> Option<f32> {
    let Amount::Occupied(occupied) = count.amount else { return None };
    let capacity = count.capacity.filter(|&capacity| capacity > 0)?;
    (Some(count.time) <= percent_until).then(|| occupied as f32 / capacity as f32)
}

/// Says which rooms will not be shown as free seats.
pub fn remarks(feed: &Feed) -> impl Iterator<Item = String> {
    let told = [
        (Measure::People, "how full it is and how many people there are"),
        (Measure::Percent, "how full it is, and no count"),
    ];
    told.into_iter().filter_map(|(measure, told)| {
        let rooms = feed.rooms.iter().filter(|room| room.measure() == measure);
        let ids: Vec<_> = rooms.map(|room| &room.id).collect();
        (!ids.is_empty())
            .then(|| format!("{}: visitors are told {told}; --measure changes that", some_of(&ids)))
    })
}
