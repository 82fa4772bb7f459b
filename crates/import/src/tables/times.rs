//! A table's times. What `01/02/2026` or `3 Feb` means depends on the rest of the file.

use std::borrow::Cow;
use std::collections::BTreeSet;

use anyhow::{Result, anyhow};
use jiff::ToSpan;
use jiff::civil::{Date, Weekday};
use jiff::tz::TimeZone;
use seatcast_feed::Timestamp;
use seatcast_table::{DayOrder, Row, Stamp, StampZone, Table, month, quoted, time_of_day, weekday};

use super::poll::poll;
use super::shape::{Dated, When};
use super::years::{Bounds, LogYear};
use crate::clock::Moment;
use crate::log::Log;
use crate::notes::Fault;
use crate::options::ReadOptions;

pub const DAY_MILLIS: u32 = 86_400_000;
/// A form may be sent this many milliseconds before the time that it gives.
const SENT_EARLY: u32 = 3 * 3_600_000;

/// Reads times. Each of the file's conventions is looked for when a cell first needs it.
pub struct Times<'a> {
    table: Option<&'a Table>,
    /// Every place where a row can have a date.
    places: Vec<When>,
    options: &'a ReadOptions<'a>,
    bounds: Bounds,
    /// What is said of the zone of times that state none.
    pub remark: Option<&'a str>,
    pub order: Option<DayOrder>,
    year: Option<LogYear>,
    /// The earliest date that had to be given a year.
    pub first_without_year: Option<Date>,
}

impl<'a> Times<'a> {
    pub fn new(
        table: Option<&'a Table>,
        places: Vec<When>,
        options: &'a ReadOptions,
        log: &Log,
    ) -> Self {
        let day = |time: Timestamp| {
            let time = jiff::Timestamp::from_second(time.unix()).unwrap_or_default();
            options.zone.as_ref().unwrap_or(&TimeZone::UTC).to_datetime(time).date()
        };
        let saved = table.and_then(|table| table.source.saved).map(Timestamp::from_unix);
        let ends_by = saved.filter(|_| log.until.is_none()).unwrap_or(log.now).min(log.now);
        let bounds = Bounds { ends_by: day(ends_by), begins_by: day(log.until.unwrap_or(ends_by)) };
        let order = options.settings.dates;
        Self {
            table,
            places,
            options,
            bounds,
            remark: None,
            order,
            year: None,
            first_without_year: None,
        }
    }

    /// A row's time, or the same time of day so many days on.
    pub fn moment(&mut self, row: &Row, when: When, days: u32) -> Result<Moment, Fault> {
        let apart = when.date.and_then(|_| clock_in(row, when));
        let written = written_date(row, when, apart.is_some());
        let stamp = stamp_of(&written)?;
        let named = when.weekday.and_then(|column| weekday(row.get(column))?);
        let mut date = self.date(stamp, named, &written)?;
        let (clock, stated) = apart.unwrap_or((stamp.clock.unwrap_or(0), stamp.zone));
        if let Some(Dated::Submitted(_)) = when.date {
            let is_ahead = clock > stamp.clock.unwrap_or(DAY_MILLIS) + SENT_EARLY;
            let back = named.map_or(is_ahead.into(), |named| date.weekday().since(named));
            date = date.saturating_sub(back.days());
        }
        let remark = when.zone.map(|column| row.get(column)).or(self.remark);
        let stated = match (
            stated,
            when.offset,
            remark.filter(|_| self.options.settings.log_timezone.is_none()),
        ) {
            (StampZone::Unstated, Some(offset), _) => StampZone::Offset(offset),
            (StampZone::Unstated, None, Some(remark)) => StampZone::Remark(remark),
            _ => stated,
        };
        Moment::new(date, clock + days * DAY_MILLIS, stated, self.options.zone.as_ref())
    }

    /// A time of day on the date in a cell.
    pub fn on(&mut self, cell: &str, clock: u32) -> Result<Moment, Fault> {
        let date = self.date(stamp_of(cell)?, None, cell)?;
        Moment::new(date, clock, StampZone::Unstated, self.options.zone.as_ref())
    }

