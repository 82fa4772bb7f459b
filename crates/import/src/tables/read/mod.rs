//! Adding rows of a known shape to the log.

mod context;
mod counts;
mod doors;
mod events;
mod gathered;
mod logins;
mod reader;
mod repeated_hour;
mod sheet;

pub use reader::Reader;
