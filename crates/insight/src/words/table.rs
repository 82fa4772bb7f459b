//! A table that a terminal, a page or a spreadsheet can show.

use std::fmt;

use seatcast_table::spreadsheet_text;

/// A titled table.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct DataTable {
    /// What it shows.
    pub title: String,
    /// The columns' headings.
    pub headings: Vec<String>,
    /// The rows, each as long as the headings.
    pub rows: Vec<Vec<Cell>>,
}

/// A value in a [`DataTable`]. Its `Display` form is what people read.
#[derive(Debug, Clone, PartialEq)]
pub enum Cell {
    /// Words, which a spreadsheet must not take for a formula.
    Text(String),
    /// A number, already rounded.
    Number(String),
    /// Nothing is known.
    Blank,
}

impl Cell {
    pub(super) fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub(super) fn number(value: impl Into<Option<f32>>, decimals: usize) -> Self {
        let Some(value) = value.into() else { return Self::Blank };
        // Halves round away from zero, as in the sentences, and adding zero turns -0 into 0.
        let scale = libm::exp10(decimals as f64);
        Self::Number(format!("{:.decimals$}", (f64::from(value) * scale).round() / scale + 0.0))
    }

    pub(super) fn percent(share: Option<f64>, decimals: usize) -> Self {
        Self::number(share.map(|share| 100.0 * share as f32), decimals)
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) | Self::Number(text) => f.write_str(text),
            Self::Blank => f.write_str("-"),
        }
    }
}

impl DataTable {
    pub(super) fn new(
        title: impl ToString,
        headings: &[&str],
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        Self {
            title: title.to_string(),
            headings: headings.iter().map(|&heading| heading.into()).collect(),
            rows: rows.into_iter().collect(),
        }
    }

    /// The table as CSV.
    pub fn to_csv(&self) -> String {
        // Some spreadsheets also split cells at tabs and semicolons. The writer quotes any cell
        // that has its mark for comments.
        let field = |cell: &Cell| match cell {
            Cell::Text(text) => spreadsheet_text(text).replace('\t', " "),
            Cell::Number(digits) => digits.clone(),
            Cell::Blank => String::new(),
        };
        let mut builder = csv::WriterBuilder::new();
        builder.terminator(csv::Terminator::CRLF).comment(Some(b';')).flexible(true);
        let mut writer = builder.from_writer(Vec::new());
        let headings: Vec<_> = self.headings.iter().map(Cell::text).collect();
        for row in std::iter::once(&headings).chain(&self.rows) {
            // Writing to memory cannot fail.
            writer.write_record(row.iter().map(field)).ok();
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }
}
