//! What a feed knew at a given time.

use crate::{Feed, Machine, Reading, Room, Slot, State, Timestamp};

impl Room {
    /// All the seats that it had at an instant.
    pub fn capacity_at(&self, at: Timestamp) -> u32 {
        let earlier = self.earlier_capacities.iter().find(|earlier| at < earlier.until);
        earlier.map_or(self.capacity, |earlier| earlier.capacity)
    }

    /// When its log fell silent, if that was before an instant.
    pub fn silent_at(&self, at: Timestamp) -> Option<Timestamp> {
        self.silent_since.filter(|&since| since < at)
    }
}

impl Feed {
    /// The slot of the first value in each room's series.
    pub fn first_slot(&self) -> Slot {
        self.history_start.slot()
    }

    /// How many slots there are from `history_start` up to and including an instant.
    pub fn slots_until(&self, at: Timestamp) -> usize {
        usize::try_from((at.slot() - self.first_slot() + 1).max(0)).unwrap_or(usize::MAX)
    }

    /// A room's history without its gaps, oldest first.
    pub fn history<'a>(
        &self,
        room: &'a Room,
    ) -> impl DoubleEndedIterator<Item = Reading> + use<'a> {
        let first = self.first_slot();
        room.occupied.iter().enumerate().filter_map(move |(index, &occupied)| {
            Some(Reading { time: (first + index as i64).time(), occupied: occupied? })
        })
    }

    /// A room's newest reading at or before an instant. Where the room gives no `latest`, its
    /// machines' states are a reading as of `updated`, provided that every seat has one.
    pub fn reading(&self, room: &Room, at: Timestamp) -> Option<Reading> {
        let known = &room.occupied[..self.slots_until(at).min(room.occupied.len())];
        let on_grid = known.iter().enumerate().rev().find_map(|(index, &occupied)| {
            Some(Reading { time: (self.first_slot() + index as i64).time(), occupied: occupied? })
        });
        let newer = room.latest.or_else(|| self.machines_reading(room, at));
        newer
            .filter(|newer| newer.time <= at && on_grid.is_none_or(|slot| slot.time < newer.time))
            .or(on_grid)
    }

    fn machines_reading(&self, room: &Room, at: Timestamp) -> Option<Reading> {
        let complete = at >= self.updated
            && room.machines.len() >= room.capacity.max(1) as usize
            && self.count(room, State::Unknown) == 0;
        complete.then(|| Reading { time: self.updated, occupied: self.count(room, State::InUse) })
    }

    /// The time of the newest reading in any room, at or before an instant.
    pub fn newest_reading(&self, at: Timestamp) -> Option<Timestamp> {
        self.rooms.iter().filter_map(|room| Some(self.reading(room, at)?.time)).max()
    }

    /// Forgets all that happened after an instant. Hours and bookings stay, being known ahead.
    pub fn rewind(&mut self, to: Timestamp) {
        if to >= self.updated {
            return;
        }
        let slots = self.slots_until(to);
        self.updated = to;
        self.history_start = self.history_start.min(to.slot().time());
        for room in &mut self.rooms {
            room.occupied.truncate(slots);
            room.arrivals.truncate(slots);
            room.latest = room.latest.filter(|latest| latest.time <= to);
            room.silent_since = room.silent_at(to);
            room.asleep = 0;
            room.capacity = room.capacity_at(to);
            room.earlier_capacities.retain(|earlier| earlier.until <= to);
            room.machines.iter_mut().for_each(Machine::forget_state);
        }
    }
}

impl Machine {
    /// The feed keeps no machine's past, so a rewound one has no state.
    fn forget_state(&mut self) {
        (self.state, self.since, self.seen, self.usage) = (State::Unknown, None, None, None);
    }
}
