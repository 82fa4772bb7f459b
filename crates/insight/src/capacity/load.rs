//! How full a room has been in its last four weeks.

use std::collections::BTreeMap;

use seatcast_feed::{Date, Feed, Room, Zone};
use serde::{Deserialize, Serialize};

use crate::Filling;
use crate::hourly::{Clock, Hourly, Reading, WEEK, nearly_fills};
use crate::stats::{mean, present};

const WEEKS: usize = 4;
const SLOT_HOURS: f32 = 0.25;
/// A reading holds until the next, if that comes within so many slots or the room's usual interval.
const HOLDS_FOR: usize = 4;

/// A room's use over its last four weeks, or as many as it has.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Load {
    /// The heat map: seats occupied on average in each hour of the week, from Monday 00:00.
    pub week: Vec<Option<f32>>,
    /// Hours in the last seven days with no usable seat free.
    pub hours_full: f32,
    /// The most seats occupied in the last seven days.
    pub peak: u32,
    /// How often it was full in the last seven days, if it ever was.
    #[serde(default)]
    pub filling: Option<Filling>,
    /// Each number of occupied seats that was seen, and the hours a week spent at it.
    levels: Vec<(u32, f32)>,
}

/// The last four weeks' use, had the room had another number of seats.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WhatIf {
    /// The seats supposed.
    pub seats: u32,
    /// Hours a week that it would have been full.
    pub hours_full: f32,
    /// Seat-hours a week of use that would not have fitted.
    pub turned_away: f32,
    /// When the room's trend would fill it, on the terms of [`RoomInsight::full_by`]. If the trend
    /// has already passed a smaller number of seats, it is the trend's last day.
    ///
    /// [`RoomInsight::full_by`]: crate::RoomInsight::full_by
    pub full_by: Option<Date>,
    /// The first and the last day on which it is likely to fill, if that is still to come.
    #[serde(default)]
    pub full_between: Option<(Date, Date)>,
}

impl Load {
    pub(crate) fn of(
        feed: &Feed,
        zone: &Zone,
        room: &Room,
        hourly: &Hourly,
        clock: &Clock,
    ) -> Self {
        let hours = clock.last_weeks(WEEKS).start.max(hourly.start())..clock.end;
        let week = (0..WEEK).map(|hour_of_week| {
            let first = hours.start + (hour_of_week + WEEK - hours.start % WEEK) % WEEK;
            let values = hourly.means.iter().skip(first).step_by(WEEK);
            present(mean(values.copied().filter_map(present)))
        });

        let readings: Vec<_> =
            clock.readings(feed, room).filter(|reading| hours.contains(&reading.hour)).collect();
        let interval = feed.routine(room, zone, feed.updated).interval_minutes() as usize / 15;
        let readings = with_durations(&readings, interval);
        let mut levels = BTreeMap::new();
        for (reading, duration) in &readings {
            let a_week = duration * WEEK as f32 / hours.len().max(WEEK) as f32;
            *levels.entry(reading.occupied).or_insert(0.0) += a_week;
        }
        let last_week = || readings.iter().filter(|(r, _)| clock.last_weeks(1).contains(&r.hour));
        let full = last_week().filter(|(reading, _)| reading.is_full());
        Self {
            week: week.collect(),
            hours_full: full.fold(0.0, |sum, (_, duration)| sum + duration),
            peak: last_week().map(|(reading, _)| reading.occupied).max().unwrap_or(0),
            filling: Filling::of(&readings, clock),
            levels: levels.into_iter().collect(),
        }
    }

    /// Whether so many seats have been as good as full in the last four weeks.
    pub(crate) fn has_filled(&self, seats: u32) -> bool {
        self.levels.last().is_some_and(|&(most, _)| nearly_fills(most, seats))
    }

    /// The hours a week that so many seats would have been full, and the seat-hours that would not
    /// have fitted. Nobody is counted who found the room full and left, so with more seats than it
    /// has had, these are lower bounds.
    pub(crate) fn overflow(&self, seats: u32) -> (f32, f32) {
        let full = self.levels.iter().filter(|&&(occupied, _)| occupied >= seats);
        full.fold((0.0, 0.0), |sum, &(occupied, hours)| {
            (sum.0 + hours, sum.1 + (occupied - seats) as f32 * hours)
        })
    }
}

/// Each reading with the hours that it stands for, in a room counted every `interval` slots.
fn with_durations(readings: &[Reading], interval: usize) -> Vec<(Reading, f32)> {
    let timed = readings.iter().enumerate().map(|(index, &reading)| {
        let until_next = readings.get(index + 1).map(|next| next.slot - reading.slot);
        let slots = until_next.filter(|&slots| slots <= interval.max(HOLDS_FOR));
        (reading, slots.unwrap_or(interval) as f32 * SLOT_HOURS)
    });
    timed.collect()
}
