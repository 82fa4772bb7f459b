//! One pass over a table, from its first rows to the log.

use anyhow::{Result, bail, ensure};
use seatcast_feed::Timestamp;
use seatcast_table::{Row, Stamp, Table};

use super::read::Reader;
use super::recognise::{self, Reading};
use super::sample::{Sample, has_other_layout};
use super::shape::{Kind, Shape, is_wanted};
use super::{choice, describe};
use crate::clock::{Moment, to_second};
use crate::log::Log;
use crate::names::file_name;
use crate::notes::Fault;
use crate::options::ReadOptions;

/// Recognises a table and adds its rows to the log.
pub fn read(mut table: Table, options: &ReadOptions, log: &mut Log) -> Result<()> {
    table.time_format.clone_from(&options.settings.time_format);
    let sample = Sample::new(&table, &options.settings)?;
    ensure!(sample.header.is_some() || !sample.rows.is_empty(), "it is empty");
    if sample.rows.is_empty() {
        options.notes.warn(format!("{} has a header and no rows", table.source.name));
        return Ok(());
    }
    let reading = choice::choose(recognise::readings(&sample, options, log)?, &sample)?;
    read_as(reading, &sample, options, log)
}

pub fn read_as(
    reading: Reading,
    sample: &Sample,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<()> {
    let Reading { shape, assumptions, doubts, label, .. } = reading;
    let (table, notes) = (sample.table, options.notes);
    let (name, size) = (&table.source.name, table.source.size);
    log.doubts.extend(doubts.iter().map(|doubt| format!("{name}: {doubt}")));
    let mut columns = describe::columns(&shape, sample);
    let (taken, basis) = time_in_name(name, options)
        .map_or(log.snapshot_time(table.source.saved), |time| (time, "as the file's name says"));
    let mut first_line = sample.first_line;
    match &shape.kind {
        Kind::Sheet(sheet) => first_line = sheet.header.line,
        _ if shape.when.is_none() => columns += &format!("; taken to be from {taken}, {basis}"),
        _ => {}
    }
    let mut reader = Reader::new(&shape, Some(table), options, log);
    (reader.taken, reader.label) = (taken, label);
    let (mut rows, layout) = (table.rows(), Layout::new(sample, &shape));
    while let Some(row) = rows.next_row()? {
        if row.line >= first_line && !layout.is_header(row)? && is_wanted(row, &shape.only) {
            match layout.misfit(row) {
                Some(cause) => reader.count(row, Err(Fault::Skip(cause)))?,
                None => reader.push(row)?,
            }
        }
        if row.line % 4096 == 0 {
            notes.0.progress(name, rows.position(), size);
        }
    }
    notes.0.progress(name, size, size);
    reader.finish(name, &columns)?;
    assumptions.iter().for_each(|assumption| notes.warn(format!("{name}: {assumption}")));
    Ok(())
}

/// Snapshots that are kept are usually named for their time: `rooms-2026-02-03T10-00.json`.
fn time_in_name(path: &str, options: &ReadOptions) -> Option<Timestamp> {
    let name = file_name(path).split('.').next()?;
    let stamp = Stamp::parse(&name[name.find(|c: char| c.is_ascii_digit())?..])?;
    let moment =
        Moment::new(stamp.day.date(None)?, stamp.clock?, stamp.zone, options.zone.as_ref());
    Some(to_second(moment.ok()?.earlier))
}

/// What all of a table's rows must have in common.
struct Layout<'a> {
    sample: &'a Sample<'a>,
    /// The header and its column of times.
    header: Option<(&'a Row, usize)>,
    headings: usize,
    /// The usual number of fields, where only spaces mark them.
    fields: Option<usize>,
}

impl<'a> Layout<'a> {
    fn new(sample: &'a Sample, shape: &Shape) -> Self {
        let header = sample.header.as_ref().zip(shape.when.map(|when| when.column));
        Self {
            sample,
            header: header.filter(|_| !sample.is_records()),
            headings: sample.header.as_ref().map_or(0, Row::width),
            fields: sample.fields(),
        }
    }

    /// Files that were joined end to end repeat their header, which may have gained columns.
    fn is_header(&self, row: &Row) -> Result<bool> {
        let Some((header, _)) = self.header.filter(|(header, time)| {
            !header.get(*time).is_empty() && header.get(*time) == row.get(*time)
        }) else {
            return Ok(self.header.is_some_and(|(header, time)| {
                row.get(time).is_empty() && header.cells().eq(row.cells())
            }));
        };
        let same = |(known, cell): (&str, &str)| {
            cell.is_empty() || known.is_empty() || known.eq_ignore_ascii_case(cell)
        };
        if !header.cells().zip(row.cells()).all(same) {
            bail!(
                "line {} is a header with other columns; split the file there, and import both parts",
                row.line
            );
        }
        Ok(true)
    }

    /// Why a row's cells cannot be in their usual columns, if they cannot.
    fn misfit(&self, row: &Row) -> Option<String> {
        let usual = match (self.fields, self.header) {
            // A name with a space in it would put a surname in the machine's column.
            (Some(fields), _) => Some(fields).filter(|&fields| row.width() != fields),
            (None, Some(_)) if !row.get(self.headings).is_empty() => Some(self.headings)
                .filter(|&width| has_other_layout(row, &self.sample.rows[0], width)),
            _ => None,
        };
        usual.map(|usual| format!("it has {} cells, where the others have {usual}", row.width()))
    }
}
