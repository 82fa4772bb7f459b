//! How much a room was used in a period, and how that compares with another.

use serde::{Deserialize, Serialize};

use super::week::{HourOfWeek, Sample, Week};
use crate::unusual::Change;

/// A room is crowded with so many tenths of its seats taken. That leaves room for a broken machine.
const CROWDED_TENTHS: u32 = 9;
/// Figures are thin if less than this share of the open hours was measured.
const THIN: f32 = 0.5;

/// A room's use in a period. All of it is about the hours in which the room was open.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RoomUse {
    /// How full it was on average, from 0 to 1. This and the next three need a measured hour.
    pub occupancy: Option<f32>,
    /// Its average count.
    pub mean: Option<f32>,
    /// Its highest count.
    pub peak: Option<u32>,
    /// The hours a week in which it was at least 90% full at some point.
    pub crowded_hours: Option<f32>,
    /// The seat-hours that were measured.
    pub seat_hours: f32,
    /// The hours a week for which it was open.
    pub open_hours: f32,
    /// Whether hours in which nobody comes were taken to be closed, for want of opening hours.
    pub guesses_hours: bool,
    /// The share of the open hours that have a count which can be believed.
    pub measured: f32,
    /// On how many days those fall.
    pub days: u32,
    /// The days that are left out because nobody was counted, though somebody should have been.
    pub dead_days: u32,
    /// The hours that are left out because the count was stuck, drifting or erratic.
    pub faulty_hours: u32,
}

impl RoomUse {
    pub(super) fn of(week: &Week) -> Self {
        let peak = week.samples().map(|sample| sample.count.peak).max();
        let open: usize = week.hours.iter().map(|hour| hour.open_days()).sum();
        let used = week.total(|sample| sample.count.mean());
        let crowded = week.total(|sample| f32::from(is_crowded(sample)));
        let capacity = week.total(|sample| sample.capacity as f32);
        Self {
            occupancy: (capacity > 0.0).then(|| used / capacity),
            mean: peak.map(|_| used / week.total(|_| 1.0)),
            peak,
            crowded_hours: peak.map(|_| week.per_week(crowded)),
            seat_hours: week.samples().map(|s| u64::from(s.count.tenths)).sum::<u64>() as f32
                / 10.0,
            open_hours: week.per_week(open as f32),
            guesses_hours: week.guesses_hours,
            measured: week.samples().count() as f32 / open.max(1) as f32,
            days: week.days() as u32,
            dead_days: week.dead_days as u32,
            faulty_hours: week.faulty_hours as u32,
        }
    }

    /// Whether under half of the open hours were measured, which is too little to go by.
    pub fn is_thin(&self) -> bool {
        self.measured < THIN
    }
}

fn is_crowded(sample: &Sample) -> bool {
    sample.count.peak > 0 && 10 * sample.count.peak >= CROWDED_TENTHS * sample.capacity
}

/// The use in two periods, over the hours of the week that were open and measured in both. There
/// is none if those hours had under half of either period's use.
pub(super) fn like_for_like(week: &Week, earlier: &Week) -> Option<Change> {
    let mean = |hour: &HourOfWeek| hour.mean(|sample| sample.count.mean());
    let both = Change::over(week.hours.iter().zip(&earlier.hours), |(hour, earlier)| {
        let share = hour.open_share().min(earlier.open_share());
        Some((share * mean(hour)?, share * mean(earlier)?))
    });
    let is_most = |part: f32, week: &Week| {
        let all = week.hours.iter().filter_map(|hour| Some(hour.open_share() * mean(hour)?));
        2.0 * part >= all.sum()
    };
    (both.usual > 0.0 && is_most(both.actual, week) && is_most(both.usual, earlier)).then_some(both)
}
