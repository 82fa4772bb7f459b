//! Head-count sheets. A row of new hours or days may start a new block anywhere, and a day or a
//! room that is left blank is the one above, as merged cells are saved.

use seatcast_table::{Row, is_missing, quoted, time_of_day};

use super::context::Context;
use super::gathered::Gathered;
use crate::clock::to_second;
use crate::log::Count;
use crate::notes::Fault;
use crate::tables::shape::SheetColumns;
use crate::tables::sheet_header::{self, Clock};
use crate::vocabulary::{Words, is_closed, lists};

#[derive(Default)]
pub struct Sheet {
    /// The columns of counts, each with its hour or its day.
    across: Vec<(usize, Heading)>,
    side: String,
    room: String,
    clock: Clock,
}

enum Heading {
    Hour(u32),
    Day(String),
}

impl Sheet {
    /// The outcome for each of a row's counts.
    pub fn take(
        &mut self,
        context: &mut Context,
        gathered: &mut Gathered,
        columns: &SheetColumns,
        row: &Row,
    ) -> Vec<Result<(), Fault>> {
        if self.takes_as_header(columns, row) {
            return Vec::new();
        }
        let (side, room) = (row.get(columns.side), context.shape.room.map_or("", |at| row.get(at)));
        let is_summary = |cell: &str| {
            Words::new(cell).iter().next().is_some_and(|word| lists::SUMMARIES.has(word))
        };
        if [row.get(0), side, room].into_iter().any(is_summary)
            || (side.is_empty() && room.is_empty())
        {
            return Vec::new();
        }
        for (known, cell) in [(&mut self.side, side), (&mut self.room, room)] {
            if !cell.is_empty() {
                *known = cell.into();
            }
        }
        let hour =
            time_of_day(&self.side).map(|time| time.0).or(sheet_header::bare_hour(&self.side));
        let hour =
            hour.filter(|_| !columns.hours_across).map(|hour| self.clock.next(hour, &self.side));
        let filled = self.across.iter().filter(|(column, _)| !is_missing(row.get(*column)));
        let take = |(column, heading): &(usize, Heading)| {
            let (day, clock) = match (heading, hour) {
                (&Heading::Hour(clock), _) => (&self.side, clock),
                (Heading::Day(day), Some(clock)) => (day, clock),
                _ => {
                    return Err(Fault::Skip(format!(
                        "{} is not a time of day",
                        quoted(&self.side)
                    )));
                }
            };
            let moment = context.times.on(day, clock)?;
            let Some(time) = context.log.admit(to_second(moment.earlier))? else { return Ok(()) };
            if is_closed(row.get(*column)) {
                gathered.closed.insert((context.room_called(row, &self.room)?, time));
            } else {
                let amount = context.numbers.amount(row.get(*column), columns.values)?;
                let place = context.room_called(row, &self.room)?;
                gathered.push(place, Count { time, amount, capacity: None }, false);
            }
            Ok(())
        };
        filled.map(take).collect()
    }

    fn takes_as_header(&mut self, columns: &SheetColumns, row: &Row) -> bool {
        let across: Vec<_> = if columns.hours_across {
            let hours = sheet_header::hours(row).into_iter();
            // Counts that happen to run 8, 9, 10 are no header.
            let is_header = row
                .cells()
                .skip(columns.side + 1)
                .eq(columns.header.cells().skip(columns.side + 1));
            let written = hours.filter(|&(at, _)| is_header || time_of_day(row.get(at)).is_some());
            written.map(|(at, hour)| (at, Heading::Hour(hour))).collect()
        } else {
            sheet_header::days(row)
                .into_iter()
                .map(|at| (at, Heading::Day(row.get(at).into())))
                .collect()
        };
        let is_header = across.len() >= 2;
        if is_header {
            (self.across, self.clock) = (across, Clock::default());
        }
        is_header
    }
}
