//! What the log holds for a room and for a machine.

use std::mem;

use seatcast_feed::{Measure, Room, Slot, State, Timestamp};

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

/// The people who went through a door in a stretch of time, which may be an instant.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Passage {
    pub to: Timestamp,
    /// How long before that it began.
    pub seconds: u32,
    /// Stands for the door and the direction, so that a row which two files have counts once.
    pub counter: u32,
    pub entered: u32,
    pub left: u32,
}

impl Passage {
    pub fn start(self) -> Timestamp {
        self.to - i64::from(self.seconds)
    }
}

/// What one table says of one room.
#[derive(Default)]
pub struct Series {
    /// In order of time.
    pub counts: Vec<Count>,
    pub passages: Vec<Passage>,
    /// Whether the counts are of people.
    pub people: bool,
}

/// The series of a table that does not name its room.
pub struct Unnamed {
    pub file: String,
    /// What a column that never changes calls the place.
    pub label: Option<String>,
    pub series: Series,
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
    /// Door counts that are still to become counts of people.
    pub passages: Vec<Passage>,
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
