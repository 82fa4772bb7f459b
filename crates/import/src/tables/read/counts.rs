//! Rows of counts: one room's, or a column for each room.

use std::collections::BTreeMap;

use seatcast_feed::Timestamp;
use seatcast_table::{Row, is_missing};

use super::context::Context;
use super::gathered::{Gathered, Place};
use crate::log::{Amount, Count};
use crate::notes::Fault;
use crate::settings::Values;
use crate::tables::content::out_of;
use crate::tables::series::{SeriesName, of_series};
use crate::tables::shape::{CountColumns, RoomColumn};
use crate::vocabulary::is_closed;

/// What each of a monitoring system's series counts. Those that count nothing are left out.
pub type KnownSeries = BTreeMap<String, Option<SeriesName>>;

pub fn row(
    context: &mut Context,
    gathered: &mut Gathered,
    known: &mut KnownSeries,
    columns: &CountColumns,
    row: &Row,
    time: Timestamp,
) -> Result<(), Fault> {
    let mut cell = row.get(columns.column);
    let (mut values, mut people) = (columns.values, columns.people);
    let mut display = None;
    if columns.are_series {
        let name = context.shape.room.map_or("", |column| row.get(column));
        let series = known.entry(name.into()).or_insert_with(|| of_series(name, columns.values));
        let Some(series) = series else { return Ok(()) };
        (values, people, display) = (Some(series.values), series.people, series.name.clone());
        cell = match cell {
            "on" => "1",
            "off" => "0",
            other => other,
        };
    }
    if columns.holds {
        gathered.times.insert(time);
    }
    if is_missing(cell) {
        gathered.blanks += 1;
        return Ok(());
    }
    if is_closed(cell) || columns.closed.is_some_and(|flag| flag.is_set(row)) {
        gathered.closed.insert((context.counted_room(row)?, time));
        return Ok(());
    }
    let amount = amount_in(context, cell, values.unwrap_or(Values::Occupied), columns.in_percent)?;
    let capacity = match (
        seats_in(context, row, columns.capacity)?,
        seats_in(context, row, columns.free)?,
        amount,
    ) {
        (None, Some(free), Amount::Occupied(occupied)) => Some(free + occupied),
        (capacity, ..) => capacity.or(out_of(cell).map(|(_, capacity)| capacity)),
    };
    let place = context.counted_room(row)?;
    if let Some((column, values)) = columns.share
        && let (Amount::Occupied(count), Ok(Amount::Share(share))) =
            (amount, context.numbers.amount(row.get(column), values))
    {
        gathered.note_share(place, count, share);
    }
    rename(context, gathered, place, display.as_ref());
    gathered.push(place, Count { time, amount, capacity }, people);
    Ok(())
}

/// Takes one room's cell, which is not empty.
pub fn cell(
    context: &mut Context,
    gathered: &mut Gathered,
    room: &RoomColumn,
    row: &Row,
    time: Timestamp,
) -> Result<(), Fault> {
    let cell = row.get(room.column);
    if is_closed(cell) {
        gathered.closed.insert((context.room_called(row, &room.heading)?, time));
        return Ok(());
    }
    let amount = amount_in(context, cell, room.values, room.in_percent)?;
    let capacity =
        seats_in(context, row, room.capacity)?.or(out_of(cell).map(|(_, capacity)| capacity));
    let place = context.room_called(row, &room.heading)?;
    context.log.reserve(1)?;
    rename(
        context,
        gathered,
        place,
        room.name.as_ref().filter(|_| context.shape.building.is_none()),
    );
    gathered.push(place, Count { time, amount, capacity }, room.people);
    Ok(())
}

fn amount_in(
    context: &mut Context,
    cell: &str,
    values: Values,
    in_percent: bool,
) -> Result<Amount, Fault> {
    if in_percent && values == Values::Free && !cell.ends_with('%') {
        return context.numbers.amount(&format!("{cell}%"), values);
    }
    context.numbers.amount(cell, values)
}

fn seats_in(context: &mut Context, row: &Row, column: Option<usize>) -> Result<Option<u32>, Fault> {
    let cell =
        column.map(|column| row.get(column)).filter(|cell| !is_missing(cell) && !is_closed(cell));
    cell.map(|cell| context.numbers.seats(cell)).transpose()
}

/// Gives a room a better name than its heading, at its first count.
fn rename(context: &mut Context, gathered: &Gathered, place: Place, name: Option<&String>) {
    if let Some((room, name)) = place.zip(name).filter(|_| !gathered.series.contains_key(&place)) {
        context.log.rooms[room].room.name = Some(name.clone());
    }
}
