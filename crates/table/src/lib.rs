//! Files as people really save them, turned into rows of cells; and the one reader of the dates
//! and numbers in those cells. It does no I/O of its own.
//!
//! This crate is a part of Seatcast's own programs, and is not meant for others to depend on.

mod cell;
#[cfg(feature = "files")]
mod file;

pub use cell::*;
#[cfg(feature = "files")]
pub use file::*;
