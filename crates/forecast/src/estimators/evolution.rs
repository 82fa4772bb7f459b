//! The estimators' genetic searches, run a generation at a time so that they can be watched.

use super::holt_ga::{Cycles, decode};
use super::parts::{UNBROKEN_PAST, named};
use super::weighted_hand::{HAND_WEIGHTS, INPUTS};
use super::{weighted_ga, window_ga};
use crate::ga::{Ga, Genome, Settings, Weights};
use crate::learn::WindowSearch;
use crate::{CannotRun, Effort, History, Options};

/// One of the estimators' genetic searches.
///
/// ```
/// use seatcast_forecast::estimators::Search;
/// use seatcast_forecast::{Options, Series};
///
/// // Nine days in a room that fills until midnight.
/// let series = Series::from_values((0..9 * 96).map(|slot| (slot % 96 / 4) as f32).collect());
///
/// let run = Search::DayWeights.start(&series.history(30.0), &Options::default())?;
/// let costs: Vec<f64> = run.map(|generation| generation.best_cost).collect();
/// assert!(costs.last() < costs.first());
/// # Ok::<(), seatcast_forecast::CannotRun>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// The daytime weights of `weighted-ga`, 15 minutes ahead. The cost is the mean squared error.
    DayWeights,
    /// Its weights for the night.
    NightWeights,
    /// The α and β of `holt-ga` after the last reading. The cost is a mean absolute error.
    Smoothing,
    /// The settings of `window-ga`. The cost is the mean squared error on the validation split.
    Window,
}

/// How a search stands after a generation.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Generation {
    /// Its number; the first, which is random, is 0.
    pub number: u32,
    /// The lowest cost so far. Fitness is 1 over a cost.
    pub best_cost: f64,
    /// The cost of this generation's middle candidate.
    pub median_cost: f64,
    /// The best candidate so far, as named numbers.
    pub best: Vec<(String, f32)>,
}

/// The generations of a search. Each is bred when it is asked for, so dropping this cancels it.
pub type Evolution = Box<dyn Iterator<Item = Generation>>;

impl Search {
    /// The settings that it runs with.
    pub fn settings(self, effort: Effort) -> Settings {
        match self {
            Self::DayWeights | Self::NightWeights => Settings::for_weights(effort),
            Self::Smoothing => Settings::for_holt(effort),
            Self::Window => Settings::for_window(effort),
        }
    }

    /// Starts the search that the estimator makes on a history.
    ///
    /// # Errors
    /// If the history is too short or too patchy.
    pub fn start(self, history: &History, options: &Options) -> Result<Evolution, CannotRun> {
        let settings = self.settings(options.effort);
        Ok(match self {
            Self::DayWeights | Self::NightWeights => {
                let error =
                    weighted_ga::errors(history, 1)?[usize::from(self == Self::NightWeights)];
                let run = Run { settings, seed: options.seed, start: Weights(HAND_WEIGHTS) };
                run.over(
                    error,
                    |error, weights| error.of(&weights.0),
                    |_, weights| named(INPUTS.into_iter().zip(weights.0.map(f64::from))),
                )
            }
            Self::Smoothing => {
                let cycles = Some(Cycles::replay(history, options)?).filter(Cycles::can_tune);
                let cycles = cycles.ok_or(UNBROKEN_PAST)?;
                let seed = options.seed ^ history.slot_of_week(history.len()) as u64;
                Run { settings, seed, start: cycles.current }.over(
                    cycles,
                    |cycles, bits| cycles.cost(bits),
                    |_, bits| named(decode(bits).numbers()),
                )
            }
            Self::Window => {
                let mut search = window_ga::search(history, options);
                let start = search.start();
                if search.cost(&start).is_infinite() {
                    return Err(super::parts::MORE_READINGS);
                }
                Run { settings, seed: options.seed, start }.over(
                    search,
                    WindowSearch::cost,
                    |search, genes| named(search.choice(genes).numbers()),
                )
            }
        })
    }
}

struct Run<G> {
    settings: Settings,
    seed: u64,
    start: G,
}

impl<G: Genome + 'static> Run<G> {
    fn over<Data: 'static>(
        self,
        mut data: Data,
        cost: fn(&mut Data, &G) -> f64,
        describe: fn(&Data, &G) -> Vec<(String, f32)>,
    ) -> Evolution {
        let mut running: Option<Ga<G>> = None;
        Box::new(std::iter::from_fn(move || {
            let cost = |genome: &G| cost(&mut data, genome);
            match &mut running {
                Some(ga) => ga.advance(cost).then_some(())?,
                None => running = Some(Ga::new(self.settings, self.seed, &[self.start], cost)),
            }
            running.as_ref().map(|ga| Generation {
                number: ga.generation(),
                best_cost: ga.best().cost,
                median_cost: ga.median_cost(),
                best: describe(&data, &ga.best().genome),
            })
        }))
    }
}
