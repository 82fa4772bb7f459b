//! One pass over a table, from its first rows to the log.

use anyhow::{Result, ensure};
use seatcast_feed::Timestamp;
use seatcast_table::{Stamp, Table};

use super::layout::Layout;
use super::read::Reader;
use super::recognise::{self, Reading};
use super::sample::Sample;
use super::shape::{Kind, is_wanted};
use super::{choice, describe, preview};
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
    let reading =
        choice::choose(recognise::readings(&sample, options, log)?, &sample, options.notes)?;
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
    notes.0.preview(&|| preview::read_as(&shape, sample));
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
        let mended = layout.mended(row);
        let row = mended.as_ref().unwrap_or(row);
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
