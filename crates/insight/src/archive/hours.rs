//! From a room's readings in a feed to its hours in the archive.

use seatcast_feed::{Access, Feed, Room, Zone};

use super::day::{ArchivedDay, Count, Hour};
use crate::faults::Faults;
use crate::hourly::{Clock, Hourly};

/// A login with no logout is counted for so many hours.
const LONGEST_LOGIN: usize = 12;

/// A room's days, numbered as on the [`Clock`].
pub(super) fn days(feed: &Feed, zone: &Zone, room: &Room, clock: &Clock) -> Vec<ArchivedDay> {
    let hourly = Hourly::of(feed, room, clock);
    let faulty = Faults::of(feed, zone, room, &hourly, clock).wrong_hours(clock);
    let slots = feed.first_slot()..feed.first_slot() + clock.hour_of_slot.len() as i64;
    let access = feed.access_by_slot(room, zone, slots);
    let mut days = vec![ArchivedDay::default(); clock.end.div_ceil(24)];
    let mut next = 0;
    for run in clock.hour_of_slot.chunk_by(|a, b| a == b) {
        let (hour, slots) = (run[0], next..next + run.len());
        next = slots.end;
        if !(hourly.start()..clock.end).contains(&hour) {
            continue;
        }
        let has = |kind| access[slots.clone()].contains(&kind);
        let is_stated = feed.hours(room).is_some_and(|hours| hours.on(clock.date(hour)).is_some());
        let is_closed = !has(Access::Open) && !has(Access::Booked);
        // An hour in which the room opens or closes is judged by its open part.
        let counted = slots.clone().filter(|&slot| is_closed || access[slot] != Access::Closed);
        let count = Count::of(counted.filter_map(|slot| *room.occupied.get(slot)?));
        let day = &mut days[hour / 24];
        day.capacity = room.capacity_at((feed.first_slot() + slots.start as i64).time());
        day.hours[hour % 24] = Hour {
            count,
            access: match (has(Access::Booked), is_closed) {
                (true, _) => Some(Access::Booked),
                (_, true) => Some(Access::Closed),
                _ => is_stated.then_some(Access::Open),
            },
            is_faulty: faulty[hour] && count.is_some(),
        };
    }
    days
}

/// The first hour that a log which was cut at its start still tells in full. Counts lose part of
/// their first hour, and logins lose all those that began before the cut.
pub(super) fn whole_from(room: &Room, clock: &Clock) -> usize {
    let (first, lost) = match room.arrivals.iter().position(|&logins| logins > Some(0)) {
        Some(slot) => (Some(slot), LONGEST_LOGIN),
        None => (room.occupied.iter().position(Option::is_some), 0),
    };
    first.and_then(|slot| clock.hour_of_slot.get(slot)).map_or(clock.end, |hour| hour + lost + 1)
}
