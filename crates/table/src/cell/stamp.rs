//! The common spellings of a date and time, read without assuming a zone or a country.

use jiff::civil::{Date, Weekday};

use super::calendar_words::{month, weekday};
use super::scanner::Scanner;
use super::times::StampZone;

/// Stands in where no year is written. It has a 29 February.
const ANY_YEAR: u32 = 2000;
const DAY_MILLIS: i64 = 86_400_000;
/// Spreadsheets count days from 30 December 1899.
const SERIAL_OF_1970: f64 = 25_569.0;

/// Which comes first in a date like 01/02/2026.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum DayOrder {
    /// 31/01/2026
    DayFirst,
    /// 01/31/2026
    MonthFirst,
}

/// A written date.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Day {
    /// Its spelling says which number is the month.
    Plain(Date),
    /// It has the year last, and the file decides which of these it is.
    Numeric {
        /// The date if the day comes first.
        day_first: Option<Date>,
        /// The date if the month does.
        month_first: Option<Date>,
    },
}

/// A written date, with its time of day if it has one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stamp<'a> {
    /// The date.
    pub day: Day,
    /// Whether the year is written. If not, only the month and the day of `day` mean anything.
    pub has_year: bool,
    /// The day of the week, if it is written.
    pub weekday: Option<Weekday>,
    /// Milliseconds since midnight.
    pub clock: Option<u32>,
    /// What it says of its zone.
    pub zone: StampZone<'a>,
}

impl Day {
    /// The date in a file with this order, or in any file.
    pub fn date(self, order: Option<DayOrder>) -> Option<Date> {
        match (self, order) {
            (Self::Plain(date), _) => Some(date),
            (Self::Numeric { day_first, .. }, Some(DayOrder::DayFirst)) => day_first,
            (Self::Numeric { month_first, .. }, Some(DayOrder::MonthFirst)) => month_first,
            (Self::Numeric { day_first, month_first }, None) => {
                day_first.filter(|_| day_first == month_first)
            }
        }
    }

    /// The order that it shows its file to have.
    pub fn order(self) -> Option<DayOrder> {
        match self {
            Self::Numeric { day_first: Some(_), month_first: None } => Some(DayOrder::DayFirst),
            Self::Numeric { day_first: None, month_first: Some(_) } => Some(DayOrder::MonthFirst),
            _ => None,
        }
    }

    /// Rules out the reading that falls on another day of the week, if the other does not.
    pub fn on(self, weekday: Option<Weekday>) -> Self {
        let Self::Numeric { day_first, month_first } = self else { return self };
        let fitting = |date: Option<Date>| date.filter(|date| Some(date.weekday()) == weekday);
        match (fitting(day_first), fitting(month_first)) {
            (None, None) => self,
            (day_first, month_first) => Self::Numeric { day_first, month_first },
        }
    }
}

impl<'a> Stamp<'a> {
    /// Reads a date that has its year.
    pub fn parse(text: &'a str) -> Option<Self> {
        let text = text.strip_prefix('\'').unwrap_or(text);
        Self::plain(text).or_else(|| Self::spelt(text, true)).or_else(|| Self::from_number(text))
    }

    /// Reads a date with or without its year.
    pub fn parse_any(text: &'a str) -> Option<Self> {
        Self::parse(text).or_else(|| Self::spelt(text, false))
    }

    /// A short cut for `2026-02-03 10:00:00`, which most large logs are full of.
    fn plain(text: &str) -> Option<Self> {
        let is_plain = matches!(
            text.as_bytes(),
            [_, _, _, _, b'-', _, _, b'-', _, _, b' ' | b'T', _, _, b':', _, _, b':', _, _]
        );
        let number = |at: usize, digits: usize| {
            Scanner::new(text.get(at..).filter(|_| is_plain)?).exactly(digits)
        };
        let day = Day::Plain(date(number(0, 4)?, number(5, 2)?, number(8, 2)?)?);
        let (hour, minute, second) = (number(11, 2)?, number(14, 2)?, number(17, 2)?);
        let clock = Some(((hour * 60 + minute) * 60 + second) * 1000);
        let stamp = Self { day, has_year: true, weekday: None, clock, zone: StampZone::Unstated };
        (hour < 24 && minute < 60 && second < 60).then_some(stamp)
    }

    fn spelt(text: &'a str, has_year: bool) -> Option<Self> {
        // "Mar" is tried as a month before it is tried as a Tuesday.
        let mut scanner = Scanner::new(text);
        scanner.attempt(|rest| rest.stamp(has_year, None)).or_else(|| {
            let weekday = scanner.name(weekday)?;
            scanner.stamp(has_year, weekday)
        })
    }

