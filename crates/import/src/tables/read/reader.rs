//! Giving each row its time, and handing it to the reader of its shape.

use std::mem;

use anyhow::Result;
use seatcast_feed::Timestamp;
use seatcast_table::{DayOrder, Origin, Row, Table, is_missing};

use super::context::Context;
use super::counts::{self, KnownSeries};
use super::doors::Ways;
use super::events::Events;
use super::gathered::Gathered;
use super::logins;
use super::repeated_hour::RepeatedHour;
use super::sheet::Sheet;
use crate::clock::to_second;
use crate::log::Log;
use crate::names::machine_in_name;
use crate::notes::{Fault, RowTally, counted, some_of};
use crate::options::ReadOptions;
use crate::tables::describe;
use crate::tables::numbers::Numbers;
use crate::tables::shape::{End, Kind, LoginColumns, Shape, When};
use crate::tables::times::Times;

/// Takes the rows of one input.
pub struct Reader<'a> {
    context: Context<'a>,
    table: Option<&'a Table>,
    /// The file of a folder that the rows now come from.
    pub file: Option<String>,
    /// What the table calls its one place, if it has no column of rooms.
    pub label: Option<String>,
    /// The time of all the rows, if they have none of their own.
    pub taken: Timestamp,
    repeated: RepeatedHour,
    tally: RowTally,
    gathered: Gathered,
    series: KnownSeries,
    ways: Ways,
    events: Events,
    sheet: Sheet,
}

impl<'a> Reader<'a> {
    pub fn new(
        shape: &'a Shape,
        table: Option<&'a Table>,
        options: &'a ReadOptions<'a>,
        log: &'a mut Log,
    ) -> Self {
        let mut dated: Vec<_> = shape.when.into_iter().collect();
        match &shape.kind {
            Kind::Logins(LoginColumns { end: End::At(end), .. }) => dated.push(*end),
            Kind::Sheet(sheet) if sheet.hours_across => dated.push(When::at(sheet.side)),
            Kind::Sheet(sheet) => dated.extend((0..sheet.header.width()).map(When::at)),
            _ => {}
        }
        let mut times = Times::new(table, dated, options, log);
        times.remark = shape.remark.as_deref();
        let own_machine = table.map_or("", |table| machine_in_name(&table.source.name));
        let numbers = Numbers::new(table, &shape.kind, &options.settings);
        Self {
            taken: log.now,
            context: Context { shape, options, log, times, numbers, own_machine, assumed: 0 },
            table,
            file: None,
            label: None,
            repeated: RepeatedHour::default(),
            tally: RowTally::default(),
            gathered: Gathered::default(),
            series: KnownSeries::new(),
            ways: Ways::default(),
            events: Events::default(),
            sheet: Sheet::default(),
        }
    }

    pub fn push(&mut self, row: &Row) -> Result<()> {
        let shape = self.context.shape;
        if let Kind::Sheet(columns) = &shape.kind {
            let outcomes = self.sheet.take(&mut self.context, &mut self.gathered, columns, row);
            return outcomes.into_iter().try_for_each(|outcome| self.count(row, outcome));
        }
        let Some(when) = shape.when else { return self.take(row, self.taken.unix() * 1000) };
        let moment = match self.context.times.moment(row, when, 0) {
            Ok(moment) => moment,
            Err(fault) => return self.count(row, Err(fault)),
        };
        let subject = || {
            let within = match &shape.kind {
                Kind::Logins(logins) => Some(logins.machine),
                Kind::States(states) => states.machine,
                Kind::Doors(doors) => doors.door,
                _ => None,
            };
            [shape.building, shape.room, within]
                .map(|at| at.map_or("", |at| row.get(at)))
                .join("\n")
        };
        if self.repeated.holds(row, moment, subject) {
            Ok(())
        } else {
            self.take(row, moment.earlier)
        }
    }

    /// Takes the rows that were waiting on the order of those around them.
    pub fn settle(&mut self) -> Result<()> {
        let settled = mem::take(&mut self.repeated).settle();
        self.context.assumed += settled.assumed;
        settled.rows.iter().try_for_each(|(row, millis)| self.take(row, *millis))
    }

