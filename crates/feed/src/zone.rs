//! The site's clock, as a table of UTC offsets.

use crate::time::DAY_SECONDS;
use crate::{Date, Feed, SLOTS_PER_DAY, TimeOfDay, Timestamp};

/// A reading of the site's calendar and clock.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct LocalTime {
    /// The day.
    pub date: Date,
    /// The time within it.
    pub time: TimeOfDay,
}

impl LocalTime {
    /// Which of the week's 672 quarters of an hour this falls in, counting from Monday 00:00.
    pub fn slot_of_week(self) -> usize {
        self.date.weekday() as usize * SLOTS_PER_DAY + self.time.minutes() as usize / 15
    }
}

/// A time zone over a stretch of time. Outside that stretch the nearest offset holds.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Zone {
    first_offset: i32,
    changes: Vec<(Timestamp, i32)>,
}

/// No zone changes its clocks twice in this time.
const PROBE_SECONDS: i64 = 6 * DAY_SECONDS;

impl Zone {
    /// A zone that is always so many seconds east of UTC.
    pub fn fixed(offset: i32) -> Self {
        Self { first_offset: offset, changes: Vec::new() }
    }

    /// Learns a zone between two instants from a function that gives seconds east of UTC.
    pub fn sample(from: Timestamp, to: Timestamp, offset_at: &dyn Fn(Timestamp) -> i32) -> Self {
        let mut zone = Self::fixed(offset_at(from));
        let (mut known, mut offset) = (from, zone.first_offset);
        while known < to {
            let mut probe = (known + PROBE_SECONDS).min(to);
            if offset_at(probe) != offset {
                while probe - known > 1 {
                    let middle = known + (probe - known) / 2;
                    *(if offset_at(middle) == offset { &mut known } else { &mut probe }) = middle;
                }
                offset = offset_at(probe);
                zone.changes.push((probe, offset));
            }
            known = probe;
        }
        zone
    }

    /// Looks up an IANA zone, such as `Europe/London`, between two instants.
    ///
    /// # Errors
    /// If no zone has that name.
    #[cfg(feature = "tzdb")]
    pub fn named(name: &str, from: Timestamp, to: Timestamp) -> Result<Self, crate::Error> {
        let rules = jiff::tz::TimeZone::get(name)
            .map_err(|_| crate::time::misspelt(name, "a time zone like Europe/London"))?;
        Ok(Self::sample(from, to, &|time| {
            jiff::Timestamp::from_second(time.unix())
                .map_or(0, |time| rules.to_offset(time).seconds())
        }))
    }

    /// Seconds east of UTC at an instant.
    pub fn offset(&self, at: Timestamp) -> i32 {
        let passed = self.changes.partition_point(|&(time, _)| time <= at);
        self.changes[..passed].last().map_or(self.first_offset, |&(_, offset)| offset)
    }

    /// What the site's calendar and clock show at an instant.
    pub fn local(&self, at: Timestamp) -> LocalTime {
        let seconds = at.unix() + i64::from(self.offset(at));
        LocalTime {
            date: Date(seconds.div_euclid(DAY_SECONDS)),
            time: TimeOfDay((seconds.rem_euclid(DAY_SECONDS) / 60) as u32),
        }
    }

    /// The instant at which the clock shows a time. A time that comes twice is taken the first
    /// time, and one that the clock skips is read by the offset from before the change.
    pub fn instant(&self, date: Date, time: TimeOfDay) -> Timestamp {
        let wall = Timestamp::from_unix(date.0.saturating_mul(DAY_SECONDS))
            + i64::from(time.minutes()) * 60;
        let (before, after) = (self.offset(wall - DAY_SECONDS), self.offset(wall + DAY_SECONDS));
        let holds = |offset: i32| self.offset(wall - i64::from(offset)) == offset;
        wall - i64::from(if holds(before) || !holds(after) { before } else { after })
    }

    /// The instant at which a day begins.
    pub fn midnight(&self, date: Date) -> Timestamp {
        self.instant(date, TimeOfDay::MIDNIGHT)
    }
}

impl Feed {
    /// The stretch over which this feed's [`Zone`] must be known: its history, and on to five
    /// weeks after `updated`, or after `now` if that is later.
    pub fn zone_span(&self, now: Timestamp) -> (Timestamp, Timestamp) {
        let latest = now.clamp(self.updated, self.updated + 20 * 365 * DAY_SECONDS);
        (self.history_start - 2 * DAY_SECONDS, latest + 35 * DAY_SECONDS)
    }

    /// The site's zone, from the bundled database.
    ///
    /// # Errors
    /// If the feed names a zone that does not exist.
    #[cfg(feature = "tzdb")]
    pub fn zone(&self) -> Result<Zone, crate::Error> {
        let (from, to) = self.zone_span(self.updated);
        Zone::named(&self.site.timezone, from, to)
    }
}
