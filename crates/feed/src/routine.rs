//! What a room's own history shows of its routine: how often it is counted, and when it is used.

use std::ops::Range;

use crate::{Feed, Hours, Room, SLOT_SECONDS, SLOTS_PER_DAY, Slot, Timestamp, Zone};

const SLOTS_PER_WEEK: usize = 7 * SLOTS_PER_DAY;
/// A routine is learnt from as much history as a forecast is.
const WEEKS: usize = 8;
/// A gap of up to so many usual intervals, or of two hours, is a missed round and not a break.
const MISSED_ROUNDS: usize = 3;
const SHORTEST_BREAK: usize = 8;
/// A count of up to one in so many of the room's highest is a cleaner, or a sensor's remainder.
const HARDLY_ANYONE: u32 = 50;
/// Use on one day in so many is a login that was left open, or a single late night.
const HARDLY_EVER: u8 = 8;
/// The last twelve hours are what a routine is compared with, and so no part of it.
const PRESENT: usize = 48;
/// One day shows no habit.
const FEWEST_DAYS: u8 = 2;
/// An emptiness that is shorter than three hours is a lull between classes.
const SHORTEST_IDLE: usize = 12;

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

/// What was seen at one time of day on some days.
#[derive(Debug, Clone, Copy, Default)]
struct Days {
    all: u8,
    counted: u8,
    used: u8,
}

impl Days {
    fn total(days: &[Self]) -> Self {
        days.iter().fold(Self::default(), |sum, days| Self {
            all: sum.all + days.all,
            counted: sum.counted + days.counted,
            used: sum.used + days.used,
        })
    }

    /// The same weekday's if there are enough, or else those of its kind of day, or else all.
    fn like(weekday: usize, week: &[Self; 7]) -> Option<Self> {
        let kind = if weekday < 5 { &week[..5] } else { &week[5..] };
        [week[weekday], Self::total(kind), Self::total(week)]
            .into_iter()
            .find(|days| days.all >= FEWEST_DAYS)
    }

    fn is_idle(self, week: &[Self; 7]) -> bool {
        if self.counted > 0 {
            return self.used <= self.counted / HARDLY_EVER && (self.used > 0 || self.counted > 1);
        }
        // A collector that mostly fails at this time may have missed one weekday by chance.
        let is_reliable = |days: &Self| days.all > 0 && days.counted >= days.all - days.all / 4;
        Self::total(week).used == 0 || week.iter().any(is_reliable)
    }
}

impl Feed {
    /// A room's routine, by the eight weeks up to its newest reading at an instant.
    pub fn routine(&self, room: &Room, zone: &Zone, at: Timestamp) -> Routine {
        let known = &room.occupied[..self.slots_until(at).min(room.occupied.len())];
        let end = known.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let start = end.saturating_sub(WEEKS * SLOTS_PER_WEEK);
        Routine::learn(&known[start..end], self.first_slot() + start as i64, zone)
    }
}

impl Routine {
    fn learn(counts: &[Option<u32>], first: Slot, zone: &Zone) -> Self {
        let local = |index: usize| zone.local((first + index as i64).time());
        let readings: Vec<(usize, u32)> =
            counts.iter().enumerate().filter_map(|(index, &count)| Some((index, count?))).collect();
        let mut gaps = [0; SLOTS_PER_DAY + 1];
        for pair in readings.windows(2) {
            gaps[(pair[1].0 - pair[0].0).min(SLOTS_PER_DAY)] += 1;
        }
        let interval = percentile(&gaps, 50);
        let longest_round = (MISSED_ROUNDS * interval).clamp(SHORTEST_BREAK, SLOTS_PER_DAY);
        let few = readings.iter().map(|&(_, count)| count).max().unwrap_or(0) / HARDLY_ANYONE;

        let earlier =
            &readings[..readings.partition_point(|&(index, _)| index + PRESENT < counts.len())];
        let mut by_time = vec![[Days::default(); 7]; SLOTS_PER_DAY];
        for (&(index, count), &(next_index, next_count)) in
            earlier.iter().zip(readings.iter().skip(1))
        {
            let goes_on = next_index - index <= longest_round;
            for between in index..next_index {
                let (is_read, time) = (between == index, local(between).slot_of_week());
                let seen = &mut by_time[time % SLOTS_PER_DAY][time / SLOTS_PER_DAY];
                let most = if is_read { count } else { count.max(next_count) };
                seen.all += 1;
                seen.counted += u8::from(is_read || goes_on);
                seen.used += u8::from((is_read || goes_on) && most > few);
            }
        }
        let by_slot = |judge: &dyn Fn(Days, &[Days; 7]) -> bool, otherwise: bool| -> Vec<bool> {
            let judge = |time: usize| {
                let week = &by_time[time % SLOTS_PER_DAY];
                Days::like(time / SLOTS_PER_DAY, week).map_or(otherwise, |days| judge(days, week))
            };
            (0..SLOTS_PER_WEEK).map(judge).collect()
        };
        let idle = long_runs(&by_slot(&Days::is_idle, false));

        let last_hour = |pair: &&[(usize, u32)]| pair[1].0 + 4 >= counts.len();
        let came_when_idle = |pair: &[(usize, u32)]| {
            pair[1].1 > pair[0].1.max(few) && idle[local(pair[1].0).slot_of_week()]
        };
        let is_unusual = readings.windows(2).rev().take_while(last_hour).any(came_when_idle);
        Self {
            readings: readings.len(),
            days: readings.chunk_by(|a, b| local(a.0).date == local(b.0).date).count(),
            interval,
            long_interval: percentile(&gaps[..=longest_round], 95),
            counted: by_slot(&|days, _| 2 * days.counted >= days.all, true),
            idle,
            unusual_use: is_unusual.then(|| first + (counts.len() as i64 - 1)),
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

/// A week of flags, without the runs that are shorter than [`SHORTEST_IDLE`].
fn long_runs(flags: &[bool]) -> Vec<bool> {
    let mut kept = vec![false; flags.len()];
    let mut run = 0;
    // On into the next week, for a run that spans Sunday night.
    for end in 0..flags.len() + SHORTEST_IDLE {
        run = if flags[end % flags.len()] { run + 1 } else { 0 };
        if run >= SHORTEST_IDLE {
            (end + 1 - SHORTEST_IDLE..=end).for_each(|slot| kept[slot % flags.len()] = true);
        }
    }
    kept
}
