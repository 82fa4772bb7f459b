//! From the people who passed a room's doors to the people in it.
//!
//! Counters miss people, so a running sum drifts. It is put back to zero when the room must be
//! empty. Nothing is corrected afterwards, as a count must not depend on what came later.

use std::mem;

use jiff::tz::TimeZone;
use seatcast_feed::{Feed, Timestamp, limits};

use super::entries::{Amount, Count, Passage};
use super::store::Log;
use crate::clock::{DAY, wall_seconds};
use crate::notes::{Notes, counted};

/// A room is empty once nobody has passed for this many seconds,
const STILL: i64 = 3 * 3600;
/// and at this many seconds past local midnight.
const DEAD_OF_NIGHT: i64 = 4 * 3600;

/// How far a room's sum was out.
#[derive(Default)]
struct Drift {
    entries: u64,
    /// The people still counted at each reset.
    left_over: Vec<u32>,
    /// Exits from a room that was empty already.
    surplus_exits: u64,
}

/// Turns each room's passages into counts. They go on from the feed that is being added to.
pub fn count_people(log: &mut Log, zone: &TimeZone, continued: Option<&Feed>, notes: Notes) {
    for entry in log.rooms.iter_mut().filter(|entry| !entry.passages.is_empty()) {
        let mut passages = mem::take(&mut entry.passages);
        passages.sort_unstable();
        passages.dedup();
        let start = passages[0].start();
        let before = continued.and_then(|feed| feed.reading(feed.room(&entry.room.id)?, start));
        let before = before.map_or((start, 0), |reading| (reading.time, reading.occupied));
        let drift = sum(&passages, before, zone, &mut entry.counts);
        entry.counts_people = true;
        let message = format!("{}: {}", entry.room.id, drift.describe());
        if drift.total() * 5 > drift.entries {
            notes.warn(format!(
                "{message}; that is too much to trust, so look for a door that is missing, or \
                 that was taken for a room and needs --column door=…"
            ));
        } else {
            notes.say(message);
        }
    }
}

fn sum(
    passages: &[Passage],
    (mut moved, mut inside): (Timestamp, u32),
    zone: &TimeZone,
    counts: &mut Vec<Count>,
) -> Drift {
    let day =
        |time: Timestamp| (wall_seconds(time.unix(), zone) - DEAD_OF_NIGHT - 1).div_euclid(DAY);
    let mut drift = Drift::default();
    for together in passages.chunk_by(|a, b| a.to == b.to) {
        let (from, to) = (together[0].start(), together[0].to);
        let total = |of: fn(&Passage) -> u32| together.iter().map(of).map(u64::from).sum::<u64>();
        let (entered, left) = (total(|one| one.entered), total(|one| one.left));
        let still_until = if entered + left == 0 { to } else { from };
        if inside > 0 && (still_until - moved >= STILL || day(to) != day(moved)) {
            drift.left_over.push(mem::take(&mut inside));
        }
        if entered + left > 0 {
            moved = to;
        }
        let present = u64::from(inside) + entered;
        drift.entries += entered;
        drift.surplus_exits += left.saturating_sub(present);
        inside = present.saturating_sub(left).min(limits::SEATS.into()) as u32;
        counts.push(Count { time: to, amount: Amount::Occupied(inside), capacity: None });
    }
    drift
}

impl Drift {
    fn total(&self) -> u64 {
        self.left_over.iter().copied().map(u64::from).sum::<u64>() + self.surplus_exits
    }

    fn describe(&self) -> String {
        if self.total() == 0 {
            return format!("its doors counted {} people in, with no drift", self.entries);
        }
        let resets = self.left_over.iter().max().map(|most| {
            let mean = (self.total() - self.surplus_exits) as f64 / self.left_over.len() as f64;
            let times = counted(self.left_over.len(), "time");
            format!(
                "the count was reset to zero {times}, by {mean:.0} on average and {most} at most"
            )
        });
        let exits = (self.surplus_exits > 0).then(|| {
            format!(
                "{} from an empty room did not count",
                counted(self.surplus_exits as usize, "exit")
            )
        });
        format!(
            "its doors counted {} people in, and drifted by {} ({:.1}%): {}",
            self.entries,
            self.total(),
            100.0 * self.total() as f64 / self.entries.max(1) as f64,
            [resets, exits].into_iter().flatten().collect::<Vec<_>>().join(", and ")
        )
    }
}
