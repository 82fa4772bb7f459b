//! What the text of a cell means.

mod number;
mod stamp;
mod text;

pub use number::{Decimal, Numeral};
pub use stamp::{Day, DayOrder, Stamp, StampZone, time_of_day};
pub use text::{is_missing, quoted};
