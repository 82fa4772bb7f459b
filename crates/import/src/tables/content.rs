//! What sort of thing a cell holds.

use seatcast_table::{Decimal, Numeral, Stamp, is_missing, time_of_day};

use crate::vocabulary::{Words, is_closed, lists};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Instants,
    Dates,
    TimesOfDay,
    Numbers,
    Text,
    Nothing,
}

/// Whether dates may lack their year. A machine can be called `Mar-01`, so that is the last resort.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Years {
    Written,
    Optional,
}

impl Content {
    /// Times written as bare numbers count as numbers, unless they are too large to be a count.
    pub fn of(cell: &str, years: Years) -> Self {
        let number = numeral(cell);
        let stamp =
            if years == Years::Written { Stamp::parse(cell) } else { Stamp::parse_any(cell) };
        match stamp {
            _ if cell.is_empty() => Self::Nothing,
            _ if number.is_some_and(|number| number.certain().is_none_or(|value| value < 1e7)) => {
                Self::Numbers
            }
            Some(Stamp { clock: Some(_), .. }) => Self::Instants,
            Some(_) => Self::Dates,
            None if time_of_day(cell).is_some() => Self::TimesOfDay,
            None if number.is_some() => Self::Numbers,
            None => Self::Text,
        }
    }

    pub fn is_dated(self) -> bool {
        matches!(self, Self::Instants | Self::Dates)
    }
}

/// A number, which may be followed by what it counts: `12 people`.
pub fn numeral(cell: &str) -> Option<Numeral> {
    Numeral::parse(cell).or_else(|| {
        let (number, unit) = cell.rsplit_once(' ')?;
        let number = Numeral::parse(number)?;
        let unit = Words::new(unit);
        (unit.any(lists::PEOPLE) || unit.any(lists::PLACES)).then_some(number)
    })
}

/// An id, which a spreadsheet may have written as `4624.0` or `4,624`.
pub fn whole(cell: &str) -> Option<u32> {
    let numeral = Numeral::parse(cell)?;
    Some(numeral.value(Decimal::Point).max(numeral.value(Decimal::Comma)) as u32)
}

/// Whether a cell is one that a column of counts could have.
pub fn could_be_count(cell: &str) -> bool {
    is_missing(cell) || is_closed(cell) || numeral(cell).is_some()
}
