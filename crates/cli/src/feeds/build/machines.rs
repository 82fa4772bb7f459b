//! From a room's machines to its series.

use std::collections::{BTreeMap, HashSet};
use std::mem;

use anyhow::Result;
use seatcast_feed::{
    EarlierCapacity, Machine, Reading, Room, SLOT_SECONDS, Slot, State, Thresholds, Timestamp,
    Usage,
};

use super::placement::Placed;
use super::timeline::Timeline;
use super::window::{DAY, Window, midnight};
use crate::feeds::checkin::Details;
use crate::feeds::log::{Log, Login, MachineLog, Report};
use crate::feeds::names::{machine_id, natural_order};

/// When the site's machines were being watched. At other times their rooms have gaps.
pub struct Coverage {
    /// From when logins or changes are known without a break.
    events_from: Option<Timestamp>,
    checked_in: HashSet<Slot>,
    last_checkin: Option<Timestamp>,
    has_logins: bool,
    continues: Option<Timestamp>,
}

impl Coverage {
    pub fn of(log: &Log, zone: &str) -> Result<Self> {
        let machines = || log.machines.iter();
        let first_login =
            machines().flat_map(|machine| &machine.logins).map(|login| login.start).min();
        let first_change =
            machines().flat_map(|machine| &machine.changes).map(|report| report.time).min();
        let checkins =
            || machines().flat_map(|machine| &machine.checkins).map(|report| report.time);
        // A day's log of logins is whole from midnight. Before the first change, nothing is known.
        let logins_from = first_login.map(|time| midnight(zone, time, 0)).transpose()?;
        let events_from = logins_from.into_iter().chain(first_change).min().map(|from| {
            log.continues.filter(|&end| (0..3 * DAY).contains(&(from - end))).unwrap_or(from)
        });
        Ok(Self {
            events_from,
            checked_in: checkins().map(Timestamp::next_slot).collect(),
            last_checkin: checkins().max(),
            has_logins: first_login.is_some(),
            continues: log.continues,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.events_from.is_none() && self.last_checkin.is_none()
    }

    /// The first slot that it covers, from one on.
    pub fn first_from(&self, earliest: Slot) -> Option<Slot> {
        let checked_in = self.checked_in.iter().copied().filter(|&slot| slot >= earliest);
        checked_in.chain(self.events_from.map(|time| time.next_slot().max(earliest))).min()
    }

    fn covers(&self, slot: Slot) -> bool {
        self.events_from.is_some_and(|from| from <= slot.time()) || self.checked_in.contains(&slot)
    }

    /// The state of a listed machine that is not in the log.
    fn unheard(&self) -> State {
        match (self.has_logins, self.last_checkin) {
            (true, _) => State::Free,
            (false, Some(_)) => State::Asleep,
            (false, None) => State::Unknown,
        }
    }

    /// Starts a machine off where an earlier feed left it.
    fn resume(&self, log: &mut MachineLog, before: &Machine) {
        let report = |time| Report { time, early: 0, state: before.state };
        match (before.seen, before.since) {
            (Some(seen), _) => log.checkins.push(report(seen)),
            (None, Some(start)) if self.has_logins && before.state == State::InUse => {
                log.logins.push(Login { start, end: None });
            }
            (None, Some(since)) if self.has_logins && before.state == State::Free => {
                log.logins.push(Login { start: since, end: Some(since) });
            }
            (None, since) => log.changes.extend(since.map(report)),
        }
    }
}

/// Fills a room's machines, and lays their use over any history that it has.
pub fn fill(
    room: &mut Room,
    mut placed: BTreeMap<String, Placed>,
    coverage: &Coverage,
    thresholds: Thresholds,
    window: Window,
) {
    let mut earlier: BTreeMap<_, _> = mem::take(&mut room.machines)
        .into_iter()
        .map(|machine| (machine_id(&machine.id), machine))
        .collect();
    for (id, before) in &earlier {
        coverage.resume(&mut placed.entry(id.clone()).or_default().log, before);
    }
    let (start, updated) = (window.first.time(), window.updated);
    // Totals cannot be carried over from an earlier feed, as their oldest hours would never expire.
    let whole = coverage.continues.is_none() || coverage.covers(window.first);
    let mut change = vec![0_i32; window.slots() + 1];
    let mut arrivals = vec![0; window.slots() + 1];
    let (mut in_use, mut departures) = (0, Vec::new());
    for (id, Placed { mut log, left }) in placed {
        let details = log.details.take().map(|(_, text)| Details::parse(&text));
        let timeline = Timeline::new(log, thresholds, updated, coverage.unheard());
        for login in &timeline.in_use {
            let (from, to) = (window.index(login.start), window.index(login.end));
            change[from] += 1;
            change[to] -= 1;
            arrivals[from] += u32::from(from < to && login.start > start - SLOT_SECONDS);
        }
        if let Some(left) = left {
            departures.push(left);
            continue;
        }
        let mut machine = earlier.remove(&id).unwrap_or(Machine { id, ..Machine::default() });
        (machine.state, machine.since, machine.seen) =
            (timeline.state, timeline.since, timeline.seen);
        machine.usage = whole.then(|| Usage {
            hours: timeline.hours(start..updated),
            week_hours: timeline.hours(updated - 7 * DAY..updated),
        });
        if let Some(details) = details {
            (machine.hardware, machine.software) = (details.hardware(), details.software());
        }
        in_use += u32::from(machine.state == State::InUse);
        room.machines.push(machine);
    }
    room.machines.sort_by_cached_key(|machine| natural_order(&machine.id));
    overlay(room, (&change, &arrivals), coverage, window);
    let watched = coverage.events_from.map(|_| updated).or(coverage.last_checkin);
    if watched.is_some_and(|time| updated - time < SLOT_SECONDS) {
        room.latest = (updated > updated.slot().time())
            .then_some(Reading { time: updated, occupied: in_use });
    }
    set_capacity(room, departures, start);
}

/// Where the room already has a value the higher holds, since either may have missed a login.
fn overlay(
    room: &mut Room,
    (change, arrivals): (&[i32], &[u32]),
    coverage: &Coverage,
    window: Window,
) {
    room.occupied.resize(window.slots(), None);
    room.arrivals.resize(window.slots(), None);
    let mut occupied = 0_u32;
    for index in 0..window.slots() {
        occupied = occupied.saturating_add_signed(change[index]);
        let slot = window.first + index as i64;
        let settled = coverage.continues.is_none_or(|end| slot.time() <= end);
        if coverage.covers(slot) && (!settled || room.occupied[index] <= Some(occupied)) {
            (room.occupied[index], room.arrivals[index]) = (Some(occupied), Some(arrivals[index]));
        }
    }
}

fn set_capacity(room: &mut Room, mut departures: Vec<Timestamp>, start: Timestamp) {
    room.capacity = room.machines.len() as u32;
    departures.retain(|&time| time > start);
    departures.sort_unstable();
    let capacities = (room.capacity + 1..=room.capacity + departures.len() as u32).rev();
    let earlier = departures.into_iter().zip(capacities);
    room.earlier_capacities =
        earlier.map(|(until, capacity)| EarlierCapacity { until, capacity }).collect();
}
