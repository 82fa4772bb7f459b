//! A room as the files give it, before it is described.

use seatcast_feed::{Measure, Room};
use seatcast_import::room_key;
use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct FoundRoom {
    pub id: String,
    pub name: String,
    pub capacity: u32,
    pub floor: String,
    pub measure: Measure,
}

impl From<&Room> for FoundRoom {
    fn from(room: &Room) -> Self {
        Self {
            id: room.id.clone(),
            name: room.label().into(),
            capacity: room.capacity,
            floor: room.floor.clone().unwrap_or_default(),
            measure: room.measure(),
        }
    }
}

impl FoundRoom {
    /// Whether this is its id or its name.
    pub fn is_called(&self, name: &str) -> bool {
        [&self.id, &self.name].into_iter().any(|own| room_key(own) == room_key(name))
    }

    /// The name by which the log may know it, if its id would not do: an id has no punctuation.
    pub fn alias(&self, all: &[Self]) -> Option<&str> {
        let is_needed = room_key(&self.name) != room_key(&self.id);
        let is_its_own = || all.iter().filter(|room| room.is_called(&self.name)).count() == 1;
        (is_needed && is_its_own()).then_some(&self.name)
    }
}
