//! A table's first rows: its headings, and what sort of thing each column holds.

use std::collections::HashSet;

use anyhow::{Context, Result, bail};
use seatcast_table::{Numeral, Origin, Row, Stamp, Table, is_missing, quoted};

use super::content::{Content, Years, could_be_count, numeral};
use super::header;
use super::shape::is_wanted;
use crate::role::Role;
use crate::settings::Settings;
use crate::vocabulary::{Meaning, heading_key, is_closed, lists, state};

const ROWS: usize = 1000;

pub struct Sample<'a> {
    pub table: &'a Table,
    /// The first rows of all, with any titles and the header.
    pub top: Vec<Row>,
    pub header: Option<Row>,
    /// The rows below the header that are wanted.
    pub rows: Vec<Row>,
    /// The line on which the data begins.
    pub first_line: u64,
    /// The values that `--only` asks for, by column.
    pub only: Vec<(usize, String)>,
    columns: Vec<Column>,
}

struct Column {
    heading: String,
    key: String,
    meaning: Meaning,
    content: Content,
}

impl Column {
    fn headed(heading: String) -> Self {
        let (key, meaning) = (heading_key(&heading), Meaning::of(&heading));
        Self { heading, key, meaning, content: Content::Nothing }
    }
}

impl<'a> Sample<'a> {
    pub fn new(table: &'a Table, settings: &Settings) -> Result<Self> {
        let mut rows = table.sample(ROWS, |_| true)?;
        let top = rows[..rows.len().min(header::WITHIN + 20)].to_vec();
        let has_year =
            |row: &&Row| row.cells().any(|cell| Content::of(cell, Years::Written).is_dated());
        let is_mostly_dated = top.iter().filter(has_year).count() * 4 >= top.len();
        let years = if is_mostly_dated { Years::Written } else { Years::Optional };
        let (header, first) = match table.origin {
            Origin::Records if !rows.is_empty() => (Some(0), 1),
            _ => header::find(&rows, years),
        };
        let header = header.map(|at| rows[at].clone());
        let mut headings = match &header {
            Some(header) if table.origin == Origin::Records => header::short_names(header),
            _ => header.iter().flat_map(Row::cells).map(String::from).collect(),
        };
        headings.resize(rows.iter().map(Row::width).max().unwrap_or(0), String::new());
        rows.drain(..first);
        let first_line = rows.first().map_or(u64::MAX, |row| row.line);
        let columns = headings.into_iter().map(Column::headed).collect();
        let mut sample = Self { table, top, header, rows, first_line, only: Vec::new(), columns };
        sample.keep_wanted(settings)?;
        if let Some(fields) = sample.fields() {
            sample.rows.retain(|row| row.width() == fields);
        }
        for column in 0..sample.width() {
            sample.columns[column].content = survey(sample.values(column), years);
        }
        sample.forget_ignored(settings)?;
        sample.demote_midnights();
        Ok(sample)
    }

    /// Makes the columns that are to be ignored look empty and nameless.
    fn forget_ignored(&mut self, settings: &Settings) -> Result<()> {
        for choice in settings.columns.iter().filter(|choice| choice.role == Role::Ignore) {
            let column = self.find(&choice.column)?;
            self.columns[column] = Column::headed(String::new());
        }
        Ok(())
    }

    fn keep_wanted(&mut self, settings: &Settings) -> Result<()> {
        let Some(first) = settings.only.first() else { return Ok(()) };
        for only in &settings.only {
            self.only.push((self.find(&only.column)?, only.value.clone()));
        }
        self.rows = self
            .table
            .sample(ROWS, |row| row.line >= self.first_line && is_wanted(row, &self.only))?;
        if self.rows.is_empty() {
            bail!(
                "no row has {} under {}; check --only",
                quoted(&first.value),
                quoted(&first.column)
            );
        }
        Ok(())
    }

    /// Databases write a date as its midnight, even where another column has the time of day.
    fn demote_midnights(&mut self) {
        let has_clock = self.columns.iter().any(|column| match column.content {
            Content::Numbers => column.meaning.words.any(lists::TIMES),
            content => content == Content::TimesOfDay,
        });
        let is_midnight =
            |cell: &str| Stamp::parse(cell).is_none_or(|stamp| stamp.clock.unwrap_or(0) == 0);
        for column in self.holding(Content::Instants) {
            if has_clock && self.values(column).all(is_midnight) {
                self.columns[column].content = Content::Dates;
            }
        }
    }

