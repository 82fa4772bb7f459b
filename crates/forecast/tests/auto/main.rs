//! The default forecast, on sites whose right answer is known.
#![cfg(test)]

mod basis;
mod cache;
mod calendar;
mod hard_histories;
mod sparse;
mod totals;
mod up_to_date;
mod young;

use std::ops::Range;

use seatcast_feed::{Feed, LocalTime, Room, Site, Timestamp, Zone};
use seatcast_forecast::backtest::{self, Score};
use seatcast_forecast::{Forecast, Outlook, Request};
use seatcast_simulate::Simulation;

const HOUR: i64 = 3600;
const DAY: i64 = 24 * HOUR;

fn time(text: &str) -> Timestamp {
    text.parse().unwrap()
}

/// A room of 30 seats in London, with so many days of history before `until`.
fn room(days: i64, until: &str, mut occupied: impl FnMut(LocalTime) -> u32) -> Feed {
    let updated = time(until);
    let history_start = (updated - days * DAY).slot().time();
    let zone = Zone::named("Europe/London", history_start, updated).unwrap();
    let at = |index| zone.local((history_start.slot() + index).time());
    let occupied = (0..=days * 96).map(|index| Some(occupied(at(index)))).collect();
    Feed {
        version: 1,
        site: Site { timezone: "Europe/London".into(), ..Site::default() },
        updated,
        history_start,
        rooms: vec![Room { id: "lab".into(), capacity: 30, occupied, ..Room::default() }],
        ..Feed::default()
    }
}

/// So many people within some hours of the day, and otherwise none.
fn during(hours: Range<u32>, people: u32, at: LocalTime) -> u32 {
    if hours.contains(&(at.time.minutes() / 60)) { people } else { 0 }
}

fn building(weeks: u32) -> Feed {
    Simulation::building(7).weeks(weeks).feed(time("2026-11-20T15:00:00Z"))
}

/// Drops the history before an instant.
fn forget_before(feed: &mut Feed, start: Timestamp) {
    let dropped = feed.slots_until(start) - 1;
    feed.history_start = start;
    for room in &mut feed.rooms {
        room.occupied.drain(..dropped);
        room.arrivals.drain(..dropped.min(room.arrivals.len()));
    }
}

/// Makes gaps of the first room's other readings.
fn keep_readings(feed: &mut Feed, mut keep: impl FnMut(LocalTime) -> bool) {
    let (zone, first) = (feed.zone().unwrap(), feed.first_slot());
    for (index, count) in (0..).zip(&mut feed.rooms[0].occupied) {
        *count = count.filter(|_| keep(zone.local((first + index).time())));
    }
}

fn forecast_with(feed: &Feed, adjust: impl FnOnce(&mut Request)) -> Forecast {
    feed.validate().unwrap();
    let mut request = Request::default();
    request.steps = 8;
    adjust(&mut request);
    seatcast_forecast::forecast(feed, &feed.zone().unwrap(), request)
}

/// The first room's next two hours.
fn outlook(feed: &Feed) -> Outlook {
    forecast_with(feed, |_| {}).rooms.remove(0)
}

/// The score of all rooms' forecasts from some origins, so many steps ahead.
fn score(feed: &Feed, origins: Range<Timestamp>, steps: usize) -> Score {
    let (zone, mut score) = (feed.zone().unwrap(), Score::default());
    for day in backtest::days(feed, &zone, origins) {
        for room in &feed.rooms {
            day.replay(&[room], &Request::default(), &[steps])
                .iter()
                .for_each(|case| score.add(case));
        }
    }
    score
}

#[track_caller]
fn assert_near(actual: f32, expected: f32, tolerance: f32) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not within {tolerance} of {expected}"
    );
}
