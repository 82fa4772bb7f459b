//! One estimator's backtest, which the worker does a day at a time.

use std::ops::{Range, RangeInclusive};

use seatcast_feed::{SLOT_SECONDS, Timestamp};
use seatcast_forecast::backtest::{self, Case, HORIZONS, Score};
use seatcast_forecast::{
    Distribution, Estimator, Forecaster, Options, Request, Series, estimators,
};
use seatcast_web::Dataset;
use serde::{Deserialize, Serialize};

use super::Scope;

/// The steps of the forecast that is shown: those up to the furthest horizon.
pub const STEPS: [usize; 8] = [1, 2, 3, 4, 5, 6, 7, 8];

/// One forecast and its outcome.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// The time that was forecast.
    pub time: Timestamp,
    /// The count when the forecast was made, and the seats on offer then.
    pub now: f32,
    pub capacity: u32,
    pub mean: f32,
    /// The counts that are meant to take in 80% of outcomes, which visitors see, and 90%.
    pub range_80: RangeInclusive<u32>,
    pub range_90: RangeInclusive<u32>,
    /// The chance that it gave of a free seat.
    pub chance: f32,
    pub actual: f32,
}

impl Point {
    /// A case, if its outcome is known.
    fn of(case: &Case) -> Option<Self> {
        let forecast = &case.forecast;
        Some(Self {
            time: case.origin + case.steps as i64 * SLOT_SECONDS,
            now: case.now,
            capacity: forecast.capacity(),
            mean: forecast.mean(),
            range_80: forecast.quantile(0.1)..=forecast.quantile(0.9),
            range_90: forecast.quantile(0.05)..=forecast.quantile(0.95),
            chance: forecast.chance_free(1),
            actual: case.actual?,
        })
    }

    pub fn had_a_seat(&self) -> bool {
        self.actual < self.capacity as f32
    }

    /// Above 0, the room was fuller than forecast.
    pub fn error(&self) -> f64 {
        f64::from(self.actual) - f64::from(self.mean)
    }
}

/// The forecast from the last origin.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Latest {
    pub origin: Timestamp,
    pub now: f32,
    pub steps: Vec<Distribution>,
}

/// How an estimator did over some days. The arrays have an entry for each of [`HORIZONS`].
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub scores: [Score; 4],
    pub points: [Vec<Point>; 4],
    pub origins: u32,
    /// The origins at which the estimator could not run, and `no-change` stood in.
    pub fallbacks: u32,
    pub milliseconds: f64,
    pub latest: Option<Latest>,
}

impl Trial {
    /// Takes in the answer to the [`Replay`] of the next day.
    pub fn extend(&mut self, day: Self) {
        self.scores = day.scores;
        self.points.iter_mut().zip(day.points).for_each(|(all, more)| all.extend(more));
        self.origins += day.origins;
        self.fallbacks += day.fallbacks;
        self.milliseconds += day.milliseconds;
        self.latest = day.latest.or(self.latest.take());
    }
}

/// The origins of the feed's last so many days, divided at the site's midnights.
pub fn test_days(data: &Dataset, days: i64) -> Vec<Range<Timestamp>> {
    let end = data.feed.updated + 1;
    let mut start = (end - days * 24 * 3600).max(data.feed.history_start);
    let mut ranges = Vec::new();
    while start < end {
        let midnight = data.zone.midnight(data.zone.local(start).date + 1).clamp(start + 1, end);
        ranges.push(start..midnight);
        start = midnight;
    }
    ranges
}

/// Asks for a backtest. It carries the scores so far, so the worker need remember nothing.
#[derive(Debug, Serialize, Deserialize)]
pub struct Replay {
    pub scope: Scope,
    /// An index into the registry.
    pub estimator: usize,
    pub origins: Range<Timestamp>,
    pub scores: [Score; 4],
}

pub fn estimator(index: usize) -> &'static Estimator {
    estimators::ALL.get(index).copied().unwrap_or(&estimators::NO_CHANGE)
}

/// An estimator's index in the registry.
pub fn index_of(estimator: &Estimator) -> usize {
    estimators::ALL.iter().position(|known| known.name == estimator.name).unwrap_or(0)
}

impl Replay {
    /// `clock` gives a time in milliseconds.
    pub fn run(self, data: &Dataset, clock: fn() -> f64) -> Trial {
        let (started, rooms) = (clock(), self.scope.rooms(&data.feed));
        let mut request = Request::default();
        request.estimator = estimator(self.estimator);
        let mut trial = Trial { scores: self.scores, ..Trial::default() };
        for day in backtest::days(&data.feed, &data.zone, self.origins) {
            for path in day.replay(&rooms, &request, &STEPS).chunks_exact(STEPS.len()) {
                trial.origins += 1;
                trial.fallbacks += u32::from(path[0].estimator != request.estimator.name);
                for (horizon, case) in
                    HORIZONS.map(|steps| &path[steps - 1]).into_iter().enumerate()
                {
                    trial.scores[horizon].add(case);
                    trial.points[horizon].extend(Point::of(case));
                }
                let steps = path.iter().map(|case| case.forecast).collect();
                trial.latest = Some(Latest { origin: path[0].origin, now: path[0].now, steps });
            }
        }
        trial.milliseconds = clock() - started;
        trial
    }
}

/// Asks what an estimator learnt from the history up to the last midnight.
#[derive(Debug, Serialize, Deserialize)]
pub struct Describe {
    pub scope: Scope,
    pub estimator: usize,
}

/// Named numbers, or why the estimator could not be fitted.
pub type Learnt = Result<Vec<(String, f32)>, String>;

impl Describe {
    pub fn run(&self, data: &Dataset) -> Learnt {
        let Newest { series, trained, seats } = Newest::of(data, self.scope);
        let mut options = Options::default();
        options.steps = 1;
        let history = series.history(seats);
        let model = estimator(self.estimator).fit(&history.first(trained), &options);
        let model = model.map_err(|lack| lack.to_string())?;
        if let Some(last) = history.occupied.iter().rposition(|count| !count.is_nan()) {
            model.predict(&history.first(last + 1), 1).map_err(|lack| lack.to_string())?;
        }
        Ok(model.describe())
    }
}

/// What today's forecasts are made from.
pub struct Newest {
    pub series: Series,
    /// How many of its slots models are trained on.
    pub trained: usize,
    pub seats: f32,
}

impl Newest {
    pub fn of(data: &Dataset, scope: Scope) -> Self {
        let (feed, rooms) = (&data.feed, scope.rooms(&data.feed));
        let (series, trained) =
            Forecaster::new(feed, &data.zone, Request::default()).series(&rooms);
        let seats: u32 = rooms.iter().map(|room| feed.offered_seats(room, feed.updated)).sum();
        Self { series, trained, seats: seats as f32 }
    }
}
