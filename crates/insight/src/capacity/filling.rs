//! How often a room runs out of seats, and whether that is growing.

use serde::{Deserialize, Serialize};

use crate::hourly::{Clock, Reading, WEEK};
use crate::stats::{mean, present};

/// The weeks that the last is compared with.
const EARLIER_WEEKS: usize = 3;
/// The hours have grown or eased if they differ by this factor, and by this many.
const MARKED_RATIO: f32 = 1.25;
const MARKED_HOURS: f32 = 2.0;

/// The last seven days of a room that was full in them. Here a large room is full at 98%, because
/// nobody can find its last seats, and some sensors never read higher.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Filling {
    /// The hours for which it was full.
    pub hours: f32,
    /// On how many days.
    pub days: u32,
    /// The hours in an average one of the three weeks before, if it has readings for any.
    pub hours_before: Option<f32>,
}

impl Filling {
    /// From readings, each with the hours that it stands for.
    pub(super) fn of(readings: &[(Reading, f32)], clock: &Clock) -> Option<Self> {
        let week = |back: usize| {
            readings
                .iter()
                .filter(move |(reading, _)| (clock.end - 1 - reading.hour) / WEEK == back)
        };
        let full = |back| week(back).filter(|(reading, _)| reading.is_nearly_full());
        let hours = |back| full(back).fold(0.0, |sum, (_, hours)| sum + hours);
        let mut days: Vec<_> = full(0).map(|(reading, _)| reading.hour / 24).collect();
        days.dedup();
        // A week with under half as many readings would make the last look like growth.
        let earlier = (1..=EARLIER_WEEKS).filter(|&back| 2 * week(back).count() > week(0).count());
        (!days.is_empty()).then(|| Self {
            hours: hours(0),
            // The last 168 hours usually touch eight dates.
            days: days.len().min(7) as u32,
            hours_before: present(mean(earlier.map(hours))),
        })
    }

    /// Whether it was full for markedly longer than in the weeks before.
    pub fn is_growing(&self) -> bool {
        self.hours_before.is_some_and(|before| is_markedly_more(self.hours, before))
    }

    pub(crate) fn is_easing(&self) -> bool {
        self.hours_before.is_some_and(|before| is_markedly_more(before, self.hours))
    }
}

fn is_markedly_more(hours: f32, than: f32) -> bool {
    hours >= (MARKED_RATIO * than).max(than + MARKED_HOURS)
}
