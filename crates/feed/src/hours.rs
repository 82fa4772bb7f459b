//! Opening hours and bookings: when a room can be walked into.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::text_form::text_form;
use crate::time::misspelt;
use crate::{Date, Error, Feed, Room, Slot, TimeOfDay, Timestamp, Weekday, Zone};

/// When a place is open, on the site's clock.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct Hours {
    /// An ordinary week. If it is left out, only the exceptions are known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weekly: Option<Week>,
    /// Days that differ. Where two cover a day, the later in the list holds.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub exceptions: Vec<Exception>,
}

/// The times open on each day of the week. A day with none is closed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Week {
    pub mon: Vec<Span>,
    pub tue: Vec<Span>,
    pub wed: Vec<Span>,
    pub thu: Vec<Span>,
    pub fri: Vec<Span>,
    pub sat: Vec<Span>,
    pub sun: Vec<Span>,
}

/// Days whose hours differ from the week's.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct Exception {
    /// The first day.
    pub from: Date,
    /// The last day, if there is more than one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<Date>,
    /// The times open on each of those days. With none, it is closed.
    #[serde(default)]
    pub open: Vec<Span>,
}

/// Part of a day, written `08:00-22:00`. It runs into the next day unless it ends after it starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Span {
    /// When it opens.
    pub from: TimeOfDay,
    /// When it closes.
    pub to: TimeOfDay,
}

/// Whether a room can be walked into. Unknown hours count as open.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Access {
    /// It is not known to be closed or booked.
    #[default]
    Open,
    /// A class or an event has it.
    Booked,
    /// It is outside its opening hours.
    Closed,
}

impl Week {
    /// The times open on a day of the week.
    pub fn on(&self, day: Weekday) -> &[Span] {
        [&self.mon, &self.tue, &self.wed, &self.thu, &self.fri, &self.sat, &self.sun][day as usize]
    }
}

impl Hours {
    /// The times open on a date, if they are known.
    pub fn on(&self, date: Date) -> Option<&[Span]> {
        let covers =
            |entry: &&Exception| (entry.from..=entry.to.unwrap_or(entry.from)).contains(&date);
        match self.exceptions.iter().rfind(covers) {
            Some(exception) => Some(&exception.open),
            None => self.weekly.as_ref().map(|week| week.on(date.weekday())),
        }
    }

    /// The stretches for which the place opens on a date; all of the day if that is unknown.
    fn open_on(&self, date: Date, zone: &Zone) -> Vec<Range<Timestamp>> {
        const ALL_DAY: Span = Span { from: TimeOfDay::MIDNIGHT, to: TimeOfDay::MIDNIGHT };
        let stretch = |span: &Span| {
            let last_day = date + i64::from(span.to <= span.from);
            zone.instant(date, span.from)..zone.instant(last_day, span.to)
        };
        self.on(date).unwrap_or(&[ALL_DAY]).iter().map(stretch).collect()
    }
}

impl Feed {
    /// A room's opening hours: its own, or else the site's.
    pub fn hours<'a>(&'a self, room: &'a Room) -> Option<&'a Hours> {
        room.hours.as_ref().or(self.site.hours.as_ref())
    }

    /// The stretches within `during` for which a room is closed, in order.
    pub fn closures(
        &self,
        room: &Room,
        zone: &Zone,
        during: Range<Timestamp>,
    ) -> Vec<Range<Timestamp>> {
        let Some(hours) = self.hours(room) else { return Vec::new() };
        let first = zone.local(during.start).date - 1;
        let days = 0..=zone.local(during.end).date - first;
        let mut closures = Vec::new();
        let mut closed_from = during.start;
        for day in days {
            let mut open = hours.open_on(first + day, zone);
            while let Some(next) = (0..open.len()).min_by_key(|&index| open[index].start) {
                let stretch = open.swap_remove(next);
                closures.push(closed_from..stretch.start.min(during.end));
                closed_from = closed_from.max(stretch.end);
            }
        }
        closures.push(closed_from..during.end);
        closures.retain(|closure| !closure.is_empty());
        closures
    }

    /// Whether a room can be walked into at an instant. A booking outranks the opening hours.
    ///
    /// ```
    /// use seatcast_feed::{Access, Feed};
    ///
    /// let feed = Feed::from_json(br#"{
    ///     "version": 1,
    ///     "site": { "name": "Library", "timezone": "Europe/London" },
    ///     "updated": "2026-10-12T09:00:00Z",
    ///     "history_start": "2026-10-12T09:00:00Z",
    ///     "rooms": [{
    ///         "id": "east", "capacity": 20, "occupied": [3],
    ///         "hours": { "weekly": { "mon": ["08:00-22:00"] } }
    ///     }]
    /// }"#)?;
    /// let (east, zone) = (&feed.rooms[0], feed.zone()?); // `zone` needs the feature `tzdb`.
    ///
    /// // London is an hour ahead of UTC on this Monday.
    /// assert_eq!(feed.access(east, &zone, "2026-10-12T20:30:00Z".parse()?), Access::Open);
    /// assert_eq!(feed.access(east, &zone, "2026-10-12T21:30:00Z".parse()?), Access::Closed);
    /// # Ok::<(), seatcast_feed::Error>(())
    /// ```
    pub fn access(&self, room: &Room, zone: &Zone, at: Timestamp) -> Access {
        if room.bookings.iter().any(|booking| (booking.start..booking.end).contains(&at)) {
            Access::Booked
        } else if self.closures(room, zone, at..at + 1).is_empty() {
            Access::Open
        } else {
            Access::Closed
        }
    }

    /// [`Feed::access`] for each of a run of slots.
    pub fn access_by_slot(&self, room: &Room, zone: &Zone, slots: Range<Slot>) -> Vec<Access> {
        let count = (slots.end - slots.start).max(0);
        let index = |time: Timestamp| (time.next_slot() - slots.start).clamp(0, count) as usize;
        let mut access = vec![Access::Open; count as usize];
        let closed = self.closures(room, zone, slots.start.time()..slots.end.time());
        let closed = closed.into_iter().map(|stretch| (stretch, Access::Closed));
        let booked = room.bookings.iter().map(|entry| (entry.start..entry.end, Access::Booked));
        for (stretch, kind) in closed.chain(booked) {
            if let Some(run) = access.get_mut(index(stretch.start)..index(stretch.end)) {
                run.fill(kind);
            }
        }
        access
    }
}

impl FromStr for Span {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self, Error> {
        let parse = || {
            let (from, to) = text.split_once(['-', '–'])?;
            Some(Self { from: from.trim().parse().ok()?, to: to.trim().parse().ok()? })
        };
        parse().ok_or_else(|| misspelt(text, "a part of the day like 08:00-22:00"))
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.from, self.to)
    }
}

text_form!(Span, "pattern": "^[0-9]{1,2}:[0-9]{2}-[0-9]{1,2}:[0-9]{2}$");
