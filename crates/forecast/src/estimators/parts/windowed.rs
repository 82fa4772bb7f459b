//! Silva et al.'s pipeline as a room's model.

use super::{Ladder, MORE_READINGS, UNBROKEN_PAST, elsewhere, named, sample, seats};
use crate::learn::{Learner, Window, WindowChoice, Windowed, held};
use crate::{CannotRun, History, Model, Options};

pub(in crate::estimators) struct WindowModel {
    choice: WindowChoice,
    rungs: Ladder<Windowed>,
}

impl WindowModel {
    /// Fits a learner to enriched windows of so many slots of the room and the rest of the site.
    pub fn enriched(
        slots: usize,
        learner: Learner,
        training: &History,
        options: &Options,
    ) -> Result<Box<dyn Model>, CannotRun> {
        let window = Window { enriched: true, ..Window::of(slots) };
        let choice = WindowChoice { eighths: 8, window, second: elsewhere(training).is_some() };
        Self::chosen(choice, learner, training, options)
    }

    pub fn chosen(
        choice: WindowChoice,
        learner: Learner,
        training: &History,
        options: &Options,
    ) -> Result<Box<dyn Model>, CannotRun> {
        let series = sample(training.occupied, options.effort);
        let second = elsewhere(training).map(|second| sample(second, options.effort));
        let fit = |ahead| choice.fit(&series, second.as_deref(), learner, ahead);
        Ok(Box::new(Self { choice, rungs: Ladder::fit(options.steps, fit).ok_or(MORE_READINGS)? }))
    }
}

impl Model for WindowModel {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        let span = self.choice.window.span();
        let series = held(history.occupied, span);
        let second = elsewhere(history).map(|second| held(second, span));
        let forecasts = self.rungs.each(|model| model.forecast(&series, second.as_deref()));
        let forecasts = forecasts.ok_or(UNBROKEN_PAST)?;
        Ok(seats((1..=steps).map(|step| forecasts.at(step, |&value| value)), history))
    }

    fn describe(&self) -> Vec<(String, f32)> {
        let (all, used) = self.rungs.first().inputs_used();
        let inputs = [("inputs", all as f64), ("inputs kept", used as f64)];
        named(self.choice.numbers().into_iter().chain(inputs))
    }
}
