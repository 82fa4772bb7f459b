//! Adding rows of a known shape to the log.

use std::mem;

use anyhow::Result;
use seatcast_feed::{Timestamp, limits};
use seatcast_table::{DayOrder, Row, Stamp, StampZone, Table, is_missing, quoted, time_of_day};

use super::counts::Counts;
use super::dialect::Dialect;
use super::repeated_hour::RepeatedHour;
use super::shape::{End, Kind, Shape, When};
use crate::clock::{Moment, to_second};
use crate::log::{Amount, Count, Log, Login, Report};
use crate::notes::{Fault, RowTally, counted};
use crate::options::ReadOptions;
use crate::settings::{States, Values};
use crate::vocabulary;

const DAY_MILLIS: u32 = 86_400_000;

/// Takes the rows of one input.
pub struct Reader<'a> {
    shape: &'a Shape,
    options: &'a ReadOptions<'a>,
    log: &'a mut Log,
    dialect: Dialect<'a>,
    repeated: RepeatedHour,
    tally: RowTally,
    /// The file of a folder that the rows now come from.
    pub file: Option<String>,
    /// Times in the repeated hour whose pass had to be assumed.
    assumed: usize,
    counts: Counts,
}

impl<'a> Reader<'a> {
    pub fn new(
        shape: &'a Shape,
        table: Option<&'a Table>,
        options: &'a ReadOptions<'a>,
        log: &'a mut Log,
    ) -> Self {
        Self {
            shape,
            options,
            log,
            dialect: Dialect::new(table, shape, &options.settings),
            repeated: RepeatedHour::default(),
            tally: RowTally::default(),
            file: None,
            assumed: 0,
            counts: Counts::default(),
        }
    }

    pub fn push(&mut self, row: &Row) -> Result<()> {
        let moment = match self.moment(row, self.shape.when, 0) {
            Ok(moment) => moment,
            Err(fault) => return self.count(row, Err(fault)),
        };
        let machine = match self.shape.kind {
            Kind::Logins { machine, .. } | Kind::States { machine, .. } => Some(machine),
            _ => None,
        };
        let subject =
            || [self.shape.room, machine].map(|at| at.map_or("", |at| row.get(at))).join("\n");
        if self.repeated.holds(row, moment, subject) {
            Ok(())
        } else {
            self.take(row, moment.earlier)
        }
    }

    /// Takes the rows that were waiting on the order of those around them.
    pub fn settle(&mut self) -> Result<()> {
        let settled = mem::take(&mut self.repeated).settle();
        self.assumed += settled.assumed;
        settled.rows.iter().try_for_each(|(row, millis)| self.take(row, *millis))
    }

    /// Reports on the input, given which columns were used.
    pub fn finish(mut self, name: &str, columns: &str) -> Result<()> {
        self.settle()?;
        let notes = self.options.notes;
        let (unit, what) = match self.shape.kind {
            Kind::Logins { .. } => ("row", "logins".into()),
            Kind::States { states: States::Changes, .. } => ("row", "changes of state".into()),
            Kind::States { .. } => ("row", "check-ins".into()),
            Kind::Counts { values, .. } => ("row", describe(values).into()),
            Kind::Wide { values, .. } => {
                ("value", format!("{}, a column per room", describe(values)))
            }
        };
        let order = match self.dialect.order {
            Some(DayOrder::DayFirst) => "; the day comes first",
            Some(DayOrder::MonthFirst) => "; the month comes first",
            None => "",
        };
        self.tally.report(name, unit, notes)?;
        notes.say(format!(
            "{name}: {} of {what} ({columns}{order})",
            counted(self.tally.taken, unit)
        ));
        if self.assumed > 0 {
            notes.warn(format!(
                "{name}: the order of the rows does not place {} in the hour that came twice when \
                 the clocks went back, so the first pass is assumed unless it is already taken",
                counted(self.assumed, "time")
            ));
        }
        self.counts.finish(self.log, self.shape, name, self.options)
    }

