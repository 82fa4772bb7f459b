//! Putting the rooms together.

use std::collections::BTreeMap;

use anyhow::{Result, bail, ensure};
use seatcast_feed::{Feed, Machine, Room, Slot, Thresholds, Timestamp, VERSION, limits};

use super::counts::{self, Basis, Capacities};
use super::machines::{self, Coverage};
use super::measure::{self, Measures};
use super::placement::{self, Placed};
use super::silence;
use super::window::{self, Window};
use crate::log::{Log, RoomLog};
use crate::names::{machine_id, natural_order};
use crate::notes::{counted, some_of};
use crate::options::ReadOptions;
use crate::site::Places;

pub fn feed(
    mut log: Log,
    places: &Places,
    options: &ReadOptions,
    zone: &str,
    weeks: u32,
    measures: Measures,
) -> Result<Feed> {
    let notes = options.notes;
    window::drop_strays(&mut log, notes);
    let Some(updated) = window::updated(&log, notes) else {
        bail!("the input has no readings");
    };
    let earliest = window::kept_from(zone, updated, weeks)?.next_slot();
    let coverage = Coverage::of(&log, zone)?;
    let slots = log.rooms.iter().flat_map(|room| &room.counts).map(|count| count.time.next_slot());
    let first = slots.filter(|&slot| slot >= earliest).chain(coverage.first_from(earliest)).min();
    let window =
        Window { first: first.map_or(updated.slot(), |first| first.min(updated.slot())), updated };
    let mut placed =
        placement::place(&mut log, places, options.sole_room, (earliest.time(), updated), notes)?;
    check_feed_size(log.rooms.len() * window.slots() * "0,".len())?;
    let mut builder = Builder {
        places,
        coverage,
        window,
        thresholds: places.thresholds(log.site.thresholds),
        capacity: options.settings.capacity,
        measures,
        continues: log.continues,
        inferred: Vec::new(),
        unmentioned: Vec::new(),
    };
    let mut entries: Vec<_> = log.rooms.into_iter().enumerate().collect();
    entries.sort_by_cached_key(|(_, entry)| {
        (entry.rank.is_none(), entry.rank, natural_order(&entry.room.id))
    });
    let (mut rooms, mut last_events) = (Vec::new(), Vec::new());
    for (index, mut entry) in entries {
        let placed = placed.remove(&index).unwrap_or_default();
        let last_event = silence::last_event(&mut entry, &placed, log.continues);
        if let Some(room) = builder.room(index, entry, placed)? {
            rooms.push(room);
            last_events.push(last_event.filter(|_| builder.coverage.has_events()));
        }
    }
    ensure!(
        !rooms.is_empty(),
        "no room is left: each is ignored, or has no reading in the weeks kept"
    );
    let site =
        seatcast_feed::Site { timezone: zone.into(), thresholds: builder.thresholds, ..log.site };
    let history_start = window.first.time();
    let mut feed = Feed {
        version: VERSION,
        site,
        updated,
        history_start,
        floors: log.floors,
        rooms,
        ..Feed::default()
    };
    places.describe_site(&mut feed);
    silence::mark_stopped_logs(&mut feed, &last_events)?;
    builder.warnings(&feed).into_iter().for_each(|warning| notes.warn(warning));
    measure::remarks(&feed).for_each(|remark| notes.say(remark));
    Ok(feed)
}

/// Refuses a feed of so many bytes, if pages would.
pub fn check_feed_size(bytes: usize) -> Result<()> {
    let limit = limits::BYTES >> 20;
    ensure!(
        bytes <= limits::BYTES,
        "the feed would be larger than the limit of {limit} MB; lower --keep-weeks"
    );
    Ok(())
}

struct Builder<'a> {
    places: &'a Places<'a>,
    coverage: Coverage,
    window: Window,
    thresholds: Thresholds,
    capacity: Option<u32>,
    measures: Measures<'a>,
    continues: Option<Timestamp>,
    /// Rooms whose capacity had to be taken from their counts.
    inferred: Vec<String>,
    /// Rooms of the site file that the input does not mention.
    unmentioned: Vec<String>,
}

