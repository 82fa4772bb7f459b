//! Instants, the 15-minute grid, and the civil calendar.
//!
//! A date library would be a fifth of the widget's download, and the feed needs only RFC 3339.

use std::fmt;
use std::ops::{Add, Sub};
use std::str::FromStr;

use crate::Error;
use crate::text_form::text_form;

/// The length of a slot.
pub const SLOT_SECONDS: i64 = 15 * 60;
/// Slots in a day on which the clocks do not change.
pub const SLOTS_PER_DAY: usize = 96;
pub(crate) const DAY_SECONDS: i64 = 24 * 60 * 60;

/// An instant, to the second. Adding and subtracting work in seconds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timestamp(i64);

impl Timestamp {
    const FIRST: i64 = -62_167_219_200;
    const LAST: i64 = 253_402_300_799;

    /// The instant so many seconds after 1970 began, held within the years 0 to 9999.
    pub fn from_unix(seconds: i64) -> Self {
        Self(seconds.clamp(Self::FIRST, Self::LAST))
    }

    /// Seconds since 1970 began.
    pub fn unix(self) -> i64 {
        self.0
    }

    /// The last slot at or before this instant.
    pub fn slot(self) -> Slot {
        Slot(self.0.div_euclid(SLOT_SECONDS))
    }

    /// The first slot at or after this instant: the one that a reading taken now would fill.
    pub fn next_slot(self) -> Slot {
        Slot((self.0 + SLOT_SECONDS - 1).div_euclid(SLOT_SECONDS))
    }
}

/// A point on the 15-minute grid. Adding and subtracting work in slots.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(i64);

impl Slot {
    /// The instant whose state this slot holds.
    pub fn time(self) -> Timestamp {
        Timestamp::from_unix(self.0.saturating_mul(SLOT_SECONDS))
    }
}

/// A day on the site's calendar. Adding and subtracting work in days.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(pub(crate) i64);

/// The calendar repeats every 400 years. Counting from 1 March of year 0 puts leap days last.
const DAYS_PER_ERA: i64 = 146_097;
const MARCH_OF_YEAR_0: i64 = -719_468;

impl Date {
    /// The date, if the calendar has it.
    pub fn new(year: i32, month: u32, day: u32) -> Option<Self> {
        let march_year = i64::from(year) - i64::from(month <= 2);
        let leap_days =
            march_year.div_euclid(4) - march_year.div_euclid(100) + march_year.div_euclid(400);
        let into_year = (153 * ((i64::from(month) + 9) % 12) + 2) / 5 + i64::from(day) - 1;
        let date = Self(MARCH_OF_YEAR_0 + 365 * march_year + leap_days + into_year);
        (date.year_month_day() == (year, month, day)).then_some(date)
    }

    /// The year, the month from 1, and the day from 1.
    pub fn year_month_day(self) -> (i32, u32, u32) {
        let days = self.0.saturating_sub(MARCH_OF_YEAR_0);
        let (era, day) = (days.div_euclid(DAYS_PER_ERA), days.rem_euclid(DAYS_PER_ERA));
        let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
        let into_year = day - (365 * year + year / 4 - year / 100);
        let march_month = (5 * into_year + 2) / 153;
        let month = (march_month + 2) % 12 + 1;
        let day = into_year - (153 * march_month + 2) / 5 + 1;
        ((era * 400 + year + i64::from(month <= 2)) as i32, month as u32, day as u32)
    }

    /// The day of the week.
    pub fn weekday(self) -> Weekday {
        Weekday::ALL[(self.0.rem_euclid(7) as usize + 3) % 7]
    }
}

macro_rules! arithmetic {
    ($type:ident, $from_count:expr) => {
        impl Add<i64> for $type {
            type Output = Self;
            fn add(self, count: i64) -> Self {
                $from_count(self.0.saturating_add(count))
            }
        }

        impl Sub<i64> for $type {
            type Output = Self;
            fn sub(self, count: i64) -> Self {
                $from_count(self.0.saturating_sub(count))
            }
        }

        impl Sub for $type {
            type Output = i64;
            fn sub(self, earlier: Self) -> i64 {
                self.0.saturating_sub(earlier.0)
            }
        }
    };
}

arithmetic!(Timestamp, Timestamp::from_unix);
arithmetic!(Slot, Slot);
arithmetic!(Date, Date);

/// A day of the week. `as usize` counts from Monday, 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Weekday {
    Monday,
    Tuesday,
    Wednesday,
    Thursday,
    Friday,
    Saturday,
    Sunday,
}

impl Weekday {
    /// Monday to Sunday.
    pub const ALL: [Self; 7] = {
        use Weekday::*;
        [Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday]
    };

