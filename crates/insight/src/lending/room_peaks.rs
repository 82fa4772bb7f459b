//! Bounds on a room's peak in a coming window, each from what was known when the window began.
//!
//! The paper's models know nothing of the time of day, which is most of what moves a room. Here the
//! peak is expected to be what it usually is at that time of the week, moved by how far the room is
//! from usual now. The margin is a quantile of the last weeks' errors, scaled to the expected size.

use std::collections::VecDeque;

use seatcast_feed::{Access, Feed, Room, SLOTS_PER_DAY, Zone};

use crate::Shortfall;
use crate::stats::peak;

const WEEK: usize = 7 * SLOTS_PER_DAY;
/// The most history that is replayed.
const WEEKS: usize = 12;
/// A week to learn what is usual, and another to learn the errors and keep score.
const LEARNING_DAYS: usize = 7;
const FEWEST_DAYS: usize = 14;
/// The errors that margins come from.
const ERRORS_KEPT: usize = 4 * WEEK;
/// The weight of the newest week in what is usual.
const FORGETTING: f32 = 0.25;

/// The last weeks of a room, slot by slot. A gap is NaN.
pub(crate) struct RoomPeaks {
    /// Seats occupied. The last is the newest reading.
    pub occupied: Vec<f32>,
    pub capacity: Vec<f32>,
    week_slots: Vec<usize>,
    /// Runs on past the last slot.
    booked: Vec<bool>,
}

/// What was known of a window when it began.
pub(crate) struct Outlook<'a> {
    now: f32,
    expected: f32,
    errors: &'a [f32],
    pub booked: bool,
}

impl Outlook<'_> {
    /// The whole number of seats that the peak exceeds with probability `risk`.
    pub fn bound(&self, risk: f32) -> f32 {
        if self.booked {
            return f32::INFINITY;
        }
        let rank = ((1.0 - risk) * (self.errors.len() + 1) as f32) as usize;
        let error = self.errors.get(rank).or(self.errors.last()).unwrap_or(&f32::INFINITY);
        // The allowance keeps rounding noise from costing a whole seat.
        (self.expected + error * scale(self.expected) - 1e-3).ceil().max(self.now)
    }
}

fn scale(expected: f32) -> f32 {
    (expected + 1.0).sqrt()
}

/// Running means by time of the week, which fall back on the same kind of day, then on any day.
struct Usual(Vec<(f32, f32)>);

impl Usual {
    fn new() -> Self {
        Self(vec![(f32::NAN, 0.0); WEEK + 3 * SLOTS_PER_DAY])
    }

    fn cells(week_slot: usize) -> [usize; 3] {
        let (time, weekend) = (week_slot % SLOTS_PER_DAY, week_slot >= 5 * SLOTS_PER_DAY);
        let kind = WEEK + usize::from(weekend) * SLOTS_PER_DAY + time;
        [week_slot, kind, WEEK + 2 * SLOTS_PER_DAY + time]
    }

    fn at(&self, week_slot: usize) -> f32 {
        let means = Self::cells(week_slot).map(|cell| self.0[cell].0);
        means.into_iter().find(|mean| !mean.is_nan()).unwrap_or(f32::NAN)
    }

    fn learn(&mut self, week_slot: usize, value: f32) {
        for cell in Self::cells(week_slot) {
            let (mean, count) = &mut self.0[cell];
            *count += 1.0;
            let weight = FORGETTING.max(1.0 / *count);
            *mean = if mean.is_nan() { value } else { *mean + weight * (value - *mean) };
        }
    }
}

/// A window whose peak is not yet known.
struct Open {
    slot: usize,
    usual_peak: f32,
    excess: f32,
    expected: f32,
}