    fn count(&mut self, row: &Row, outcome: Result<(), Fault>) -> Result<()> {
        self.tally.count(outcome, || match &self.file {
            Some(file) => format!("{file}, line {}", row.line),
            None => format!("line {}", row.line),
        })
    }

    /// A row's time, or the same time of day so many days on.
    fn moment(&mut self, row: &Row, when: When, days: u32) -> Result<Moment, Fault> {
        let cell = row.get(when.column);
        let apart = when.date.and_then(|date| Some((row.get(date), time_of_day(cell)?)));
        let written = apart.map_or(cell, |(date, _)| date);
        let stamp = Stamp::parse(written)
            .ok_or_else(|| Fault::Skip(format!("{} is not a date and time", quoted(written))))?;
        let (clock, stated) =
            apart.map_or((stamp.clock.unwrap_or(0), stamp.zone), |(_, time)| time);
        let stated =
            if when.utc && stated == StampZone::Unstated { StampZone::Offset(0) } else { stated };
        let zone = self.options.zone.as_ref();
        Moment::new(self.dialect.date(stamp.day, written)?, clock + days * DAY_MILLIS, stated, zone)
    }

    fn take(&mut self, row: &Row, millis: i64) -> Result<()> {
        let time = match self.log.admit(to_second(millis)) {
            Ok(Some(time)) => time,
            other => return self.count(row, other.map(drop)),
        };
        let outcome = match &self.shape.kind {
            &Kind::Logins { machine, end } => self.login(row, (time, millis), machine, end),
            &Kind::States { machine, state, states, details } => {
                let early = (-millis).rem_euclid(1000) as u16;
                let report =
                    vocabulary::state(row.get(state)).map(|state| Report { time, early, state });
                let unknown = || {
                    format!("{} is not a state like in-use, free or off", quoted(row.get(state)))
                };
                report.ok_or_else(|| Fault::Skip(unknown())).and_then(|report| {
                    self.report(row, machine, report, states, details.map_or("", |at| row.get(at)))
                })
            }
            &Kind::Counts { column, values, capacity, free, .. } => {
                self.long_count(row, time, (column, values), capacity, free)
            }
            Kind::Wide { rooms, values } => {
                self.counts.times.insert(time);
                for (column, room) in rooms {
                    if is_missing(row.get(*column)) {
                        self.counts.blanks += 1;
                    } else {
                        let outcome = self.wide_count(room, time, row.get(*column), *values);
                        self.count(row, outcome)?;
                    }
                }
                return Ok(());
            }
        };
        self.count(row, outcome)
    }

    fn room(&mut self, row: &Row) -> Result<Option<usize>, Fault> {
        let named = self.shape.room.map(|column| row.get(column)).filter(|name| !name.is_empty());
        named.or(self.options.settings.room.as_deref()).map(|name| self.log.room(name)).transpose()
    }

    /// A login's end in Unix milliseconds, given its start.
    fn logout(&mut self, row: &Row, start: i64, end: End) -> Result<Option<i64>, Fault> {
        let (End::At(When { column, .. }) | End::After { column, .. }) = end;
        let cell = row.get(column);
        let readings = match end {
            _ if is_missing(cell) => return Ok(None),
            End::After { unit, .. } => {
                let seconds =
                    (self.dialect.number(cell, false)? * f64::from(unit)).clamp(-1.0, 1e12);
                [start + (seconds * 1000.0).round() as i64; 2]
            }
            End::At(when) => {
                let mut moment = self.moment(row, when, 0)?;
                if moment.later < start && when.date.is_some() && when.date == self.shape.when.date
                {
                    moment = self.moment(row, when, 1)?;
                }
                self.assumed += usize::from(moment.is_repeated() && moment.earlier >= start);
                [moment.earlier, moment.later]
            }
        };
        readings.into_iter().find(|&end| end >= start).map(Some).ok_or_else(|| {
            let start = quoted(row.get(self.shape.when.column));
            Fault::Skip(format!("the end ({}) is before the start ({start})", quoted(cell)))
        })
    }

