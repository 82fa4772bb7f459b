//! Small sites for tests.

use std::sync::Arc;

use seatcast_feed::{Feed, Room, SLOTS_PER_DAY, Timestamp};
use seatcast_web::Dataset;

use crate::advice::{Advice, DAY, Wish};
use crate::forecasts::{Forecasts, Subject, Workshop, steps_to_skip};

const DAYS: usize = 21;

/// A time on the last day, a Monday, whose history ends at noon.
pub fn today(time: &str) -> Timestamp {
    format!("2026-10-12T{time}:00Z").parse().unwrap()
}

/// A room whose every day is the same, given by the hour.
pub fn room(id: &str, capacity: u32, at_hour: fn(usize) -> u32) -> Room {
    let slots = 0..=DAYS * SLOTS_PER_DAY + SLOTS_PER_DAY / 2;
    let occupied = slots.map(|slot| Some(at_hour(slot % SLOTS_PER_DAY / 4))).collect();
    Room { id: id.into(), capacity, occupied, ..Room::default() }
}

pub struct Site {
    pub feed: Feed,
    pub wish: Wish,
    pub now: Timestamp,
}

impl Site {
    pub fn new(rooms: Vec<Room>) -> Self {
        let (updated, history_start) = (today("12:00"), today("00:00") - DAYS as i64 * DAY);
        let feed = Feed { updated, history_start, rooms, ..Feed::default() };
        Self { feed, wish: Wish::default(), now: updated }
    }

    /// The advice before any forecast is ready, which is far quicker to make.
    pub fn counts(&self) -> Advice {
        let data = Arc::new(Dataset { feed: self.feed.clone(), ..Dataset::default() });
        Advice::new(data, Arc::default(), self.wish.clone(), self.now)
    }

    pub fn advice(&self) -> Advice {
        let data = self.counts().data;
        let numbers: Vec<_> = (0..Subject::count(&self.feed)).collect();
        let skip = steps_to_skip(&self.feed, self.now);
        let mut forecasts = Forecasts::default();
        for (number, made) in
            Workshop::default().make(&data, skip, &numbers, &|| true).into_iter().enumerate()
        {
            forecasts.insert(number, made);
        }
        Advice::new(data, Arc::new(forecasts), self.wish.clone(), self.now)
    }
}
