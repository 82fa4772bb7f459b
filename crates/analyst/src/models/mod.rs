//! The Models page: every estimator scored on the site's own history, and the GA at work.

mod breeding;
mod figures;
mod plots;
#[cfg(test)]
mod tests;
mod trial;
#[cfg(target_arch = "wasm32")]
mod view;

pub use breeding::{Breed, Breeder, Generations};
use seatcast_feed::{Feed, Room};
use serde::{Deserialize, Serialize};
pub use trial::{Describe, Learnt, Replay, Trial};
#[cfg(target_arch = "wasm32")]
pub use view::page;

/// What is forecast: the room with an index in the feed or, past the last, the whole site.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scope(usize);

impl Scope {
    fn rooms(self, feed: &Feed) -> Vec<&Room> {
        feed.rooms.get(self.0).map_or_else(|| feed.rooms.iter().collect(), |room| vec![room])
    }

    fn id(self, feed: &Feed) -> &str {
        feed.rooms.get(self.0).map_or("site", |room| &room.id)
    }
}
