//! Hourly figures that outlive the feed's few weeks, so that a term can be set beside the last.

mod day;
mod file;
mod hours;

use std::collections::BTreeMap;

pub(crate) use day::{ArchivedDay, Count};
pub use file::BadArchive;
use seatcast_feed::{Date, Feed, Room, Zone};

use crate::hourly::Clock;

/// The most days that are kept, over all rooms. That is about 30 MB.
const MOST_ROOM_DAYS: usize = 200_000;

/// Each room's mean and peak count in every hour, gathered from one feed after another.
///
/// ```
/// use seatcast_feed::{Feed, Zone};
/// use seatcast_insight::Archive;
///
/// let feed = Feed::from_json(br#"{
///     "version": 1,
///     "site": { "timezone": "UTC" },
///     "updated": "2026-10-12T10:00:00Z",
///     "history_start": "2026-10-12T09:00:00Z",
///     "rooms": [{ "id": "east", "capacity": 20, "occupied": [3, 5, 5, 9] }]
/// }"#)?;
/// let mut archive = Archive::default();
/// archive.add(&feed, &Zone::fixed(0));
///
/// let json = archive.to_json();
/// assert!(json.contains(r#"["2026-10-12","east",20,"-*9 5.5/9 -*14"]"#));
/// assert_eq!(Archive::from_json(json.as_bytes())?, archive);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Archive {
    /// By room id.
    rooms: BTreeMap<String, Days>,
}

pub(crate) type Days = BTreeMap<Date, ArchivedDay>;

impl Archive {
    /// What takes the place of a feed's `json` in the name of its archive.
    pub const EXTENSION: &str = "archive.json";

    /// Takes in a feed's complete hours, and gives the first day on which that changed a count.
    ///
    /// The feed's counts replace those of the same hours. Its gaps erase nothing, and neither do
    /// the false zeros at the start of a log that was cut short.
    pub fn add(&mut self, feed: &Feed, zone: &Zone) -> Option<Date> {
        let clock = Clock::of(feed, zone);
        let changed = feed.rooms.iter().filter_map(|room| self.add_room(feed, zone, room, &clock));
        let first = changed.min();
        self.rooms.retain(|_, days| !days.is_empty());
        let most = Self::days_kept(self.rooms.len());
        for days in self.rooms.values_mut() {
            while days.len() > most {
                days.pop_first();
            }
        }
        first.filter(|&first| self.rooms.values().any(|days| days.contains_key(&first)))
    }

    /// How many days each room keeps in the archive of so many rooms. The oldest go first.
    pub fn days_kept(rooms: usize) -> usize {
        MOST_ROOM_DAYS / rooms.max(1)
    }

    pub(crate) fn days(&self, room: &str) -> Option<&Days> {
        self.rooms.get(room)
    }

    fn add_room(&mut self, feed: &Feed, zone: &Zone, room: &Room, clock: &Clock) -> Option<Date> {
        let known = self.rooms.entry(room.id.clone()).or_default();
        let (whole_from, mut first_changed) = (hours::whole_from(room, clock), None);
        for (index, later) in hours::days(feed, zone, room, clock).into_iter().enumerate() {
            if later.hours == ArchivedDay::default().hours {
                continue;
            }
            let date = clock.date(24 * index);
            let day = known.entry(date).or_default();
            // A log of logins shows the days that it lacks as empty.
            let is_empty = later.hours.iter().filter_map(|hour| hour.count).all(|c| c.peak == 0);
            for (number, (hour, later)) in (24 * index..).zip(day.hours.iter_mut().zip(later.hours))
            {
                if hour.amend(later, is_empty || number < whole_from) {
                    first_changed = first_changed.or(Some(date));
                }
            }
            day.capacity = later.capacity;
        }
        if let Some(since) = room.silent_since {
            forget_silence(known, zone.local(since).date, zone.local(since).time.minutes() / 60);
        }
        first_changed
    }
}

/// It takes hours to notice that a log has stopped, and until then its silence is taken for zeros.
fn forget_silence(days: &mut Days, since: Date, hour: u32) {
    for (&date, day) in days.range_mut(since..) {
        let skipped = if date == since { hour as usize + 1 } else { 0 };
        let silent = day.hours.iter_mut().skip(skipped);
        for hour in silent {
            match hour.count {
                Some(Count { peak: 0, .. }) => (hour.count, hour.is_faulty) = (None, false),
                Some(_) => return,
                None => {}
            }
        }
    }
}
