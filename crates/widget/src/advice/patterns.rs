//! What a room's day looks like: the wait for a seat, the usual, and the quiet times.

use std::cmp::Ordering;

use seatcast_feed::{SLOT_SECONDS, Timestamp};

use super::{Advice, DAY, HOUR, Level, MINUTE, blocks, highest_first};
use crate::forecasts::{Expected, Subject};

/// Waits are given in steps of this many minutes, up to [`LONGEST_WAIT`].
const WAIT_STEP: u32 = 5;
const LONGEST_WAIT: u32 = 180;
/// The hours at which a visit may start. Every room is quiet at four in the morning.
const WAKING_HOURS: std::ops::Range<u32> = 8..22;

impl Advice {
    /// Whether a room is open, but known to lack the seats wished for.
    pub fn is_full(&self, room: usize) -> bool {
        let prospect = &self.prospects[room];
        let Some((tally, time)) = prospect.count else { return false };
        prospect.shut.is_none()
            && self.is_live(time)
            && (prospect.unoccupied() + 1..=tally.capacity()).contains(&self.wish.seats)
    }

    /// Whether a room has space now, but may well have none on arrival.
    pub fn is_filling(&self, room: usize) -> bool {
        let prospect = &self.prospects[room];
        prospect.shut.is_none()
            && prospect.count.is_some_and(|(_, time)| self.is_live(time))
            && prospect.unoccupied() >= self.wish.seats
            && prospect.odds.is_some_and(|odds| odds.level() != Level::Good)
    }

    /// Minutes until the seats wished for have more likely than not come free in a full room.
    ///
    /// A busy room stays full although people leave all the time, and someone waiting there gets
    /// their seats. So where the feed counts logins, the last hour's departures count too.
    pub fn wait(&self, room: usize) -> Option<u32> {
        let Expected { outlook, departures_per_minute, .. } = self.expected(Subject::Room(room))?;
        let lacking = self.wish.seats.saturating_sub(self.prospects[room].unoccupied());
        let mut waits = (1..=LONGEST_WAIT / WAIT_STEP).map(|step| step * WAIT_STEP);
        waits.find(|&minutes| {
            // The median time to the n-th of random events is close to (n - 1/3) / rate.
            let by_turnover = departures_per_minute * minutes as f32 >= lacking as f32 - 1.0 / 3.0;
            let forecast = outlook.at(self.now + i64::from(minutes) * MINUTE);
            by_turnover || forecast.is_some_and(|then| then.chance_free(self.wish.seats) >= 0.5)
        })
    }

    /// How the seats in use compare with the usual at this time of the week, and that usual.
    pub fn against_usual(&self, subject: Subject) -> Option<(Ordering, u32)> {
        let expected = self.expected(subject)?;
        let reading = expected.outlook.reading.filter(|reading| self.is_live(reading.time))?;
        let usual = expected.usual_at(reading.time)?;
        let margin = (0.1 * expected.outlook.capacity as f32).max(2.0);
        let excess = reading.occupied as f32 - usual;
        Some(((excess > margin).cmp(&(excess < -margin)), (usual + 0.5) as u32))
    }

    /// The three emptiest hours for which a room is open, on the first day that still has any:
    /// when each starts, and the seats expected to be unoccupied. They are in order of time.
    pub fn quiet_hours(&self, room: usize) -> Vec<(Timestamp, u32)> {
        let Some(expected) = self.expected(Subject::Room(room)) else { return Vec::new() };
        let blocks = blocks(&self.data, room, self.now);
        let (mut hours, mut day) = (Vec::new(), None);
        for start in self.whole_hours(self.now, self.now + DAY) {
            let local = self.data.zone.local(start);
            if WAKING_HOURS.contains(&(local.time.minutes() / 60))
                && !blocks.iter().any(|block| block.start < start + HOUR && block.lasts_past(start))
                && let Some(forecast) = expected.outlook.at(start + HOUR / 2)
                && *day.get_or_insert(local.date) == local.date
            {
                hours.push((start, (forecast.capacity() as f32 - forecast.mean() + 0.5) as u32));
            }
        }
        let order = highest_first(&mut hours.iter().map(|&(_, free)| free));
        let chosen = |index: &usize| order.iter().take(3).any(|best| best == index);
        (0..hours.len()).filter(chosen).map(|index| hours[index]).collect()
    }

    /// The instants between two at which the site's clock shows a whole hour.
    pub fn whole_hours(&self, from: Timestamp, to: Timestamp) -> Vec<Timestamp> {
        let times = (0..).map(|step| (from.next_slot() + step).time());
        let times = times.take((DAY * 3 / SLOT_SECONDS) as usize).take_while(|&time| time < to);
        times.filter(|&time| self.data.zone.local(time).time.minutes().is_multiple_of(60)).collect()
    }

    /// A total leaves out the rooms that have no count.
    fn charted_rooms(&self, subject: Subject) -> Vec<usize> {
        let mut rooms = self.rooms_of(subject);
        rooms
            .retain(|&room| subject == Subject::Room(room) || self.prospects[room].count.is_some());
        rooms
    }

    /// The seats in use at each slot from a time on, with NaN for a gap. In a total, a room keeps
    /// its last value through its own gaps.
    pub fn history(&self, subject: Subject, from: Timestamp) -> Vec<(Timestamp, f32)> {
        let feed = self.feed();
        let slots = feed.slots_until(from - 1)..feed.slots_until(feed.updated);
        let mut totals = vec![(0, false); slots.len()];
        for room in self.charted_rooms(subject) {
            let values = &self.room(room).occupied;
            let mut held = values.iter().take(slots.start).rev().find_map(|&value| value);
            for ((total, known), slot) in totals.iter_mut().zip(slots.clone()) {
                let value = values.get(slot).copied().flatten();
                held = value.or(held);
                *total += held.unwrap_or(0);
                *known |= value.is_some();
            }
        }
        let point = |(slot, (total, known)): (usize, (u32, bool))| {
            ((feed.first_slot() + slot as i64).time(), if known { total as f32 } else { f32::NAN })
        };
        slots.zip(totals).map(point).collect()
    }

    /// The same as [`Advice::history`], without the gaps that are usual between a sparse room's
    /// readings, so that a line joins them.
    pub fn joined_history(&self, subject: Subject, from: Timestamp) -> Vec<(Timestamp, f32)> {
        let rooms = self.charted_rooms(subject).into_iter();
        let minutes = rooms.map(|room| self.routine(room).interval_minutes()).max().unwrap_or(0);
        let longest = 2 * (i64::from(minutes) * MINUTE - SLOT_SECONDS);
        let (mut points, mut read) = (self.history(subject, from), from);
        points.retain(|&(time, seats)| {
            read = if seats.is_nan() { read } else { time };
            !seats.is_nan() || time - read > longest
        });
        points
    }
}
