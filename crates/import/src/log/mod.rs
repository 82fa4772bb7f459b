//! All that the inputs say, by room and by machine. Every reader adds to this, and the feed is
//! built from it. It has no place for a user's name.

mod doors;
mod entries;
mod series;
mod store;
mod unnamed;

pub use doors::count_people;
pub use entries::*;
pub use series::add_series;
pub use store::Log;
pub use unnamed::name_rooms;
