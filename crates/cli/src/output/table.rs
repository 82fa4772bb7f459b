//! Aligned columns for a terminal.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

/// Rows of text under a heading. Columns that hold only numbers are aligned to the right.
pub struct Table(Vec<Vec<String>>);

impl Table {
    /// A table with these headings.
    pub fn new(headings: &[&str]) -> Self {
        Self(vec![headings.iter().map(|&heading| heading.into()).collect()])
    }

    /// Adds a row. Control characters are blanked, so that a name cannot steer the terminal.
    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.0.push(cells.into_iter().map(|cell| cell.replace(char::is_control, " ")).collect());
    }

    /// Writes the table to standard output.
    pub fn print(&self) -> io::Result<()> {
        let column = |index: usize| self.0.iter().filter_map(move |row| row.get(index));
        let is_number =
            |cell: &String| cell == "-" || cell.trim_end_matches('%').parse::<f64>().is_ok();
        let layout: Vec<(usize, bool)> = (0..self.0[0].len())
            .map(|index| {
                let width = column(index).map(|cell| cell.width()).max().unwrap_or(0);
                (width, column(index).skip(1).all(is_number))
            })
            .collect();
        let mut out = io::BufWriter::new(io::stdout().lock());
        for row in &self.0 {
            let mut line = String::new();
            for (cell, &(width, right)) in row.iter().zip(&layout) {
                let padding = " ".repeat(width - cell.width());
                line.extend(if right {
                    [&padding, cell, "  "]
                } else {
                    [cell.as_str(), &padding, "  "]
                });
            }
            writeln!(out, "{}", line.trim_end())?;
        }
        out.flush()
    }
}
