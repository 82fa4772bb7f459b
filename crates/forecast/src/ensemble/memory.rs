//! All that is remembered of a room's history. It is fed one slot at a time and never looks
//! ahead, so whatever is computed from it was known at its newest slot.

use seatcast_feed::{Access, SLOTS_PER_DAY};

use super::lanes::Bounded;
use super::profile::{Cell, Grouping, Profile};
use super::recent::Recent;
use super::similar_days::SimilarDays;
use crate::History;
use crate::distribution::mix;

/// The newest slot's share in a running mean.
const OVER_AN_HOUR: f32 = 0.3;
const OVER_A_DAY: f32 = 0.03;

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

    /// Takes in the next slot of a history.
    pub fn observe(&mut self, history: &History) {
        let slot = self.slots;
        self.slots += 1;
        let (time, reading) = (history.slot_of_week(slot), history.get(slot));
        let usual = *self.kind_of_day.at(time);
        self.recent.observe(history, slot, usual.staying);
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
            self.booked_level =
                mix(self.booked_level, level, (1.0 / self.booked_slots).at_least(0.02));
        }
    }
}
