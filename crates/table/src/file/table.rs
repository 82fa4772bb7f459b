//! Rows and cells, whatever separates them.

use std::collections::BTreeMap;
use std::io::{self, Read};

use anyhow::{Result, anyhow, bail};
use csv::StringRecord;

use super::limits;
use super::source::Source;
use super::spaced;
use crate::cell::{Decimal, TimeFormat};

/// In order of preference: a comma comes last, as it may be a decimal mark.
const DELIMITERS: [u8; 4] = *b"\t;|,";
/// A quoted cell longer than this has more likely swallowed the rows after a stray quote.
const MOST_LINES_IN_A_ROW: u64 = 20;

/// One with paragraphs, such as the message of a Windows event, may be this long.
const MOST_LINES_OF_PROSE: u64 = 200;

/// A source that holds rows of cells.
///
/// ```
/// use seatcast_table::{Hints, Source, Table};
///
/// let file = "room;free\r\n\r\nCafé; 12\r\n".as_bytes().to_vec();
/// let table = Table::new(Source::new("counts.csv", file, Hints::default())?)?;
///
/// let mut rows = table.rows();
/// let mut cells = Vec::new();
/// while let Some(row) = rows.next_row()? {
///     cells.push(format!("line {}: {} | {}", row.line, row.get(0), row.get(1)));
/// }
/// assert_eq!(cells, ["line 1: room | free", "line 3: Café | 12"]);
/// # anyhow::Ok(())
/// ```
pub struct Table {
    /// The file.
    pub source: Source,
    /// What it was saved as.
    pub origin: Origin,
    /// Cells in this format come out of it in a common spelling.
    pub time_format: Option<TimeFormat>,
    delimiter: u8,
}

/// The kinds of file that a table can come from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// CSV and its like.
    Delimited,
    /// Lines with spaces between their fields.
    Spaced,
    /// A sheet of a workbook.
    Workbook,
    /// JSON or XML. Its first row holds the fields' names.
    Records,
}

/// One row of a table.
#[derive(Debug, Clone, Default)]
pub struct Row {
    /// The line of the file on which it starts, from 1.
    pub line: u64,
    cells: StringRecord,
}

/// A pass over a table's rows that are not blank.
pub struct Rows<'a> {
    reader: csv::Reader<Rationed<Box<dyn Read + 'a>>>,
    time_format: Option<&'a TimeFormat>,
    row: Row,
}

impl Table {
    /// Works out what separates a source's cells.
    pub fn new(source: Source) -> Result<Self> {
        if source.is_workbook {
            return Ok(Self::of_csv(source, Origin::Workbook));
        }
        let opening = source.opening()?;
        let delimiter = sniff(&opening);
        if spaced::suits(&opening, delimiter.into()) {
            return Ok(Self::of_csv(spaced::to_csv(&source)?, Origin::Spaced));
        }
        Ok(Self { delimiter, ..Self::of_csv(source, Origin::Delimited) })
    }

    pub(super) fn of_csv(source: Source, origin: Origin) -> Self {
        Self { source, origin, time_format: None, delimiter: b',' }
    }

    /// The decimal mark, where the file's format fixes it.
    pub fn decimal(&self) -> Option<Decimal> {
        matches!(self.origin, Origin::Workbook | Origin::Records).then_some(Decimal::Point)
    }

    /// Whether commas separate its cells, so that its numbers are unlikely to have them.
    pub fn is_comma_separated(&self) -> bool {
        self.delimiter == b','
    }

    /// Where a row is, for a message: "line 12", or "record 11".
    pub fn place(&self, row: &Row) -> String {
        match self.origin {
            Origin::Records => format!("record {}", row.line - 1),
            _ => format!("line {}", row.line),
        }
    }

    /// Starts a pass over the rows.
    pub fn rows(&self) -> Rows<'_> {
        let text: Box<dyn Read> = Box::new(self.source.text().chain(&b"\n"[..]));
        let reader = reader(Rationed { text, used: 0 }, self.delimiter);
        Rows { reader, time_format: self.time_format.as_ref(), row: Row::default() }
    }

    /// Every row's line and cells, for a small table.
    pub fn lines(&self) -> Result<Vec<(u64, Vec<String>)>> {
        self.source.check_document_size()?;
        let (mut rows, mut lines) = (self.rows(), Vec::new());
        while let Some(row) = rows.next_row()? {
            lines.push((row.line, row.cells().map(String::from).collect()));
        }
        Ok(lines)
    }

    /// The first rows that are wanted, as far as they fit in a few megabytes.
    pub fn sample(&self, count: usize, is_wanted: impl Fn(&Row) -> bool) -> Result<Vec<Row>> {
        let (mut rows, mut sample, mut bytes) = (self.rows(), Vec::new(), 0);
        while sample.len() < count
            && bytes < 4 * limits::ROW_BYTES
            && let Some(row) = rows.next_row()?
        {
            if is_wanted(row) {
                bytes += row.cells.as_slice().len() + row.cells.len();
                sample.push(row.clone());
            }
        }
        Ok(sample)
    }
}