    /// Refuses a file whose rows go on in a wider layout, with numbers where there were names.
    pub fn check_layout(&self) -> Result<()> {
        let (Some(header), Some(first)) = (&self.header, self.rows.first()) else { return Ok(()) };
        let changed = self.rows.iter().filter(|row| has_other_layout(row, first, header.width()));
        match changed.collect::<Vec<_>>()[..] {
            ref all @ [row, ..] if all.len() * 2 > self.rows.len() => bail!(
                "its layout changes at {}, which has {} cells where the header has {}; split the \
                 file there, and give the second part a header of its own",
                self.table.place(row),
                row.width(),
                header.width()
            ),
            _ => Ok(()),
        }
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    /// The usual number of fields in a row, where only spaces mark them.
    pub fn fields(&self) -> Option<usize> {
        let mut widths: Vec<_> = self.rows.iter().map(Row::width).collect();
        widths.sort_unstable();
        widths.get(widths.len() / 2).copied().filter(|_| self.table.origin == Origin::Spaced)
    }

    /// Whether the table may have more rows than these.
    pub fn is_partial(&self) -> bool {
        self.rows.len() + header::WITHIN >= ROWS
    }

    pub fn is_records(&self) -> bool {
        self.table.origin == Origin::Records
    }

    pub fn content(&self, column: usize) -> Content {
        self.columns.get(column).map_or(Content::Nothing, |column| column.content)
    }

    pub fn meaning(&self, column: usize) -> &Meaning {
        &self.columns[column].meaning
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

    /// How many different rows there are, going by some columns alone.
    pub fn combinations(&self, columns: &[usize]) -> usize {
        let cells = self.rows.iter().map(|row| columns.iter().map(|&at| row.get(at)).collect());
        cells.collect::<HashSet<Vec<_>>>().len()
    }

    /// The numbers in a column, leaving out those that mean closed.
    pub fn numbers(&self, column: usize) -> impl Iterator<Item = f64> {
        self.values(column)
            .filter(|cell| !is_closed(cell))
            .filter_map(numeral)
            .map(Numeral::smaller)
    }

    /// Whether a column could hold counts, though it may have none in these rows.
    pub fn is_countable(&self, column: usize) -> bool {
        self.content(column) == Content::Numbers
            || self.values(column).all(could_be_count) && !self.content(column).is_dated()
    }

    pub fn heading(&self, column: usize) -> &str {
        self.columns.get(column).map_or("", |column| &column.heading)
    }

    /// A column's heading in lower case, with only its letters and digits.
    pub fn key(&self, column: usize) -> &str {
        self.columns.get(column).map_or("", |column| &column.key)
    }

    /// The first column whose heading has a key.
    pub fn keyed(&self, key: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.key == key)
    }

    /// Whether a column has one of a role's usual headings.
    pub fn is_headed_as(&self, column: usize, role: Role) -> bool {
        role.rank(self.key(column)).is_some()
    }

    /// Whether most of a column's values are machines' states.
    pub fn has_states(&self, column: usize) -> bool {
        self.mostly(column, |cell| state(cell).is_some())
    }

    /// A column's heading as the file has it. For a field, that is its whole path.
    pub fn written(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.get(column))
    }

    /// What to call a column in a message.
    pub fn label(&self, column: usize) -> String {
        match self.written(column) {
            "" => format!("column {}", column + 1),
            _ if self.is_records() => quoted(&self.reference(column)),
            heading => quoted(heading),
        }
    }

    /// The shortest way to name a column in a flag.
    pub fn reference(&self, column: usize) -> String {
        let written = self.written(column);
        let names =
            [written.rsplit('.').next().filter(|_| self.is_records()).unwrap_or(written), written];
        let leads_here =
            |name: &&str| name.len() <= 60 && self.find(name).is_ok_and(|found| found == column);
        names.into_iter().find(leads_here).map_or_else(|| (column + 1).to_string(), String::from)
    }

    /// The column with a heading, or with a number from 1. The end of a field's path will do, and
    /// the innermost field that has it is meant.
    pub fn find(&self, name: &str) -> Result<usize> {
        let key = heading_key(name);
        let is_named = |heading: &str| !key.is_empty() && heading_key(heading) == key;
        let ends_so = |&at: &usize| {
            let path = self.written(at);
            self.is_records() && path.match_indices('.').any(|(dot, _)| is_named(&path[dot..]))
        };
        let inner = (0..self.width()).filter(ends_so).max_by_key(|&at| self.depth(at));
        let headed = (0..self.width()).find(|&at| is_named(self.written(at)));
        let numbered = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        (inner.or(headed))
            .or(numbered.filter(|&column| column < self.width()))
            .with_context(|| format!("it has no column {}; {}", quoted(name), self.outline()))
    }

    /// How far down in its document a field is.
    pub fn depth(&self, column: usize) -> usize {
        self.written(column).matches('.').count()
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

/// Whether a row is wider than its header, and has a number where the first row has a name.
pub fn has_other_layout(row: &Row, first: &Row, headings: usize) -> bool {
    let is_name =
        |cell| Content::of(cell, Years::Written) == Content::Text && !could_be_count(cell);
    row.width() > headings.max(first.width())
        && first.cells().zip(row.cells()).any(|(was, is)| numeral(is).is_some() && is_name(was))
}

/// What most of some cells are. Words for "closed" or for no value count only if there is nothing else.
fn survey<'a>(cells: impl Iterator<Item = &'a str>, years: Years) -> Content {
    let (mut votes, mut has_words) = ([0_usize; 5], false);
    for cell in cells {
        match Content::of(cell, years) {
            Content::Text if is_missing(cell) || is_closed(cell) => has_words = true,
            content => votes[content as usize] += 1,
        }
    }
    // A spreadsheet leaves midnight out.
    if votes[Content::Instants as usize] > 0 {
        votes[Content::Instants as usize] += std::mem::take(&mut votes[Content::Dates as usize]);
    }
    let kinds =
        [Content::Instants, Content::Dates, Content::TimesOfDay, Content::Numbers, Content::Text];
    let best = kinds.into_iter().zip(votes).rev().max_by_key(|&(_, votes)| votes);
    let otherwise = if has_words { Content::Text } else { Content::Nothing };
    best.filter(|&(_, votes)| votes > 0).map_or(otherwise, |(kind, _)| kind)
}
