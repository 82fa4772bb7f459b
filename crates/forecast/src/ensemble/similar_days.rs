//! What happened next on the earlier days that have run most like today.
//!
//! A holiday resembles a Sunday by mid-morning, and a cancelled class resembles the week when it
//! did not meet, whatever the calendar says.

use std::array::from_fn;

use seatcast_feed::SLOTS_PER_DAY;

use crate::lanes::{Bounded, Lanes, dot, fours, total};

const DAYS: usize = 56;
/// The squared distance that chance alone puts between two days, for the square root of a count.
const SAME_BY_CHANCE: f32 = 0.25;
/// The newest slot's share in a day's distance from today, over the last hour and the last several.
const OVER_AN_HOUR: f32 = 0.4;
const OVER_SIX_HOURS: f32 = 0.04;
/// The share of its weight that a day loses daily. Both give memories of about five weeks.
const FADE_BY_LIKENESS: f32 = 0.03;
const FADE_BY_WEEKDAY: f32 = 0.2 / 7.0;
/// How alike another weekday is by the calendar alone, if it is the same kind of day and if not.
const SAME_KIND: f32 = 0.4;
const OTHER_KIND: f32 = 0.15;
/// A mean square of changes, in seats, under which agreement is only a still room.
const STILL: f32 = 0.3;
/// A value for yesterday, the day before, and so on.
type ByDay = [f32; DAYS];

/// One time of day on the most recent days, newest first.
#[derive(Debug, Clone, Copy)]
struct Column {
    levels: ByDay,
    /// 1 for a reading, 0 for a gap.
    known: ByDay,
}

impl Column {
    const EMPTY: Self = Self { levels: [0.0; DAYS], known: [0.0; DAYS] };

    fn push(&mut self, reading: Option<f32>) {
        self.levels.copy_within(..DAYS - 1, 1);
        self.known.copy_within(..DAYS - 1, 1);
        (self.levels[0], self.known[0]) = (reading.unwrap_or(0.0), f32::from(reading.is_some()));
    }
}

/// The changes that some earlier days saw from this time of day to a later one.
#[derive(Debug, Clone, Copy, Default)]
pub struct Changes {
    pub mean: f32,
    pub mean_square: f32,
}

impl Changes {
    /// The mean, shrunk towards 0 by as much as the days disagree.
    pub fn agreed(self) -> f32 {
        self.mean * self.mean * self.mean / (self.mean_square + STILL)
    }

    pub fn spread(self) -> f32 {
        (self.mean_square - self.mean * self.mean).at_least(0.0).sqrt()
    }
}

#[derive(Debug, Clone)]
pub struct SimilarDays {
    columns: Vec<Column>,
    /// The time of day that is due next.
    due: usize,
    /// Earlier days at the newest slot's time.
    now: Column,
    /// Each day's squared distance from today, over the last hour and over the last several.
    near: ByDay,
    far: ByDay,
    weekday: Option<usize>,
    /// How alike each day is by the calendar alone.
    by_calendar: ByDay,
    by_likeness: ByDay,
    by_weekday: ByDay,
    /// The level that the days most like today had at this time.
    pub level: f32,
}

impl SimilarDays {
    pub fn new() -> Self {
        Self {
            columns: vec![Column::EMPTY; SLOTS_PER_DAY],
            due: 0,
            now: Column::EMPTY,
            near: [1.0; DAYS],
            far: [1.0; DAYS],
            weekday: None,
            by_calendar: [0.0; DAYS],
            by_likeness: [0.0; DAYS],
            by_weekday: fading(FADE_BY_WEEKDAY, |days_ago| f32::from(days_ago % 7 == 0)),
            level: 0.0,
        }
    }

    /// Takes in the next slot, gap or not.
    pub fn observe(&mut self, slot_of_week: usize, reading: Option<f32>) {
        let (weekday, time) = (slot_of_week / SLOTS_PER_DAY, slot_of_week % SLOTS_PER_DAY);
        // Each column takes one value a day: a gap when the clocks skip it, and the first when
        // they repeat it.
        let skipped = (time + SLOTS_PER_DAY - self.due) % SLOTS_PER_DAY;
        if skipped > SLOTS_PER_DAY / 2 && self.weekday.is_some() {
            return;
        }
        for offset in 0..skipped {
            self.columns[(self.due + offset) % SLOTS_PER_DAY].push(None);
        }
        self.due = (time + 1) % SLOTS_PER_DAY;
        self.now = self.columns[time];
        self.columns[time].push(reading);
        if self.weekday.replace(weekday) != Some(weekday) {
            self.by_calendar =
                fading(FADE_BY_LIKENESS, |days_ago| match (weekday + DAYS - days_ago) % 7 {
                    day if day == weekday => 1.0,
                    day if (day >= 5) == (weekday >= 5) => SAME_KIND,
                    _ => OTHER_KIND,
                });
        }
        if let Some(level) = reading {
            self.compare(level);
        }
    }

    fn compare(&mut self, level: f32) {
        // Square roots of counts vary alike in a full room and an empty one.
        let (today, Column { levels, known }) = (Lanes::splat((level + 0.5).sqrt()), &self.now);
        for quad in 0..DAYS / 4 {
            let four = |values: &ByDay| Lanes::from_array(values.as_chunks().0[quad]);
            let apart = today - (four(levels) + 0.5).sqrt();
            let follow = |distances: &mut ByDay, share: f32| {
                let distance =
                    four(distances) + (apart * apart - four(distances)) * four(known) * share;
                distances.as_chunks_mut().0[quad] = distance.to_array();
                distance
            };
            let distance = (follow(&mut self.near, OVER_AN_HOUR)
                + follow(&mut self.far, OVER_SIX_HOURS))
                * 0.5
                + SAME_BY_CHANCE;
            let weight = four(&self.by_calendar) * four(known) / (distance * distance * distance);
            self.by_likeness.as_chunks_mut().0[quad] = weight.to_array();
        }
        let weight = total(fours(&self.by_likeness).fold(Lanes::ZERO, |sum, four| sum + four));
        self.level = if weight > 0.0 { dot(&self.by_likeness, levels) / weight } else { level };
    }

    /// The changes up to a time of day within the next 24 hours: on the days most like today, and
    /// on this day of the week.
    pub fn changes_until(&self, slot_of_day: usize) -> [Changes; 2] {
        let later = &self.columns[slot_of_day % SLOTS_PER_DAY];
        let mut sums = [[Lanes::ZERO; 3]; 2];
        for quad in 0..DAYS / 4 {
            let four = |values: &ByDay| Lanes::from_array(values.as_chunks().0[quad]);
            let known = four(&self.now.known) * four(&later.known);
            let change = four(&later.levels) - four(&self.now.levels);
            for (sums, weights) in sums.iter_mut().zip([&self.by_likeness, &self.by_weekday]) {
                let weight = four(weights) * known;
                let weighted = weight * change;
                *sums = [sums[0] + weight, sums[1] + weighted, sums[2] + weighted * change];
            }
        }
        sums.map(|sums| match sums.map(total) {
            [weight, changes, squares] if weight > 0.0 => {
                Changes { mean: changes / weight, mean_square: squares / weight }
            }
            _ => Changes::default(),
        })
    }
}

/// A weight for each number of days ago, fading by a share each day.
fn fading(forgetting: f32, weight: impl Fn(usize) -> f32) -> ByDay {
    let mut kept = 1.0;
    from_fn(|index| {
        kept *= 1.0 - forgetting;
        kept * weight(index + 1)
    })
}
