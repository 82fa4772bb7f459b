//! What a room's own history shows of its routine: how often it is counted, and when it is used.

mod week;

use std::ops::Range;

use self::week::Observations;
use crate::{Feed, Hours, Room, SLOT_SECONDS, SLOTS_PER_DAY, Slot, Timestamp, Zone};

/// A routine is learnt from as much history as a forecast is: eight weeks.
const LEARNT_FROM: usize = 56 * SLOTS_PER_DAY;
/// The last twelve hours are what a routine is compared with, and so no part of it.
const PRESENT: usize = 48;
/// A gap of up to so many usual intervals, or of two hours, is a missed round and not a break.
const MISSED_ROUNDS: usize = 3;
const SHORTEST_BREAK: usize = 8;
/// A count of up to one in so many of the room's highest is a cleaner, or a sensor's noise.
const HARDLY_ANYONE: u32 = 50;
/// One of up to one in so many is logins that were left open, or a counter's remainder, once
/// nobody has come for so many slots.
const LEFT_BEHIND: u32 = 10;
const AN_HOUR: usize = 4;

/// How often a room is counted, and at which times of the week it is counted and used.
#[derive(Debug, Clone)]
pub struct Routine {
    readings: usize,
    days: usize,
    /// The slots between two readings: the median, and what 19 in 20 do not exceed.
    interval: usize,
    long_interval: usize,
    /// For each slot of the week, whether readings go on through it on most days.
    counted: Vec<bool>,
    idle: Vec<bool>,
    /// The newest reading's slot, if somebody came in the hour before it at an idle time.
    unusual_use: Option<Slot>,
}

/// A reading, by its place in the history.
#[derive(Debug, Clone, Copy)]
struct Count {
    index: usize,
    /// Whether the room was in use, and whether somebody had come since the reading before.
    used: bool,
    came: bool,
}

impl Feed {
    /// A room's routine, by the eight weeks up to its newest reading at an instant.
    pub fn routine(&self, room: &Room, zone: &Zone, at: Timestamp) -> Routine {
        let known = &room.occupied[..self.slots_until(at).min(room.occupied.len())];
        let end = known.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let counts = counts(room, end.saturating_sub(LEARNT_FROM)..end);
        Routine::learn(&counts, self.first_slot(), zone)
    }
}

fn counts(room: &Room, slots: Range<usize>) -> Vec<Count> {
    let readings = slots.filter_map(|index| Some((index, room.occupied[index]?)));
    let highest = readings.clone().map(|(_, occupied)| occupied).max().unwrap_or(0);
    // Even the smallest room can have one login left open.
    let left_behind = (highest / LEFT_BEHIND).max(u32::from(!room.arrivals.is_empty()));
    let (mut before, mut last_came) = (u32::MAX, None);
    let count = |(index, occupied): (usize, u32)| {
        let logged_in = room.arrivals.get(index).is_some_and(|&arrivals| arrivals > Some(0));
        let is_anyone = occupied > highest / HARDLY_ANYONE;
        let came = (occupied > std::mem::replace(&mut before, occupied) || logged_in) && is_anyone;
        last_came = if came { Some(index) } else { last_came };
        let is_lively = last_came.is_some_and(|last| index - last <= AN_HOUR);
        Count { index, used: occupied > left_behind || (is_anyone && is_lively), came }
    };
    readings.map(count).collect()
}

impl Routine {
    fn learn(counts: &[Count], first: Slot, zone: &Zone) -> Self {
        let local = |index: usize| zone.local((first + index as i64).time());
        let pairs = || counts.iter().zip(counts.iter().skip(1));
        let mut gaps = [0; SLOTS_PER_DAY + 1];
        pairs().for_each(|(this, next)| gaps[(next.index - this.index).min(SLOTS_PER_DAY)] += 1);
        let interval = percentile(&gaps, 50);
        let longest_round = (MISSED_ROUNDS * interval).clamp(SHORTEST_BREAK, SLOTS_PER_DAY);

        let newest = counts.last().map_or(0, |last| last.index);
        let mut seen = Observations::new();
        for (this, next) in pairs().take_while(|(this, _)| this.index + PRESENT <= newest) {
            let goes_on = next.index - this.index <= longest_round;
            for since in 0..next.index - this.index {
                // The last reading before a break speaks for one interval.
                let used = this.used || (goes_on && since > 0 && next.used);
                seen.add(
                    local(this.index + since).slot_of_week(),
                    goes_on || since < interval,
                    used,
                );
            }
        }
        let idle = seen.idle();
        let mut last_hour = counts.iter().rev().take_while(|count| count.index + AN_HOUR > newest);
        let is_unusual =
            last_hour.any(|count| count.came && idle[local(count.index).slot_of_week()]);
        Self {
            readings: counts.len(),
            days: counts.chunk_by(|a, b| local(a.index).date == local(b.index).date).count(),
            interval,
            long_interval: percentile(&gaps[..=longest_round], 95),
            counted: seen.counted(),
            idle,
            unusual_use: is_unusual.then(|| first + newest as i64),
        }
    }

    /// How many readings it was learnt from.
    pub fn readings(&self) -> usize {
        self.readings
    }

    /// On how many days those were taken.
    pub fn days(&self) -> usize {
        self.days
    }

    /// The usual time from one reading to the next: 15 minutes, or a multiple.
    pub fn interval_minutes(&self) -> u32 {
        15 * self.interval as u32
    }

    /// The seconds for which it is no surprise to have no new reading: a long interval, and half as
    /// much again for a late round or a late import.
    pub(crate) fn patience(&self) -> i64 {
        (self.long_interval + self.long_interval.div_ceil(2)) as i64 * SLOT_SECONDS
    }

    pub(crate) fn is_counted(&self, zone: &Zone, slot: Slot) -> bool {
        self.counted[zone.local(slot.time()).slot_of_week()]
    }

    /// The stretches within `during` for which the room is usually closed or empty: never used, or
    /// never counted. Days whose opening hours are given have none. Nor has a night on which
    /// people are coming all the same.
    pub fn idle_stretches(
        &self,
        hours: Option<&Hours>,
        zone: &Zone,
        during: Range<Timestamp>,
    ) -> Vec<Range<Timestamp>> {
        let mut stretches: Vec<Range<Timestamp>> = Vec::new();
        if hours.is_some_and(|hours| hours.weekly.is_some()) {
            return stretches;
        }
        let first = during.start.slot();
        let mut in_use = self.unusual_use.is_some_and(|slot| first - slot <= SHORTEST_BREAK as i64);
        for slot in (0..during.end.next_slot() - first).map(|index| first + index) {
            let local = zone.local(slot.time());
            let is_idle = self.idle[local.slot_of_week()]
                && hours.is_none_or(|hours| hours.on(local.date).is_none());
            in_use &= is_idle;
            if is_idle && !in_use {
                let (start, end) =
                    (slot.time().max(during.start), (slot + 1).time().min(during.end));
                match stretches.last_mut().filter(|last| last.end == start) {
                    Some(last) => last.end = end,
                    None => stretches.push(start..end),
                }
            }
        }
        stretches
    }
}

/// The least gap that some per cent of them do not exceed, given how many there are of each.
fn percentile(gaps: &[usize], per_cent: usize) -> usize {
    let (all, mut so_far) = (gaps.iter().sum::<usize>(), 0);
    let found = (1..gaps.len()).find(|&gap| {
        so_far += gaps[gap];
        100 * so_far >= per_cent * all
    });
    found.unwrap_or(1)
}
