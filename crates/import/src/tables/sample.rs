//! A table's first rows: where its header is, and what sort of thing each column holds.

use std::collections::HashSet;

use anyhow::{Context, Result};
use seatcast_table::{Numeral, Row, Stamp, quoted, time_of_day};

use crate::vocabulary::{self, heading_key};

const HEADER_WITHIN: usize = 50;

/// What most of a column's cells are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Instants,
    Dates,
    TimesOfDay,
    Numbers,
    Text,
    Nothing,
}

pub struct Sample {
    pub header: Option<Row>,
    /// The rows below the title and the header.
    pub rows: Vec<Row>,
    contents: Vec<Content>,
}

impl Sample {
    pub fn new(mut rows: Vec<Row>) -> Self {
        let top = &rows[..rows.len().min(HEADER_WITHIN)];
        let width = rows.iter().map(Row::width).max().unwrap_or(0);
        let dated = |row: &Row| {
            row.cells().any(|cell| matches!(content(cell), Content::Instants | Content::Dates))
        };
        // A line such as "Exported,2026-10-12" above the header has a date too.
        let named = top.iter().position(|row| {
            row.cells().filter(|cell| vocabulary::is_known(cell)).count() >= 2 && !dated(row)
        });
        let filled = |row: &Row| row.cells().filter(|cell| !cell.is_empty()).count();
        let is_data = |at: usize| {
            dated(&top[at]) && filled(&top[at]) > 1 && top.get(at + 1).is_none_or(dated)
        };
        let first_data = (0..top.len()).find(|&at| is_data(at));
        let first_dated = top.iter().position(|row| dated(row) && filled(row) > 1);
        let unnamed = (0..first_data.unwrap_or(top.len().min(1))).rfind(|&at| {
            let words = top[at].cells().filter(|cell| content(cell) == Content::Text).count();
            !dated(&top[at]) && words > 0 && filled(&top[at]) > (width / 2).max(1)
        });
        let header = named.filter(|&at| first_data.is_none_or(|data| at < data + 5)).or(unnamed);
        let skipped = header.map_or(first_dated.unwrap_or(0), |at| at + 1);
        let header = header.map(|at| rows[at].clone());
        rows.drain(..skipped);
        let mut sample = Self { header, rows, contents: Vec::new() };
        sample.contents = (0..width).map(|column| sample.survey(column)).collect();
        sample
    }

    fn survey(&self, column: usize) -> Content {
        let mut votes = [0_usize; 5];
        self.values(column).for_each(|cell| votes[content(cell) as usize] += 1);
        // A spreadsheet leaves midnight out.
        if votes[Content::Instants as usize] > 0 {
            votes[Content::Instants as usize] +=
                std::mem::take(&mut votes[Content::Dates as usize]);
        }
        let kinds = [
            Content::Instants,
            Content::Dates,
            Content::TimesOfDay,
            Content::Numbers,
            Content::Text,
        ];
        let best = kinds.into_iter().zip(votes).rev().max_by_key(|&(_, votes)| votes);
        best.filter(|&(_, votes)| votes > 0).map_or(Content::Nothing, |(kind, _)| kind)
    }

    pub fn width(&self) -> usize {
        self.contents.len()
    }

    pub fn content(&self, column: usize) -> Content {
        self.contents.get(column).copied().unwrap_or(Content::Nothing)
    }

    /// The columns that hold one sort of thing.
    pub fn holding(&self, content: Content) -> Vec<usize> {
        (0..self.width()).filter(|&column| self.content(column) == content).collect()
    }

    /// A column's cells that are not empty.
    pub fn values(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.get(column)).filter(|cell| !cell.is_empty())
    }

    /// Whether something holds for more than half of a column's values.
    pub fn mostly(&self, column: usize, holds: impl Fn(&str) -> bool) -> bool {
        self.values(column).map(|cell| if holds(cell) { 1 } else { -1 }).sum::<i32>() > 0
    }

    pub fn distinct(&self, column: usize) -> usize {
        self.values(column).map(str::to_lowercase).collect::<HashSet<_>>().len()
    }

    pub fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.get(column))
    }

    /// What to call a column in a message.
    pub fn label(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("column {}", column + 1),
            heading => quoted(heading),
        }
    }

    /// The column with a heading, or with a number from 1.
    pub fn find(&self, name: &str) -> Result<usize> {
        let key = heading_key(name);
        let headed =
            (0..self.width()).find(|&at| !key.is_empty() && heading_key(self.heading(at)) == key);
        let numbered = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        headed
            .or(numbered.filter(|&column| column < self.width()))
            .with_context(|| format!("it has no column {}; {}", quoted(name), self.outline()))
    }

    /// The columns that there are, for a message.
    pub fn outline(&self) -> String {
        if self.header.is_none() {
            return format!("it has no header, and its columns are 1 to {}", self.width());
        }
        let labels: Vec<_> = (0..self.width().min(20)).map(|column| self.label(column)).collect();
        format!("its columns are {}", labels.join(", "))
    }
}

/// Times written as bare numbers count as numbers, unless they are too large to be a count.
fn content(cell: &str) -> Content {
    let number = Numeral::parse(cell);
    match Stamp::parse(cell) {
        _ if cell.is_empty() => Content::Nothing,
        _ if number.is_some_and(|number| number.certain().is_none_or(|value| value < 1e7)) => {
            Content::Numbers
        }
        Some(Stamp { clock: Some(_), .. }) => Content::Instants,
        Some(_) => Content::Dates,
        None if time_of_day(cell).is_some() => Content::TimesOfDay,
        None if number.is_some() => Content::Numbers,
        None => Content::Text,
    }
}
