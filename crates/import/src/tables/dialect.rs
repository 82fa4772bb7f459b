//! Cells whose meaning depends on the rest of their file: 01/02/2026, 1,234 and 0.5 as a share.

use anyhow::{Result, anyhow};
use jiff::civil::Date;
use seatcast_table::{Day, DayOrder, Decimal, Numeral, Stamp, Table, quoted};

use super::shape::{End, Kind, Shape};
use crate::notes::Fault;
use crate::settings::Settings;

/// So many cells that can be read only one way settle a question.
const ENOUGH: usize = 200;

/// A file's conventions. Each is looked for when a cell first needs it.
pub struct Dialect<'a> {
    table: Option<&'a Table>,
    date_columns: Vec<usize>,
    number_columns: Vec<usize>,
    pub order: Option<DayOrder>,
    decimal: Option<Decimal>,
}

impl<'a> Dialect<'a> {
    pub fn new(table: Option<&'a Table>, shape: &Shape, settings: &Settings) -> Self {
        let mut times = vec![shape.when];
        let mut number_columns = Vec::new();
        match &shape.kind {
            Kind::Logins { end: End::At(end), .. } => times.push(*end),
            Kind::Logins { end: End::After { column, .. }, .. } => number_columns.push(*column),
            Kind::States { .. } => {}
            Kind::Counts { column, capacity, free, .. } => {
                number_columns.extend([Some(*column), *capacity, *free].into_iter().flatten());
            }
            Kind::Wide { rooms, .. } => number_columns.extend(rooms.iter().map(|room| room.0)),
        }
        let workbook = table.and_then(Table::decimal);
        Self {
            table,
            date_columns: times.iter().map(|when| when.date.unwrap_or(when.column)).collect(),
            number_columns,
            order: settings.dates,
            decimal: settings.decimal.or(workbook),
        }
    }

    pub fn date(&mut self, day: Day, cell: &str) -> Result<Date, Fault> {
        if let Some(date) = day.date(self.order) {
            return Ok(date);
        }
        if self.order.is_none() {
            let order = self.poll(&self.date_columns, |cell| Stamp::parse(cell)?.day.order())?;
            self.order = Some(order.ok_or_else(|| {
                anyhow!(
                    "the dates, such as {}, do not show whether the day or the month comes first; \
                     add --dates day-first or --dates month-first",
                    quoted(cell)
                )
            })?);
        }
        day.date(self.order).ok_or_else(|| {
            Fault::Skip(format!("{} has its day and month the other way round", quoted(cell)))
        })
    }

    /// A cell's number. One that is known to be small cannot have a thousands separator.
    pub fn number(&mut self, cell: &str, small: bool) -> Result<f64, Fault> {
        let numeral = Numeral::parse(cell)
            .ok_or_else(|| Fault::Skip(format!("{} is not a number", quoted(cell))))?;
        if let Some(value) = numeral.certain() {
            return Ok(value);
        } else if small {
            return Ok(numeral.smaller());
        } else if self.decimal.is_none() {
            self.decimal = self.poll(&self.number_columns, |cell| Numeral::parse(cell)?.mark())?;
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

    /// The answer on which nine in ten of the cells that have one agree.
    fn poll<T: Copy + PartialEq>(
        &self,
        columns: &[usize],
        vote: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>> {
        let Some(mut rows) = self.table.map(Table::rows) else { return Ok(None) };
        let mut votes = Vec::new();
        while votes.len() < ENOUGH
            && let Some(row) = rows.next_row()?
        {
            votes.extend(columns.iter().filter_map(|&column| vote(row.get(column))));
        }
        let support = |answer: &T| votes.iter().filter(|&other| other == answer).count();
        Ok(votes.iter().copied().find(|answer| support(answer) * 10 >= votes.len() * 9))
    }
}

/// Whether a column's numbers run from 0 to 1, with no percent sign, and are not all whole.
pub fn only_fractions(table: &Table, column: usize) -> Result<bool> {
    let (mut rows, mut fractions) = (table.rows(), false);
    while let Some(row) = rows.next_row()? {
        let Some(value) = Numeral::parse(row.get(column)).map(Numeral::smaller) else { continue };
        if value > 1.0 || row.get(column).ends_with('%') {
            return Ok(false);
        }
        fractions |= value.fract() != 0.0;
    }
    Ok(fractions)
}