impl Builder<'_> {
    fn room(
        &mut self,
        index: usize,
        mut log: RoomLog,
        placed: BTreeMap<String, Placed>,
    ) -> Result<Option<Room>> {
        let entry = self.places.entry(index);
        if entry.is_some_and(|entry| entry.ignore) {
            return Ok(None);
        }
        let fixed = entry.and_then(|entry| entry.capacity);
        log.room.machines.retain(|machine| !self.places.ignores(&machine_id(&machine.id)));
        let has_machines = !placed.is_empty() || !log.room.machines.is_empty();
        let stated = entry.and_then(|entry| entry.measure).or(self.measures.stated);
        log.room.measure = stated.or_else(|| self.measures.infer(&log, has_machines, self.window));
        let listed = Some(placed.len() as u32).filter(|&machines| machines > 0);
        let mut capacities = Capacities { fixed, fallback: listed.or(self.capacity) };
        if !log.counts.is_empty() {
            measure::scale_shares(&mut log, &mut capacities, stated)?;
        }
        let RoomLog { mut room, counts, arrivals, .. } = log;
        let is_counted = counts.iter().any(|count| Some(count.time) > self.continues);
        let is_logged = placed.values().any(|placed| placed.log.times().next().is_some());
        if !counts.is_empty() {
            if counts::fill(&mut room, counts, capacities, self.window) == Basis::Inferred {
                self.inferred.push(room.id.clone());
            }
            self.carry_arrivals(&mut room, arrivals);
        }
        if is_logged || (has_machines && !is_counted && !self.coverage.is_empty()) {
            machines::fill(&mut room, placed, &self.coverage, self.thresholds, self.window);
        } else {
            self.list_machines(&mut room, placed);
        }
        if let Some(capacity) = fixed {
            (room.capacity, room.earlier_capacities) = (capacity, Vec::new());
        }
        let has_history = room.latest.is_some() || room.occupied.iter().any(Option::is_some);
        if entry.is_some() && !has_history {
            self.unmentioned.push(room.id.clone());
        }
        self.places.describe_room(index, &mut room);
        Ok((has_history || (entry.is_some() && room.capacity > 0)).then_some(room))
    }

    fn carry_arrivals(&self, room: &mut Room, earlier: Vec<(Slot, Vec<Option<u32>>)>) {
        for (first, values) in earlier {
            room.arrivals.resize(self.window.slots(), None);
            for (index, value) in (first - self.window.first..).zip(values) {
                if let Some(slot) =
                    usize::try_from(index).ok().and_then(|at| room.arrivals.get_mut(at))
                {
                    *slot = value.or(*slot);
                }
            }
        }
    }

    /// For a room whose machines are not in the log: those of a snapshot, and of the site file.
    fn list_machines(&self, room: &mut Room, mut listed: BTreeMap<String, Placed>) {
        room.machines.iter().for_each(|machine| drop(listed.remove(&machine_id(&machine.id))));
        let mut ids: Vec<_> = listed.into_keys().collect();
        ids.sort_by_cached_key(|id| natural_order(id));
        room.machines.extend(ids.into_iter().map(|id| Machine { id, ..Machine::default() }));
        if room.occupied.is_empty() {
            room.capacity = room.capacity.max(room.machines.len() as u32);
        }
        // Without this, states from an old snapshot would count as a reading made just now.
        if room.latest.is_none() && !room.machines.is_empty() {
            let last = room.occupied.iter().zip(0..room.occupied.len()).rev().find_map(
                |(&occupied, index)| {
                    Some(seatcast_feed::Reading {
                        time: (self.window.first + index as i64).time(),
                        occupied: occupied?,
                    })
                },
            );
            room.latest = last.filter(|last| last.time < self.window.updated);
        }
    }

    fn warnings(&self, feed: &Feed) -> Vec<String> {
        let machines: Vec<_> =
            feed.rooms.iter().flat_map(|room| &room.machines).map(|machine| &*machine.id).collect();
        let unmatched = self.places.unmatched(&machines);
        let mut warnings = Vec::new();
        if !self.inferred.is_empty() {
            warnings.push(format!(
                "no capacity is known for {} ({}), so the highest count stands in; add --capacity \
                 SEATS, or give it in the site file",
                counted(self.inferred.len(), "room"),
                some_of(&self.inferred)
            ));
        }
        if !self.unmentioned.is_empty() {
            warnings.push(format!(
                "the input has nothing on the site file's {}; check the id and aliases",
                some_of(&self.unmentioned)
            ));
        }
        if !unmatched.is_empty() {
            warnings.push(format!("no machine fits the site file's {}", some_of(&unmatched)));
        }
        warnings
    }
}
