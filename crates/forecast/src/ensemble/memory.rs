//! All that is remembered of a room's history. It is fed one reading at a time and never looks
//! ahead, so whatever is computed from it was known at its newest reading.

use seatcast_feed::{Access, SLOTS_PER_DAY};

use super::profile::{Cell, Grouping, Profile};
use super::recent::Recent;
use super::similar_days::SimilarDays;
use crate::History;
use crate::distribution::mix;
use crate::gap::{self, Ends};
use crate::lanes::Bounded;

/// The newest slot's share in a running mean.
const OVER_AN_HOUR: f32 = 0.3;
const OVER_A_DAY: f32 = 0.03;
const OVER_A_WEEK_OF_CLASSES: f32 = 0.02;

#[derive(Debug, Clone)]
pub struct Memory {
    /// How many slots it has been fed.
    pub slots: usize,
    pub recent: Recent,
    pub weekday: Profile,
    pub kind_of_day: Profile,
    pub any_day: Profile,
    pub similar: SimilarDays,
    /// The size of the changes that the profiles did not expect, over the last hour and day.
    pub surprise_this_hour: f32,
    pub surprise_today: f32,
    /// The size that is usual over the same day.
    pub surprise_usual: f32,
    /// How full the room gets when it is booked.
    pub booked_level: f32,
    booked_slots: f32,
}

impl Memory {
    pub fn new() -> Self {
        Self {
            slots: 0,
            recent: Recent::default(),
            weekday: Profile::new(Grouping::SameWeekday),
            kind_of_day: Profile::new(Grouping::WorkdayOrWeekend),
            any_day: Profile::new(Grouping::AnyDay),
            similar: SimilarDays::new(),
            surprise_this_hour: 0.0,
            surprise_today: 0.0,
            surprise_usual: 0.0,
            booked_level: 0.0,
            booked_slots: 0.0,
        }
    }

    pub fn of(history: &History) -> Self {
        let mut memory = Self::new();
        memory.catch_up(history);
        memory
    }

    /// Takes in the readings that a history has gained. A short gap is filled once the reading
    /// after it has come, so a gap at the end is left for later.
    pub fn catch_up(&mut self, history: &History) {
        for slot in self.slots..history.len() {
            let Some(level) = history.get(slot) else { continue };
            if slot > self.slots {
                self.cross_gap(history, slot, level);
            }
            self.observe(history, Some(level));
        }
    }

    /// Takes in the slots before the reading that ends a gap.
    fn cross_gap(&mut self, history: &History, end: usize, level: f32) {
        let length = end + 1 - self.slots;
        let is_filled = self.slots > 0 && length <= gap::LONGEST_FILLED;
        let ends = Ends { before: self.recent.levels[0], after: level };
        let before = mix(self.kind_of_day.now.level, self.weekday.now.level, 0.5);
        let usual_ends = self.usual(history.slot_of_week(end)).map(|after| Ends { before, after });
        for since in 1..length {
            let share = since as f32 / length as f32;
            let filled = match usual_ends.zip(self.usual(history.slot_of_week(self.slots))) {
                Some((usual_ends, usual)) => ends.curve(share, usual_ends, usual),
                None => ends.line(share),
            };
            self.observe(history, is_filled.then_some(filled));
        }
    }

    /// The usual level at a time of the week, if that time of day has been seen.
    fn usual(&self, time: usize) -> Option<f32> {
        let level = mix(self.kind_of_day.at(time).level, self.weekday.at(time).level, 0.5);
        self.has_seen(time).then_some(level)
    }

    /// Whether anything is known of a time of day.
    pub fn has_seen(&self, slot_of_week: usize) -> bool {
        self.any_day.has_seen(slot_of_week)
    }

    fn observe(&mut self, history: &History, reading: Option<f32>) {
        let slot = self.slots;
        self.slots += 1;
        let time = history.slot_of_week(slot);
        let usual = *self.kind_of_day.at(time);
        self.recent.observe(history, slot, reading, usual.staying);
        self.similar.observe(time, reading);
        let Some(level) = reading else { return };

        let expected = mix(usual.change(), self.weekday.at(time).change(), 0.5);
        let surprise = (level - self.recent.levels[1] - expected).abs();
        self.surprise_this_hour = mix(self.surprise_this_hour, surprise, OVER_AN_HOUR);
        self.surprise_today = mix(self.surprise_today, surprise, OVER_A_DAY);
        self.surprise_usual = mix(self.surprise_usual, usual.variance.sqrt(), OVER_A_DAY);

        let seen = Cell::of(&self.recent, surprise, history.access(slot));
        for profile in [&mut self.weekday, &mut self.kind_of_day, &mut self.any_day] {
            profile.observe(time, &seen);
        }
        self.kind_of_day.borrow_from(&self.any_day, time % SLOTS_PER_DAY);
        self.weekday.borrow_from(&self.kind_of_day, time % SLOTS_PER_DAY);
        if history.access(slot) == Access::Booked {
            self.booked_slots += 1.0;
            self.booked_level = mix(
                self.booked_level,
                level,
                (1.0 / self.booked_slots).at_least(OVER_A_WEEK_OF_CLASSES),
            );
        }
    }
}
