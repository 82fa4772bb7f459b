//! What sort of thing a cell holds.

use seatcast_feed::limits;
use seatcast_table::{Decimal, Numeral, Row, Stamp, is_missing, time_of_day};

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
        let is_date = years == Years::Optional && cell.contains('/');
        let number = numeral(cell).filter(|_| !is_date || Stamp::parse_any(cell).is_none());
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

/// A number, which may be followed by what it counts or what it is out of: `12 people`, `12/90`.
pub fn numeral(cell: &str) -> Option<Numeral> {
    Numeral::parse(cell).or_else(|| Numeral::parse(out_of(cell)?.0)).or_else(|| {
        let (number, unit) = cell.rsplit_once(' ')?;
        let number = Numeral::parse(number)?;
        let unit = Words::new(unit);
        (unit.any(lists::PEOPLE) || unit.any(lists::PLACES)).then_some(number)
    })
}

/// A cell's number, where it is only compared with others.
pub fn number_in(row: &Row, column: usize) -> Option<f64> {
    numeral(row.get(column)).map(Numeral::smaller)
}

/// The count and the capacity in `12/90` or `12 of 90`.
pub fn out_of(cell: &str) -> Option<(&str, u32)> {
    let (count, capacity) = cell.split_once('/').or_else(|| cell.split_once(" of "))?;
    let capacity = capacity.trim().parse().ok().filter(|&capacity| capacity <= limits::SEATS)?;
    count.trim().parse::<u32>().is_ok().then_some((count.trim(), capacity))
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
