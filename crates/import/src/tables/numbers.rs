//! A table's numbers. What `1,234` or `0.5` means depends on the rest of the file.

use anyhow::{Result, anyhow};
use seatcast_feed::limits;
use seatcast_table::{Decimal, Numeral, Table, quoted};

use super::content::numeral;
use super::poll::poll;
use super::shape::{Counter, End, Kind, LoginColumns};
use crate::log::Amount;
use crate::notes::Fault;
use crate::settings::{Settings, Values};

pub struct Numbers<'a> {
    table: Option<&'a Table>,
    columns: Vec<usize>,
    /// It is looked for when a cell first needs it.
    decimal: Option<Decimal>,
}

impl<'a> Numbers<'a> {
    pub fn new(table: Option<&'a Table>, kind: &Kind, settings: &Settings) -> Self {
        let columns = match kind {
            Kind::Logins(LoginColumns { end: End::After { column, .. }, .. }) => vec![*column],
            Kind::Logins(_) | Kind::States(_) | Kind::Events(_) => Vec::new(),
            Kind::Counts(counts) => {
                [Some(counts.column), counts.capacity, counts.free].into_iter().flatten().collect()
            }
            Kind::Wide(rooms) => rooms.iter().map(|room| room.column).collect(),
            Kind::Sheet(sheet) => {
                (0..sheet.header.width()).filter(|&at| at != sheet.side).collect()
            }
            Kind::Doors(doors) => (doors.counters.iter())
                .filter_map(|counter| match *counter {
                    Counter::In(column) | Counter::Out(column) => Some(column),
                    Counter::Either { count, .. } => count,
                })
                .collect(),
        };
        Self { table, columns, decimal: settings.decimal.or(table.and_then(Table::decimal)) }
    }

    /// A cell's number. One that is known to be small cannot have a thousands separator.
    pub fn number(&mut self, cell: &str, small: bool) -> Result<f64, Fault> {
        let numeral = numeral(cell)
            .ok_or_else(|| Fault::Skip(format!("{} is not a number", quoted(cell))))?;
        if let Some(value) = numeral.certain() {
            return Ok(value);
        } else if small {
            return Ok(numeral.smaller());
        } else if self.decimal.is_none() {
            self.decimal = poll(self.table, |row| {
                self.columns.iter().filter_map(|&at| Numeral::parse(row.get(at))?.mark()).collect()
            })?;
        }
        let mark = self.decimal.ok_or_else(|| {
            anyhow!(
                "{} could be thousands or a fraction; add --decimal point if the file writes one \
                 and a half as 1.5, or --decimal comma if as 1,5",
                quoted(cell)
            )
        })?;
        Ok(numeral.value(mark))
    }

    pub fn amount(&mut self, cell: &str, values: Values) -> Result<Amount, Fault> {
        let whole = match values {
            Values::Free if cell.ends_with('%') => {
                return Ok(Amount::Share((1.0 - self.share(cell, 100.0)?).max(0.0)));
            }
            _ if cell.ends_with('%') => 100.0,
            Values::Occupied => return self.seats(cell).map(Amount::Occupied),
            Values::Free => return self.seats(cell).map(Amount::Free),
            Values::Percent => 100.0,
            Values::Fraction => 1.0,
        };
        self.share(cell, whole).map(Amount::Share)
    }

    /// A room can be more than full, but not twice over.
    fn share(&mut self, cell: &str, whole: f64) -> Result<f32, Fault> {
        let share = self.number(cell, true)? / whole;
        let fault = || Fault::Skip(format!("{} is not a share from 0 to {whole}", quoted(cell)));
        (0.0..=2.0).contains(&share).then_some(share as f32).ok_or_else(fault)
    }

    pub fn seats(&mut self, cell: &str) -> Result<u32, Fault> {
        let seats = self.number(cell, false)?.round();
        let fault =
            || Fault::Skip(format!("{} is not from 0 to {} seats", quoted(cell), limits::SEATS));
        (0.0..=limits::SEATS.into()).contains(&seats).then_some(seats as u32).ok_or_else(fault)
    }
}

/// Whether some columns' numbers run from 0 to 1, with no percent sign, and are not all whole.
pub fn only_fractions(table: &Table, columns: &[usize]) -> Result<bool> {
    let (mut rows, mut fractions) = (table.rows(), false);
    while let Some(row) = rows.next_row()? {
        for cell in columns.iter().map(|&column| row.get(column)) {
            let Some(value) = Numeral::parse(cell).map(Numeral::smaller) else { continue };
            if value > 1.0 || cell.ends_with('%') {
                return Ok(false);
            }
            fractions |= value.fract() != 0.0;
        }
    }
    Ok(fractions)
}