impl RoomPeaks {
    /// A room's last `steps` slots and the weeks before, with its bookings for `ahead` slots more.
    pub fn of(feed: &Feed, zone: &Zone, room: &Room, steps: usize, ahead: usize) -> Self {
        let end = feed.slots_until(feed.updated);
        let indices = end.saturating_sub(WEEKS * WEEK).saturating_sub(steps)..end;
        let first = feed.first_slot() + indices.start as i64;
        let times = || indices.clone().map(|index| (feed.first_slot() + index as i64).time());
        let value = |index: usize| room.occupied.get(index).copied().flatten();
        let mut occupied: Vec<f32> =
            indices.clone().map(|index| value(index).map_or(f32::NAN, |v| v as f32)).collect();
        let newest = feed.reading(room, feed.updated);
        let newest = newest.filter(|reading| !feed.is_stale(reading.time, feed.updated));
        if let Some((last, reading)) = occupied.last_mut().zip(newest) {
            *last = reading.occupied as f32;
        }
        let mut capacity: Vec<f32> = times().map(|time| room.capacity_at(time) as f32).collect();
        if let Some(last) = capacity.last_mut() {
            *last = feed.usable_seats(room, feed.updated) as f32;
        }
        let calendar = first..first + (indices.len() + ahead + 1) as i64;
        let access = feed.access_by_slot(room, zone, calendar);
        Self {
            occupied,
            capacity,
            week_slots: times().map(|time| zone.local(time).slot_of_week()).collect(),
            booked: access.into_iter().map(|access| access == Access::Booked).collect(),
        }
    }

    /// The first slot whose bounds are worth scoring, if the room had the history to lend in each of
    /// its last `steps` slots.
    pub fn ready_from(
        &self,
        feed: &Feed,
        zone: &Zone,
        room: &Room,
        steps: usize,
    ) -> Result<usize, Shortfall> {
        if let Some(newest) = feed.reading(room, feed.updated)
            && feed.updated - newest.time > 24 * 3600
        {
            return Err(Shortfall::SilentSince(zone.local(newest.time).date));
        }
        let slots = self.occupied.len();
        let start = self.occupied.iter().position(|value| !value.is_nan()).unwrap_or(slots);
        Shortfall::check((slots - start) / SLOTS_PER_DAY, FEWEST_DAYS + steps / SLOTS_PER_DAY)?;
        Ok(start + LEARNING_DAYS * SLOTS_PER_DAY)
    }

    /// The peak in the `window` slots after one, once they are all past. It is NaN if all are gaps.
    pub fn peak_after(&self, slot: usize, window: usize) -> f32 {
        peak(self.occupied.get(slot + 1..=slot + window).unwrap_or_default())
    }

    /// Visits every slot from the second day on, with the outlook for the `window` slots after it.
    /// Through a gap, the room is taken to be as usual.
    pub fn walk(&self, window: usize, mut visit: impl FnMut(usize, &Outlook)) {
        let (mut levels, mut peaks) = (Usual::new(), Usual::new());
        let (mut open, mut errors) = (VecDeque::<Open>::new(), Errors::default());
        // How much of the present excess over usual has carried into the peak, by least squares.
        let (mut products, mut squares) = (1.0_f32, 2.0_f32);
        for (slot, (&now, &week_slot)) in self.occupied.iter().zip(&self.week_slots).enumerate() {
            if let Some(past) = open.pop_front_if(|past| past.slot + window == slot) {
                let peak = self.peak_after(past.slot, window);
                if !peak.is_nan() && !self.is_booked(past.slot, window) {
                    peaks.learn(self.week_slots[past.slot], peak);
                    if !past.usual_peak.is_nan() {
                        products += past.excess * (peak - past.usual_peak);
                        squares += past.excess * past.excess;
                        errors.push((peak - past.expected) / scale(past.expected));
                    }
                }
            }
            let excess = Some(now - levels.at(week_slot)).filter(|v| !v.is_nan()).unwrap_or(0.0);
            let usual_peak = peaks.at(week_slot);
            let expected = (usual_peak + (products / squares).clamp(0.0, 1.0) * excess).max(0.0);
            let booked = self.is_booked(slot, window);
            if booked || !usual_peak.is_nan() {
                visit(slot, &Outlook { now, expected, errors: &errors.sorted, booked });
            }
            open.push_back(Open { slot, usual_peak, excess, expected });
            if !now.is_nan() {
                levels.learn(week_slot, now);
            }
        }
    }

    pub fn is_booked(&self, slot: usize, window: usize) -> bool {
        self.booked.iter().skip(slot).take(window + 1).any(|&booked| booked)
    }
}

/// The newest errors, in order of age and of size.
#[derive(Default)]
struct Errors {
    by_age: VecDeque<f32>,
    sorted: Vec<f32>,
}

impl Errors {
    fn push(&mut self, error: f32) {
        self.by_age.push_back(error);
        self.sorted.insert(self.sorted.partition_point(|&other| other < error), error);
        let full = self.by_age.len() > ERRORS_KEPT;
        if let Some(oldest) = self.by_age.pop_front_if(|_| full) {
            self.sorted.remove(self.sorted.partition_point(|&other| other < oldest));
        }
    }
}
