//! The common spellings of a date and time, read without assuming a zone or a country.

use jiff::civil::Date;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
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
    Numeric { day_first: Option<Date>, month_first: Option<Date> },
}

/// What a written time says of its zone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StampZone<'a> {
    Unstated,
    /// Seconds east of UTC.
    Offset(i32),
    /// Such as `EST`, which means something only in a known zone.
    Abbreviation(&'a str),
}

/// A written date, with its time of day if it has one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stamp<'a> {
    pub day: Day,
    /// Milliseconds since midnight.
    pub clock: Option<u32>,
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
}

impl<'a> Stamp<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let text = text.strip_prefix('\'').unwrap_or(text);
        Scanner { text, at: 0 }.stamp().or_else(|| Self::from_number(text))
    }

    /// Unix seconds or milliseconds, or a spreadsheet's count of days.
    fn from_number(text: &str) -> Option<Self> {
        let value: f64 = text.replace(',', ".").parse().ok()?;
        let (millis, zone) = match value {
            30_000.0..80_000.0 => {
                (((value - SERIAL_OF_1970) * 86_400.0).round() * 1e3, StampZone::Unstated)
            }
            6e8..5e9 => (value * 1e3, StampZone::Offset(0)),
            6e11..5e12 => (value, StampZone::Offset(0)),
            _ => return None,
        };
        let millis = millis.round() as i64;
        let instant = jiff::Timestamp::from_millisecond(millis).ok()?;
        let day = Day::Plain(jiff::tz::Offset::UTC.to_datetime(instant).date());
        let whole_day = zone == StampZone::Unstated && value.fract() == 0.0;
        Some(Self { day, clock: (!whole_day).then_some((millis % DAY_MILLIS) as u32), zone })
    }
}

/// Reads a time of day with no date, as milliseconds since midnight.
pub fn time_of_day(text: &str) -> Option<(u32, StampZone<'_>)> {
    let mut scanner = Scanner { text, at: 0 };
    let read = (scanner.clock().filter(|_| text.contains([':', 'm', 'M']))?, scanner.zone()?);
    scanner.finished().then_some(read)
}

