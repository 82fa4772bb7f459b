//! How full a room has been in its last four weeks.

use std::collections::BTreeMap;

use seatcast_feed::{Date, Feed, Room};
use serde::{Deserialize, Serialize};

use crate::hourly::{Clock, Hourly, WEEK};
use crate::stats::{mean, present};
use crate::{Shortfall, Trend};

const WEEKS: usize = 4;
const SLOT_HOURS: f32 = 0.25;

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
    /// When the room's trend would fill it, if it has a rising one.
    pub full_by: Option<Date>,
}

impl Load {
    pub(crate) fn of(
        feed: &Feed,
        room: &Room,
        hourly: &Hourly,
        clock: &Clock,
    ) -> Result<Self, Shortfall> {
        hourly.require(7, clock)?;
        let hours = clock.last_weeks(WEEKS).start.max(hourly.start())..clock.end;
        let week = (0..WEEK).map(|hour_of_week| {
            let first = hours.start + (hour_of_week + WEEK - hours.start % WEEK) % WEEK;
            let values = hourly.means.iter().skip(first).step_by(WEEK);
            present(mean(values.copied().filter_map(present)))
        });

        let mut levels = BTreeMap::new();
        for (_, _, occupied) in clock.readings(room, hours.clone()) {
            *levels.entry(occupied).or_insert(0.0) += SLOT_HOURS * WEEK as f32 / hours.len() as f32;
        }

        let broken = room.capacity_at(feed.updated) - feed.usable_seats(room, feed.updated);
        let (mut hours_full, mut peak) = (0.0, 0);
        for (slot, _, occupied) in clock.readings(room, clock.last_weeks(1)) {
            let seats = room.capacity_at((feed.first_slot() + slot as i64).time());
            if occupied > 0 && occupied + broken >= seats {
                hours_full += SLOT_HOURS;
            }
            peak = peak.max(occupied);
        }
        Ok(Self { week: week.collect(), hours_full, peak, levels: levels.into_iter().collect() })
    }

    /// Nobody is counted who found the room full and left, so with more seats than it has had,
    /// the hours full are a lower bound.
    pub(crate) fn what_if(&self, seats: u32, trend: Option<&Trend>) -> WhatIf {
        let full = self.levels.iter().filter(|&&(occupied, _)| occupied >= seats);
        let (hours_full, turned_away) = full.fold((0.0, 0.0), |sum, &(occupied, hours)| {
            (sum.0 + hours, sum.1 + (occupied - seats) as f32 * hours)
        });
        WhatIf { seats, hours_full, turned_away, full_by: trend.and_then(|t| t.full_by(seats)) }
    }
}
