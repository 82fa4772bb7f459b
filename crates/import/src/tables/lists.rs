//! Choosing which of the lists in JSON or XML is the table.

use anyhow::{Result, anyhow, ensure};
use seatcast_table::{Document, Table, quoted};

use super::recognise::{self, Reading};
use super::sample::Sample;
use super::shape::{Counter, Kind};
use super::{choice, rows};
use crate::log::Log;
use crate::notes::{counted, some_of};
use crate::options::ReadOptions;

/// Only so many of the longest lists are tried.
const MOST_LISTS: usize = 8;

/// Reads the longest list that has a clear reading. Failing that, the longest with any reading is
/// asked about.
pub fn read_document(document: &Document, options: &ReadOptions, log: &mut Log) -> Result<()> {
    let lists =
        options.settings.records.clone().map_or_else(|| document.lists(), |list| vec![list]);
    let (mut question, mut refusal) = (None, None);
    for list in lists.iter().take(MOST_LISTS) {
        let (mut table, bad_lines) = match document.table(list) {
            Ok(made) => made,
            Err(error) => {
                refusal.get_or_insert(error);
                continue;
            }
        };
        table.time_format.clone_from(&options.settings.time_format);
        match weigh(&table, Some(list).filter(|_| lists.len() > 1), options, log) {
            Ok((_, readings)) if readings.is_empty() => {}
            Ok((sample, readings)) => match choice::choose(readings, &sample, options.notes) {
                Ok(reading) => {
                    warn_of(&bad_lines, &sample, options)?;
                    return rows::read_as(reading, &sample, options, log);
                }
                Err(asked) => drop(question.get_or_insert(asked)),
            },
            Err(error) => drop(refusal.get_or_insert(error)),
        }
    }
    let others: Vec<_> = lists.iter().map(|list| quoted(list)).collect();
    let or_else = match others.len() {
        0..=2 => String::new(),
        _ => format!(", or else --records names one of its lists ({})", some_of(&others)),
    };
    let refusal = refusal.map_or("it has no counts".into(), |error| format!("{error:#}"));
    Err(question.unwrap_or_else(|| anyhow!("{refusal}. It may be an error from a server{or_else}")))
}

/// The readings of a table, leaving out those that take their counts from above its list.
fn weigh<'a>(
    table: &'a Table,
    list: Option<&String>,
    options: &ReadOptions,
    log: &Log,
) -> Result<(Sample<'a>, Vec<Reading>)> {
    let sample = Sample::new(table, &options.settings)?;
    ensure!(!sample.rows.is_empty(), "it has no records");
    let mut readings = recognise::readings(&sample, options, log)?;
    let prefix = list.map_or("", |list| list.trim_end_matches(['*', '.']));
    readings.retain(|reading| sample.written(main_column(&reading.shape.kind)).starts_with(prefix));
    Ok((sample, readings))
}

fn main_column(kind: &Kind) -> usize {
    match kind {
        Kind::Logins(logins) => logins.machine,
        Kind::States(states) => states.machine.unwrap_or(0),
        Kind::Events(events) => events.event,
        Kind::Counts(counts) => counts.column,
        Kind::Wide(rooms) => rooms.last().map_or(0, |room| room.column),
        Kind::Sheet(sheet) => sheet.side,
        Kind::Doors(doors) => match doors.counters.last() {
            Some(
                &(Counter::In(column)
                | Counter::Out(column)
                | Counter::Either { direction: column, .. }),
            ) => column,
            None => 0,
        },
    }
}

fn warn_of(bad_lines: &[u64], sample: &Sample, options: &ReadOptions) -> Result<()> {
    let numbers: Vec<_> = bad_lines.iter().take(5).map(u64::to_string).collect();
    let (lines, first) = (counted(bad_lines.len(), "line"), numbers.join(", "));
    ensure!(
        bad_lines.len() <= sample.rows.len() || sample.is_partial(),
        "{lines} are not whole JSON, so none is used; the first are {first}"
    );
    if !bad_lines.is_empty() {
        let name = &sample.table.source.name;
        options
            .notes
            .warn(format!("{name}: skipped {lines} of broken JSON, beginning with {first}"));
    }
    Ok(())
}
