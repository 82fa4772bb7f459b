//! Lyu and Zhang's general ARIMA: up to three past counts and three past errors, as many as AICc
//! favours, and the rest of the site if that helps. Its memory is hours long, so it does badly at
//! whatever comes with the time of day.

use super::parts::{MORE_READINGS, UNBROKEN_PAST, elsewhere, named, sample, seats};
use crate::learn::{Arima, MEMORY, held};
use crate::{CannotRun, Estimator, History, Model, Options};

pub(super) static ARIMA: Estimator = Estimator {
    name: "arima",
    summary: "Weighs the last few counts and its own last few mistakes, using as many as help.",
    fit: |training, options| fit(training, options, |series| Arima::select(series, None)),
};

/// Fits a model to the room alone, then gives it the rest of the site if that lowers its AICc.
pub(super) fn fit(
    training: &History,
    options: &Options,
    learn: fn(&[f64]) -> Option<Arima>,
) -> Result<Box<dyn Model>, CannotRun> {
    let series = sample(training.occupied, options.effort);
    let alone = learn(&series).ok_or(MORE_READINGS)?;
    let helped = elsewhere(training).and_then(|second| {
        // AICc compares only fits to the same values, which the selected model's may not be.
        let plain = Arima::fit(&series, None, alone.order)?;
        let second = held(second, series.len());
        Arima::fit(&series, Some(&second), alone.order).filter(|model| model.aicc < plain.aicc)
    });
    Ok(Box::new(helped.unwrap_or(alone)))
}

impl Model for Arima {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        let second = elsewhere(history).map(|second| held(second, MEMORY));
        let path = self.forecast(&held(history.occupied, MEMORY), second.as_deref(), steps);
        Ok(seats(path.ok_or(UNBROKEN_PAST)?, history))
    }

    fn describe(&self) -> Vec<(String, f32)> {
        let fixed = [("differences", self.order.differenced.into()), ("constant", self.intercept)];
        let values = ["AR 1", "AR 2", "AR 3"].into_iter().zip(self.on_values.iter().copied());
        let errors = ["MA 1", "MA 2", "MA 3"].into_iter().zip(self.on_errors.iter().copied());
        let second = self.on_second.map(|weight| ("rest of the site", weight));
        named(fixed.into_iter().chain(values).chain(errors).chain(second))
    }
}