#[derive(Clone, Copy)]
struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    fn stamp(&mut self) -> Option<Stamp<'a>> {
        self.name_from(&WEEKDAYS);
        if let Some(stamp) = self.attempt(Self::as_date_prints) {
            return Some(stamp);
        }
        let day = self.day()?;
        if self.finished() {
            return Some(Stamp { day, clock: None, zone: StampZone::Unstated });
        }
        self.skip(b" ,_-TtH");
        self.attempt(|rest| (rest.word() == "at").then(|| rest.skip(b" ")));
        let (clock, zone) = (Some(self.clock()?), self.zone()?);
        self.finished().then_some(Stamp { day, clock, zone })
    }

    /// `Nov 15 19:00:00 EST 2016`
    fn as_date_prints(&mut self) -> Option<Stamp<'a>> {
        let (month, (day, _)) = (self.name_from(&MONTHS)?, self.digits()?);
        self.skip(b" ");
        let (clock, zone) = (Some(self.clock()?), self.zone()?);
        self.skip(b" ");
        let day = Day::Plain(date(self.year()?, month, day)?);
        self.finished().then_some(Stamp { day, clock, zone })
    }

    fn day(&mut self) -> Option<Day> {
        if let Some(month) = self.name_from(&MONTHS) {
            let (day, _) = self.digits()?;
            self.ordinal();
            return date(self.year()?, month, day).map(Day::Plain);
        }
        if let Some(compact) = self.attempt(|rest| rest.exactly(8)) {
            return date(compact / 10_000, compact / 100 % 100, compact % 100).map(Day::Plain);
        }
        let (first, width) = self.digits()?;
        let dotted = self.peek() == Some(b'.');
        self.ordinal();
        let named = self.name_from(&MONTHS);
        let second = named.or_else(|| Some(self.digits()?.0))?;
        self.skip(b" ,./-");
        if width == 4 {
            return date(first, second, self.digits()?.0).map(Day::Plain);
        }
        let year = self.year()?;
        let (day_first, month_first) = (date(year, second, first), date(year, first, second));
        match day_first {
            Some(date) if named.is_some() || dotted => Some(Day::Plain(date)),
            _ if named.is_some() || dotted => None,
            _ => day_first.or(month_first).map(|_| Day::Numeric { day_first, month_first }),
        }
    }

    /// Passes `th` and the like, and the separators after it.
    fn ordinal(&mut self) {
        self.attempt(|rest| ["st", "nd", "rd", "th"].contains(&rest.word()).then_some(()));
        self.skip(b" ,./-");
    }

    fn year(&mut self) -> Option<u32> {
        match self.digits()? {
            (year @ 0..69, 2) => Some(2000 + year),
            (year, 2) => Some(1900 + year),
            (year, 4) => Some(year),
            _ => None,
        }
    }

    fn clock(&mut self) -> Option<u32> {
        let (first, width) = self.digits()?;
        let (hour, minute, second) = match width {
            6 => (first / 10_000, Some(first / 100 % 100), first % 100),
            4 => (first / 100, Some(first % 100), 0),
            1 | 2 => (first, self.sixtieths(), self.sixtieths().unwrap_or(0)),
            _ => return None,
        };
        let millis = self.attempt(Self::fraction).unwrap_or(0);
        let (hour, minute) = match self.attempt(Self::half_of_day) {
            Some(half) if hour <= 12 => (hour % 12 + half, minute.unwrap_or(0)),
            Some(0) => return None,
            _ => (hour, minute?),
        };
        let seconds = (hour * 60 + minute) * 60 + second;
        (minute < 60 && second <= 60 && seconds <= 86_400).then_some(seconds * 1000 + millis)
    }

    fn sixtieths(&mut self) -> Option<u32> {
        self.attempt(|rest| rest.one_of(b":.").and_then(|_| rest.exactly(2)))
    }

    fn fraction(&mut self) -> Option<u32> {
        self.one_of(b".,")?;
        let digits = self.run(|byte| byte.is_ascii_digit());
        let padded = digits.bytes().chain(*b"000").take(3);
        (!digits.is_empty())
            .then(|| padded.fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0')))
    }

    /// The hours that AM or PM adds.
    fn half_of_day(&mut self) -> Option<u32> {
        self.skip(b" ");
        let letter = self.one_of(b"AaPp")?;
        self.skip(b". ");
        self.word().eq_ignore_ascii_case("m").then(|| self.skip(b"."))?;
        Some(if letter.eq_ignore_ascii_case(&b'p') { 12 } else { 0 })
    }

    fn zone(&mut self) -> Option<StampZone<'a>> {
        self.skip(b" ");
        let name = self.word();
        let universal = ["z", "utc", "gmt"].iter().any(|utc| name.eq_ignore_ascii_case(utc));
        let Some(sign) = self.one_of(b"+-") else {
            return Some(match name {
                "" => StampZone::Unstated,
                _ if universal => StampZone::Offset(0),
                _ => StampZone::Abbreviation(name),
            });
        };
        let (hours, minutes) = match self.digits()? {
            (both, 4) => (both / 100, both % 100),
            (hours, _) => (hours, self.sixtieths().unwrap_or(0)),
        };
        if hours > 14 || minutes >= 60 {
            return None;
        }
        self.attempt(|rest| {
            rest.skip(b" ");
            (!rest.word().is_empty()).then_some(())
        });
        let seconds = (hours * 60 + minutes) as i32 * 60;
        Some(StampZone::Offset(if sign == b'-' { -seconds } else { seconds }))
    }

    /// Passes one of the names, or three or more of its first letters, and gives its place from 1.
    fn name_from(&mut self, names: &[&str]) -> Option<u32> {
        self.attempt(|rest| {
            let word = Some(rest.word()).filter(|word| word.len() >= 3)?;
            rest.skip(b" ,./-");
            let begins = |name: &&str| {
                name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
            };
            Some(names.iter().position(begins)? as u32 + 1)
        })
    }

    /// Runs a step, and goes back if it fails.
    fn attempt<T>(&mut self, step: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let value = step(&mut ahead)?;
        *self = ahead;
        Some(value)
    }

    /// A run of digits: its value and its length.
    fn digits(&mut self) -> Option<(u32, usize)> {
        let digits = self.run(|byte| byte.is_ascii_digit());
        Some((digits.parse().ok().filter(|_| digits.len() <= 6)?, digits.len()))
    }

    fn exactly(&mut self, count: usize) -> Option<u32> {
        let digits = self.text.get(self.at..self.at + count)?;
        self.at += count;
        digits.bytes().try_fold(0, |sum, digit| Some(sum * 10 + char::from(digit).to_digit(10)?))
    }

    fn word(&mut self) -> &'a str {
        self.run(|byte| byte.is_ascii_alphabetic())
    }

    /// Passes any of these, and the no-break spaces that stand for a space.
    fn skip(&mut self, bytes: &[u8]) {
        self.run(|byte| bytes.contains(&byte));
        if self.peek().is_some_and(|byte| !byte.is_ascii()) {
            self.at = self.text.len() - self.text[self.at..].trim_start().len();
        }
    }

    fn one_of(&mut self, bytes: &[u8]) -> Option<u8> {
        self.peek().filter(|byte| bytes.contains(byte)).inspect(|_| self.at += 1)
    }

    fn run(&mut self, belongs: impl Fn(u8) -> bool) -> &'a str {
        let from = self.at;
        while self.peek().is_some_and(&belongs) {
            self.at += 1;
        }
        &self.text[from..self.at]
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Whether nothing is left but a zone's name in brackets, which adds nothing to an offset.
    fn finished(&self) -> bool {
        let rest = self.text[self.at..].trim_start();
        rest.is_empty() || (rest.starts_with(['[', '(']) && rest.ends_with([']', ')']))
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
