//! Logs that are tables: logins, changes of state, check-ins and counts.

mod counts;
mod dialect;
mod headerless;
mod reader;
mod repeated_hour;
mod sample;
mod shape;

use anyhow::{Result, ensure};
pub use reader::Reader;
use seatcast_table::Table;
pub use shape::{Kind, Shape, When};

use self::sample::Sample;
use crate::log::Log;
use crate::options::ReadOptions;
use crate::settings::Values;
use crate::vocabulary::heading_key;

const SAMPLE_ROWS: usize = 1000;

/// Recognises a table and adds its rows to the log.
pub fn read(table: &Table, options: &ReadOptions, log: &mut Log) -> Result<()> {
    let name = &table.source.name;
    let sample = Sample::new(table.sample(SAMPLE_ROWS)?);
    ensure!(sample.header.is_some() || !sample.rows.is_empty(), "it is empty");
    let Some(first) = sample.rows.first() else {
        options.notes.warn(format!("{name} has a header and no rows"));
        return Ok(());
    };
    let (mut shape, columns) = shape::recognise(&sample, &options.settings)?;
    if let Kind::Counts { column, values, .. } = &mut shape.kind
        && options.settings.values.is_none()
        && (*values == Values::Percent || heading_key(sample.heading(*column)) == "occupancy")
        && dialect::only_fractions(table, *column)?
    {
        *values = Values::Fraction;
        options.notes.warn(format!(
            "{name}: no value is above 1, so 1 is read as full; say so with --values fraction, or \
             add --values percent"
        ));
    }
    let size = table.source.size;
    let mut reader = Reader::new(&shape, Some(table), options, log);
    let (mut rows, time) = (table.rows(), shape.when.column);
    while let Some(row) = rows.next_row()? {
        // Files that were joined end to end repeat their header.
        let is_header = sample.header.as_ref().is_some_and(|header| {
            header.get(time) == row.get(time) && header.cells().eq(row.cells())
        });
        if row.line >= first.line && !is_header {
            reader.push(row)?;
        }
        if row.line % 4096 == 0 {
            options.notes.0.progress(name, rows.position(), size);
        }
    }
    options.notes.0.progress(name, size, size);
    reader.finish(name, &columns)
}
