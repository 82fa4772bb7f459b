//! The published shape of a forecast: what `--format json`, `forecast()` and the element's event give.

use seatcast_feed::Timestamp;
use serde::Serialize;

use crate::{Basis, Distribution, Forecast, Outlook};

/// The levels of `q05` to `q95`.
pub const QUANTILES: [f32; 7] = [0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95];

/// A [`Forecast`] as plain numbers.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The time of the newest reading.
    pub origin: Timestamp,
    /// Each room's forecast.
    pub rooms: Vec<ReportRow>,
    /// Each floor's total.
    pub floors: Vec<ReportRow>,
    /// The total of all rooms.
    pub site: ReportRow,
}

/// An [`Outlook`] as plain numbers.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ReportRow {
    /// The id of the room or floor.
    pub id: String,
    /// The estimator that ran.
    pub estimator: String,
    /// What the forecast rests on. [`Forecaster::report`](crate::Forecaster::report) gives it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub basis: Option<Basis>,
    /// When the room's log fell silent, if it has. It then has no count and no steps.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub silent_since: Option<Timestamp>,
    /// The seats that can be used.
    pub capacity: u32,
    /// The seats occupied at the newest reading, if there is one.
    pub occupied: Option<u32>,
    /// A step for every 15 minutes after the origin.
    pub steps: Vec<ReportStep>,
}

/// A [`Distribution`] as plain numbers: the mean and quantiles of the seats occupied.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names are the published ones")]
pub struct ReportStep {
    pub time: Timestamp,
    pub mean: f64,
    pub q05: u32,
    pub q10: u32,
    pub q25: u32,
    pub q50: u32,
    pub q75: u32,
    pub q90: u32,
    pub q95: u32,
    /// The probability that at least one seat is unoccupied.
    pub chance_free: f64,
}

impl ReportStep {
    /// The figures of a distribution.
    pub fn new(time: Timestamp, forecast: &Distribution) -> Self {
        // Rounded here, so that every way of writing the number gives the same digits.
        let rounded = |value: f32| (f64::from(value) * 1e4).round() / 1e4;
        let [q05, q10, q25, q50, q75, q90, q95] = QUANTILES.map(|level| forecast.quantile(level));
        let (mean, chance_free) = (rounded(forecast.mean()), rounded(forecast.chance_free(1)));
        Self { time, mean, q05, q10, q25, q50, q75, q90, q95, chance_free }
    }
}

impl Forecast {
    /// The forecast in its published shape, but for what it rests on, which takes the feed:
    /// [`Forecaster::report`](crate::Forecaster::report) adds that.
    pub fn report(&self) -> Report {
        let row = |outlook: &Outlook| ReportRow {
            id: outlook.id.clone(),
            estimator: outlook.estimator.clone(),
            basis: None,
            silent_since: None,
            capacity: outlook.capacity,
            occupied: outlook.reading.map(|reading| reading.occupied),
            steps: outlook.timed_steps().map(|(time, step)| ReportStep::new(time, step)).collect(),
        };
        Report {
            origin: self.origin,
            rooms: self.rooms.iter().map(row).collect(),
            floors: self.floors.iter().map(row).collect(),
            site: row(&self.site),
        }
    }
}
