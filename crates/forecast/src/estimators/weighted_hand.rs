//! Shearn's weighted sum of two gradient forecasts, yesterday and last week, with the weights that
//! he chose by hand and shipped. It is 95% gradient, so it does badly where they do: at turning
//! points and far ahead.

use super::gradient::gradient;
use super::parts::{days_ago, named};
use crate::history::SLOTS_PER_WEEK;
use crate::{CannotRun, Estimator, History, Model};

pub(super) static WEIGHTED_HAND: Estimator = Estimator {
    name: "weighted-hand",
    summary: "Mixes the last hour's trends with last week's count, in amounts chosen by hand.",
    fit: |_, _| Ok(Box::new(WeightedHand)),
};

pub(super) const INPUTS: [&str; 4] = ["half-hour trend", "hour trend", "yesterday", "last week"];
pub(super) const HAND_WEIGHTS: [f32; 4] = [0.65, 0.3, 0.0, 0.05];
pub(super) const A_WEEK: CannotRun = CannotRun("a week of history");

struct WeightedHand;

impl Model for WeightedHand {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        if history.len() < SLOTS_PER_WEEK {
            return Err(A_WEEK);
        }
        Ok((1..=steps).map(|step| weigh(inputs(history, step), HAND_WEIGHTS)).collect())
    }

    fn describe(&self) -> Vec<(String, f32)> {
        named(INPUTS.into_iter().zip(HAND_WEIGHTS.map(f64::from)))
    }
}

/// The four forecasts for a step after the end of a history. After a gap the trends are flat.
pub(super) fn inputs(history: &History, step: usize) -> [f32; 4] {
    let trend = |slots| history.now() + step as f32 * gradient(history, slots).unwrap_or(0.0);
    let target = history.len() + step - 1;
    [trend(2), trend(4), days_ago(history, target, 1), days_ago(history, target, 7)]
}

pub(super) fn weigh(inputs: [f32; 4], weights: [f32; 4]) -> f32 {
    inputs.iter().zip(weights).map(|(input, weight)| input * weight).sum()
}
