//! All that the inputs say, by room and by machine. Every reader adds to this, and the feed is
//! built from it. It has no place for a user's name.

use std::collections::HashMap;
use std::mem;

use anyhow::anyhow;
use seatcast_feed::{Floor, Measure, Room, Site, Slot, State, Timestamp, limits};
use seatcast_table::quoted;

use crate::names;
use crate::notes::Fault;

/// Logins, changes, check-ins and counts in one run.
const MOST_RECORDS: usize = 50_000_000;
const MOST_NAME_BYTES: usize = 255;
/// 1990. Anything earlier comes from a clock that was never set.
const EARLIEST: i64 = 631_152_000;
/// A clock that is this many seconds ahead is taken to mean now.
const SKEW: i64 = 300;

/// What a count measures.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Amount {
    Occupied(u32),
    Free(u32),
    /// The part of the capacity that is taken, from 0 to 1.
    Share(f32),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Count {
    pub time: Timestamp,
    pub amount: Amount,
    pub capacity: Option<u32>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Login {
    pub start: Timestamp,
    pub end: Option<Timestamp>,
}

/// A machine's state at an instant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Report {
    pub time: Timestamp,
    /// Milliseconds by which `time` was rounded up, which order the reports of one second.
    pub early: u16,
    pub state: State,
}

#[derive(Default)]
pub struct RoomLog {
    /// What the inputs say of the room apart from its history.
    pub room: Room,
    pub counts: Vec<Count>,
    /// Whether a column of its counts is headed as people.
    pub counts_people: bool,
    /// The end of the newest feed whose counts for it stand for percentages.
    pub percent_until: Option<Timestamp>,
    /// The arrivals of earlier feeds, each from its first slot.
    pub arrivals: Vec<(Slot, Vec<Option<u32>>)>,
    /// The time of the newest snapshot that `room` comes from.
    pub described: Option<Timestamp>,
    /// Its place among the rooms, where something has given them an order.
    pub rank: Option<(Ranker, usize)>,
}

/// What can put rooms in order, the most respected first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ranker {
    SiteFile,
    EarlierFeed,
    Snapshot,
}

impl RoomLog {
    /// Takes in a description. The newer one holds, and the older fills its blanks.
    pub fn describe(&mut self, mut other: Room, as_of: Timestamp, rank: (Ranker, usize)) {
        other.id.clone_from(&self.room.id);
        if other.measure == Some(Measure::Percent) {
            self.percent_until = self.percent_until.max(Some(as_of));
        }
        if self.described.is_none_or(|known| known < as_of) {
            mem::swap(&mut self.room, &mut other);
            self.described = Some(as_of);
        }
        self.rank = Some(self.rank.map_or(rank, |known| known.min(rank)));
        let room = &mut self.room;
        // A name that merely respells the id gives way to a real one.
        let mut names: Vec<_> = [room.name.take(), other.name].into_iter().flatten().collect();
        names.sort_by_key(|name| name.eq_ignore_ascii_case(&room.id));
        room.name = names.into_iter().next();
        room.floor = room.floor.take().or(other.floor);
        room.measure = room.measure.or(other.measure);
        room.source = room.source.take().or(other.source);
        room.hours = room.hours.take().or(other.hours);
        if room.machines.is_empty() {
            room.machines = other.machines;
        }
    }
}

#[derive(Default)]
pub struct MachineLog {
    pub id: String,
    pub room: Option<usize>,
    pub logins: Vec<Login>,
    pub changes: Vec<Report>,
    pub checkins: Vec<Report>,
    /// The newest details that it sent.
    pub details: Option<(Timestamp, String)>,
}

pub struct Log {
    pub rooms: Vec<RoomLog>,
    pub machines: Vec<MachineLog>,
    /// What snapshots and earlier feeds say of the site.
    pub site: Site,
    pub floors: Vec<Floor>,
    /// The end of the feed that is being added to.
    pub continues: Option<Timestamp>,
    /// The data sets that the rooms of the feed at the destination come from, by room id.
    pub earlier_sources: HashMap<String, String>,
    /// Whether an input says how things are now, and so adds to the earlier feed.
    pub has_snapshot: bool,
    /// Rows left out for being after `until`.
    pub unseen: usize,
    pub until: Option<Timestamp>,
    pub now: Timestamp,
    pub records: usize,
    room_by_spelling: HashMap<String, usize>,
    room_by_key: HashMap<String, usize>,
    /// By room, with the machines that have none first. Ids count as spellings.
    machine_by_spelling: Vec<HashMap<String, usize>>,
}

impl Log {
    pub fn new(until: Option<Timestamp>, now: Timestamp) -> Self {
        Self {
            rooms: Vec::new(),
            machines: Vec::new(),
            site: Site::default(),
            floors: Vec::new(),
            continues: None,
            earlier_sources: HashMap::new(),
            has_snapshot: false,
            unseen: 0,
            until: until.map(|until| until.min(now)),
            now,
            records: 0,
            room_by_spelling: HashMap::new(),
            room_by_key: HashMap::new(),
            machine_by_spelling: vec![HashMap::new()],
        }
    }

    /// The time to record for a row, or nothing if the row is after `until`.
    pub fn admit(&mut self, time: Timestamp) -> Result<Option<Timestamp>, Fault> {
        if time.unix() < EARLIEST {
            return Err(Fault::Skip(format!("{time} is too long ago to be right")));
        }
        if time > self.now + SKEW {
            return Err(Fault::Skip(format!("{time} is in the future")));
        }
        let time = time.min(self.now);
        if self.until.is_some_and(|until| time > until) {
            self.unseen += 1;
            return Ok(None);
        }
        self.reserve(1)?;
        Ok(Some(time))
    }

