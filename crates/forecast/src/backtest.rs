//! Replays history: the forecast from each past reading, beside what then happened.
//!
//! This scores one day's forecasts for an hour (four steps) ahead:
//!
//! ```
//! use seatcast_forecast::Request;
//! use seatcast_forecast::backtest::{Score, days};
//! # let site = seatcast_simulate::Simulation::campus(1, 1).weeks(2);
//! # let feed = site.feed("2026-10-14T12:00:00Z".parse()?);
//!
//! let zone = feed.zone()?;
//! let tuesday = "2026-10-13T00:00:00+01:00".parse()?.."2026-10-14T00:00:00+01:00".parse()?;
//! let mut score = Score::default();
//! for day in days(&feed, &zone, tuesday) {
//!     for case in day.replay(&[&feed.rooms[0]], &Request::default(), &[4]) {
//!         score.add(&case);
//!     }
//! }
//! assert_eq!(score.cases(), 96);
//! assert!(score.mse_ratio().is_some_and(|ratio| ratio < 1.0), "it beats \"no change\"");
//! # Ok::<(), seatcast_feed::Error>(())
//! ```

use std::ops::Range;

use seatcast_feed::{Feed, Room, SLOTS_PER_DAY, Slot, Timestamp, Zone};
use serde::{Deserialize, Serialize};

use crate::engine::offered_seats;
use crate::fitted::Fitted;
use crate::series::Window;
use crate::{Distribution, Request};

/// The steps ahead that are scored by default: 15, 30, 60 and 120 minutes.
pub const HORIZONS: [usize; 4] = [1, 2, 4, 8];

/// One forecast and its outcome.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Case {
    /// The time of the reading that it started from.
    pub origin: Timestamp,
    /// How many 15-minute steps it looked ahead.
    pub steps: usize,
    /// The seats occupied at the origin.
    pub now: f32,
    /// What a forecast made at the origin gives.
    pub forecast: Distribution,
    /// The seats that were then occupied, unless that is a gap.
    pub actual: Option<f32>,
    /// The estimator that ran: the one asked for, or its fallback.
    pub estimator: &'static str,
}

/// One local day of a backtest. Models are fitted once for it, as they are for a visitor.
pub struct Day<'a> {
    feed: &'a Feed,
    window: Window<'a>,
    /// The same, on into tomorrow. Only outcomes are read from it.
    outcomes: Window<'a>,
    origins: Range<Slot>,
}

/// The days that hold the origins from `origins.start` up to, but not including, `origins.end`.
pub fn days<'a>(
    feed: &'a Feed,
    zone: &'a Zone,
    origins: Range<Timestamp>,
) -> impl Iterator<Item = Day<'a>> {
    let end = origins.end.next_slot().min(feed.updated.slot() + 1);
    let mut next = origins.start.next_slot().max(feed.first_slot());
    std::iter::from_fn(move || {
        let start = Some(next).filter(|&start| start < end)?;
        let tomorrow = zone.midnight(zone.local(start.time()).date + 1).next_slot();
        next = tomorrow.clamp(start + 1, end);
        Some(Day {
            feed,
            window: Window::until(feed, zone, (next - 1).time()),
            outcomes: Window::until(feed, zone, (next + SLOTS_PER_DAY as i64).time()),
            origins: start..next,
        })
    })
}

