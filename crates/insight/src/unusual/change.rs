//! How the use in some hours compares with what is usual in them.

use serde::{Deserialize, Serialize};

use super::{ChartHour, Direction};

/// A change is marked if the use is this many times the usual, or the usual this many times the use.
const LEAST_RATIO: f32 = 1.25;

/// The use in some hours, beside what it is compared with, in seat-hours.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Change {
    pub actual: f32,
    pub usual: f32,
}

impl Change {
    pub fn of<'a>(hours: impl IntoIterator<Item = &'a ChartHour>) -> Self {
        Self::over(hours, |hour| Some((hour.actual?, hour.usual?.mean)))
    }

    /// The totals over those hours, or rooms, that have both.
    pub fn over<T>(
        parts: impl IntoIterator<Item = T>,
        pair: impl Fn(T) -> Option<(f32, f32)>,
    ) -> Self {
        parts.into_iter().filter_map(pair).fold(Self::default(), |total, (actual, usual)| Self {
            actual: total.actual + actual,
            usual: total.usual + usual,
        })
    }

    pub fn seat_hours(self) -> f32 {
        self.actual - self.usual
    }

    /// Whether somebody in the room would have noticed.
    pub fn is_marked(self, direction: Direction) -> bool {
        match direction {
            Direction::Busy => self.actual > LEAST_RATIO * self.usual,
            Direction::Quiet => self.usual > LEAST_RATIO * self.actual,
        }
    }

    /// Its size in square roots, in which busy and quiet days vary about alike.
    pub fn in_roots(self) -> f32 {
        (self.actual.sqrt() - self.usual.sqrt()).abs()
    }
}
