//! The present in plain numbers, for readers that have none of this crate's rules. It is written
//! beside a feed's fields and never read back, so it cannot fall out of step with them.

use std::cmp::Reverse;

use serde::Serialize;

use crate::time::DAY_SECONDS;
use crate::{Access, Feed, Measure, Room, Routine, SLOT_SECONDS, Tally, Timestamp, Zone};

/// Keeps `fresh_until` a date that can be written, whatever `stale_minutes` is.
const LONGEST_FRESH: i64 = 3650 * DAY_SECONDS;

/// The present in plain numbers, for a script to show. It is derived from the rest of the feed,
/// and may be left out.
#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
struct Summary<'a> {
    /// The time of the newest reading.
    time: Timestamp,
    /// The instant after which the feed is out of date.
    fresh_until: Timestamp,
    /// Every room: those with most space first, then closed ones, then unknown ones.
    rooms: Vec<Line<'a>>,
}

/// A room, with at most one of `free`, `percent_full` and `closed`. With none, it has no current
/// count.
#[derive(Default, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
struct Line<'a> {
    /// The room's id.
    id: &'a str,
    /// Seats ready to use, if its measure is `seats`.
    #[serde(skip_serializing_if = "Option::is_none")]
    free: Option<u32>,
    /// How full it is, for any other measure.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "schema", schemars(range(max = 100)))]
    percent_full: Option<u32>,
    /// True if at `updated` it is closed, booked, or usually closed or empty.
    #[serde(skip_serializing_if = "Option::is_none")]
    closed: Option<bool>,
    #[serde(skip)]
    space: u32,
}

impl Feed {
    /// The feed as it is published: its own fields, and a `summary` of the present for readers
    /// that cannot run this crate. `docs/feed.md` describes it.
    ///
    /// ```
    /// use seatcast_feed::{Feed, Room, Site, VERSION};
    ///
    /// let occupied = vec![Some(3), None, Some(8)];
    /// let feed = Feed {
    ///     version: VERSION,
    ///     site: Site { timezone: "UTC".into(), ..Site::default() },
    ///     history_start: "2026-10-12T09:00:00Z".parse()?,
    ///     updated: "2026-10-12T09:30:00Z".parse()?,
    ///     rooms: vec![Room { id: "east".into(), capacity: 20, occupied, ..Room::default() }],
    ///     ..Feed::default()
    /// };
    /// feed.validate()?;
    ///
    /// let json = serde_json::to_value(feed.with_summary(&feed.zone()?))?;
    /// assert_eq!(json["summary"]["rooms"][0]["free"], 12);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_summary<'a>(&'a self, zone: &Zone) -> impl Serialize + use<'a> {
        #[derive(Serialize)]
        struct Published<'a> {
            #[serde(flatten)]
            feed: &'a Feed,
            summary: Summary<'a>,
        }
        Published { feed: self, summary: Summary::new(self, zone) }
    }
}

impl<'a> Summary<'a> {
    fn new(feed: &'a Feed, zone: &Zone) -> Self {
        let time = feed.newest_reading(feed.updated).unwrap_or(feed.updated);
        let routines: Vec<_> =
            feed.rooms.iter().map(|room| feed.routine(room, zone, feed.updated)).collect();
        let line = |(room, routine)| Line::new(feed, room, routine, zone, time);
        let mut rooms: Vec<_> = feed.rooms.iter().zip(&routines).map(line).collect();
        // Free places are all that seats and shares have in common.
        let has_seats = rooms.iter().any(|line| line.free.is_some());
        rooms.sort_by_key(|line| {
            let is_counted = line.free.or(line.percent_full).is_some();
            let share = line.percent_full.filter(|_| !has_seats);
            (!is_counted, line.closed.is_none(), share, Reverse(line.space))
        });
        let fresh_until = last_before(time, |now| feed.is_out_of_date(&routines, zone, now));
        Self { time, fresh_until, rooms }
    }
}

impl<'a> Line<'a> {
    fn new(feed: &Feed, room: &'a Room, routine: &Routine, zone: &Zone, time: Timestamp) -> Self {
        let (now, tally) = (feed.updated, feed.tally(room));
        let unknown = Self { id: &room.id, ..Self::default() };
        // What is usual must not hide that a room is unknown.
        let is_idle = tally.is_some()
            && !routine.idle_stretches(feed.hours(room), zone, now..now + 1).is_empty();
        if is_idle || feed.access(room, zone, now) != Access::Open {
            return Self { closed: Some(true), ..unknown };
        }
        let is_current = feed
            .reading(room, now)
            .is_some_and(|reading| !feed.is_overdue(room, routine, zone, (reading.time, time)));
        match (tally.filter(|_| is_current), room.measure()) {
            (None, _) => unknown,
            (Some(Tally { free, .. }), Measure::Seats) => {
                Self { free: Some(free), space: free, ..unknown }
            }
            (Some(tally), _) => {
                Self { percent_full: percent_full(tally), space: tally.free, ..unknown }
            }
        }
    }
}

fn percent_full(tally: Tally) -> Option<u32> {
    let (in_use, capacity) = (u64::from(tally.in_use), u64::from(tally.capacity()));
    (100 * in_use + capacity / 2).checked_div(capacity).map(|percent| percent as u32)
}

/// The last second after `start` before something comes true for good.
fn last_before(start: Timestamp, is_true: impl Fn(Timestamp) -> bool) -> Timestamp {
    let (mut low, mut high) = (0, SLOT_SECONDS);
    while high < LONGEST_FRESH && !is_true(start + high) {
        (low, high) = (high, 2 * high);
    }
    while high - low > 1 {
        let middle = low.midpoint(high);
        if is_true(start + middle) { high = middle } else { low = middle }
    }
    start + low
}

/// Adds `summary` to the feed's JSON Schema.
#[cfg(feature = "schema")]
pub(crate) fn describe(feed: &mut schemars::Schema) {
    let settings = schemars::generate::SchemaSettings::default();
    let mut generator =
        settings.with(|settings| settings.inline_subschemas = true).into_generator();
    if let Some(properties) = feed.get_mut("properties").and_then(|value| value.as_object_mut()) {
        properties.insert("summary".into(), generator.subschema_for::<Summary>().into());
    }
}
