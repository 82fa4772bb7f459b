//! Forecasts of how many seats will be occupied, from a [`Feed`](seatcast_feed::Feed).
//!
//! The command line, the browser and the backtest all run this code and get the same numbers.
//! It does no I/O and knows no clock or source of entropy, and it never panics.
//!
//! ```
//! use seatcast_feed::Feed;
//! use seatcast_forecast::{Request, forecast};
//!
//! let feed = Feed::from_json(br#"{
//!     "version": 1,
//!     "site": { "name": "Library", "timezone": "Europe/London" },
//!     "updated": "2026-10-12T09:50:00Z",
//!     "history_start": "2026-10-12T09:00:00Z",
//!     "rooms": [{ "id": "east", "capacity": 20, "occupied": [3, 5, null, 8] }]
//! }"#)?;
//! // `Feed::zone` needs the feature `tzdb` of `seatcast-feed`.
//! let forecast = forecast(&feed, &feed.zone()?, Request::default());
//!
//! let on_arrival = forecast.rooms[0].at("2026-10-12T10:05:00Z".parse()?).ok_or("no forecast")?;
//! let (low, high) = (on_arrival.quantile(0.1), on_arrival.quantile(0.9));
//! println!("probably {low} to {high} seats taken");
//! assert!(on_arrival.chance_free(2) > 0.9, "two friends should find seats");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Start from |
//! |---|---|
//! | Forecast one room at a time, or again after each refresh | [`Forecaster`] |
//! | Score an estimator on past days | [`backtest`] |
//! | Run an estimator on numbers that are in no feed | [`Estimator::fit`] |
//! | Watch a genetic algorithm | [`estimators::Search`] |
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

pub mod backtest;
mod band;
mod basis;
mod cache;
mod distribution;
mod engine;
mod ensemble;
mod estimator;
pub mod estimators;
mod fitted;
pub mod ga;
mod gap;
mod history;
mod lanes;
pub mod learn;
mod named_inputs;
mod outlook;
mod prior;
mod report;
mod series;
mod usual;

pub use basis::Basis;
pub use cache::ModelCache;
pub use distribution::Distribution;
pub use engine::{Forecaster, Request, forecast};
pub use estimator::{CannotRun, Effort, Estimator, Model, Options};
pub use history::History;
pub use outlook::{Forecast, Outlook};
#[cfg(feature = "training")]
#[doc(hidden)]
pub use prior::training;
pub use report::{QUANTILES, Report, ReportRow, ReportStep};
pub use series::Series;
pub use usual::Usual;
