//! The year of dates that are written without one.

use std::collections::BTreeSet;

use jiff::civil::{Date, Weekday};

/// When a log can have been written.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// It ends by this day,
    pub ends_by: Date,
    /// and begins by this one.
    pub begins_by: Date,
}

/// The twelve months that a log lies in.
#[derive(Clone, Copy)]
pub struct LogYear {
    /// The month and day of its first date.
    first: (i8, i8),
    /// The year of that date.
    pub year: i16,
}

impl LogYear {
    /// A log begins after its longest pause, so that it may run from December into January. It is
    /// from the stated year, or else the latest that it can be.
    pub fn new(dates: &BTreeSet<Date>, stated: Option<i16>, bounds: Bounds) -> Self {
        let next = dates.iter().cycle().skip(1);
        let pause = |(date, next): &(&Date, &Date)| {
            (next.day_of_year() - date.day_of_year() - 1).rem_euclid(366)
        };
        let (last, first) = match dates.iter().zip(next).max_by_key(pause) {
            Some(pair) if pause(&pair) > 1 => (*pair.0, *pair.1),
            _ => (bounds.ends_by, bounds.ends_by.tomorrow().unwrap_or(bounds.ends_by)),
        };
        let from = |year| Self { first: (first.month(), first.day()), year };
        let is_by = |log: Self, date: Date, bound: Date| {
            (log.year_of(date), date.month(), date.day())
                <= (bound.year(), bound.month(), bound.day())
        };
        let fits =
            |&log: &Self| is_by(log, first, bounds.begins_by) && is_by(log, last, bounds.ends_by);
        let latest = (1990..=bounds.ends_by.year()).rev().map(from).find(fits);
        stated.map(from).or(latest).unwrap_or(from(1990))
    }

    fn year_of(self, date: Date) -> i16 {
        self.year.saturating_add(((date.month(), date.day()) < self.first).into())
    }

    /// A month and day in this year, or in the latest before it where they fall on a weekday.
    pub fn place(self, date: Date, weekday: Option<Weekday>) -> Option<Date> {
        let newest = self.year_of(date);
        let tried = if weekday.is_some() { 12 } else { 1 };
        let mut dates = (0..tried).filter_map(|back| {
            Date::new(newest.saturating_sub(back), date.month(), date.day()).ok()
        });
        dates.find(|date| weekday.is_none_or(|weekday| date.weekday() == weekday))
    }
}