    /// Counts a row as taken or skipped.
    pub fn count(&mut self, row: &Row, outcome: Result<(), Fault>) -> Result<()> {
        self.tally.count(outcome, || match (&self.file, self.table) {
            (Some(file), _) => format!("{file}, line {}", row.line),
            (None, Some(table)) => table.place(row),
            (None, None) => format!("line {}", row.line),
        })
    }

    fn take(&mut self, row: &Row, millis: i64) -> Result<()> {
        let context = &mut self.context;
        let time = match context.log.admit(to_second(millis)) {
            Ok(Some(time)) => time,
            other => return self.count(row, other.map(drop)),
        };
        let outcome = match &context.shape.kind {
            Kind::Logins(columns) => logins::login(context, *columns, row, (time, millis)),
            Kind::States(columns) => logins::state(context, *columns, row, (time, millis)),
            Kind::Events(columns) => self.events.take(context, columns, row, (time, millis)),
            Kind::Doors(columns) => self.ways.take(context, columns, row, time),
            Kind::Counts(columns) => {
                counts::row(context, &mut self.gathered, &mut self.series, columns, row, time)
            }
            Kind::Wide(rooms) => {
                self.gathered.times.insert(time);
                for room in rooms {
                    if is_missing(row.get(room.column)) {
                        self.gathered.blanks += 1;
                    } else {
                        let outcome =
                            counts::cell(&mut self.context, &mut self.gathered, room, row, time);
                        self.count(row, outcome)?;
                    }
                }
                return Ok(());
            }
            Kind::Sheet(_) => Ok(()),
        };
        self.count(row, outcome)
    }

    /// Reports on the input, given which columns were used, and completes the log.
    pub fn finish(mut self, name: &str, columns: &str) -> Result<()> {
        self.settle()?;
        self.report(name, columns)?;
        let Self { mut context, mut gathered, .. } = self;
        match &context.shape.kind {
            Kind::Logins(_) | Kind::States(_) => {
                context.log.has_snapshot |= context.shape.when.is_none();
                return Ok(());
            }
            Kind::Events(_) => return self.events.finish(&mut context, name),
            Kind::Doors(columns) => self.ways.finish(&context, columns, name, &mut gathered)?,
            _ => {}
        }
        let is_records = self.table.is_some_and(|table| table.origin == Origin::Records);
        context.log.has_snapshot |= is_records && gathered.is_snapshot();
        gathered.finish(&mut context, name, self.label)
    }

    fn report(&self, name: &str, columns: &str) -> Result<()> {
        let Context { shape, options, times, assumed, .. } = &self.context;
        let notes = options.notes;
        let unit = match (&shape.kind, self.table.map(|table| table.origin)) {
            (Kind::Wide(_) | Kind::Sheet(_), _) => "value",
            (_, Some(Origin::Records)) => "record",
            _ => "row",
        };
        let order = match times.order {
            Some(DayOrder::DayFirst) => "; the day comes first",
            Some(DayOrder::MonthFirst) => "; the month comes first",
            None => "",
        };
        self.tally.report(name, unit, notes)?;
        let (taken, what) = (counted(self.tally.taken, unit), describe::kind(&shape.kind));
        notes.say(format!("{name}: {taken} of {what} ({columns}{order})"));
        if let Some(first) = times.first_without_year.filter(|_| options.settings.year.is_none()) {
            notes.warn(format!("{name}: its dates have no year, so it is taken to begin on {first}; --year settles that"));
        }
        if *assumed > 0 {
            notes.warn(format!(
                "{name}: the order of the rows does not place {} in the hour that came twice when \
                 the clocks went back, so the first pass is assumed unless it is already taken",
                counted(*assumed, "time")
            ));
        }
        let others: Vec<_> = self
            .series
            .iter()
            .filter(|(_, counts)| counts.is_none())
            .map(|(name, _)| name)
            .collect();
        if !others.is_empty() {
            notes.say(format!(
                "{name}: left out what does not count people or seats: {}",
                some_of(&others)
            ));
        }
        Ok(())
    }
}
