//! Rows about one machine: logins, changes of state and check-ins.

use seatcast_feed::{State, Timestamp};
use seatcast_table::{Row, is_missing, quoted};

use super::context::Context;
use crate::clock::to_second;
use crate::log::{Login, Report};
use crate::notes::Fault;
use crate::settings::States;
use crate::tables::shape::{End, LoginColumns, StateColumns, Told, When};
use crate::vocabulary;

/// Takes a login, given its start and that in Unix milliseconds.
pub fn login(
    context: &mut Context,
    columns: LoginColumns,
    row: &Row,
    (start, millis): (Timestamp, i64),
) -> Result<(), Fault> {
    let logout = logout(context, row, millis, columns.end)?.map(to_second);
    // A logout that has not happened yet is not known.
    let end = logout.filter(|&end| end <= context.log.until.unwrap_or(context.log.now));
    let room = context.room(row)?;
    context.log.machine(row.get(columns.machine), room)?.logins.push(Login { start, end });
    Ok(())
}

/// A login's end in Unix milliseconds, given its start.
fn logout(context: &mut Context, row: &Row, start: i64, end: End) -> Result<Option<i64>, Fault> {
    let (End::At(When { column, .. }) | End::After { column, .. }) = end;
    let (cell, began) = (row.get(column), context.shape.when);
    let readings = match end {
        _ if is_missing(cell) => return Ok(None),
        End::After { unit, .. } => {
            let seconds =
                (context.numbers.number(cell, false)? * f64::from(unit)).clamp(-1.0, 1e12);
            [start + (seconds * 1000.0).round() as i64; 2]
        }
        End::At(when) => {
            let mut moment = context.times.moment(row, when, 0)?;
            if moment.later < start
                && when.date.is_some()
                && when.date == began.and_then(|began| began.date)
            {
                moment = context.times.moment(row, when, 1)?;
            }
            context.assumed += usize::from(moment.is_repeated() && moment.earlier >= start);
            [moment.earlier, moment.later]
        }
    };
    readings.into_iter().find(|&end| end >= start).map(Some).ok_or_else(|| {
        let start = quoted(began.map_or("", |began| row.get(began.column)));
        Fault::Skip(format!("the end ({}) is before the start ({start})", quoted(cell)))
    })
}

/// Takes a change of state or a check-in, given its time in Unix milliseconds.
pub fn state(
    context: &mut Context,
    columns: StateColumns,
    row: &Row,
    (time, millis): (Timestamp, i64),
) -> Result<(), Fault> {
    let state = match columns.state {
        Told::FileName(state) => state,
        Told::Column(column) => vocabulary::state(row.get(column)).ok_or_else(|| {
            Fault::Skip(format!(
                "{} is not a state like in-use, free or off",
                quoted(row.get(column))
            ))
        })?,
    };
    let room = context.room(row)?;
    let machine =
        context.log.machine(columns.machine.map_or(context.own_machine, |at| row.get(at)), room)?;
    match columns.states {
        States::Changes => machine.changes.push(report((time, millis), state)),
        States::Checkins => machine.checkins.push(report((time, millis), state)),
    }
    let details = columns.details.map_or("", |column| row.get(column));
    if !details.is_empty() && machine.details.as_ref().is_none_or(|known| known.0 <= time) {
        machine.details = Some((time, details.into()));
    }
    Ok(())
}

pub fn report((time, millis): (Timestamp, i64), state: State) -> Report {
    Report { time, early: (-millis).rem_euclid(1000) as u16, state }
}
