//! How well the last week of a feed would have been forecast.

use std::cmp::Reverse;

use anyhow::Result;
use seatcast_feed::{Feed, Measure, Room};
use seatcast_forecast::Request;
use seatcast_forecast::backtest::{self, Case};
use serde::{Deserialize, Serialize};

/// Only so many of the busiest rooms are replayed, to keep the wait short.
const MOST_ROOMS: usize = 8;
/// A quarter of an hour and an hour ahead.
const STEPS: [usize; 2] = [1, 4];
/// An average of fewer forecasts says too little.
const FEWEST_CASES: usize = 10;
const WEEK_SECONDS: i64 = 7 * 86_400;

#[derive(Clone, Serialize, Deserialize)]
pub struct RoomAccuracy {
    pub name: String,
    pub measure: Measure,
    pub capacity: u32,
    /// For each of [`STEPS`].
    pub misses: [Option<Miss>; 2],
}

/// Mean distances from what then happened, over forecasts made while the room was in use.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Miss {
    pub forecast: f32,
    /// That of expecting the room to stay as it is.
    pub no_change: f32,
}

/// The rooms that have enough history to be judged, the busiest first.
pub fn last_week(json: &[u8]) -> Result<Vec<RoomAccuracy>> {
    let feed = Feed::from_json(json)?;
    let (zone, week) = (feed.zone()?, feed.updated - WEEK_SECONDS..feed.updated);
    let days: Vec<_> = backtest::days(&feed, &zone, week.clone()).collect();
    let mut rooms: Vec<&Room> = feed.rooms.iter().collect();
    rooms.sort_by_cached_key(|room| {
        let readings = feed.history(room).filter(|reading| week.contains(&reading.time));
        Reverse(readings.map(|reading| u64::from(reading.occupied)).sum::<u64>())
    });
    let judge = |room: &Room| {
        let replays = days.iter().map(|day| day.replay(&[room], &Request::default(), &STEPS));
        let cases: Vec<Case> = replays.flatten().collect();
        RoomAccuracy {
            name: room.label().into(),
            measure: room.measure(),
            capacity: room.capacity,
            misses: STEPS.map(|steps| miss(&cases, steps)),
        }
    };
    let judged = rooms.into_iter().take(MOST_ROOMS).map(judge);
    Ok(judged.filter(|room| room.misses.iter().any(Option::is_some)).collect())
}

fn miss(cases: &[Case], steps: usize) -> Option<Miss> {
    let (mut count, mut forecast, mut no_change) = (0, 0.0, 0.0);
    for case in cases.iter().filter(|case| case.steps == steps && case.now > 0.0) {
        let Some(actual) = case.actual else { continue };
        count += 1;
        forecast += (actual - case.forecast.quantile(0.5) as f32).abs();
        no_change += (actual - case.now).abs();
    }
    let mean = |total: f32| total / count as f32;
    (count >= FEWEST_CASES).then(|| Miss { forecast: mean(forecast), no_change: mean(no_change) })
}

/// The rooms' misses an hour ahead, in one sentence.
pub fn verdict(rooms: &[RoomAccuracy]) -> Option<String> {
    let misses = || rooms.iter().filter_map(|room| room.misses[1]);
    let no_change: f32 = misses().map(|miss| miss.no_change).sum();
    let forecast: f32 = misses().map(|miss| miss.forecast).sum();
    let percent = (no_change > 0.0).then(|| (100.0 * (1.0 - forecast / no_change)).round())?;
    let comparison = match percent {
        5.0.. => format!("{percent}% less than"),
        ..=-5.0 => format!("{}% more than", -percent),
        _ => "about as much as".into(),
    };
    Some(format!("An hour ahead, the forecast missed by {comparison} guessing \"no change\"."))
}
