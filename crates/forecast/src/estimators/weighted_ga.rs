//! Shearn's weighted sum with weights that a genetic algorithm finds: one set for the day and one
//! for the night, as he proposed, and new sets for each distance ahead. It does badly when both
//! yesterday and last week were unlike today, as at the start of a term or a holiday.

use std::ops::Range;

use super::parts::Ladder;
use super::weighted_hand::{A_WEEK, HAND_WEIGHTS, INPUTS, inputs, weigh};
use crate::ga::{Ga, Settings, SquaredError, Weights};
use crate::history::SLOTS_PER_WEEK;
use crate::{CannotRun, Estimator, History, Model, Options};

pub(super) static WEIGHTED_GA: Estimator = Estimator {
    name: "weighted-ga",
    summary: "Mixes recent trends, yesterday and last week, in amounts bred to suit this room.",
    fit,
};

/// The slots from 08:00 to 20:00.
const DAYTIME: Range<usize> = 32..80;
/// With fewer cases than this, the day or the night learns from both.
const FEWEST_CASES: u32 = 24;

/// For each distance, the day's weights and the night's.
struct WeightedGa(Ladder<[[f32; 4]; 2]>);

fn fit(training: &History, options: &Options) -> Result<Box<dyn Model>, CannotRun> {
    let settings = Settings::for_weights(options.effort);
    let breed = |error: SquaredError<4>| {
        let cost = |weights: &Weights<4>| error.of(&weights.0);
        Ga::new(settings, options.seed, &[Weights(HAND_WEIGHTS)], cost).finish(cost).genome.0
    };
    let rungs = Ladder::fit(options.steps, |step| Some(errors(training, step).ok()?.map(breed)));
    Ok(Box::new(WeightedGa(rungs.ok_or(TRAINING)?)))
}

const TRAINING: CannotRun = CannotRun("eight days of history");

/// The error of any weights at one distance, by day and by night.
pub(super) fn errors(training: &History, step: usize) -> Result<[SquaredError<4>; 2], CannotRun> {
    let mut parts = [SquaredError::default(); 2];
    for origin in (SLOTS_PER_WEEK..training.len()).filter(|&slot| training.get(slot).is_some()) {
        if let Some(actual) = training.get(origin + step) {
            let inputs = inputs(&training.first(origin + 1), step);
            parts[part_of_day(training, origin + step)].add(inputs, actual);
        }
    }
    let both = parts[0].joined(&parts[1], 1.0);
    let enough = |error: &SquaredError<4>| error.cases() >= FEWEST_CASES;
    enough(&both).then(|| parts.map(|part| if enough(&part) { part } else { both })).ok_or(TRAINING)
}

fn part_of_day(history: &History, slot: usize) -> usize {
    usize::from(!DAYTIME.contains(&history.slot_of_day(slot)))
}

impl Model for WeightedGa {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        if history.len() < SLOTS_PER_WEEK {
            return Err(A_WEEK);
        }
        let forecast = |step| {
            let part = part_of_day(history, history.len() + step - 1);
            let inputs = inputs(history, step);
            self.0.at(step, |weights| weigh(inputs, weights[part]).into()) as f32
        };
        Ok((1..=steps).map(forecast).collect())
    }

    fn describe(&self) -> Vec<(String, f32)> {
        let parts = ["day", "night"].into_iter().zip(self.0.first());
        let name = |(part, &weights): (_, &[f32; 4])| {
            INPUTS.map(|input| format!("{input}, by {part}")).into_iter().zip(weights)
        };
        parts.flat_map(name).collect()
    }
}
