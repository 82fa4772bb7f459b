//! A room's readings, summarised by hour and by day on the site's clock.

use std::ops::Range;

use seatcast_feed::{Date, Feed, Room, Timestamp, Zone};
use serde::{Deserialize, Serialize};

use crate::Shortfall;
use crate::stats::{known, mean, median, peak, present};

/// Hours in a week.
pub(crate) const WEEK: usize = 168;
/// The weeks that show what is typical.
const TYPICAL_WEEKS: usize = 8;
/// A room is as good as full when no more than one seat in so many is free.
const LAST_SEATS: u32 = 50;

/// Numbers the site's clock hours from the midnight that begins a Monday, so that the remainders
/// by 24 and 168 are the hour of the day and of the week.
pub(crate) struct Clock {
    monday: Date,
    pub hour_of_slot: Vec<usize>,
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

    /// A room's readings in the complete hours, oldest first.
    pub fn readings<'a>(&'a self, feed: &'a Feed, room: &'a Room) -> impl Iterator<Item = Reading> {
        let broken = room.capacity_at(feed.updated) - feed.usable_seats(room, feed.updated);
        let slots = self.hour_of_slot.iter().zip(&room.occupied).enumerate();
        slots.filter(|&(_, (&hour, _))| hour < self.end).filter_map(
            move |(slot, (&hour, &count))| {
                let capacity = room.capacity_at((feed.first_slot() + slot as i64).time());
                Some(Reading {
                    slot,
                    hour,
                    occupied: count?,
                    seats: capacity.saturating_sub(broken),
                })
            },
        )
    }
}

/// A count, with its place in the history and on the [`Clock`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct Reading {
    pub slot: usize,
    pub hour: usize,
    pub occupied: u32,
    /// The capacity then, less the machines that are out of order now.
    pub seats: u32,
}

impl Reading {
    pub fn is_full(&self) -> bool {
        self.occupied > 0 && self.occupied >= self.seats
    }

    pub fn is_nearly_full(&self) -> bool {
        nearly_fills(self.occupied, self.seats)
    }
}

/// Whether a count leaves none of so many seats free, or too few for anyone to find.
pub(crate) fn nearly_fills(occupied: u32, seats: u32) -> bool {
    occupied > 0 && occupied >= seats - seats / LAST_SEATS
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
    pub fn of(feed: &Feed, room: &Room, clock: &Clock) -> Self {
        let (mut sums, mut peaks) = (vec![(0.0, 0.0); clock.end], vec![f32::NAN; clock.end]);
        for Reading { hour, occupied, .. } in clock.readings(feed, room) {
            sums[hour] = (sums[hour].0 + occupied as f32, sums[hour].1 + 1.0);
            peaks[hour] = peaks[hour].max(occupied as f32);
        }
        Self { means: sums.into_iter().map(|(sum, count)| sum / count).collect(), peaks }
    }

    /// An hour's mean, unless it is a gap.
    pub fn at(&self, hour: usize) -> Option<f32> {
        present(*self.means.get(hour)?)
    }

    /// The median of each hour of the week, in the weeks before some hour.
    pub fn typical_week(&self, before: usize) -> [f32; WEEK] {
        std::array::from_fn(|hour_of_week| {
            let hours = (hour_of_week..before).step_by(WEEK).rev().take(TYPICAL_WEEKS);
            median(hours.filter_map(|hour| self.at(hour)))
        })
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
