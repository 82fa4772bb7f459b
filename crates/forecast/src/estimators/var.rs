//! Lyu and Zhang's vector autoregression of order 1, their best. The second series is the rest of
//! the site or, where there is none, the mean of the last hour, as theirs is a window's mean. Like
//! `ar1` it drifts towards the overall mean, so it does badly at night and at peaks.

use super::parts::{MORE_READINGS, UNBROKEN_PAST, elsewhere, named, sample, seats};
use crate::learn::{Var, held, mean};
use crate::{CannotRun, Estimator, History, Model, Options};

pub(super) static VAR: Estimator = Estimator {
    name: "var",
    summary: "Forecasts this room and the rest of the site together, each from the two of them.",
    fit,
};

const HOUR: usize = 4;

fn fit(training: &History, options: &Options) -> Result<Box<dyn Model>, CannotRun> {
    let series = sample(training.occupied, options.effort);
    let model = Var::fit(&series, &second(training, series.len()), 1);
    Ok(Box::new(model.ok_or(MORE_READINGS)?))
}

/// The last so many slots of the second series.
fn second(history: &History, slots: usize) -> Vec<f64> {
    if let Some(elsewhere) = elsewhere(history) {
        return held(elsewhere, slots);
    }
    let own = held(history.occupied, slots + HOUR - 1);
    let hours = (1..=own.len()).map(|end| mean(&own[end.saturating_sub(HOUR)..end]));
    hours.skip(own.len().saturating_sub(slots)).collect()
}

impl Model for Var {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        let path = self.forecast(&[history.now().into()], &second(history, 1), steps);
        Ok(seats(path.ok_or(UNBROKEN_PAST)?, history))
    }

    fn describe(&self) -> Vec<(String, f32)> {
        named(["constant", "this room", "second series"].into_iter().zip(self.weights()))
    }
}
