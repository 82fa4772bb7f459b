//! Files as people really save them: compressed, in any encoding, with any delimiter.

pub mod limits;
mod number;
mod source;
mod stamp;
mod table;
mod workbook;

pub use number::{Decimal, Numeral};
pub use source::{Hints, Source};
pub use stamp::{Day, DayOrder, Stamp, StampZone, time_of_day};
pub use table::{Row, Table};

/// A value as it appears in a message: quoted, short and unable to steer a terminal.
pub fn quoted(value: &str) -> String {
    const LONGEST: usize = 40;
    let shown: String = value.chars().take(LONGEST).collect();
    let more = if shown.len() < value.len() { "…" } else { "" };
    format!("\"{}{more}\"", shown.replace(char::is_control, " "))
}