impl Day<'_> {
    /// The cases of one room, or of the total of several, for each number of steps (1 to 96) in
    /// `horizons`. The request gives the estimator, the seed and the effort.
    pub fn replay(&self, rooms: &[&Room], request: &Request, horizons: &[usize]) -> Vec<Case> {
        let seats = |slot: Slot| offered_seats(self.feed, rooms, slot.time()) as f32;
        let (series, later) = (self.window.series(rooms), self.outcomes.series(rooms));
        let midnight = self.window.midnight;
        let training = series.history(seats(midnight)).first(self.window.count_to(midnight));
        let options = request.options(horizons.iter().copied().max().unwrap_or(1));
        let fitted = Fitted::new(request.estimator, &training, &options);

        let mut cases = Vec::new();
        for origin in
            (0..self.origins.end - self.origins.start).map(|index| self.origins.start + index)
        {
            let history = series.history(seats(origin)).first(self.window.count_to(origin));
            let Some(now) = history.get(history.len().saturating_sub(1)) else { continue };
            let path = fitted.path(&history);
            cases.extend(horizons.iter().filter_map(|&steps| {
                let forecast = *path.steps.get(steps.checked_sub(1)?)?;
                let target = self.outcomes.count_to(origin + steps as i64).checked_sub(1)?;
                let actual = later.history(0.0).get(target);
                Some(Case {
                    origin: origin.time(),
                    steps,
                    now,
                    forecast,
                    actual,
                    estimator: path.estimator,
                })
            }));
        }
        cases
    }
}

/// Running totals of how good some forecasts were. An error is the outcome less the forecast.
/// Each figure is `None` until there is something to compute it from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Score {
    cases: u32,
    errors: f64,
    squares: f64,
    no_change_squares: f64,
    quantile_losses: f64,
    no_change_losses: f64,
    in_use: u32,
    covered: u32,
    not_exceeded: u32,
}

impl Score {
    /// Counts a case, unless its outcome is unknown.
    pub fn add(&mut self, case: &Case) {
        let Some(actual) = case.actual.map(f64::from) else { return };
        let error = actual - f64::from(case.forecast.mean());
        let change = actual - f64::from(case.now);
        let quantile = |level| f64::from(case.forecast.quantile(level));
        let loss = |level: f32| {
            let (miss, level) = (actual - quantile(level), f64::from(level));
            (level * miss).max((level - 1.0) * miss)
        };
        self.cases += 1;
        self.errors += error;
        self.squares += error * error;
        self.no_change_squares += change * change;
        self.quantile_losses += crate::QUANTILES.map(loss).iter().sum::<f64>() / 7.0;
        self.no_change_losses += change.abs() / 2.0;
        if case.now > 0.0 {
            self.in_use += 1;
            self.covered += u32::from((quantile(0.05)..=quantile(0.95)).contains(&actual));
            self.not_exceeded += u32::from(actual <= quantile(0.95));
        }
    }

    /// The number of cases with an outcome.
    pub fn cases(&self) -> u32 {
        self.cases
    }

    /// The mean error. Above 0, the room was fuller than forecast.
    pub fn mean_error(&self) -> Option<f64> {
        ratio(self.errors, self.cases)
    }

    /// The mean squared error.
    pub fn mse(&self) -> Option<f64> {
        ratio(self.squares, self.cases)
    }

    /// The standard deviation of the errors.
    pub fn standard_deviation(&self) -> Option<f64> {
        Some((self.mse()? - self.mean_error()?.powi(2)).max(0.0).sqrt())
    }

    /// The mean squared error over that of "no change". Below 1 is better.
    pub fn mse_ratio(&self) -> Option<f64> {
        ratio(self.squares, self.no_change_squares)
    }

    /// The mean quantile loss over that of "no change" taken as certain.
    pub fn pinball_ratio(&self) -> Option<f64> {
        ratio(self.quantile_losses, self.no_change_losses)
    }

    /// The share of outcomes from `q05` to `q95`, at origins where the room was not empty.
    pub fn coverage(&self) -> Option<f64> {
        ratio(self.covered.into(), self.in_use)
    }

    /// The share of outcomes at or below `q95`, at the same origins.
    pub fn safety(&self) -> Option<f64> {
        ratio(self.not_exceeded.into(), self.in_use)
    }
}

fn ratio(total: f64, count: impl Into<f64>) -> Option<f64> {
    let count = count.into();
    (count > 0.0).then(|| total / count)
}
