//! Readings that cannot be believed, so that a broken counter is not taken for a quiet week.

mod drift;
mod flat;
mod jumps;
mod silence;

use std::ops::Range;

use seatcast_feed::{Access, Date, Feed, Room, Zone};
use serde::{Deserialize, Serialize};

use crate::hourly::{Clock, Hourly, Reading, WEEK};
use crate::stats::{known, median, present};

/// Something wrong with a room's readings in the last seven days.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DataFault {
    /// What the readings did.
    pub symptom: Symptom,
    /// The day on which it began, which may be before the last seven.
    pub from: Date,
    /// The last day on which it was seen.
    pub to: Date,
    /// The hours of the last seven days that it spoilt.
    pub hours: u32,
    /// The use that those hours usually have, and that went unmeasured. For a drift, it is the
    /// use that was counted in excess.
    pub seat_hours: f32,
}

/// How a [`DataFault`] shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Symptom {
    /// No readings came.
    Silent,
    /// The count stood still while people were there.
    Stuck,
    /// The count stayed at empty for days. The room was closed, or else its counter had stopped.
    Empty,
    /// The count leapt about faster than people come and go.
    Erratic,
    /// The count no longer falls back at night, as when a counter misses people who leave.
    Drifting,
}

/// Some of a [`Clock`]'s hours, and what was wrong in them.
struct Spell {
    symptom: Symptom,
    hours: Range<usize>,
}

/// What the detectors read.
struct Evidence<'a> {
    clock: &'a Clock,
    readings: Vec<Reading>,
    hourly: &'a Hourly,
    /// For each hour, whether the opening hours or a booking account for whatever it shows.
    excused: Vec<bool>,
}

/// All of a room's faults, over its whole history.
pub(crate) struct Faults {
    spells: Vec<Spell>,
    /// Those of the last seven days, one for each symptom, the costliest first.
    pub recent: Vec<DataFault>,
}

impl Faults {
    pub fn of(feed: &Feed, zone: &Zone, room: &Room, hourly: &Hourly, clock: &Clock) -> Self {
        let slots = feed.first_slot()..feed.first_slot() + clock.hour_of_slot.len() as i64;
        let mut excused = vec![false; clock.end];
        for (access, &hour) in
            feed.access_by_slot(room, zone, slots).iter().zip(&clock.hour_of_slot)
        {
            if let Some(excused) = excused.get_mut(hour) {
                *excused |= *access != Access::Open;
            }
        }
        let readings = clock.readings(feed, room).collect();
        let evidence = Evidence { clock, readings, hourly, excused };
        let detectors = [silence::find, flat::find, jumps::find, drift::find];
        let mut spells: Vec<_> = detectors.iter().flat_map(|find| find(&evidence)).collect();
        spells.sort_by_key(|spell| (spell.symptom, spell.hours.start));

        let by_symptom = spells.chunk_by(|a, b| a.symptom == b.symptom);
        let mut recent: Vec<_> = by_symptom.filter_map(|spells| evidence.sum_up(spells)).collect();
        recent.sort_by(|a, b| b.seat_hours.total_cmp(&a.seat_hours));
        Self { spells, recent }
    }

    /// For each of the clock's hours, whether its readings are wrong. An empty room's may be right.
    pub fn wrong_hours(&self, clock: &Clock) -> Vec<bool> {
        let mut wrong = vec![false; clock.end];
        for spell in &self.spells {
            if !matches!(spell.symptom, Symptom::Silent | Symptom::Empty) {
                wrong[spell.hours.clone()].fill(true);
            }
        }
        wrong
    }

    /// The room without the readings that are wrong, if it has any.
    pub fn believable_part(&self, room: &Room, clock: &Clock) -> Option<Room> {
        let wrong = self.wrong_hours(clock);
        wrong.contains(&true).then(|| {
            let mut room = room.clone();
            for (count, &hour) in room.occupied.iter_mut().zip(&clock.hour_of_slot) {
                *count = count.filter(|_| wrong.get(hour) != Some(&true));
            }
            room
        })
    }
}

impl Evidence<'_> {
    /// One symptom's spells in the last seven days, as one fault.
    fn sum_up(&self, spells: &[Spell]) -> Option<DataFault> {
        let recent: Vec<_> =
            spells.iter().filter(|spell| !self.in_last_week(&spell.hours).is_empty()).collect();
        let (first, last) = (recent.first()?, recent.iter().max_by_key(|spell| spell.hours.end)?);
        let mut hours: Vec<_> =
            recent.iter().flat_map(|spell| self.in_last_week(&spell.hours)).collect();
        hours.sort_unstable();
        hours.dedup();
        let usual = self.hourly.typical_week(first.hours.start);
        let lost = |&hour: &usize| match (present(usual[hour % WEEK]), self.hourly.at(hour)) {
            (Some(usual), Some(read)) if first.symptom == Symptom::Drifting => (read - usual).abs(),
            // A fault as old as the history leaves only its own readings to go by.
            (usual, read) => usual.or(read).unwrap_or(0.0),
        };
        Some(DataFault {
            symptom: first.symptom,
            from: self.clock.date(first.hours.start),
            to: self.clock.date(last.hours.end - 1),
            hours: hours.len() as u32,
            seat_hours: hours.iter().map(lost).sum(),
        })
    }

    fn in_last_week(&self, hours: &Range<usize>) -> Range<usize> {
        hours.start.max(self.clock.last_weeks(1).start)..hours.end
    }

    /// The use that a spell's hours in the last week usually have, counted in average days.
    fn days_of_use(&self, hours: &Range<usize>) -> f32 {
        let usual = self.hourly.typical_week(hours.start);
        let open = self.in_last_week(hours).filter(|&hour| !self.excused[hour]);
        let lost: Vec<_> = open.map(|hour| usual[hour % WEEK]).collect();
        7.0 * known(&lost).sum::<f32>() / known(&usual).sum::<f32>().max(1.0)
    }

    /// The hourly means of each day, up to the last that is complete.
    fn days(&self) -> impl Iterator<Item = &[f32]> {
        self.hourly.means.chunks_exact(24)
    }

    /// The count on a typical day at its emptiest or, with [`f32::max`], at its fullest.
    fn typical(&self, extreme: fn(f32, f32) -> f32) -> f32 {
        median(self.days().filter_map(|day| known(day).reduce(extreme)))
    }
}

/// The hours in which some readings were taken.
fn hours_of(readings: &[Reading]) -> Range<usize> {
    let hours = || readings.iter().map(|reading| reading.hour);
    hours().min().unwrap_or(0)..hours().max().map_or(0, |last| last + 1)
}
