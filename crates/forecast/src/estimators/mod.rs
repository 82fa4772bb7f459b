//! The registry. An estimator is one file here and one line in [`ALL`].
//!
//! A program that names only the estimators it uses, as the widget does, links only those.

mod ar1;
mod ari11;
mod arima;
pub(crate) mod auto;
mod day_average;
mod evolution;
mod gradient;
mod histogram;
mod holt;
mod holt_ga;
mod linear;
mod markov;
mod mlp;
mod no_change;
mod parts;
mod prior;
mod profile;
mod sine;
mod svr;
mod var;
mod weighted_ga;
mod weighted_hand;
mod window_ga;

pub use auto::AUTO;
// Not a `type`, through which `use Quest::*` could not reach the variants.
/// The former name of [`Search`].
#[deprecated(note = "renamed to `Search`")]
pub use evolution::Search as Quest;
pub use evolution::{Evolution, Generation, Search};
pub use no_change::NO_CHANGE;
pub(crate) use no_change::NoChange;

use crate::Estimator;

/// Every estimator, the default first.
pub static ALL: &[&Estimator] = &[
    &AUTO,
    &NO_CHANGE,
    &profile::PROFILE,
    &prior::PRIOR,
    &day_average::DAY_AVERAGE,
    &sine::SINE,
    &gradient::GRADIENT_2,
    &gradient::GRADIENT_4,
    &gradient::GRADIENT_8,
    &gradient::GRADIENT_16,
    &weighted_hand::WEIGHTED_HAND,
    &weighted_ga::WEIGHTED_GA,
    &holt::HOLT,
    &holt_ga::HOLT_GA,
    &linear::LINEAR,
    &mlp::MLP,
    &svr::SVR,
    &window_ga::WINDOW_GA,
    &ar1::AR1,
    &ari11::ARI11,
    &arima::ARIMA,
    &var::VAR,
    &markov::MARKOV,
    &histogram::HISTOGRAM,
];

/// The estimator with a name.
pub fn named(name: &str) -> Option<&'static Estimator> {
    ALL.iter().copied().find(|estimator| estimator.name == name)
}
