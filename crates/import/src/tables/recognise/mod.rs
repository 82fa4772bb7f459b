//! Weighing the ways in which a table could be read, by its headings and by what its columns hold.

mod amounts;
mod beside;
mod doors;
mod events;
mod hosts;
mod long;
mod machines;
mod reading;
mod roles;
mod rooms;
mod sheet;
mod survey;
mod unsaid;
mod weigh;
mod when;
mod wide;

pub use reading::{Evidence, Reading};
pub use weigh::readings;
