//! What an administrator says of the site: names, maps, equipment, hours and bookings.

mod apply;
mod bookings;
mod calendar;
mod file;
mod floor_layouts;
mod grid;
mod inventory;
mod load;
mod review;

pub use apply::Places;
pub use load::Site;
pub use review::Review;
