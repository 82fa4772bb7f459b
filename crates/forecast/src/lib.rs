//! Forecasts of how many seats will be occupied, from a [`Feed`](seatcast_feed::Feed).
//!
//! The command line, the browser and the backtest all run this code and get the same numbers.
//! It does no I/O and knows no clock or source of entropy, and it never panics.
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
