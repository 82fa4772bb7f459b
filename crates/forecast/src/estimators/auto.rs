//! Today's level, moved by the change that was seen at this time on earlier days.

use crate::{CannotRun, Estimator, History, Model};

/// The default estimator.
pub static AUTO: Estimator = Estimator { name: "auto", ..PROFILE_FIELDS };
pub static PROFILE: Estimator = PROFILE_FIELDS;

const PROFILE_FIELDS: Estimator = Estimator {
    name: "profile",
    summary: "Moves today's count by the change that is usual at this time of the week.",
    fit: |_, _| Ok(Box::new(UsualChange)),
};

struct UsualChange;

impl Model for UsualChange {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        let last = history.len().saturating_sub(1);
        let then = |slot, days| history.get(history.days_before(slot, days)?);
        let step = |ahead| {
            let changes =
                [1, 7, 14, 21].map(|days| Some(then(last + ahead, days)? - then(last, days)?));
            history.now() + changes.iter().flatten().sum::<f32>() / 5.0
        };
        Ok((1..=steps).map(step).collect())
    }
}
