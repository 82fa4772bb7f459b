//! From a room's machines to its series.

use std::collections::{BTreeMap, HashSet};
use std::mem;
use std::ops::Range;

use anyhow::Result;
use seatcast_feed::{
    EarlierCapacity, Machine, Reading, Room, SLOT_SECONDS, Slot, State, Thresholds, Timestamp,
    Usage,
};

use super::placement::Placed;
use super::timeline::Timeline;
use super::window::{Window, midnight};
use crate::clock::DAY;
use crate::details::Details;
use crate::log::{Log, Login, MachineLog, Report};
use crate::names::{machine_id, natural_order};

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

    /// Whether there are logins or changes, which have no heartbeat.
    pub fn has_events(&self) -> bool {
        self.events_from.is_some()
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

/// Logins counted by slot.
struct SlotCounts {
    window: Window,
    /// How many more are open at each slot than at the one before.
    change: Vec<i32>,
    arrivals: Vec<u32>,
}

impl SlotCounts {
    fn new(window: Window) -> Self {
        Self { window, change: vec![0; window.slots() + 1], arrivals: vec![0; window.slots() + 1] }
    }

    fn add(&mut self, login: &Range<Timestamp>) {
        let (from, to) = (self.window.index(login.start), self.window.index(login.end));
        self.change[from] += 1;
        self.change[to] -= 1;
        self.arrivals[from] += u32::from(from < to && login.start.next_slot() >= self.window.first);
    }

    /// Each slot's occupied seats and arrivals.
    fn slots(&self) -> impl Iterator<Item = (u32, u32)> {
        let occupied = self.change.iter().scan(0_u32, |open, &change| {
            *open = open.saturating_add_signed(change);
            Some(*open)
        });
        occupied.zip(self.arrivals.iter().copied()).take(self.window.slots())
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
    let (start, updated, had_machines) = (window.first.time(), window.updated, !earlier.is_empty());
    // Totals cannot be carried over from an earlier feed, as their oldest hours would never expire.
    let whole = coverage.continues.is_none() || coverage.covers(window.first);
    let (mut all, mut uncounted) = (SlotCounts::new(window), SlotCounts::new(window));
    let (mut in_use, mut departures) = (0, Vec::new());
    for (id, Placed { mut log, left }) in placed {
        let details = log.details.take().map(|(_, text)| Details::parse(&text));
        let timeline = Timeline::new(log, thresholds, updated, coverage.unheard());
        let before = earlier.remove(&id);
        for login in &timeline.in_use {
            all.add(login);
            if before
                .as_ref()
                .map_or(had_machines && left.is_none(), |before| is_news(before, login))
            {
                uncounted.add(login);
            }
        }
        if let Some(left) = left {
            departures.push(left);
            continue;
        }
        let mut machine = before.unwrap_or(Machine { id, ..Machine::default() });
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
    overlay(room, &all, &uncounted, coverage);
    let watched = coverage.events_from.map(|_| updated).or(coverage.last_checkin);
    if watched.is_some_and(|time| updated - time < SLOT_SECONDS) {
        room.latest = (updated > updated.slot().time())
            .then_some(Reading { time: updated, occupied: in_use });
    }
    set_capacity(room, departures, start);
}

/// Whether an earlier feed, which left a machine so, cannot have counted a login. A log that is
/// written at each logout reports logins long after they began.
fn is_news(before: &Machine, login: &Range<Timestamp>) -> bool {
    matches!(before.state, State::Free | State::Asleep) && before.since <= Some(login.start)
}

/// A slot that an earlier feed has gains the logins that it missed, unless the log alone has more.
fn overlay(room: &mut Room, all: &SlotCounts, uncounted: &SlotCounts, coverage: &Coverage) {
    let window = all.window;
    room.occupied.resize(window.slots(), None);
    room.arrivals.resize(window.slots(), None);
    for (index, (logged, missed)) in all.slots().zip(uncounted.slots()).enumerate() {
        let slot = window.first + index as i64;
        let covered = coverage.covers(slot);
        let earlier = room.occupied[index]
            .filter(|_| !covered || coverage.continues.is_none_or(|end| slot.time() <= end));
        let amended = earlier.map(|occupied| {
            (occupied + missed.0, room.arrivals[index].map(|arrivals| arrivals + missed.1))
        });
        if let Some((occupied, arrivals)) =
            amended.max(covered.then_some((logged.0, Some(logged.1))))
        {
            (room.occupied[index], room.arrivals[index]) = (Some(occupied), arrivals);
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
