//! The band for any model: quantiles of the errors that it made when replayed on recent days.

use crate::distribution::{KNOTS, LAPLACE, knots_of, mix};
use crate::{Distribution, History, Model};

/// The most origins replayed, and the slots between them: a prime, so they fall at all hours.
const ORIGINS: usize = 270;
const STRIDE: usize = 5;
/// With fewer errors than this, the band is assumed and not measured.
const FEWEST_ERRORS: usize = 30;

/// For each step, the quantiles of past errors in units of [`scale`], if there were enough.
pub(crate) struct ReplayBand(Vec<Option<[f32; KNOTS]>>);

/// Counts vary with the square root of their size.
fn scale(now: f32, mean: f32) -> f32 {
    (0.5 + (now + mean) / 2.0).sqrt()
}

impl ReplayBand {
    pub fn learn(model: &dyn Model, training: &History, steps: usize) -> Self {
        let mut errors = vec![Vec::new(); steps];
        for origin in (0..training.len()).rev().step_by(STRIDE).take(ORIGINS) {
            let Some(now) = training.get(origin) else { continue };
            let Ok(path) = model.predict(&training.first(origin + 1), steps) else { continue };
            for (step, (errors, mean)) in errors.iter_mut().zip(path).enumerate() {
                let mean = mean.max(0.0).min(training.capacity);
                // An empty room that is expected to stay so says nothing about one in use.
                let outcome = training.get(origin + 1 + step).filter(|_| now + mean >= 0.5);
                errors.extend(outcome.map(|actual| (actual - mean) / scale(now, mean)));
            }
        }
        let shape =
            |mut errors: Vec<f32>| (errors.len() >= FEWEST_ERRORS).then(|| knots_of(&mut errors));
        Self(errors.into_iter().map(shape).collect())
    }

    pub fn around(&self, path: &[f32], history: &History) -> Vec<Distribution> {
        let now = history.now();
        let spread = |(step, (&mean, shape)): (usize, (&f32, &Option<[f32; KNOTS]>))| {
            let mean = mean.max(0.0).min(history.capacity);
            let errors = match shape {
                Some(shape) => shape.map(|error| error * scale(now, mean)),
                None => LAPLACE.map(|error| error * assumed_error(step + 1, now, history.capacity)),
            };
            Distribution::new(mean, errors.map(|error| mean + error), history.capacity)
        };
        path.iter().zip(&self.0).enumerate().map(spread).collect()
    }
}

/// The standard error to expect of a room that is barely known: people come and go independently
/// and stay about an hour, and within some hours it may be at any level.
fn assumed_error(steps: usize, now: f32, capacity: f32) -> f32 {
    let settled = |slots: f32| 1.0 - libm::expf(-(steps as f32) / slots);
    let turnover = (2.0 * (now + 1.0) * settled(4.0)).sqrt();
    mix(turnover, turnover.max(capacity / 3.0), settled(16.0))
}
