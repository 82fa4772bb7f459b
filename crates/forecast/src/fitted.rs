//! A model with its band and its fallback: all that one room needs for one day's forecasts.

use std::cell::OnceCell;

use crate::band::ReplayBand;
use crate::estimators::{NO_CHANGE, NoChange};
use crate::{CannotRun, Distribution, Estimator, History, Model, Options};

pub(crate) struct Fitted {
    /// The slots and the capacity of the history that it was trained on.
    trained: usize,
    seats_then: f32,
    steps: usize,
    chosen: Option<Banded>,
    fallback: Banded,
}

/// The distributions for each step after a reading, and the estimator that gave them.
pub(crate) struct Path {
    pub estimator: &'static str,
    pub steps: Vec<Distribution>,
}

struct Banded {
    name: &'static str,
    model: Box<dyn Model>,
    band: OnceCell<ReplayBand>,
}

impl Fitted {
    pub fn new(estimator: &Estimator, training: &History, options: &Options) -> Self {
        let banded = |name, model| Banded { name, model, band: OnceCell::new() };
        Self {
            trained: training.len(),
            seats_then: training.capacity,
            steps: options.steps,
            chosen: estimator
                .fit(training, options)
                .ok()
                .map(|model| banded(estimator.name, model)),
            fallback: banded(NO_CHANGE.name, Box::new(NoChange)),
        }
    }

    pub fn shrink(&mut self) {
        self.chosen.iter_mut().for_each(|banded| banded.model.shrink());
    }

    /// The forecast from the last slot of a history that begins with the one it was trained on.
    pub fn path(&self, history: &History) -> Path {
        let mut candidates = self.chosen.iter().chain([&self.fallback]);
        let path = candidates.find_map(|banded| self.run(banded, history).ok());
        path.unwrap_or(Path { estimator: NO_CHANGE.name, steps: Vec::new() })
    }

    fn run(&self, banded: &Banded, history: &History) -> Result<Path, CannotRun> {
        let Banded { name, model, band } = banded;
        let steps = match model.distribute(history, self.steps) {
            Some(steps) => steps,
            None => {
                let means = model.predict(history, self.steps)?;
                if means.len() != self.steps || means.iter().any(|mean| !mean.is_finite()) {
                    return Err(CannotRun("steadier data"));
                }
                let training = History { capacity: self.seats_then, ..history.first(self.trained) };
                band.get_or_init(|| ReplayBand::learn(model.as_ref(), &training, self.steps))
                    .around(&means, history)
            }
        };
        Ok(Path { estimator: name, steps })
    }
}