    /// Unix time in seconds or their thousandths and so on, as a number or as .NET writes it in
    /// JSON; or a spreadsheet's count of days.
    fn from_number(text: &str) -> Option<Self> {
        let wrapped =
            text.strip_prefix("/Date(").and_then(|rest| rest.split([')', '+', '-']).next());
        let value: f64 = wrapped.unwrap_or(text).replace(',', ".").parse().ok()?;
        let (millis, zone) = match value {
            30_000.0..80_000.0 => {
                (((value - SERIAL_OF_1970) * 86_400.0).round() * 1e3, StampZone::Unstated)
            }
            6e8..5e9 => (value * 1e3, StampZone::Offset(0)),
            6e11..5e12 => (value, StampZone::Offset(0)),
            6e14..5e15 => (value / 1e3, StampZone::Offset(0)),
            6e17..5e18 => (value / 1e6, StampZone::Offset(0)),
            _ => return None,
        };
        let millis = millis.round() as i64;
        let instant = jiff::Timestamp::from_millisecond(millis).ok()?;
        let day = Day::Plain(jiff::tz::Offset::UTC.to_datetime(instant).date());
        let whole_day = zone == StampZone::Unstated && value.fract() == 0.0;
        let clock = (!whole_day).then_some((millis % DAY_MILLIS) as u32);
        Some(Self { day, has_year: true, weekday: None, clock, zone })
    }
}

impl<'a> Scanner<'a> {
    fn stamp(&mut self, has_year: bool, mut named: Option<Weekday>) -> Option<Stamp<'a>> {
        let (day, clock, zone) = self
            .attempt(Self::as_date_prints)
            .or_else(|| self.attempt(Self::time_first))
            .or_else(|| {
                let day = self.day(has_year)?;
                named = named.or(self.attempt(Self::weekday_after).flatten());
                let mut rest = *self;
                rest.bracketed();
                if rest.finished() {
                    return Some((day, None, StampZone::Unstated));
                }
                self.skip(b" ,_-:@TtH");
                self.skip_words(&["at", "um", "à", "a", "las", "alle", "om", "kl"]);
                let (clock, zone) = (self.clock(b":.h-_")?, self.zone()?);
                self.finished().then_some((day, Some(clock), zone))
            })?;
        let day = if has_year && named.is_some() { day.on(named) } else { day };
        Some(Stamp { day, has_year, weekday: named, clock, zone })
    }

    /// `Nov 15 19:00:00 EST 2016`
    fn as_date_prints(&mut self) -> Option<(Day, Option<u32>, StampZone<'a>)> {
        let (month, (day, _)) = (self.name(month)?, self.digits()?);
        self.skip(b" ");
        let (clock, zone) = (self.clock(b":.")?, self.zone()?);
        self.skip(b" ");
        let day = Day::Plain(date(self.year(true)?, month, day)?);
        self.finished().then_some((day, Some(clock), zone))
    }

    /// `10:00 17/02/2026`
    fn time_first(&mut self) -> Option<(Day, Option<u32>, StampZone<'a>)> {
        let mut hour = *self;
        hour.digits().filter(|_| hour.peek() == Some(b':'))?;
        let clock = self.clock(b":")?;
        self.skip(b" ,-");
        let day = self.day(true)?;
        self.finished().then_some((day, Some(clock), StampZone::Unstated))
    }

    fn day(&mut self, has_year: bool) -> Option<Day> {
        if let Some(month) = self.name(month) {
            let (day, _) = self.digits()?;
            self.ordinal();
            return date(self.year(has_year)?, month, day).map(Day::Plain);
        }
        if let Some(compact) = self.attempt(|rest| rest.exactly(8)) {
            return date(compact / 10_000, compact / 100 % 100, compact % 100).map(Day::Plain);
        }
        let (first, width) = self.digits()?;
        let mark = self.peek();
        self.ordinal();
        let named = self.name(month);
        let second = named.or_else(|| Some(self.digits()?.0))?;
        // With no year, 3.2 is a number and 3-2 is anything.
        let is_date = mark == Some(b'/') || (mark, self.peek()) == (Some(b'.'), Some(b'.'));
        if !(has_year || named.is_some() || is_date || (mark == Some(b'-') && !self.finished())) {
            return None;
        }
        self.skip(b" ,./-_");
        if width == 4 {
            return date(first, second, self.digits()?.0).map(Day::Plain);
        }
        self.skip_words(&["de"]);
        let year = self.year(has_year)?;
        let (day_first, month_first) = (date(year, second, first), date(year, first, second));
        if named.is_some() || mark == Some(b'.') {
            return day_first.map(Day::Plain);
        }
        day_first.or(month_first).map(|_| Day::Numeric { day_first, month_first })
    }

    /// Passes `th` and the like, and the separators after it.
    fn ordinal(&mut self) {
        self.skip(b" ,./-_");
        self.skip_words(&["st", "nd", "rd", "th", "er", "de", "of"]);
    }

    fn weekday_after(&mut self) -> Option<Option<Weekday>> {
        self.skip(b" ,(");
        self.name(weekday).inspect(|_| self.skip(b")"))
    }

    fn year(&mut self, is_written: bool) -> Option<u32> {
        if !is_written {
            return Some(ANY_YEAR);
        }
        match self.digits()? {
            // It is the hour of a date that has no year.
            (_, 2) if self.peek() == Some(b':') => None,
            (year @ 0..69, 2) => Some(2000 + year),
            (year, 2) => Some(1900 + year),
            (year, 4) => Some(year),
            _ => None,
        }
    }
}