    fn date(&mut self, stamp: Stamp, weekday: Option<Weekday>, cell: &str) -> Result<Date, Fault> {
        if stamp.day.date(self.order).is_none() && self.order.is_none() {
            self.order = Some(self.find_order(cell)?);
        }
        let date = stamp.day.date(self.order).ok_or_else(|| {
            Fault::Skip(format!("{} has its day and month the other way round", quoted(cell)))
        })?;
        if stamp.has_year {
            return Ok(date);
        }
        let year = self.year.map_or_else(|| self.find_year(), Ok)?;
        self.year = Some(year);
        let weekday = weekday.or(stamp.weekday).filter(|_| self.options.settings.year.is_none());
        let date = year.place(date, weekday).ok_or_else(|| {
            Fault::Skip(format!("{} is not a date in {}; see --year", quoted(cell), year.year))
        })?;
        self.first_without_year =
            Some(self.first_without_year.map_or(date, |first| first.min(date)));
        Ok(date)
    }

    fn find_order(&self, cell: &str) -> Result<DayOrder> {
        let order_at = |row: &Row, when: When| {
            let written = written_date(row, when, true);
            let stamp = Stamp::parse_any(&written)?;
            let is_telling = stamp.has_year && !matches!(when.date, Some(Dated::Submitted(_)));
            let named = when.weekday.filter(|_| is_telling).and_then(|at| weekday(row.get(at))?);
            stamp.day.on(named).order()
        };
        let votes =
            |row: &Row| self.places.iter().filter_map(|&when| order_at(row, when)).collect();
        poll(self.table, votes)?.ok_or_else(|| {
            anyhow!(
                "the dates, such as {}, do not show whether the day or the month comes first; add \
                 --dates day-first or --dates month-first",
                quoted(cell)
            )
        })
    }

    fn find_year(&mut self) -> Result<LogYear> {
        let mut dates = BTreeSet::new();
        let mut rows = self.table.map(Table::rows);
        while let Some(row) = rows.as_mut().map(|rows| rows.next_row()).transpose()?.flatten() {
            for &when in &self.places {
                let written = written_date(row, when, true);
                let Some(stamp) = Stamp::parse_any(&written).filter(|stamp| !stamp.has_year) else {
                    continue;
                };
                if stamp.day.date(self.order).is_none() && self.order.is_none() {
                    self.order = Some(self.find_order(&written)?);
                }
                dates.extend(stamp.day.date(self.order));
            }
        }
        Ok(LogYear::new(&dates, self.options.settings.year, self.bounds))
    }
}

fn stamp_of(cell: &str) -> Result<Stamp<'_>, Fault> {
    Stamp::parse_any(cell)
        .ok_or_else(|| Fault::Skip(format!("{} is not a date and time", quoted(cell))))
}

/// The text that has a row's date, given whether its time of day stands apart.
pub fn written_date(row: &Row, when: When, is_apart: bool) -> Cow<'_, str> {
    match when.date {
        Some(Dated::Submitted(column)) => row.get(column).into(),
        Some(Dated::Column(column)) if is_apart => row.get(column).into(),
        Some(Dated::Parts { year, month: named, day }) if is_apart => {
            let number =
                month(row.get(named)).map_or(row.get(named).into(), |month| month.to_string());
            format!("{}.{number}.{}", row.get(day), year.map_or("", |year| row.get(year))).into()
        }
        _ => row.get(when.column).into(),
    }
}

/// A row's time of day, which may be the number of an hour or digits such as 0930 or 9.30.
fn clock_in(row: &Row, when: When) -> Option<(u32, StampZone<'_>)> {
    let cell = row.get(when.column);
    time_of_day(cell).or_else(|| {
        if let Some((hour, minute)) = cell.split_once('.').filter(|(_, minute)| *minute != "0") {
            // A spreadsheet writes 10.30 as 10.3.
            return Some((time_of_day(&format!("{hour}:{minute:0<2}"))?.0, StampZone::Unstated));
        }
        let cell = cell.trim_end_matches(".0");
        let number: u32 = cell.parse().ok()?;
        let minute = when.minute.map_or(Some(0), |column| row.get(column).parse().ok())?;
        let (hour, minute) =
            if cell.len() > 2 { (number / 100, number % 100) } else { (number, minute) };
        (hour <= 24 && minute < 60).then(|| ((hour * 60 + minute) * 60_000, StampZone::Unstated))
    })
}
