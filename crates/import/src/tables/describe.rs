//! A reading of a table, in words.

use seatcast_feed::State;
use seatcast_table::{Row, quoted};

use super::sample::Sample;
use super::shape::{Counter, Dated, End, Kind, Shape, Told};
use super::times::written_date;
use crate::settings::{States, Values};

/// What its rows are.
pub fn kind(kind: &Kind) -> String {
    match kind {
        Kind::Logins(_) => "logins".into(),
        Kind::States(columns) => match (columns.state, columns.states) {
            (Told::FileName(State::InUse), _) => "logons, by the file's name".into(),
            (Told::FileName(_), _) => "logoffs, by the file's name".into(),
            (_, States::Changes) => "changes of state".into(),
            (_, States::Checkins) => "check-ins".into(),
        },
        Kind::Events(_) => "Windows security events".into(),
        Kind::Counts(columns) => columns.values.map_or("counts", values).into(),
        Kind::Wide(rooms) => {
            format!(
                "{}, a column per room",
                rooms.first().map_or("counts", |room| values(room.values))
            )
        }
        Kind::Doors(_) => "entries and exits".into(),
        Kind::Sheet(sheet) => {
            format!(
                "{}, a column per {}",
                values(sheet.values),
                if sheet.hours_across { "hour" } else { "day" }
            )
        }
    }
}

fn values(values: Values) -> &'static str {
    match values {
        Values::Occupied => "occupied seats",
        Values::Free => "free seats",
        Values::Percent => "percentages occupied",
        Values::Fraction => "shares occupied, from 0 to 1",
    }
}

/// The columns that it uses, each with what for.
pub fn used(shape: &Shape) -> Vec<(&'static str, usize)> {
    let mut used = vec![("building", shape.building), ("room", shape.room)];
    match shape.when.and_then(|when| when.date) {
        Some(Dated::Column(column) | Dated::Submitted(column)) => used.push(("date", Some(column))),
        Some(Dated::Parts { year, month, day }) => {
            used.extend([("year", year), ("month", Some(month)), ("day", Some(day))])
        }
        None => {}
    }
    let time = shape.when.map(|when| when.column);
    match &shape.kind {
        Kind::Logins(logins) => {
            let end = match logins.end {
                End::At(end) => ("end", Some(end.column)),
                End::After { column, unit } => {
                    (if unit == 1 { "seconds" } else { "minutes" }, Some(column))
                }
            };
            used.extend([("machine", Some(logins.machine)), ("start", time), end]);
        }
        Kind::States(states) => {
            let state = if let Told::Column(column) = states.state { Some(column) } else { None };
            used.extend([("machine", states.machine), ("time", time), ("state", state)]);
        }
        Kind::Events(events) => used.extend([
            ("machine", events.machine),
            ("time", time),
            ("event", Some(events.event)),
        ]),
        Kind::Counts(counts) => used.extend([
            ("time", time),
            ("count", Some(counts.column)),
            ("free", counts.free),
            ("capacity", counts.capacity),
        ]),
        Kind::Wide(_) => used.push(("time", time)),
        Kind::Doors(doors) => {
            used.extend([("door", doors.door), ("time", time)]);
            for &counter in &doors.counters {
                match counter {
                    Counter::In(column) => used.push(("entries", Some(column))),
                    Counter::Out(column) => used.push(("exits", Some(column))),
                    Counter::Either { direction, count } => {
                        used.extend([("direction", Some(direction)), ("count", count)])
                    }
                }
            }
        }
        Kind::Sheet(sheet) => {
            used.push((if sheet.hours_across { "date" } else { "time" }, Some(sheet.side)))
        }
    }
    used.into_iter().filter_map(|(role, column)| Some((role, column?))).collect()
}

/// As in: room in "Lab", time in column 2.
pub fn columns(shape: &Shape, sample: &Sample) -> String {
    let used =
        used(shape).into_iter().map(|(role, column)| format!("{role} in {}", sample.label(column)));
    let only = shape
        .only
        .iter()
        .map(|(column, value)| format!("where {} is {}", sample.label(*column), quoted(value)));
    used.chain(only).collect::<Vec<_>>().join(", ")
}

/// One row as it would be taken: 2026-02-03 10:00, room "East", 12 free.
pub fn row(shape: &Shape, row: &Row) -> String {
    let amount = |column: usize, values: Values| {
        let cell: String = row.get(column).chars().take(12).collect();
        match values {
            _ if cell.is_empty() => "no count".into(),
            Values::Occupied => format!("{cell} occupied"),
            Values::Free => format!("{cell} free"),
            Values::Percent => format!("{}% full", cell.trim_end_matches('%')),
            Values::Fraction => format!("{cell} of full"),
        }
    };
    let mut parts = Vec::new();
    if let Some(when) = shape.when {
        let parts_of_clock =
            when.date.iter().flat_map(|_| [Some(when.column), when.minute]).flatten();
        let clock = parts_of_clock.map(|column| row.get(column)).collect::<Vec<_>>().join(":");
        parts.push(
            format!("{} {clock}", written_date(row, when, true)).trim().chars().take(50).collect(),
        );
    }
    for (role, column) in used(shape) {
        match (&shape.kind, role) {
            (_, "time" | "start" | "date" | "year" | "month" | "day") => {}
            (Kind::Counts(counts), "count") => {
                parts.push(amount(column, counts.values.unwrap_or(Values::Occupied)))
            }
            _ => parts.push(format!("{role} {}", quoted(row.get(column)))),
        }
    }
    if let Kind::Wide(rooms) = &shape.kind {
        let first = rooms.iter().take(2);
        parts.extend(
            first.map(|room| {
                format!("{} {}", quoted(&room.heading), amount(room.column, room.values))
            }),
        );
        parts.extend((rooms.len() > 2).then(|| format!("and {} more", rooms.len() - 2)));
    }
    parts.join(", ")
}
