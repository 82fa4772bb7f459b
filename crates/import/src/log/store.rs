//! The log itself, which finds each name's room or machine and keeps to the limits.

use std::collections::HashMap;

use anyhow::anyhow;
use seatcast_feed::{Floor, Room, Site, Timestamp, limits};
use seatcast_table::quoted;

use super::entries::{MachineLog, RoomLog, Unnamed};
use crate::names;
use crate::notes::Fault;

/// Logins, changes, check-ins and counts in one run.
const MOST_RECORDS: usize = 50_000_000;
const MOST_NAME_BYTES: usize = 255;
/// 1990. Anything earlier comes from a clock that was never set.
const EARLIEST: i64 = 631_152_000;
/// A clock that is this many seconds ahead is taken to mean now.
const SKEW: i64 = 300;

pub struct Log {
    pub rooms: Vec<RoomLog>,
    pub machines: Vec<MachineLog>,
    /// Tables whose room is settled once all are in.
    pub unnamed: Vec<Unnamed>,
    /// Reasons to think that an input was misread, each with its remedy.
    pub doubts: Vec<String>,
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
            unnamed: Vec::new(),
            doubts: Vec::new(),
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

    /// The time of a snapshot that states none, given when its file was saved, and the reason.
    pub fn snapshot_time(&self, saved: Option<i64>) -> (Timestamp, &'static str) {
        match (self.until, saved) {
            (Some(until), _) => (until, "the time of --until"),
            (None, Some(saved)) => {
                (Timestamp::from_unix(saved).min(self.now), "when the file was saved")
            }
            (None, None) => (self.now, "the present"),
        }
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

    /// Each room's id, with each of its names that is spelt otherwise.
    pub fn aliases(&self) -> impl Iterator<Item = (&str, &str)> {
        let all =
            self.room_by_key.iter().map(|(key, &index)| (&*self.rooms[index].room.id, &**key));
        all.filter(|&(id, key)| names::room_key(id) != key)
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
