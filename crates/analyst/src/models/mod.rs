//! The Models page: how far the forecast can be trusted, every estimator scored on the site's own
//! history, and the GA at work.

mod answers;
mod figures;
mod plots;
mod search;
#[cfg(test)]
mod tests;
mod track_record;
mod trial;
#[cfg(target_arch = "wasm32")]
mod view;

pub use search::{Evolve, Generations, SearchRunner};
use seatcast_feed::{Feed, Measure, Room};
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

    /// What its numbers count. A total of unlike rooms counts people.
    fn measure(self, feed: &Feed) -> Measure {
        let measures = self.rooms(feed).into_iter().map(Room::measure);
        measures.reduce(|a, b| if a == b { a } else { Measure::People }).unwrap_or(Measure::Seats)
    }

    fn id(self, feed: &Feed) -> &str {
        feed.rooms.get(self.0).map_or("site", |room| &room.id)
    }
}
