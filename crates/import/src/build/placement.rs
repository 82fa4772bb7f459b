//! Which room each machine is in.

use std::collections::BTreeMap;
use std::mem;

use anyhow::Result;
use seatcast_feed::Timestamp;

use crate::clock::DAY;
use crate::log::{Log, MachineLog};
use crate::names::machine_id;
use crate::notes::{Notes, counted, some_of};
use crate::site::Places;

/// A machine that has been silent for this many days, and is in no inventory, is gone.
const RETIRED_DAYS: i64 = 26 * 7;
/// One that has been silent in a room for this many days, and has begun in another, has moved.
const MOVED_DAYS: i64 = 7;

/// A machine in a room.
#[derive(Default)]
pub struct Placed {
    pub log: MachineLog,
    /// When it turned up in another room. Its logins here still count.
    pub left: Option<Timestamp>,
}

/// The machines of each room, by id.
pub type Rooms = BTreeMap<usize, BTreeMap<String, Placed>>;

pub fn place(
    log: &mut Log,
    places: &Places,
    sole_room: &str,
    (start, updated): (Timestamp, Timestamp),
    notes: Notes,
) -> Result<Rooms> {
    let retired = start.min(updated - RETIRED_DAYS * DAY);
    let mut machines = mem::take(&mut log.machines);
    machines.retain(|machine| {
        !places.ignores(&machine.id) && machine.times().any(|time| time >= retired)
    });
    let mut known_in = BTreeMap::new();
    for (index, entry) in log.rooms.iter().enumerate() {
        known_in.extend(entry.room.machines.iter().map(|machine| (machine_id(&machine.id), index)));
    }
    machines.sort_by_cached_key(|machine| machine.times().max());
    known_in
        .extend(machines.iter().filter_map(|machine| Some((machine.id.clone(), machine.room?))));
    let (mut rooms, mut roomless) = (Rooms::new(), Vec::new());
    for machine in machines {
        match places.room_of(&machine.id, machine.room.or(known_in.get(&machine.id).copied())) {
            Some(room) => put(&mut rooms, room, machine),
            None => roomless.push(machine),
        }
    }
    for (id, listed_in) in places.listed.iter().filter(|(id, _)| !places.ignores(id)) {
        for &room in listed_in {
            put(&mut rooms, room, MachineLog { id: id.clone(), ..MachineLog::default() });
        }
    }
    if !roomless.is_empty() {
        let alone = rooms.keys().all(|&room| log.find_room(sole_room) == Some(room));
        let room = log.room(if alone { sole_room } else { "Other" })?;
        let mut ids: Vec<_> = roomless.iter().map(|machine| &machine.id).collect();
        ids.sort();
        if !alone || places.entry(room).is_none() {
            notes.warn(format!(
                "no room is known for {} ({}), so \"{}\" is used; give an --inventory or a --room, \
                 or place or ignore them in the site file",
                counted(ids.len(), "machine"),
                some_of(&ids),
                log.rooms[room].room.id
            ));
        }
        roomless.into_iter().for_each(|machine| put(&mut rooms, room, machine));
    }
    mark_moves(&mut rooms, places, updated);
    Ok(rooms)
}

fn put(rooms: &mut Rooms, room: usize, machine: MachineLog) {
    let placed = rooms.entry(room).or_default().entry(machine.id.clone()).or_default();
    let earlier = mem::replace(&mut placed.log, machine);
    placed.log.absorb(earlier);
}

fn mark_moves(rooms: &mut Rooms, places: &Places, updated: Timestamp) {
    let mut began = BTreeMap::new();
    for (id, placed) in rooms.values().flatten() {
        let newest = began.entry(id.clone()).or_insert(None);
        *newest = placed.log.times().min().max(*newest);
    }
    for (id, placed) in
        rooms.values_mut().flatten().filter(|(id, _)| !places.listed.contains_key(*id))
    {
        if let Some(last) =
            placed.log.times().max().filter(|&last| updated - last > MOVED_DAYS * DAY)
        {
            placed.left = began[id].filter(|&began| began > last);
        }
    }
}
