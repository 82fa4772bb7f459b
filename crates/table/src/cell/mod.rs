//! What the text of a cell means.

mod calendar_words;
mod number;
mod scanner;
mod stamp;
mod text;
mod time_format;
mod times;

pub use calendar_words::{month, weekday};
pub use number::{Decimal, Numeral};
pub use stamp::{Day, DayOrder, Stamp};
pub use text::{agreed, folded, is_missing, quoted, spreadsheet_text};
pub use time_format::TimeFormat;
pub use times::{StampZone, stated_zone, time_of_day};
