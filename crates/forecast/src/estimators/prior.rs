//! Our own method: a small network, trained ahead of time on simulated rooms, that reads a summary
//! of this room's past. It fits nothing to the room, so it works from the first reading.
//!
//! It knows nothing of bookings, arrivals or the site's other rooms. On its first day it does badly
//! in a place whose day is unlike most, such as one that is busiest at night.

use crate::prior::{Adviser, Record};
use crate::{CannotRun, Distribution, Estimator, History, Model};

pub(super) static PRIOR: Estimator = Estimator {
    name: "prior",
    summary: "Expects what thousands of simulated rooms did next when they looked like this one.",
    fit: |history, _| Ok(Box::new(Prior(Record::of(history)))),
};

struct Prior(Record);

impl Prior {
    fn forecast(&self, history: &History, steps: usize) -> Vec<Distribution> {
        let mut record = self.0.clone();
        record.catch_up(history);
        let adviser = Adviser::new(&record, history);
        (1..=steps).map(|step| adviser.forecast(step, 0.0)).collect()
    }
}

impl Model for Prior {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        Ok(self.forecast(history, steps).iter().map(Distribution::mean).collect())
    }

    fn distribute(&self, history: &History, steps: usize) -> Option<Vec<Distribution>> {
        Some(self.forecast(history, steps))
    }
}