fn date(year: u32, month: u32, day: u32) -> Option<Date> {
    Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::time_of_day;

    #[test]
    fn dates_in_other_languages_and_spellings() {
        let expected =
            Stamp::parse("2026-03-03 10:30").map(|stamp| (stamp.day.date(None), stamp.clock));
        for text in [
            "Dienstag, 3. März 2026 um 10:30 Uhr",
            "Di 03.03.2026 10:30:00,00",
            "mardi 3 mars 2026 à 10h30",
            "mar. 3 de marzo de 2026 a las 10:30",
            "Mar 3 2026 10:30",
            "3 mrt 2026 10.30",
            "10:30 03/03/2026",
            "2026-03-03-10-30-00",
            "2026_03_03_10_30",
            "2026-03-03 (Tue) 10:30",
            "03/Mar/2026:10:30:00 +0000",
            "/Date(1772533800000)/",
            "1772533800000000000",
        ] {
            let read = Stamp::parse(text).map(|stamp| (stamp.day.date(None), stamp.clock));
            assert_eq!(read, expected, "{text}");
        }
    }

    #[test]
    fn a_weekday_settles_which_number_is_the_month() {
        let order = |text| Stamp::parse(text).unwrap().day.order();
        assert_eq!(order("Mon 04/06/2026"), Some(DayOrder::MonthFirst));
        assert_eq!(order("Thu 04/06/2026"), Some(DayOrder::DayFirst));
        assert_eq!(order("Fri 04/06/2026"), None);
    }

    #[test]
    fn dates_with_no_year() {
        for text in
            ["Feb 13 10:00:00", "13 Feb 10:00", "13/02 10:00", "02-13 10:00", "13.02. 10:00"]
        {
            assert_eq!(Stamp::parse(text), None, "{text}");
            let Stamp { day, has_year, clock, .. } = Stamp::parse_any(text).unwrap();
            let date = day.date(day.order()).unwrap();
            assert_eq!(
                (date.month(), date.day(), has_year, clock),
                (2, 13, false, Some(36_000_000))
            );
        }
        assert_eq!(["13.02", "3-2", "3 2"].map(Stamp::parse_any), [None; 3]);
    }

    #[test]
    fn a_span_of_the_day_stands_for_its_start() {
        for (text, hour) in [
            ("09:00-10:00", 9),
            ("9 - 10am", 9),
            ("9.00-10.00", 9),
            ("11-12pm", 11),
            ("12-1pm", 12),
            ("1–2 PM", 13),
            ("11pm to 12am", 23),
            ("12 noon", 12),
            ("14h", 14),
        ] {
            assert_eq!(time_of_day(text), Some((hour * 3_600_000, StampZone::Unstated)), "{text}");
        }
        assert_eq!(time_of_day("09:00:00-10:00").unwrap().1, StampZone::Offset(-36_000));
    }

    #[test]
    fn what_no_calendar_or_clock_shows_is_refused() {
        for text in [
            "2025-02-30 09:00",
            "2025-10-13 25:00",
            "2025-10-13 13:00 AM",
            "13/13/2025 09:00",
            "2025-10-13 09:0",
            "12",
        ] {
            assert_eq!(Stamp::parse(text), None, "{text}");
        }
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Config::default() })]

        #[test]
        fn any_text_gives_a_time_within_a_day_or_nothing(text in "(2025-10-13|Oct|[0-9]{1,9}|[-:./ TZ+é\u{A0}]|pm){0,9}") {
            let clocks = [Stamp::parse(&text).and_then(|stamp| stamp.clock), time_of_day(&text).map(|time| time.0)];
            prop_assert!(clocks.into_iter().flatten().all(|millis| millis < 86_401_000));
        }
    }
}
