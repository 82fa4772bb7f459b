//! Logs that have stopped.
//!
//! A log of logins or changes has no heartbeat, so one that has stopped looks like an empty room.
//! Only the room's past can tell them apart: a silence is implausible if it spans many times at
//! which somebody nearly always logs in.

use std::collections::BTreeMap;

use anyhow::Result;
use seatcast_feed::{Access, Feed, Room, SLOTS_PER_DAY, Slot, State, Timestamp, Zone};

use super::placement::Placed;
use crate::clock::DAY;
use crate::log::RoomLog;

/// How unlikely a silence must be, as the negative logarithm of its chance if slots were
/// independent. They are not, since a quiet day is quiet all day, so this is far beyond what chance
/// alone would call for. `docs/importing.md` has its record on real logs.
const IMPLAUSIBLE: f32 = 20.0;
/// However sure the past is, nobody may come in a slot. A busy room needs some hours of silence.
const SUREST: f32 = 0.9;
/// The weeks before a silence that show what is usual.
const WEEKS: usize = 8;

/// On how many days a time was logged, and on how many somebody logged in then.
#[derive(Clone, Copy, Default)]
struct Days {
    logged: f32,
    with_a_login: f32,
}

/// The last sign of life in a room, from the inputs or from the feed that they continue. It takes
/// the room's earlier verdict away, as that is to be made afresh.
pub fn last_event(
    entry: &mut RoomLog,
    placed: &BTreeMap<String, Placed>,
    continues: Option<Timestamp>,
) -> Option<Timestamp> {
    let earlier = entry.room.machines.iter().flat_map(|machine| [machine.since, machine.seen]);
    let logged = placed.values().flat_map(|placed| placed.log.times());
    // The earlier feed's counts are this log's own zeros. Any later ones have a heartbeat.
    let counted =
        entry.counts.iter().map(|count| count.time).filter(|&time| Some(time) > continues);
    earlier.flatten().chain(logged).chain(counted).max().max(entry.room.silent_since.take())
}

/// Makes each room unknown from its last event on, if the silence since then is implausible.
pub fn mark_stopped_logs(feed: &mut Feed, last_events: &[Option<Timestamp>]) -> Result<()> {
    let zone = feed.zone()?;
    for (index, &since) in last_events.iter().enumerate() {
        if let Some(since) = since
            && is_implausible(feed, &feed.rooms[index], &zone, since)
        {
            mark(feed, index, since);
        }
    }
    Ok(())
}

fn is_implausible(feed: &Feed, room: &Room, zone: &Zone, since: Timestamp) -> bool {
    // So long a silence may have pushed the room's past out of the feed.
    if since < feed.history_start {
        return feed.updated - since > 7 * DAY;
    }
    let time_of_week = |slot: Slot| zone.local(slot.time()).slot_of_week();
    let mut week = vec![Days::default(); 7 * SLOTS_PER_DAY];
    let past = room.arrivals.iter().enumerate().take(feed.slots_until(since));
    for (index, arrivals) in past.rev().take(WEEKS * week.len()) {
        if let Some(arrivals) = *arrivals {
            let days = &mut week[time_of_week(feed.first_slot() + index as i64)];
            days.logged += 1.0;
            days.with_a_login += f32::from(arrivals > 0);
        }
    }
    // Each slot stands for the quarter of an hour before it, which must be silent throughout.
    let silent = since.next_slot() + 1..feed.updated.slot() + 1;
    let open = (0..).zip(feed.access_by_slot(room, zone, silent.clone()));
    let surprise = open.filter(|&(_, access)| access != Access::Closed).map(|(index, _)| {
        -(1.0 - chance_of_a_login(&week, time_of_week(silent.start + index))).ln()
    });
    surprise.sum::<f32>() > IMPLAUSIBLE
}

/// By this weekday, leaning on the days of its kind. A kind of day that has not been seen yet
/// counts as quiet, so a log's first weekend raises no alarm.
fn chance_of_a_login(week: &[Days], time: usize) -> f32 {
    let kind = if time / SLOTS_PER_DAY < 5 { 0..5 } else { 5..7 };
    let alike = || kind.clone().map(|day| week[day * SLOTS_PER_DAY + time % SLOTS_PER_DAY]);
    let by_kind = alike().map(|days| days.with_a_login).sum::<f32>()
        / (alike().map(|days| days.logged).sum::<f32>() + 1.0);
    ((week[time].with_a_login + by_kind) / (week[time].logged + 1.0)).min(SUREST)
}

fn mark(feed: &mut Feed, room: usize, since: Timestamp) {
    let known = feed.slots_until(since);
    let latest = feed.history(&feed.rooms[room]).rfind(|reading| reading.time <= since);
    let room = &mut feed.rooms[room];
    for series in [&mut room.occupied, &mut room.arrivals] {
        series.iter_mut().skip(known).for_each(|value| *value = None);
    }
    room.latest = latest;
    for machine in room.machines.iter_mut().filter(|machine| machine.state != State::OutOfOrder) {
        (machine.state, machine.since) = (State::Unknown, None);
    }
    room.silent_since = Some(since);
}