    fn login(
        &mut self,
        row: &Row,
        (start, millis): (Timestamp, i64),
        machine: usize,
        end: End,
    ) -> Result<(), Fault> {
        let logout = self.logout(row, millis, end)?.map(to_second);
        // A logout that has not happened yet is not known.
        let end = logout.filter(|&end| end <= self.log.until.unwrap_or(self.log.now));
        let room = self.room(row)?;
        self.log.machine(row.get(machine), room)?.logins.push(Login { start, end });
        Ok(())
    }

    fn report(
        &mut self,
        row: &Row,
        machine: usize,
        report: Report,
        states: States,
        details: &str,
    ) -> Result<(), Fault> {
        let room = self.room(row)?;
        let machine = self.log.machine(row.get(machine), room)?;
        match states {
            States::Changes => machine.changes.push(report),
            States::Checkins => machine.checkins.push(report),
        }
        if !details.is_empty()
            && machine.details.as_ref().is_none_or(|known| known.0 <= report.time)
        {
            machine.details = Some((report.time, details.into()));
        }
        Ok(())
    }

    fn long_count(
        &mut self,
        row: &Row,
        time: Timestamp,
        (column, values): (usize, Values),
        capacity: Option<usize>,
        free: Option<usize>,
    ) -> Result<(), Fault> {
        if is_missing(row.get(column)) {
            self.counts.blanks += 1;
            return Ok(());
        }
        let amount = self.amount(row.get(column), values)?;
        let mut optional = |column: Option<usize>| {
            let cell = column.map(|column| row.get(column)).filter(|cell| !is_missing(cell));
            cell.map(|cell| self.seats(cell)).transpose()
        };
        let capacity = match (optional(capacity)?, optional(free)?, amount) {
            (None, Some(free), Amount::Occupied(occupied)) => Some(free + occupied),
            (capacity, ..) => capacity,
        };
        let room = match self.room(row)? {
            Some(room) => room,
            None if self.shape.room.is_some() => {
                return Err(Fault::Skip("it names no room".into()));
            }
            None => self.log.room(self.options.sole_room)?,
        };
        self.counts.push(self.log, room, Count { time, amount, capacity });
        Ok(())
    }

    fn wide_count(
        &mut self,
        room: &str,
        time: Timestamp,
        cell: &str,
        values: Values,
    ) -> Result<(), Fault> {
        let (amount, room) = (self.amount(cell, values)?, self.log.room(room)?);
        self.log.reserve(1)?;
        self.counts.push(self.log, room, Count { time, amount, capacity: None });
        Ok(())
    }

    fn amount(&mut self, cell: &str, values: Values) -> Result<Amount, Fault> {
        let whole = match values {
            Values::Free if cell.ends_with('%') => {
                return Ok(Amount::Share((1.0 - self.share(cell, 100.0)?).max(0.0)));
            }
            _ if cell.ends_with('%') => 100.0,
            Values::Occupied => return self.seats(cell).map(Amount::Occupied),
            Values::Free => return self.seats(cell).map(Amount::Free),
            Values::Percent => 100.0,
            Values::Fraction => 1.0,
        };
        self.share(cell, whole).map(Amount::Share)
    }

    /// A room can be more than full, but not twice over.
    fn share(&mut self, cell: &str, whole: f64) -> Result<f32, Fault> {
        let share = self.dialect.number(cell, true)? / whole;
        let fault = || Fault::Skip(format!("{} is not a share from 0 to {whole}", quoted(cell)));
        (0.0..=2.0).contains(&share).then_some(share as f32).ok_or_else(fault)
    }

    fn seats(&mut self, cell: &str) -> Result<u32, Fault> {
        let seats = self.dialect.number(cell, false)?.round();
        let fault =
            || Fault::Skip(format!("{} is not from 0 to {} seats", quoted(cell), limits::SEATS));
        (0.0..=limits::SEATS.into()).contains(&seats).then_some(seats as u32).ok_or_else(fault)
    }
}

fn describe(values: Values) -> &'static str {
    match values {
        Values::Occupied => "occupied seats",
        Values::Free => "free seats",
        Values::Percent => "percentages occupied",
        Values::Fraction => "shares occupied, from 0 to 1",
    }
}