    /// Whether this is Saturday or Sunday.
    pub fn is_weekend(self) -> bool {
        self >= Self::Saturday
    }
}

/// A time on the site's clock, to the minute, from 00:00 to 24:00.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TimeOfDay(pub(crate) u32);

impl TimeOfDay {
    /// The start of the day.
    pub const MIDNIGHT: Self = Self(0);

    /// The time, if a clock can show it.
    pub fn new(hour: u32, minute: u32) -> Option<Self> {
        (minute < 60 && (hour, minute) <= (24, 0)).then(|| Self(hour * 60 + minute))
    }

    /// Minutes since midnight, by the clock.
    pub fn minutes(self) -> u32 {
        self.0
    }
}

/// The value of between one and four digits and nothing else.
fn digits(text: &str) -> Option<u32> {
    let plain = (1..=4).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    plain.then(|| text.bytes().fold(0, |value, byte| value * 10 + u32::from(byte - b'0')))
}

fn parse_date(text: &str) -> Option<Date> {
    let (year, rest) = text.split_once('-').filter(|(year, _)| year.len() == 4)?;
    let (month, day) = rest.split_once('-').filter(|_| rest.len() == 5)?;
    Date::new(digits(year)? as i32, digits(month)?, digits(day)?)
}

fn parse_time_of_day(text: &str) -> Option<TimeOfDay> {
    let (hour, minute) = text.split_once(':').filter(|(_, minute)| minute.len() == 2)?;
    TimeOfDay::new(digits(hour)?, digits(minute)?)
}

/// `05:30`, or `0530` as `strftime` writes it.
fn offset_minutes(text: &str) -> Option<i64> {
    let (hour, minute) = text.split_at_checked(2)?;
    let minute =
        Some(minute.strip_prefix(':').unwrap_or(minute)).filter(|minute| minute.len() == 2)?;
    Some(TimeOfDay::new(digits(hour)?, digits(minute)?)?.0.into())
}

fn parse_timestamp(text: &str) -> Option<Timestamp> {
    let (date, rest) = text.split_once(['T', 't', ' '])?;
    let (clock, offset) = rest.split_at(rest.find(['Z', 'z', '+', '-'])?);
    let (clock, fraction) = clock.split_once('.').unwrap_or((clock, "0"));
    let (minute, second) = clock.split_at_checked(5)?;
    let second = match second {
        "" => 0,
        _ => digits(second.strip_prefix(':')?).filter(|&second| second <= 60)?,
    };
    let offset = match offset.split_at_checked(1)? {
        ("Z" | "z", "") => 0,
        ("+", size) => offset_minutes(size)?,
        ("-", size) => -offset_minutes(size)?,
        _ => return None,
    };
    let minutes = i64::from(parse_time_of_day(minute)?.0) - offset;
    let seconds = parse_date(date)?.0 * DAY_SECONDS + minutes * 60 + i64::from(second);
    fraction.bytes().all(|byte| byte.is_ascii_digit()).then(|| Timestamp::from_unix(seconds))
}

pub(crate) fn misspelt(text: &str, wanted: &str) -> Error {
    let shown: String = text.chars().take(40).collect();
    Error::Invalid(format!("\"{shown}\" is not {wanted}"))
}

impl FromStr for Timestamp {
    type Err = Error;
    /// Reads RFC 3339. Seconds may be left out, and their fractions are dropped.
    fn from_str(text: &str) -> Result<Self, Error> {
        parse_timestamp(text)
            .ok_or_else(|| misspelt(text, "a time with a zone, like 2026-10-12T14:45:00Z"))
    }
}

impl FromStr for Date {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self, Error> {
        parse_date(text).ok_or_else(|| misspelt(text, "a date like 2026-10-12"))
    }
}

impl FromStr for TimeOfDay {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self, Error> {
        parse_time_of_day(text).ok_or_else(|| misspelt(text, "a time of day like 08:30"))
    }
}

impl fmt::Display for Timestamp {
    /// Writes RFC 3339 in UTC.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let date = Date(self.0.div_euclid(DAY_SECONDS));
        let seconds = self.0.rem_euclid(DAY_SECONDS) as u32;
        write!(f, "{date}T{}:{:02}Z", TimeOfDay(seconds / 60), seconds % 60)
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (year, month, day) = self.year_month_day();
        write!(f, "{year:04}-{month:02}-{day:02}")
    }
}

impl fmt::Display for TimeOfDay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}", self.0 / 60, self.0 % 60)
    }
}

text_form!(Timestamp, "format": "date-time");
text_form!(Date, "format": "date");
