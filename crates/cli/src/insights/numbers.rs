//! Tables of numbers under named columns: traces and jobs.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use seatcast_table::{Decimal, Numeral, Row, Table, is_missing, quoted};

use crate::input;

/// The most cells that are held in memory.
const MOST_CELLS: usize = 50_000_000;
/// The rows that are searched for the headings, and for the decimal mark.
const SAMPLE_ROWS: usize = 200;

/// A table whose headings have been found.
pub struct Numbers {
    table: Table,
    header: Row,
    decimal: Option<Decimal>,
    /// The first rows under the headings.
    sample: Vec<Row>,
}

/// Opens a table of any kind that `import` reads.
pub fn open_table(path: &Path) -> Result<Table> {
    let source = input::open_plain(path)?;
    if let Some(assumption) = &source.assumption {
        // Its remedy is a flag that only `import` has.
        let fact = assumption.rsplit_once("; --").map_or(&assumption[..], |(fact, _)| fact);
        eprintln!("warning: {}: {fact}", source.name);
    }
    Table::new(source).with_context(|| format!("cannot read {}", path.display()))
}

fn has_number(row: &Row) -> bool {
    row.cells().any(|cell| Numeral::parse(cell).is_some())
}

impl Numbers {
    /// Opens a table, passing over titles above its headings.
    pub fn open(path: &Path) -> Result<Self> {
        let table = open_table(path)?;
        let find = |table: Table| {
            let mut sample = table.sample(SAMPLE_ROWS, |_| true)?;
            let width = sample.iter().filter(|row| has_number(row)).map(Row::width).max();
            let width = width.context("it has no rows of numbers")?;
            let filled = |row: &Row| row.cells().filter(|cell| !cell.is_empty()).count();
            // Data frames leave the heading of their row numbers empty.
            let heads = |row: &Row| row.width() >= width && filled(row) + 1 >= width;
            let top = sample.iter().position(heads).unwrap_or(0);
            let header = sample.drain(..=top).next_back().unwrap_or_default();
            let is_name =
                |cell: &str| Numeral::parse(cell).is_none() || cell.parse::<u64>().is_ok();
            ensure!(
                header.cells().all(is_name),
                "line {} holds values where the columns' names should be; add a line of names",
                header.line
            );
            let cells = sample.iter().flat_map(Row::cells);
            let decimal = cells.filter_map(Numeral::parse).find_map(Numeral::mark);
            Ok(Self { table, header, decimal, sample })
        };
        find(table).with_context(|| format!("cannot read {}", path.display()))
    }

    /// Each named column's place and name.
    pub fn columns(&self) -> impl Iterator<Item = (usize, &str)> {
        self.header.cells().enumerate().filter(|(_, name)| !name.is_empty())
    }

    /// The place of the first of these names that a column has, in any case.
    pub fn find(&self, names: &[&str]) -> Option<usize> {
        let place = |name: &&str| self.columns().find(|(_, own)| own.eq_ignore_ascii_case(name));
        names.iter().find_map(place).map(|(column, _)| column)
    }

    /// Whether a column's first rows have a number, or nothing at all.
    pub fn is_numeric(&self, column: usize) -> bool {
        let mut cells = self.sample.iter().map(|row| row.get(column));
        cells.clone().all(is_missing) || cells.any(|cell| Numeral::parse(cell).is_some())
    }

    /// Visits the rows under the headings. An error is given the file's name and the line.
    pub fn each_row(&self, mut visit: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        let name = &self.table.source.name;
        let mut read = || {
            let (mut rows, mut cells) = (self.table.rows(), 0);
            while let Some(row) = rows.next_row()? {
                if row.line <= self.header.line || row.cells().eq(self.header.cells()) {
                    continue;
                }
                let units = row.line == self.header.line + 1 && !has_number(row);
                if units || row.get(0).eq_ignore_ascii_case("total") {
                    eprintln!("warning: {name}, line {}: not data, so it is left out", row.line);
                    continue;
                }
                cells += self.header.width();
                ensure!(cells <= MOST_CELLS, "it has over {MOST_CELLS} cells; split it");
                let (line, width) = (row.line, self.header.width());
                ensure!(
                    row.width() <= width,
                    "line {line} has more cells than the {width} headings"
                );
                visit(row).with_context(|| format!("line {line}"))?;
            }
            Ok(())
        };
        read().with_context(|| format!("cannot read {name}"))
    }

    /// A cell's number, or nothing if it is marked as missing.
    pub fn get(&self, row: &Row, column: usize) -> Result<Option<f64>> {
        let cell = row.get(column);
        if is_missing(cell) {
            return Ok(None);
        }
        let place = || format!("{} under {}", quoted(cell), quoted(self.header.get(column)));
        let Some(numeral) = Numeral::parse(cell) else { bail!("{} is not a number", place()) };
        let by_separator =
            (self.table.is_comma_separated() && !cell.contains(',')).then_some(Decimal::Point);
        match self.decimal.or(by_separator).map(|mark| numeral.value(mark)).or(numeral.certain()) {
            None => bail!("{} could be thousands or a fraction; write it like 1234.5", place()),
            value => Ok(value),
        }
    }
}
