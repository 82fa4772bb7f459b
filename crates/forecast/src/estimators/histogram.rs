//! Autopilot's decaying histogram, which Lyu and Zhang compare against: the forecast for every
//! step is the distribution of recent counts. It was made to bound a steady load, so it does badly
//! in a room that is filling or emptying, and lags behind by hours.

use super::parts::UNBROKEN_PAST;
use crate::distribution::LEVELS;
use crate::learn::Histogram;
use crate::{CannotRun, Distribution, Estimator, History, Model};

pub(super) static HISTOGRAM: Estimator = Estimator {
    name: "histogram",
    summary: "Expects a count like those of the last few hours, the newest being the likeliest.",
    fit: |_, _| Ok(Box::new(Recent)),
};

/// An hour.
const HALF_LIFE: usize = 4;
/// Older readings have less than a thousandth of their weight left, and are dropped.
const SLOTS: usize = 10 * HALF_LIFE;
const MOST_BINS: f64 = 100.0;

struct Recent;

impl Recent {
    fn distribution(history: &History) -> Option<Distribution> {
        // Counts are raised by a half, so that in a small room each is in the middle of its bin.
        let ceiling = f64::from(history.capacity) + 1.0;
        let bins = ceiling.min(MOST_BINS).floor();
        let mut histogram = Histogram::new(bins as usize, ceiling, HALF_LIFE as f64);
        for &count in &history.occupied[history.len().saturating_sub(SLOTS)..] {
            histogram.push(&[f64::from(count) + 0.5]);
        }
        let count_at = |edge: f64| edge - ceiling / bins / 2.0 - 0.5;
        let mut knots = LEVELS;
        for knot in &mut knots {
            *knot = count_at(histogram.quantile((*knot).into())?) as f32;
        }
        let mean: f64 = histogram.shares().map(|(edge, share)| share * count_at(edge)).sum();
        Some(Distribution::new(mean as f32, knots, history.capacity))
    }
}

impl Model for Recent {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        Ok(vec![Self::distribution(history).ok_or(UNBROKEN_PAST)?.mean(); steps])
    }

    fn distribute(&self, history: &History, steps: usize) -> Option<Vec<Distribution>> {
        Some(vec![Self::distribution(history)?; steps])
    }
}
