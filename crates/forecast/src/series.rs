//! From a feed's rooms to the numbers that estimators read.

use std::ops::Range;

use seatcast_feed::{Access, Feed, Room, SLOTS_PER_DAY, Slot, Timestamp, Zone};

use crate::History;

/// How far a forecast looks back from the last local midnight.
const WINDOW_DAYS: i64 = 56;
/// How far the calendar runs past the last reading: a day's forecast, and a margin for models
/// that look around their target.
const CALENDAR_AHEAD: i64 = 2 * SLOTS_PER_DAY as i64;

/// The data behind a [`History`].
#[derive(Debug, Clone, Default)]
pub struct Series {
    occupied: Vec<f32>,
    arrivals: Vec<f32>,
    elsewhere: Vec<f32>,
    week_slots: Vec<u16>,
    access: Vec<Access>,
}

impl Series {
    /// A bare series whose first value is on a Monday at 00:00. A gap is NaN.
    pub fn from_values(occupied: Vec<f32>) -> Self {
        Self { occupied, week_slots: vec![0], ..Self::default() }
    }

    /// Adds a second series of the same length, which stands for the rest of the site.
    pub fn with_second(mut self, mut elsewhere: Vec<f32>) -> Self {
        elsewhere.resize(self.occupied.len(), f32::NAN);
        self.elsewhere = elsewhere;
        self
    }

    /// Makes the series `slots` long, and `occupied` its last reading.
    pub(crate) fn set_last(&mut self, slots: usize, occupied: f32) {
        self.occupied.resize(slots.saturating_sub(1), f32::NAN);
        self.occupied.push(occupied);
        for other in [&mut self.arrivals, &mut self.elsewhere] {
            if !other.is_empty() {
                other.resize(self.occupied.len(), f32::NAN);
            }
        }
    }

    /// The whole series, for a room with so many seats.
    pub fn history(&self, capacity: f32) -> History<'_> {
        History {
            occupied: &self.occupied,
            arrivals: &self.arrivals,
            elsewhere: &self.elsewhere,
            capacity,
            week_slots: &self.week_slots,
            access: &self.access,
        }
    }
}

/// The slots that the forecasts of one local day may use, and what all rooms share over them.
pub(crate) struct Window<'a> {
    feed: &'a Feed,
    zone: &'a Zone,
    pub slots: Range<Slot>,
    /// The slot up to which models are fitted.
    pub midnight: Slot,
    week_slots: Vec<u16>,
    /// The sum of all rooms, each held at its last reading through its gaps.
    site: Vec<f32>,
}

impl<'a> Window<'a> {
    /// The window that ends with an origin.
    pub fn until(feed: &'a Feed, zone: &'a Zone, origin: Timestamp) -> Self {
        let today = zone.local(origin).date;
        let start = zone.midnight(today - WINDOW_DAYS).next_slot().max(feed.first_slot());
        let slots = start.min(origin.slot())..origin.slot() + 1;
        let week_slots = (0..slots.end - slots.start + CALENDAR_AHEAD)
            .map(|index| zone.local((slots.start + index).time()).slot_of_week() as u16)
            .collect();
        let midnight = zone.midnight(today).slot();
        let mut window = Self { feed, zone, slots, midnight, week_slots, site: Vec::new() };
        if feed.rooms.len() > 1 {
            window.site = window.held_sum(&feed.rooms.iter().collect::<Vec<_>>());
        }
        window
    }

    /// How many of the window's slots there are up to and including one.
    pub fn count_to(&self, slot: Slot) -> usize {
        (slot - self.slots.start + 1).clamp(0, self.slots.end - self.slots.start) as usize
    }

    /// The series of one room, or of the total of several.
    pub fn series(&self, rooms: &[&Room]) -> Series {
        let held = self.held_sum(rooms);
        let elsewhere = if rooms.len() < self.feed.rooms.len() {
            self.site.iter().zip(&held).map(|(site, own)| site - own).collect()
        } else {
            Vec::new()
        };
        let mut series =
            Series { elsewhere, week_slots: self.week_slots.clone(), ..Series::default() };
        if let [room] = rooms {
            let calendar = self.slots.start..self.slots.end + CALENDAR_AHEAD;
            series.access = self.feed.access_by_slot(room, self.zone, calendar);
            series.occupied = self.values(&room.occupied).collect();
        } else {
            series.occupied = self.without_gaps(rooms, held);
        }
        if rooms.iter().all(|room| !room.arrivals.is_empty()) {
            series.arrivals = vec![0.0; series.occupied.len()];
            for room in rooms {
                let values = self.values(&room.arrivals);
                series.arrivals.iter_mut().zip(values).for_each(|(sum, value)| *sum += value);
            }
        }
        series
    }

    fn values<'b>(&self, series: &'b [Option<u32>]) -> impl Iterator<Item = f32> + use<'b> {
        let skipped = (self.slots.start - self.feed.first_slot()).max(0) as usize;
        let known = series.get(skipped..).unwrap_or_default();
        (0..self.count_to(self.slots.end))
            .map(|index| known.get(index).copied().flatten().map_or(f32::NAN, |value| value as f32))
    }

    fn held_sum(&self, rooms: &[&Room]) -> Vec<f32> {
        let mut sum = vec![0.0; self.count_to(self.slots.end)];
        for room in rooms {
            let mut held = 0.0;
            for (sum, value) in sum.iter_mut().zip(self.values(&room.occupied)) {
                held = if value.is_nan() { held } else { value };
                *sum += held;
            }
        }
        sum
    }

    /// A total is known where at least half of the rooms that have ever reported do so.
    fn without_gaps(&self, rooms: &[&Room], mut total: Vec<f32>) -> Vec<f32> {
        let mut votes = vec![(0_u32, 0_u32); total.len()];
        for room in rooms {
            let mut begun = false;
            for ((reporting, known), value) in votes.iter_mut().zip(self.values(&room.occupied)) {
                begun |= !value.is_nan();
                *reporting += u32::from(!value.is_nan());
                *known += u32::from(begun);
            }
        }
        for (total, (reporting, known)) in total.iter_mut().zip(votes) {
            if reporting == 0 || 2 * reporting < known {
                *total = f32::NAN;
            }
        }
        total
    }
}
