//! The common spellings of a time of day and of its zone.

use super::scanner::Scanner;

const HOUR_MILLIS: u32 = 3_600_000;

/// What a written time says of its zone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StampZone<'a> {
    /// Nothing.
    Unstated,
    /// Seconds east of UTC.
    Offset(i32),
    /// Such as `EST`, which means something only in a known zone.
    Abbreviation(&'a str),
    /// Something in brackets, which may be a zone's name or abbreviation.
    Remark(&'a str),
}

/// Reads a time of day with no date, as milliseconds since midnight. Of a span such as `9-10am` or
/// `09:00 - 10:00` it gives the start.
pub fn time_of_day(text: &str) -> Option<(u32, StampZone<'_>)> {
    let named = |name: &str, hour: u32| {
        let word = text.trim_start_matches(['1', '2', ' ']);
        word.eq_ignore_ascii_case(name).then_some((hour * HOUR_MILLIS, StampZone::Unstated))
    };
    let single = || {
        let mut scanner = Scanner::new(text);
        let is_marked = text.contains([':', 'm', 'M', 'h']);
        let read = (scanner.clock(b":.h").filter(|_| is_marked)?, scanner.zone()?);
        scanner.finished().then_some(read)
    };
    let span = span_start(text).map(|start| (start, StampZone::Unstated));
    span.or_else(single).or_else(|| named("noon", 12)).or_else(|| named("midnight", 0))
}

/// With seconds, what follows the dash is an offset from UTC.
fn span_start(text: &str) -> Option<u32> {
    let (from, to) = text.split_once(['-', '–']).or_else(|| text.split_once(" to "))?;
    let (from, to) = (from.trim(), to.trim());
    let whole = |text: &str| {
        let mut scanner = Scanner::new(text);
        let is_marked = text.contains([':', '.', 'm', 'M', 'h']);
        scanner.clock(b":.h").filter(|_| is_marked && scanner.finished())
    };
    let end = whole(to).filter(|_| from.matches(':').count() < 2)?;
    let start = whole(from).or_else(|| whole(&format!("{from}:00")))?;
    // In "1-2pm" the start takes its half of the day from the end.
    let borrows = to.contains(['m', 'M']) && !from.contains(['m', 'M']);
    let halves = [start % (12 * HOUR_MILLIS), start % (12 * HOUR_MILLIS) + 12 * HOUR_MILLIS];
    let before_end = |start: &u32| (end + 24 * HOUR_MILLIS - 1 - start) % (24 * HOUR_MILLIS);
    if borrows { halves.into_iter().min_by_key(before_end) } else { Some(start) }
}

/// Reads a zone on its own, such as `UTC+2`.
pub fn stated_zone(text: &str) -> Option<StampZone<'_>> {
    let mut scanner = Scanner::new(text);
    scanner.zone().filter(|_| scanner.finished())
}

impl<'a> Scanner<'a> {
    /// A time of day whose parts have one of some marks between them.
    pub(super) fn clock(&mut self, marks: &[u8]) -> Option<u32> {
        let (first, width) = self.digits()?;
        let mark = self.peek().filter(|mark| marks.contains(mark));
        let (hour, minute, second) = match (width, mark) {
            (6, _) => (first / 10_000, Some(first / 100 % 100), first % 100),
            (4, _) => (first / 100, Some(first % 100), 0),
            (1 | 2, Some(b'h')) => {
                self.skip(b"h");
                (first, Some(self.attempt(|rest| rest.exactly(2)).unwrap_or(0)), 0)
            }
            (1 | 2, Some(mark @ (b'-' | b'_'))) => {
                (first, self.sixtieths(&[mark]), self.sixtieths(&[mark]).unwrap_or(0))
            }
            (1 | 2, _) => (first, self.sixtieths(b":."), self.sixtieths(b":.").unwrap_or(0)),
            _ => return None,
        };
        let millis = self.attempt(Self::fraction).unwrap_or(0);
        let (hour, minute) = match self.attempt(Self::half_of_day) {
            Some(half) if hour <= 12 => (hour % 12 + half, minute.unwrap_or(0)),
            Some(0) => return None,
            _ if self.attempt(Self::o_clock).is_some() => (hour, minute.unwrap_or(0)),
            _ => (hour, minute?),
        };
        let seconds = (hour * 60 + minute) * 60 + second;
        (minute < 60 && second <= 60 && seconds <= 86_400).then_some(seconds * 1000 + millis)
    }

    fn sixtieths(&mut self, marks: &[u8]) -> Option<u32> {
        self.attempt(|rest| rest.one_of(marks).and_then(|_| rest.exactly(2)))
    }

    fn o_clock(&mut self) -> Option<()> {
        self.skip(b" ");
        matches!(self.word(), "Uhr" | "uur").then_some(())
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

    /// A zone, or none. Its name in brackets adds nothing to an offset.
    pub(super) fn zone(&mut self) -> Option<StampZone<'a>> {
        let zone = self.bare_zone()?;
        let Some(remark) = self.bracketed().filter(|_| zone == StampZone::Unstated) else {
            return Some(zone);
        };
        let mut inside = Scanner::new(remark);
        let offset = inside.bare_zone().filter(|zone| matches!(zone, StampZone::Offset(_)));
        Some(offset.filter(|_| inside.finished()).unwrap_or(StampZone::Remark(remark)))
    }

    fn bare_zone(&mut self) -> Option<StampZone<'a>> {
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
            (hours, _) => (hours, self.sixtieths(b":.").unwrap_or(0)),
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
}
