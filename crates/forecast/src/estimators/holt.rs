//! Holt's double exponential smoothing, the baseline of Alkharboush et al.: a smoothed level and a
//! smoothed trend, carried on in a straight line. Its α and β are those with the least squared
//! error one step ahead. It knows nothing of the time of day, so it does badly far ahead and at
//! opening and closing.

use seatcast_feed::SLOTS_PER_DAY;

use super::parts::{MORE_READINGS, named, sample, seats};
use crate::learn::Holt;
use crate::{CannotRun, Estimator, History, Model, Options};

pub(super) static HOLT: Estimator = Estimator {
    name: "holt",
    summary: "Smooths the recent counts into a level and a trend, and follows that line.",
    fit,
};

const FEWEST_READINGS: usize = 16;

fn fit(training: &History, options: &Options) -> Result<Box<dyn Model>, CannotRun> {
    let series = sample(training.occupied, options.effort);
    if series.iter().filter(|value| !value.is_nan()).count() < FEWEST_READINGS {
        return Err(MORE_READINGS);
    }
    Ok(Box::new(Holt::fit(&series)))
}

impl Model for Holt {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        let week = &history.occupied[history.len().saturating_sub(7 * SLOTS_PER_DAY)..];
        let (state, _) = self.run(&week.iter().copied().map(f64::from).collect::<Vec<_>>());
        Ok(seats((1..=steps).map(|step| state.ahead(step)), history))
    }

    fn describe(&self) -> Vec<(String, f32)> {
        named(self.numbers())
    }
}
