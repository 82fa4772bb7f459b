//! The forecasts that a page shows, and the work that makes them a piece at a time.

use std::sync::Arc;

use seatcast_feed::{Feed, Room, SLOT_SECONDS, SLOTS_PER_DAY, Timestamp};
use seatcast_forecast::{Forecast, Forecaster, ModelCache, Outlook, Report, Request};
use seatcast_web::Dataset;
use serde::{Deserialize, Serialize};

/// An old feed is forecast afresh each time that it has aged by this many slots.
const SKIP_STEP: i64 = 8;

/// What a forecast is of. Indexes are into the feed's rooms and its `floor_ids`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Room(usize),
    Site,
    Floor(usize),
}

impl Subject {
    /// Subjects are numbered in the order above, since a total needs its rooms first.
    pub fn count(feed: &Feed) -> usize {
        feed.rooms.len() + 1 + feed.floor_ids().len()
    }
}

/// A subject's forecast, and its usual day.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Expected {
    pub outlook: Outlook,
    /// How fast people have left a room in the last hour, if the feed counts logins.
    pub departures_per_minute: f32,
    /// The seats usually in use at each slot from a day before the outlook's first step.
    usual: Vec<Option<f32>>,
}

impl Expected {
    pub fn usual_at(&self, time: Timestamp) -> Option<f32> {
        let index = time.slot() - self.outlook.start.slot() + SLOTS_PER_DAY as i64 + 1;
        *self.usual.get(usize::try_from(index).ok()?)?
    }
}

/// The forecasts made so far. One from the previous feed stays until it is replaced.
#[derive(Debug, Clone, Default)]
pub struct Forecasts {
    by_number: Vec<Option<Arc<Expected>>>,
    /// Whether no more will come.
    pub failed: bool,
}

impl Forecasts {
    pub fn get(&self, feed: &Feed, subject: Subject) -> Option<&Expected> {
        let (number, id) = match subject {
            Subject::Room(room) => (room, feed.rooms.get(room)?.id.as_str()),
            Subject::Site => (feed.rooms.len(), "site"),
            Subject::Floor(floor) => (feed.rooms.len() + 1 + floor, *feed.floor_ids().get(floor)?),
        };
        self.by_number.get(number)?.as_deref().filter(|expected| expected.outlook.id == id)
    }

    pub fn insert(&mut self, number: usize, expected: Expected) {
        self.by_number.resize(self.by_number.len().max(number + 1), None);
        self.by_number[number] = Some(Arc::new(expected));
    }
}

/// How many steps to leave out, so that a forecast from an old feed covers the day after `now`.
pub fn steps_to_skip(feed: &Feed, now: Timestamp) -> usize {
    let origin = feed.newest_reading(feed.updated).unwrap_or(feed.updated);
    let passed = ((now - origin) / SLOT_SECONDS - 1).max(0);
    (passed / SKIP_STEP * SKIP_STEP) as usize
}

/// Makes one feed's forecasts, and remembers them for the totals and the report.
#[derive(Default)]
pub struct Workshop {
    skip: usize,
    made: Vec<Option<Outlook>>,
    /// These outlast a feed, since the next has the same history up to midnight.
    models: ModelCache,
}

impl Workshop {
    /// Forgets the forecasts of the feed before.
    pub fn feed_changed(&mut self) {
        self.made.clear();
    }

    /// Forecasts the subjects with some numbers in turn, for as long as `go_on` allows.
    pub fn make(
        &mut self,
        data: &Dataset,
        skip: usize,
        numbers: &[usize],
        go_on: &dyn Fn() -> bool,
    ) -> Vec<Expected> {
        let forecaster = self.forecaster(data, skip);
        let mut made = Vec::new();
        for &number in numbers {
            let outlook = self.outlook(&data.feed, &forecaster, number);
            let usual = usual(data, &forecaster, number, outlook.start);
            let slots = data.feed.slots_until(forecaster.origin());
            let room = data.feed.rooms.get(number);
            let departures_per_minute = room.map_or(0.0, |room| departures_per_minute(room, slots));
            made.push(Expected { outlook, departures_per_minute, usual });
            if !go_on() {
                break;
            }
        }
        made
    }

    /// The whole forecast from the newest reading, as the command makes it.
    pub fn report(&mut self, data: &Dataset) -> Report {
        let (feed, forecaster) = (&data.feed, self.forecaster(data, 0));
        let rooms = self.outlooks(feed, &forecaster, 0..feed.rooms.len());
        let site = self.outlook(feed, &forecaster, rooms.len());
        let floors = self.outlooks(feed, &forecaster, rooms.len() + 1..Subject::count(feed));
        forecaster.report(&Forecast { origin: forecaster.origin(), rooms, floors, site })
    }

    fn forecaster<'a>(&mut self, data: &'a Dataset, skip: usize) -> Forecaster<'a> {
        if self.made.is_empty() || self.skip != skip {
            (self.skip, self.made) = (skip, vec![None; Subject::count(&data.feed)]);
        }
        let mut request = Request::default();
        request.skip = skip;
        Forecaster::new(&data.feed, &data.zone, request)
    }

    fn outlooks(
        &mut self,
        feed: &Feed,
        forecaster: &Forecaster,
        numbers: std::ops::Range<usize>,
    ) -> Vec<Outlook> {
        numbers.map(|number| self.outlook(feed, forecaster, number)).collect()
    }

    fn outlook(&mut self, feed: &Feed, forecaster: &Forecaster, number: usize) -> Outlook {
        if let Some(outlook) = &self.made[number] {
            return outlook.clone();
        }
        let outlook = match feed.rooms.get(number) {
            Some(room) => forecaster.room_cached(room, &mut self.models),
            None => {
                let rooms = self.outlooks(feed, forecaster, 0..feed.rooms.len());
                forecaster.total_cached(floor_id(feed, number), &rooms, &mut self.models)
            }
        };
        self.made[number].insert(outlook).clone()
    }
}

/// Over the last hour of so many slots.
fn departures_per_minute(room: &Room, slots: usize) -> f32 {
    let value = |series: &[Option<u32>], slot: usize| series.get(slot).copied().flatten();
    let left_in = |slot: usize| {
        let before = value(&room.occupied, slot.checked_sub(1)?)?;
        let present = before.saturating_add(value(&room.arrivals, slot)?);
        Some(present.saturating_sub(value(&room.occupied, slot)?) as f32)
    };
    (slots.saturating_sub(4)..slots).filter_map(left_in).sum::<f32>() / 60.0
}

fn floor_id(feed: &Feed, number: usize) -> Option<&str> {
    feed.floor_ids().get(number.checked_sub(feed.rooms.len() + 1)?).copied()
}

fn usual(
    data: &Dataset,
    forecaster: &Forecaster,
    number: usize,
    start: Timestamp,
) -> Vec<Option<f32>> {
    let floor = floor_id(&data.feed, number);
    let is_in_total = |room: &&Room| {
        room.silent_since.is_none() && (floor.is_none() || room.floor.as_deref() == floor)
    };
    let usual = forecaster.usual(&match data.feed.rooms.get(number) {
        Some(room) => vec![room],
        None => data.feed.rooms.iter().filter(is_in_total).collect(),
    });
    let day = SLOTS_PER_DAY as i64;
    let at = |step| usual.mean_at(data.zone.local((start.slot() + step).time()).slot_of_week());
    (-day - 1..day).map(at).collect()
}
