//! A room's readings, summarised by hour and by day on the site's clock.

use std::ops::Range;

use seatcast_feed::{Date, Feed, Room, Timestamp, Zone};
use serde::{Deserialize, Serialize};

use crate::Shortfall;
use crate::stats::{known, mean, median, peak};

/// Hours in a week.
pub(crate) const WEEK: usize = 168;

/// Numbers the site's clock hours from the midnight that begins a Monday, so that the remainders
/// by 24 and 168 are the hour of the day and of the week.
pub(crate) struct Clock {
    monday: Date,
    hour_of_slot: Vec<usize>,
    /// The first hour that is not complete.
    pub end: usize,
}

impl Clock {
    pub fn of(feed: &Feed, zone: &Zone) -> Self {
        let first = zone.local(feed.history_start).date;
        // Starting a week early means that there is always a whole week before `end`.
        let monday = first - first.weekday() as i64 - 7;
        let hour = |time: Timestamp| {
            let local = zone.local(time);
            (local.date - monday).max(0) as usize * 24 + local.time.minutes() as usize / 60
        };
        let slots = 0..feed.slots_until(feed.updated) as i64;
        Self {
            monday,
            hour_of_slot: slots.map(|index| hour((feed.first_slot() + index).time())).collect(),
            end: hour((feed.updated.slot() + 1).time()).max(WEEK),
        }
    }

    pub fn date(&self, hour: usize) -> Date {
        self.monday + (hour / 24) as i64
    }

    /// The hours of the last so many weeks.
    pub fn last_weeks(&self, weeks: usize) -> Range<usize> {
        self.end.saturating_sub(weeks * WEEK)..self.end
    }

    /// A room's readings during some hours, each with the index of its slot and its hour.
    pub fn readings<'a>(
        &'a self,
        room: &'a Room,
        hours: Range<usize>,
    ) -> impl Iterator<Item = (usize, usize, u32)> + 'a {
        let slots = self.hour_of_slot.iter().zip(&room.occupied).enumerate();
        slots.filter_map(move |(slot, (&hour, &occupied))| {
            occupied.filter(|_| hours.contains(&hour)).map(|occupied| (slot, hour, occupied))
        })
    }
}

/// A whole day in a room.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Day {
    /// Which day.
    pub date: Date,
    /// Seats occupied, on average over the hours with readings.
    pub mean: f32,
    /// The most seats occupied.
    pub peak: f32,
}

/// Seats occupied in each of a [`Clock`]'s complete hours. A gap is NaN.
pub(crate) struct Hourly {
    pub means: Vec<f32>,
    peaks: Vec<f32>,
}

impl Hourly {
    pub fn of(room: &Room, clock: &Clock) -> Self {
        let (mut sums, mut peaks) = (vec![(0.0, 0.0); clock.end], vec![f32::NAN; clock.end]);
        for (_, hour, occupied) in clock.readings(room, 0..clock.end) {
            sums[hour] = (sums[hour].0 + occupied as f32, sums[hour].1 + 1.0);
            peaks[hour] = peaks[hour].max(occupied as f32);
        }
        Self { means: sums.into_iter().map(|(sum, count)| sum / count).collect(), peaks }
    }

    /// The first hour with a reading, or else the end.
    pub fn start(&self) -> usize {
        self.means.iter().position(|value| !value.is_nan()).unwrap_or(self.means.len())
    }

    /// Fails unless the readings began `days` ago or more, and go on into the last week.
    pub fn require(&self, days: usize, clock: &Clock) -> Result<(), Shortfall> {
        match self.means.iter().rposition(|value| !value.is_nan()) {
            Some(last) if last + WEEK < clock.end => Err(Shortfall::SilentSince(clock.date(last))),
            _ => Shortfall::check((clock.end - self.start()) / 24, days),
        }
    }

    /// The days with nearly as many hours of readings as that day of the week usually has.
    pub fn days(&self, clock: &Clock) -> Vec<Day> {
        let hours: Vec<usize> = self.means.chunks_exact(24).map(|day| known(day).count()).collect();
        let usual: [f32; 7] = std::array::from_fn(|weekday| {
            let counts = hours.iter().skip(weekday).step_by(7).filter(|&&count| count > 0);
            median(counts.map(|&count| count as f32))
        });
        let whole = (0..hours.len()).filter(|&day| hours[day] as f32 >= 0.8 * usual[day % 7]);
        whole
            .map(|day| Day {
                date: clock.date(day * 24),
                mean: mean(known(&self.means[day * 24..][..24])),
                peak: peak(&self.peaks[day * 24..][..24]),
            })
            .collect()
    }
}
