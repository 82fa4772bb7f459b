//! A range of dates.

use std::fmt;

use seatcast_feed::{Date, Feed, Zone, limits};
use serde::{Deserialize, Serialize};

use crate::words::{day_and_month, full_date};

/// Some days on the site's calendar, the first and the last included. Its `Display` form is
/// "3 Oct to 30 Oct 2026".
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Period {
    /// The first day.
    pub from: Date,
    /// The last day.
    pub to: Date,
}

/// Why two dates are not a [`Period`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BadPeriod(String);

impl Period {
    /// The days from one date to another.
    ///
    /// # Errors
    /// If they are in the wrong order, or further apart than a feed may reach.
    pub fn new(from: Date, to: Date) -> Result<Self, BadPeriod> {
        let period = Self { from, to };
        if to < from {
            Err(BadPeriod(format!("the last day, {to}, is before the first, {from}")))
        } else if period.days() > 7 * i64::from(limits::WEEKS) {
            Err(BadPeriod(format!("{from} to {to} is over the limit of {} weeks", limits::WEEKS)))
        } else {
            Ok(period)
        }
    }

    /// The four weeks that end with a feed's last whole day.
    pub fn latest(feed: &Feed, zone: &Zone) -> Self {
        let to = zone.local((feed.updated.slot() + 1).time()).date - 1;
        Self { from: to - 27, to }
    }

    /// The latest days before these that are as many, and fall on the same days of the week.
    pub fn before(self) -> Self {
        let shift = (self.days() + 6) / 7 * 7;
        Self { from: self.from - shift, to: self.to - shift }
    }

    /// How many days it has.
    pub fn days(self) -> i64 {
        self.to - self.from + 1
    }

    pub(super) fn dates(self) -> impl Iterator<Item = Date> {
        (0..self.days()).map(move |day| self.from + day)
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { from, to } = *self;
        if from.year_month_day().0 != to.year_month_day().0 {
            write!(f, "{} to ", full_date(from))?;
        } else if from != to {
            write!(f, "{} to ", day_and_month(from))?;
        }
        f.write_str(&full_date(to))
    }
}

impl fmt::Display for BadPeriod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for BadPeriod {}
