//! Bounds on a room's peak in a coming window, each from what was known when the window began.

use std::collections::VecDeque;

use seatcast_feed::{Access, Feed, Room, SLOTS_PER_DAY, Zone};

use super::margin::{Account, Outcomes};
use super::outlook::{Learner, Outlook};
use crate::Shortfall;
use crate::stats::peak;

const WEEK: usize = 7 * SLOTS_PER_DAY;
/// The most history that is replayed.
const WEEKS: usize = 12;
/// A week to learn what is usual, and another to learn the errors and keep score.
const LEARNING_DAYS: usize = 7;
const FEWEST_DAYS: usize = 14;

/// The last weeks of a room, slot by slot. A gap is NaN.
pub(crate) struct RoomPeaks {
    /// Seats occupied. The last is the newest reading.
    pub occupied: Vec<f32>,
    pub capacity: Vec<f32>,
    week_slots: Vec<usize>,
    /// Runs on past the last slot.
    booked: Vec<bool>,
}

/// A window whose peak is not yet known, with its bound at each risk.
struct Open {
    slot: usize,
    outlook: Outlook,
    bounds: Vec<f32>,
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

    /// Visits every slot with a bound, at each risk, on the peak in the `window` slots after it. The
    /// bound is infinite where nothing can be lent.
    pub fn walk(&self, window: usize, risks: &[f32], mut visit: impl FnMut(usize, &[f32])) {
        let (mut learner, mut outcomes) = (Learner::new(), Outcomes::new(window));
        let mut accounts: Vec<_> = risks.iter().map(|&risk| Account::new(risk)).collect();
        let mut open = VecDeque::<Open>::new();
        for (slot, (&count, &week_slot)) in self.occupied.iter().zip(&self.week_slots).enumerate() {
            if let Some(past) = open.pop_front_if(|past| past.slot + window == slot) {
                let peak = self.peak_after(past.slot, window);
                if !peak.is_nan() && !self.is_booked(past.slot, window) {
                    learner.learn(&past.outlook, peak);
                    self.settle(&past, peak, &mut outcomes, &mut accounts);
                }
            }
            let outlook = learner.next(week_slot, count);
            let can_lend = outlook.is_known() && !self.is_booked(slot, window);
            let bound = |account: &mut Account| match account.next_margin(&outcomes) {
                Some(margin) if can_lend => outlook.bound(margin),
                _ => f32::INFINITY,
            };
            let bounds: Vec<_> = accounts.iter_mut().map(bound).collect();
            visit(slot, &bounds);
            open.push_back(Open { slot, outlook, bounds });
        }
    }

    /// Learns how a window's loans fared, and how those with any other margin would have.
    fn settle(&self, past: &Open, peak: f32, outcomes: &mut Outcomes, accounts: &mut [Account]) {
        let (outlook, capacity) = (&past.outlook, self.capacity[past.slot]);
        if outlook.is_known() && outlook.now < capacity {
            outcomes.push(outlook, peak, capacity);
        }
        for (account, &bound) in accounts.iter_mut().zip(&past.bounds) {
            if bound < capacity {
                account.settle(peak <= bound);
            }
        }
    }

    pub fn is_booked(&self, slot: usize, window: usize) -> bool {
        self.booked.iter().skip(slot).take(window + 1).any(|&booked| booked)
    }
}
