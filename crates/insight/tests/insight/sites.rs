//! The sites that the tests examine.

use std::sync::LazyLock;

use seatcast_feed::{Date, Feed, Room, Site, Timestamp, VERSION};
use seatcast_insight::{Insights, RoomInsight, Settings, words};
use seatcast_simulate::Simulation;

/// Midnight before Monday 16 November 2026, in London and in UTC.
pub fn end() -> Timestamp {
    "2026-11-16T00:00:00Z".parse().unwrap()
}

pub fn date(text: &str) -> Date {
    text.parse().unwrap()
}

/// 24 simulated rooms over 16 weeks, with classes, deadlines, weather and seasons.
pub fn campus() -> Feed {
    static CAMPUS: LazyLock<Feed> =
        LazyLock::new(|| Simulation::campus(1, 24).weeks(16).feed(end()));
    CAMPUS.clone()
}

/// A room of 40 seats whose count is given by the day, from 0, and the hour.
pub fn room(id: &str, days: usize, count: impl Fn(usize, usize) -> Option<u32>) -> Room {
    let occupied = (0..days * 96).map(|slot| count(slot / 96, slot % 96 / 4)).collect();
    Room { id: id.into(), capacity: 40, occupied, ..Room::default() }
}

/// 20 seats from 09:00 to 17:00 on working days and 6 at weekends, if day 0 is a Monday.
pub fn office(day: usize, hour: usize) -> Option<u32> {
    Some(if !(9..17).contains(&hour) {
        0
    } else if day % 7 < 5 {
        20
    } else {
        6
    })
}

/// A site in UTC whose rooms' histories run up to [`end`].
pub fn site(rooms: Vec<Room>) -> Feed {
    let slots = rooms.iter().map(|room| room.occupied.len()).max().unwrap_or(0) as i64;
    Feed {
        version: VERSION,
        site: Site { timezone: "UTC".into(), ..Site::default() },
        updated: end(),
        history_start: end() - slots * 900,
        rooms,
        ..Feed::default()
    }
}

pub fn examine(feed: &Feed) -> Insights {
    Insights::of(feed, &feed.zone().unwrap(), Settings::default())
}

/// The insight into a site's only room.
pub fn examine_alone(room: Room) -> RoomInsight {
    examine(&site(vec![room])).rooms.remove(0)
}

pub fn headlines(feed: &Feed) -> Vec<String> {
    words::findings(&examine(feed)).into_iter().map(|finding| finding.headline).collect()
}

/// The headlines on each of the last so many Mondays, oldest first.
pub fn weekly_headlines(feed: &Feed, weeks: i64) -> Vec<Vec<String>> {
    let at = |back: i64| {
        let mut feed = feed.clone();
        feed.rewind(end() - back * 7 * 24 * 3600);
        headlines(&feed)
    };
    (0..weeks).rev().map(at).collect()
}

/// Changes a room's counts by a function of the count and of the days since a date began. The
/// count is left alone before that.
pub fn plant(feed: &mut Feed, room: usize, from: Date, change: impl Fn(f32, f32) -> f32) {
    let first = feed.zone().unwrap().midnight(from).slot() - feed.first_slot();
    let room = &mut feed.rooms[room];
    for (slot, count) in room.occupied.iter_mut().skip(first as usize).enumerate() {
        let changed = |count: u32| change(count as f32, slot as f32 / 96.0).round() as u32;
        *count = count.map(|count| changed(count).min(room.capacity));
    }
}
