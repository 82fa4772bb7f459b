//! Lyu and Zhang's Markov chain: counts are sorted into states, and the forecast is the mean of
//! where the chain goes from this one. Of fixed and quantile states, 8 to 64 of them, it takes
//! those that did best on the last 30% of the history. It does badly in large rooms, where one
//! state spans many seats.

use super::parts::{MORE_READINGS, named, sample, seats};
use crate::learn::{Loss, Markov, Partition};
use crate::{CannotRun, Estimator, History, Model, Options};

pub(super) static MARKOV: Estimator = Estimator {
    name: "markov",
    summary: "Looks up what tended to happen next when the room was about this full before.",
    fit,
};

const FEWEST_READINGS: usize = 48;

struct Chain {
    states: usize,
    partition: Partition,
    markov: Markov,
    expectations: Vec<Vec<f64>>,
}

fn fit(training: &History, options: &Options) -> Result<Box<dyn Model>, CannotRun> {
    let series = sample(training.occupied, options.effort);
    let known: Vec<_> = (0..series.len()).filter(|&slot| !series[slot].is_nan()).collect();
    if known.len() < FEWEST_READINGS {
        return Err(MORE_READINGS);
    }
    let (earlier, later) = series.split_at(known[known.len() * 7 / 10]);
    let validate = |(states, partition)| {
        let markov = Markov::fit(earlier, None, states, partition)?;
        let next = markov.expectations(1).pop()?;
        let expect = |&now: &f64| if now.is_nan() { now } else { next[markov.state(now)] };
        let forecasts: Vec<_> = later.iter().map(expect).collect();
        Some((Loss::Squared.of(&forecasts, &later[1..])?, states, partition))
    };
    let fixed = Partition::Fixed(training.capacity.into());
    let candidates =
        [8, 16, 32, 64].into_iter().flat_map(|n| [(n, fixed), (n, Partition::Quantile)]);
    let best = candidates.filter_map(validate).min_by(|a, b| a.0.total_cmp(&b.0));
    let (_, states, partition) = best.ok_or(MORE_READINGS)?;
    let markov = Markov::fit(&series, None, states, partition).ok_or(MORE_READINGS)?;
    let expectations = markov.expectations(options.steps);
    Ok(Box::new(Chain { states, partition, markov, expectations }))
}

impl Model for Chain {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        let state = self.markov.state(history.now().into());
        Ok(seats(self.expectations.iter().take(steps).map(|step| step[state]), history))
    }

    fn describe(&self) -> Vec<(String, f32)> {
        let by_quantile = self.partition == Partition::Quantile;
        named([("states", self.states as f64), ("quantile states", by_quantile.into())])
    }
}
