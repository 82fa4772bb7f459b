//! Files as people really save them, turned into rows of cells; and the one reader of the dates
//! and numbers in those cells. It does no I/O of its own.
//!
//! This crate is a part of Seatcast's own programs, and is not meant for others to depend on.
//!
//! With the feature `files`, `Table` gives a file's rows. [`Stamp`] and [`Numeral`] read the cells.
//! Where a cell could mean two things, they keep both until the rest of the file has settled it:
//!
//! ```
//! use seatcast_table::{DayOrder, Decimal, Numeral, Stamp};
//!
//! let stamp = Stamp::parse("01/02/2026 9:30 pm").ok_or("no date")?;
//! assert_eq!(stamp.day.date(None), None);
//! assert_eq!(stamp.day.date(Some(DayOrder::DayFirst)), Some(jiff::civil::date(2026, 2, 1)));
//!
//! let numeral = Numeral::parse("1,234").ok_or("no number")?;
//! assert_eq!(numeral.certain(), None);
//! assert_eq!(numeral.value(Decimal::Point), 1234.0);
//! # Ok::<(), &str>(())
//! ```

mod cell;
#[cfg(feature = "files")]
mod file;

pub use cell::*;
#[cfg(feature = "files")]
pub use file::*;
