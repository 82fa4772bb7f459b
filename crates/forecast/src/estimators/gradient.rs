//! Shearn's average gradients: the mean change over the last 2, 4, 8 or 16 slots is added for
//! every step ahead. They do badly at turning points, such as the end of a class, and far ahead,
//! where a passing wobble becomes a full or an empty room.

use super::parts::UNBROKEN_PAST;
use crate::{CannotRun, Estimator, History, Model};

pub(super) static GRADIENT_2: Estimator = Estimator {
    name: "gradient-2",
    summary: "Expects the room to go on filling or emptying as it did in the last half hour.",
    fit: |_, _| Ok(Box::new(Gradient(2))),
};

pub(super) static GRADIENT_4: Estimator = Estimator {
    name: "gradient-4",
    summary: "Expects the room to go on filling or emptying as it did in the last hour.",
    fit: |_, _| Ok(Box::new(Gradient(4))),
};

pub(super) static GRADIENT_8: Estimator = Estimator {
    name: "gradient-8",
    summary: "Expects the room to go on filling or emptying as it did in the last two hours.",
    fit: |_, _| Ok(Box::new(Gradient(8))),
};

pub(super) static GRADIENT_16: Estimator = Estimator {
    name: "gradient-16",
    summary: "Expects the room to go on filling or emptying as it did in the last four hours.",
    fit: |_, _| Ok(Box::new(Gradient(16))),
};

struct Gradient(usize);

impl Model for Gradient {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        let slope = gradient(history, self.0).ok_or(UNBROKEN_PAST)?;
        Ok((1..=steps).map(|step| history.now() + step as f32 * slope).collect())
    }
}

/// The mean change per slot since the oldest reading that is at most `slots` before the last.
pub(super) fn gradient(history: &History, slots: usize) -> Option<f32> {
    let last = history.len().checked_sub(1)?;
    let since = |back| Some((history.now() - history.get(last - back)?) / back as f32);
    (1..=slots.min(last)).rev().find_map(since)
}
