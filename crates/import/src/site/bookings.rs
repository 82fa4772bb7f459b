//! Giving each room the bookings in its calendars.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use anyhow::{Context, Result};
use jiff::tz::TimeZone;
use seatcast_feed::{Feed, Timestamp, limits};
use seatcast_table::{Source, quoted};

use super::calendar::{self, Calendar};
use super::load::Site;
use crate::names::room_key;
use crate::notes::{counted, some_of};

/// How far past a feed's end its bookings reach.
const AHEAD_SECONDS: i64 = 28 * 86_400;

impl Site {
    /// Adds bookings, and returns what was wrong. A calendar that cannot be read must not stop
    /// the counts from being published.
    pub(crate) fn add_bookings(&self, feed: &mut Feed, zone: &TimeZone) -> Vec<String> {
        let during = feed.history_start - 86_400..feed.updated + AHEAD_SECONDS;
        let rooms = self.rooms_by_name(feed);
        let own = self
            .file
            .rooms
            .iter()
            .flat_map(|room| room.calendars.iter().map(|path| (path, Some(&room.id.0))));
        let mut problems = Vec::new();
        for (path, owner) in own.chain(self.file.calendars.iter().map(|path| (path, None))) {
            let calendar = self.open(path).and_then(|source| read(&source, zone, &during));
            let calendar = calendar.unwrap_or_else(|error| {
                problems.push(format!("{error:#}; its bookings are left out"));
                Calendar::default()
            });
            if !calendar.problems.is_empty() {
                let count = counted(calendar.problems.len(), "event");
                problems.push(format!(
                    "{}: left out {count}: {}",
                    path.display(),
                    some_of(&calendar.problems)
                ));
            }
            let has_titles = self.file.booking_titles.unwrap_or(!calendar.has_names_as_titles);
            let (mut placed, mut elsewhere) = (false, BTreeSet::new());
            for (location, mut booking) in calendar.bookings {
                booking.title = booking.title.filter(|_| has_titles);
                let place = owner.unwrap_or(&location);
                let named = |name: &str| rooms.get(&room_key(name)).copied();
                let mut found: Vec<_> = named(place).into_iter().collect();
                if found.is_empty() && owner.is_none() {
                    found.extend(place.split([',', ';']).filter_map(named));
                    elsewhere.extend(found.is_empty().then(|| quoted(place)));
                }
                placed |= !found.is_empty();
                found.into_iter().for_each(|room| feed.rooms[room].bookings.push(booking.clone()));
            }
            // A whole campus's timetable names many other rooms, but it should name one of these.
            if !placed && !elsewhere.is_empty() {
                let locations = some_of(&Vec::from_iter(elsewhere));
                problems.push(format!(
                    "{}: no location ({locations}) is a room's id, name or alias",
                    path.display()
                ));
            }
        }
        for room in &mut feed.rooms {
            room.bookings
                .sort_by(|a, b| (a.start, a.end, &a.title).cmp(&(b.start, b.end, &b.title)));
            room.bookings.dedup();
            room.bookings.drain(..room.bookings.len().saturating_sub(limits::DATED_ENTRIES));
        }
        problems
    }

    fn rooms_by_name(&self, feed: &Feed) -> HashMap<String, usize> {
        let mut rooms = HashMap::new();
        for (index, room) in feed.rooms.iter().enumerate() {
            let entry = self.file.rooms.iter().find(|entry| entry.id.0 == room.id);
            for name in entry.into_iter().flat_map(|entry| &entry.aliases).chain(&room.name) {
                rooms.entry(room_key(name)).or_insert(index);
            }
            rooms.insert(room_key(&room.id), index);
        }
        rooms
    }
}

fn read(source: &Source, zone: &TimeZone, during: &Range<Timestamp>) -> Result<Calendar> {
    let read = || {
        let text =
            calendar::mend_folds(source.undecoded()?).map_or_else(|| source.document(), Ok)?;
        calendar::read(&text, zone, during)
    };
    read().with_context(|| format!("cannot read {}", source.name))
}
