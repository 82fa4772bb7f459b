//! A room as the files give it, before it is described.

use seatcast_feed::{Measure, Room};
use seatcast_import::room_key;
use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct FoundRoom {
    pub id: String,
    pub name: String,
    /// What the files call it, where that is not its id: an id has no punctuation.
    pub aliases: Vec<String>,
    pub capacity: u32,
    pub floor: String,
    pub measure: Measure,
}

impl FoundRoom {
    pub fn new(room: &Room, aliases: Vec<String>) -> Self {
        Self {
            id: room.id.clone(),
            name: room.label().into(),
            aliases,
            capacity: room.capacity,
            floor: room.floor.clone().unwrap_or_default(),
            measure: room.measure(),
        }
    }

    /// Whether this is its id or its name.
    pub fn is_called(&self, name: &str) -> bool {
        [&self.id, &self.name].into_iter().any(|own| room_key(own) == room_key(name))
    }
}
