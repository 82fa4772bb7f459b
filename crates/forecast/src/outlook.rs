//! A finished forecast.

use seatcast_feed::{Reading, SLOT_SECONDS, Timestamp};
use serde::{Deserialize, Serialize};

use crate::Distribution;

/// The outlook for each room, each floor and the whole site.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Forecast {
    /// The time of the newest reading, from which steps are counted.
    pub origin: Timestamp,
    /// Each room's, in the feed's order.
    pub rooms: Vec<Outlook>,
    /// Each floor's total, in the order of [`Feed::floor_ids`](seatcast_feed::Feed::floor_ids).
    pub floors: Vec<Outlook>,
    /// The total of all rooms.
    pub site: Outlook,
}

/// The forecast for one room, or for the total of several.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Outlook {
    /// The id of the room or floor, or `site`.
    pub id: String,
    /// The estimator that ran: the one asked for, or its fallback.
    pub estimator: String,
    /// The seats that can be used. A total leaves out rooms with no reading.
    pub capacity: u32,
    /// The reading that the forecast starts from. Without one there are no steps.
    pub reading: Option<Reading>,
    /// The time of the first step.
    pub start: Timestamp,
    /// The forecast for `start` and every 15 minutes after it.
    pub steps: Vec<Distribution>,
}

impl Outlook {
    /// Each step with its time.
    pub fn timed_steps(&self) -> impl Iterator<Item = (Timestamp, &Distribution)> {
        (0..).map(|step| self.start + step * SLOT_SECONDS).zip(&self.steps)
    }

    /// The forecast for any instant from the reading to the last step.
    pub fn at(&self, time: Timestamp) -> Option<Distribution> {
        let reading = self.reading.filter(|reading| reading.time <= time)?;
        if time >= self.start {
            return interpolate(&self.steps, (time - self.start) as f32 / SLOT_SECONDS as f32);
        }
        let now = Distribution::certain(reading.occupied as f32, self.capacity as f32);
        let share = (time - reading.time) as f32 / (self.start - reading.time) as f32;
        Some(now.towards(self.steps.first()?, share))
    }
}

/// The distribution at a fractional index, unless that is past the end.
pub(crate) fn interpolate(steps: &[Distribution], index: f32) -> Option<Distribution> {
    let (below, share) = (steps.get(index as usize)?, index.fract());
    if share == 0.0 {
        return Some(*below);
    }
    Some(below.towards(steps.get(index as usize + 1)?, share))
}
