//! The room stays as it is: the yardstick for every other method. It does badly around classes,
//! opening and closing, and more so the further ahead it looks.

use crate::{CannotRun, Estimator, History, Model};

/// The yardstick, and the fallback when another method cannot run.
pub static NO_CHANGE: Estimator = Estimator {
    name: "no-change",
    summary: "Expects the room to stay as full as it is now.",
    fit: |_, _| Ok(Box::new(NoChange)),
};

pub(crate) struct NoChange;

impl Model for NoChange {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        Ok(vec![history.now(); steps])
    }
}