impl Rows<'_> {
    /// The next row, or nothing at the end.
    pub fn next_row(&mut self) -> Result<Option<&Row>> {
        loop {
            self.reader.get_mut().used = 0;
            let from = self.reader.position().line();
            let more = self.reader.read_record(&mut self.row.cells);
            if !more.map_err(|error| anyhow!("line {from}: {error}"))? {
                return Ok(None);
            }
            let (to, text) = (self.reader.position().line(), self.row.cells.as_slice());
            let inside = if to > from + 1 { text.matches('\n').count() as u64 } else { 0 };
            let unclosed = text.ends_with('\n') && self.reader.get_ref().used == usize::MAX;
            self.row.line = to - inside - u64::from(!unclosed);
            let is_prose = || inside <= MOST_LINES_OF_PROSE && text.contains("\n\n");
            if unclosed || (inside > MOST_LINES_IN_A_ROW && !is_prose()) {
                bail!("line {}: a quotation mark is never closed; remove it", self.row.line);
            }
            if let Some(format) = self.time_format {
                let respelt = |cell: &str| format.respell(cell).unwrap_or_else(|| cell.into());
                self.row.cells = self.row.cells().map(respelt).collect();
            }
            if self.row.cells().any(|cell| !cell.is_empty()) {
                return Ok(Some(&self.row));
            }
        }
    }

    /// How many bytes of text have been read.
    pub fn position(&self) -> u64 {
        self.reader.position().byte()
    }
}

impl Row {
    /// A row that comes from elsewhere than a table.
    pub fn new(line: u64, cells: &[&str]) -> Self {
        Self { line, cells: cells.into() }
    }

    /// A cell without the space around it. Cells past the end are empty.
    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", tidy)
    }

    /// Every cell in turn.
    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(tidy)
    }

    /// How many cells it has, not counting empty ones at the end.
    pub fn width(&self) -> usize {
        (0..self.cells.len()).rfind(|&column| !self.get(column).is_empty()).map_or(0, |at| at + 1)
    }
}

/// Also undoes quotes that follow a space, and Excel's `="007"`.
fn tidy(cell: &str) -> &str {
    let blank =
        |c: char| c.is_whitespace() || c.is_control() || matches!(c, '\u{FEFF}' | '\u{200B}');
    let cell = cell.trim_matches(blank);
    let unquoted = cell.strip_suffix('"').and_then(|open| {
        open.strip_prefix('"').or(open.strip_prefix("=\"")).filter(|inner| !inner.contains('"'))
    });
    unquoted.map_or(cell, str::trim)
}

fn reader<R: Read>(text: R, delimiter: u8) -> csv::Reader<R> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter).buffer_capacity(64 << 10);
    builder.from_reader(text)
}

/// The delimiter that splits the largest share of the rows into the same number of cells.
fn sniff(opening: &str) -> u8 {
    if let [b's', b'e', b'p', b'=', declared, b'\n', ..] = opening.as_bytes() {
        return *declared;
    }
    let agreement = |delimiter: &u8| {
        let (mut rows_by_width, mut rows) = (BTreeMap::new(), 0);
        for record in reader(opening.as_bytes(), *delimiter).byte_records().take(200).flatten() {
            rows += 1;
            if record.len() > 1 {
                *rows_by_width.entry(record.len()).or_insert(0) += 1;
            }
        }
        let split: usize = rows_by_width.values().sum();
        1000 * (split + rows_by_width.into_values().max().unwrap_or(0)) / rows.max(1)
    };
    DELIMITERS.into_iter().rev().max_by_key(agreement).unwrap_or(b',')
}

/// Fails once a single row has taken too many bytes. `used` is `usize::MAX` at the end.
struct Rationed<R> {
    text: R,
    used: usize,
}

impl<R: Read> Read for Rationed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.text.read(buffer)?;
        if count > 0 && self.used > limits::ROW_BYTES {
            return Err(io::Error::other(format!(
                "the row is longer than the limit of {} MB, or a quotation mark is never closed",
                limits::ROW_BYTES >> 20
            )));
        }
        self.used = if count == 0 { usize::MAX } else { self.used + count };
        Ok(count)
    }
}
