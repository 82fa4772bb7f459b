//! From a room's logins to what a collector would have recorded of them.

use seatcast_feed::{Feed, Machine, Reading, Room, SLOT_SECONDS, State, Timestamp, Usage};

use crate::DAY;
use crate::calendar::Calendar;
use crate::dice::Topic;
use crate::logins::{self, Login};

const DAYS_BOOKED_AHEAD: i64 = 14;
/// One machine in so many suspends itself, after so long without use.
const SLEEPERS: usize = 9;
const IDLE_BEFORE_SLEEP: i64 = 40 * 60;
const CHECK_IN_SECONDS: i64 = 5 * 60;

/// A room as it stands at the feed's `updated`.
pub fn room(calendar: &Calendar, feed: &Feed) -> Room {
    let (first, today) = (calendar.date(feed.history_start), calendar.date(feed.updated));
    let dates = |last| (0..=last - first).map(move |day| first + day);
    let mut logins: Vec<Login> =
        dates(today).flat_map(|date| logins::of_day(calendar, date)).collect();
    logins.retain(|login| login.time.start <= feed.updated);

    let mut room = calendar.lab.room.clone();
    room.bookings =
        dates(today + DAYS_BOOKED_AHEAD).flat_map(|date| calendar.bookings(date)).collect();
    room.bookings.retain(|booking| booking.end > feed.history_start);
    (room.occupied, room.arrivals) = series(&logins, feed);
    let open = logins.iter().filter(|login| login.time.contains(&feed.updated)).count() as u32;
    room.latest = Some(Reading { time: feed.updated, occupied: open });

    let mut by_seat = vec![Vec::new(); room.machines.len()];
    logins.iter().for_each(|login| by_seat[login.seat].push(login));
    for (seat, (machine, logins)) in room.machines.iter_mut().zip(by_seat).enumerate() {
        machine.usage = Some(Usage {
            hours: hours(&logins, feed.history_start, feed.updated),
            week_hours: hours(
                &logins,
                feed.history_start.max(feed.updated - 7 * DAY),
                feed.updated,
            ),
        });
        report(machine, seat, logins.last().copied(), calendar, feed.updated);
    }
    room
}

/// Seats occupied in each slot, and how many of them were taken since the slot before.
fn series(logins: &[Login], feed: &Feed) -> (Vec<Option<u32>>, Vec<Option<u32>>) {
    let slots = feed.slots_until(feed.updated);
    let index =
        |time: Timestamp| (time.next_slot() - feed.first_slot()).clamp(0, slots as i64) as usize;
    let (mut occupied, mut arrivals) = (vec![0; slots], vec![0; slots]);
    for Login { time, .. } in logins {
        let covered = index(time.start)..index(time.end);
        if !covered.is_empty() && time.start > feed.history_start - SLOT_SECONDS {
            arrivals[covered.start] += 1;
        }
        occupied[covered].iter_mut().for_each(|count| *count += 1);
    }
    (occupied.into_iter().map(Some).collect(), arrivals.into_iter().map(Some).collect())
}

fn hours(logins: &[&Login], from: Timestamp, to: Timestamp) -> f32 {
    let within = |login: &&Login| (login.time.end.min(to) - login.time.start.max(from)).max(0);
    (logins.iter().map(within).sum::<i64>() / 360) as f32 / 10.0
}

/// Fills in what a machine last said of itself.
fn report(
    machine: &mut Machine,
    seat: usize,
    last: Option<&Login>,
    calendar: &Calendar,
    now: Timestamp,
) {
    let today = calendar.date(now);
    let idle_since = last.map_or(calendar.day(today - 1).start, |login| login.time.end);
    let asleep_since = idle_since + IDLE_BEFORE_SLEEP;
    let (state, since) = match (calendar.broken_since(seat, today), last) {
        (Some(date), _) => (State::OutOfOrder, calendar.day(date).start),
        (None, Some(login)) if login.time.contains(&now) => (State::InUse, login.time.start),
        _ if seat % SLEEPERS == 4 && asleep_since <= now => (State::Asleep, asleep_since),
        _ => (State::Free, idle_since),
    };
    let phase = calendar.dice.about(Topic::CheckIn, seat as i64).between(0, CHECK_IN_SECONDS);
    let checked_in = now - (now.unix() + phase).rem_euclid(CHECK_IN_SECONDS);
    let silent = matches!(state, State::Asleep | State::OutOfOrder);
    machine.state = state;
    machine.since = Some(since);
    machine.seen = Some(if silent { since } else { checked_in.max(since) });
}