    /// Counts records against the limit.
    pub fn reserve(&mut self, records: usize) -> anyhow::Result<()> {
        self.records += records;
        within("records", self.records, MOST_RECORDS, "import fewer files, or add --append")
    }

    /// The room that a name means, which is added if it is new.
    pub fn room(&mut self, spelling: &str) -> Result<usize, Fault> {
        if let Some(&index) = self.room_by_spelling.get(spelling) {
            return Ok(index);
        }
        check_name("room", spelling)?;
        let index = match self.room_by_key.get(&names::room_key(spelling)) {
            Some(&index) => index,
            None => self.add_room(&names::room_id(spelling), &[spelling])?,
        };
        // Whatever the order of the rows, "Reading Room" wins over "READING ROOM".
        let rank = |name: &str| {
            (
                !name.contains(char::is_uppercase),
                !name.contains(char::is_lowercase),
                name.to_owned(),
            )
        };
        let (name, entry) = (names::tidy(spelling), &mut self.rooms[index]);
        let better = entry.room.name.as_deref().is_none_or(|known| rank(&name) < rank(known));
        if better && name != entry.room.id && entry.described.is_none() {
            entry.room.name = Some(name);
        }
        self.room_by_spelling.insert(spelling.into(), index);
        Ok(index)
    }

    /// The room with exactly this id, which these other names will mean too.
    pub fn declare_room(&mut self, id: &str, aliases: &[&str]) -> anyhow::Result<usize> {
        let known = self.rooms.iter().position(|entry| entry.room.id == id);
        let Some(index) = known.or_else(|| self.find_room(id)) else {
            return self.add_room(id, &[&[id], aliases].concat());
        };
        self.alias(index, aliases);
        Ok(index)
    }

    pub fn find_room(&self, name: &str) -> Option<usize> {
        self.room_by_key.get(&names::room_key(name)).copied()
    }

    /// The data set that the room with a name belongs to, in this run or an earlier one.
    pub fn source_of(&self, name: &str) -> Option<&String> {
        match self.find_room(name).map(|index| &self.rooms[index].room) {
            Some(room) => room.source.as_ref().or(self.earlier_sources.get(&room.id)),
            None => self.earlier_sources.get(&names::room_id(name)),
        }
    }

    fn add_room(&mut self, wanted_id: &str, aliases: &[&str]) -> anyhow::Result<usize> {
        let index = self.rooms.len();
        within("rooms", index + 1, limits::ROOMS, "check which column is the room")?;
        let mut id = wanted_id.to_owned();
        for number in 2.. {
            if self.rooms.iter().all(|entry| entry.room.id != id) {
                break;
            }
            id = format!("{wanted_id}-{number}");
        }
        self.rooms.push(RoomLog { room: Room { id, ..Room::default() }, ..RoomLog::default() });
        self.machine_by_spelling.push(HashMap::new());
        self.alias(index, aliases);
        Ok(index)
    }

    fn alias(&mut self, index: usize, aliases: &[&str]) {
        for alias in aliases {
            self.room_by_key.entry(names::room_key(alias)).or_insert(index);
        }
    }

    /// The machine that a name means in a room, which is added if it is new.
    pub fn machine(
        &mut self,
        spelling: &str,
        room: Option<usize>,
    ) -> Result<&mut MachineLog, Fault> {
        let known = &mut self.machine_by_spelling[room.map_or(0, |room| room + 1)];
        if let Some(&index) = known.get(spelling) {
            return Ok(&mut self.machines[index]);
        }
        let id = names::machine_id(spelling);
        check_name("machine", &id)?;
        let index = *known.entry(id.clone()).or_insert(self.machines.len());
        known.insert(spelling.into(), index);
        if index == self.machines.len() {
            within("machines", index + 1, limits::MACHINES, "check which column is the machine")?;
            self.machines.push(MachineLog { id, room, ..MachineLog::default() });
        }
        Ok(&mut self.machines[index])
    }

    /// Every time in the inputs, in no order.
    pub fn times(&self) -> impl Iterator<Item = Timestamp> {
        let counts = self.rooms.iter().flat_map(|room| &room.counts).map(|count| count.time);
        counts.chain(self.machines.iter().flat_map(MachineLog::times))
    }
}

impl MachineLog {
    pub fn times(&self) -> impl Iterator<Item = Timestamp> {
        let logins =
            self.logins.iter().flat_map(|login| [login.start].into_iter().chain(login.end));
        logins.chain(self.changes.iter().chain(&self.checkins).map(|report| report.time))
    }

    /// Whether it has records of a kind that has no heartbeat.
    pub fn has_events(&self) -> bool {
        !self.logins.is_empty() || !self.changes.is_empty()
    }

    /// Takes over what was recorded under another room or name.
    pub fn absorb(&mut self, mut other: Self) {
        self.logins.append(&mut other.logins);
        self.changes.append(&mut other.changes);
        self.checkins.append(&mut other.checkins);
        self.details = self.details.take().max(other.details);
    }
}

fn check_name(kind: &str, name: &str) -> Result<(), Fault> {
    let cause = match name.len() {
        0 => format!("it names no {kind}"),
        length if length > MOST_NAME_BYTES => {
            format!("{} is too long for a {kind}", quoted(name))
        }
        _ if name.contains(char::REPLACEMENT_CHARACTER) => {
            format!("the {kind} {} is garbled; --encoding may help", quoted(name))
        }
        _ => return Ok(()),
    };
    Err(Fault::Skip(cause))
}

fn within(what: &str, count: usize, limit: usize, remedy: &str) -> anyhow::Result<()> {
    if count <= limit {
        return Ok(());
    }
    Err(anyhow!("there are more {what} than the limit of {limit}; {remedy}"))
}
