//! The mean of the count now and the count at the target time yesterday: Shearn's first estimator.
//! It does badly whenever today is unlike yesterday, as on Saturdays and Mondays, and at short
//! range, where yesterday deserves far less than half the say.

use seatcast_feed::SLOTS_PER_DAY;

use super::parts::days_ago;
use crate::{CannotRun, Estimator, History, Model};

pub(super) static DAY_AVERAGE: Estimator = Estimator {
    name: "day-average",
    summary: "Takes the average of the count now and the count at the same time yesterday.",
    fit: |_, _| Ok(Box::new(DayAverage)),
};

struct DayAverage;

impl Model for DayAverage {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        if history.len() < SLOTS_PER_DAY {
            return Err(CannotRun("a day of history"));
        }
        let targets = history.len()..history.len() + steps;
        Ok(targets.map(|target| (history.now() + days_ago(history, target, 1)) / 2.0).collect())
    }
}
