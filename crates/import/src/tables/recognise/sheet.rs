//! Recognising a head-count sheet: days down and hours across, or the other way round.

use anyhow::Result;
use seatcast_table::{Row, Stamp, time_of_day, weekday};

use super::reading::{Evidence, Reading};
use crate::role::Role;
use crate::settings::{Settings, Values};
use crate::tables::content::{Content, Years, could_be_count, numeral};
use crate::tables::sample::Sample;
use crate::tables::shape::{Kind, Shape, SheetColumns};
use crate::tables::sheet_header::{bare_hour, days, hours};
use crate::vocabulary::{Meaning, lists};

/// So many rows below a header show whether it is one.
const ROWS_BELOW: usize = 20;

pub fn reading(sample: &Sample, settings: &Settings) -> Result<Option<Reading>> {
    let mut headers = sample.top.iter().enumerate();
    let Some((columns, below)) = headers.find_map(|(at, header)| {
        let below = &sample.top[at + 1..sample.top.len().min(at + 1 + ROWS_BELOW)];
        let (hours_across, side) = layout(header, below)?;
        let values = settings.values.unwrap_or(Values::Occupied);
        Some((SheetColumns { header: header.clone(), hours_across, side, values }, below))
    }) else {
        return Ok(None);
    };
    let stated = settings.columns.iter().rfind(|choice| choice.role == Role::Room);
    let own =
        |name: &str| columns.header.cells().position(|heading| heading.eq_ignore_ascii_case(name));
    let room = stated
        .map(|choice| own(&choice.column).map_or_else(|| sample.find(&choice.column), Ok))
        .transpose()?;
    let room = room.or_else(|| room_column(&columns, below));
    Ok(Some(Reading::new(
        Shape { room, ..Shape::new(None, Kind::Sheet(columns)) },
        Evidence::Worded,
    )))
}

/// Whether a row heads counts with hours or with days, and the column that has the other.
fn layout(header: &Row, below: &[Row]) -> Option<(bool, usize)> {
    let heads_counts = |across: &[usize]| {
        let cells = || {
            below
                .iter()
                .flat_map(|row| across.iter().map(|&at| row.get(at)))
                .filter(|cell| !cell.is_empty())
        };
        across.len() >= 2
            && cells().any(|cell| numeral(cell).is_some())
            && cells().filter(|cell| could_be_count(cell)).count() * 3 >= cells().count() * 2
    };
    let side = |across: &[usize], holds: &dyn Fn(&str) -> bool| {
        let is_side = |&column: &usize| {
            let cells = || below.iter().map(|row| row.get(column)).filter(|cell| !cell.is_empty());
            cells().filter(|cell| holds(cell)).count() * 2 >= cells().count().max(1)
        };
        (0..width(header, below)).filter(|column| !across.contains(column)).find(is_side)
    };
    let (hours, days): (Vec<_>, _) =
        (hours(header).into_iter().map(|(at, _)| at).collect(), days(header));
    let is_day = |cell: &str| match Stamp::parse_any(cell) {
        Some(stamp) => {
            Content::of(cell, Years::Optional).is_dated() && stamp.clock.unwrap_or(0) == 0
        }
        None => false,
    };
    if heads_counts(&hours)
        && let Some(side) = side(&hours, &is_day)
    {
        return Some((true, side));
    }
    let is_hourly = |column: usize| Meaning::of(header.get(column)).words.any(lists::TIMES);
    let by_clock = || side(&days, &|cell| time_of_day(cell).is_some());
    let by_number = || side(&days, &|cell| bare_hour(cell).is_some()).filter(|&at| is_hourly(at));
    let are_days = heads_counts(&days) && days.iter().all(|&at| is_day(header.get(at)));
    are_days.then(|| by_clock().or_else(by_number)).flatten().map(|side| (false, side))
}

fn width(header: &Row, below: &[Row]) -> usize {
    below.iter().map(Row::width).fold(header.width(), usize::max)
}

/// A column of names is the room if it is headed so, or if it is all that tells two rows apart.
/// It could otherwise be who counted.
fn room_column(sheet: &SheetColumns, below: &[Row]) -> Option<usize> {
    let is_names = |&column: &usize| {
        let mut cells =
            below.iter().map(|row| row.get(column)).filter(|cell| !cell.is_empty()).peekable();
        column != sheet.side
            && cells.peek().is_some()
            && cells.clone().filter(|cell| weekday(cell).is_some()).count() * 2 < cells.count()
            && !Meaning::of(sheet.header.get(column)).words.any(lists::PERSONS)
    };
    let is_across = |column: usize| {
        let heading = sheet.header.get(column);
        time_of_day(heading).is_some() || Content::of(heading, Years::Optional).is_dated()
    };
    let has_words = |column: usize| below.iter().any(|row| !could_be_count(row.get(column)));
    let names = (0..width(&sheet.header, below))
        .filter(|&at| !is_across(at) && bare_hour(sheet.header.get(at)).is_none());
    let is_named =
        |&at: &usize| has_words(at) || Meaning::of(sheet.header.get(at)).words.any(lists::ROOMS);
    let names: Vec<_> = names.filter(is_names).filter(is_named).collect();
    let is_headed = |&column: &usize| Meaning::of(sheet.header.get(column)).words.any(lists::ROOMS);
    let repeats = |(at, row): (usize, &Row)| {
        let side = row.get(sheet.side);
        side.is_empty() || below[..at].iter().any(|other| other.get(sheet.side) == side)
    };
    let is_needed =
        below.iter().enumerate().filter(|&numbered| repeats(numbered)).count() * 3 >= below.len();
    names.iter().copied().find(is_headed).or(names.first().copied().filter(|_| is_needed))
}
