//! How far a forecast follows the prior, beside the room's own models.
//!
//! The prior leads until those have had trials enough. From then on its share, and its band, are
//! also judged by asking it the same questions. That is costly, so it is done for a sample of them.

use super::horizon::Horizon;
use super::training::Training;
use crate::lanes::Bounded;
use crate::prior::{Adviser, Record};
use crate::{Distribution, History};

/// The share that the prior keeps in a room with a long history, up to so many steps ahead. Far
/// ahead a room has few independent cases to learn from, however old it is.
const LASTING_SHARES: [(usize, f32); 3] = [(2, 0.2), (8, 0.35), (usize::MAX, 0.7)];
/// With so many independent trials, the room's models have earned half of the rest.
const HALF_EARNED_AT: f32 = 600.0;
/// About how many origins the prior is tried from, among the latest so many readings.
const SAMPLED_ORIGINS: usize = 100;
const SAMPLED_READINGS: usize = 700;
/// The standard deviation of rooms' best shares around the one expected. The sample moves the share
/// only as far as it is more precise than that.
const ROOMS_DIFFER_BY: f32 = 0.15;
/// A sum of squares, in seats, that stands in for 0. Where neither was ever wrong, the room wins.
const NEGLIGIBLE: f32 = 1e-6;
/// An error is measured by the reach of the 80% band on its side, and counts as at most so many.
const LARGEST_MISS: f32 = 2.0;
/// The mean of that measure if the band is right, whether errors are normal or have long tails.
const RIGHT_MISS: f32 = 0.61;
/// The band as the network gave it counts as so many sampled trials.
const BAND_TRIALS: f32 = 15.0;
/// An even mix of two forecasts errs less than either, so its band is narrower by this share.
const NARROWER_WHEN_MIXED: f32 = 0.08;

/// The prior's part in the forecasts at one horizon.
#[derive(Debug, Clone, Copy)]
pub struct PriorPart {
    /// How far the forecast follows it, from 0 to 1.
    pub share: f32,
    /// How many times as wide its band should be in this room.
    pub width: f32,
}

impl PriorPart {
    /// Where the room has no models of its own.
    pub const ALL: Self = Self { share: 1.0, width: 1.0 };

    pub fn mixed(self, own: &Distribution, prior: &Distribution) -> Distribution {
        let evenness = 4.0 * self.share * (1.0 - self.share);
        own.towards(&prior.scaled(self.width), self.share)
            .scaled(1.0 - NARROWER_WHEN_MIXED * evenness)
    }
}

/// Sums over some trials, from which follows the share with the least squared error.
#[derive(Debug, Clone, Copy, Default)]
struct Contest {
    trials: f32,
    /// Of the own error's square, its product with the gap between the two errors, and the gap's
    /// square.
    own_squared: f32,
    gain: f32,
    gap_squared: f32,
    /// The prior's bands that could be judged, and the sum of their misses.
    bands: f32,
    misses: f32,
}

impl Contest {
    fn add(&mut self, own_error: f32, prior_error: f32, weight: f32) {
        let gap = own_error - prior_error;
        self.trials += 1.0;
        self.own_squared += weight * own_error * own_error;
        self.gain += weight * own_error * gap;
        self.gap_squared += weight * gap * gap;
    }

    fn judge_band(&mut self, prior: &Distribution, outcome: f32) {
        let [low, median, high] = [0.1, 0.5, 0.9].map(|level| prior.amount(level));
        // A band that an empty or a full room cuts off cannot be missed on that side.
        if low > 0.5 && high < prior.capacity() as f32 - 0.5 {
            let reach = if outcome < median { low - median } else { high - median };
            self.bands += 1.0;
            self.misses += ((outcome - median) / reach).at_most(LARGEST_MISS);
        }
    }

    fn prior_width(self) -> f32 {
        (self.misses / RIGHT_MISS + BAND_TRIALS) / (self.bands + BAND_TRIALS)
    }

    fn prior_share(self, steps: usize, independent_trials: f32) -> f32 {
        let lasting = LASTING_SHARES.iter().find(|(most, _)| steps <= *most).map_or(1.0, |it| it.1);
        let earned = independent_trials / (independent_trials + HALF_EARNED_AT);
        let expected = 1.0 - (1.0 - lasting) * earned;
        let gap_squared = self.gap_squared + NEGLIGIBLE;
        let best = self.gain / gap_squared;
        let trials = self.trials.at_most(independent_trials);
        let left_over = (self.own_squared - best * self.gain).at_least(NEGLIGIBLE);
        let precision = trials * gap_squared * ROOMS_DIFFER_BY * ROOMS_DIFFER_BY;
        let trust = precision / (precision + left_over);
        (expected + trust * (best - expected)).at_least(0.0).at_most(1.0)
    }
}

/// Sets the prior's part at each horizon, and gives the prior's record of the history.
pub fn settle(horizons: &mut [Horizon], trainings: &[Training], history: &History) -> Record {
    let mut record = Record::begin(history);
    let mut contests = vec![Contest::default(); horizons.len()];
    let first = history.read_slots().nth_back(SAMPLED_READINGS).unwrap_or(0);
    let latest = || history.read_slots().filter(|&slot| slot >= first);
    // Odd, so that the sample falls at all times of the day.
    let every = (latest().count() / SAMPLED_ORIGINS) | 1;
    for origin in latest().step_by(every) {
        let then = history.first(origin + 1);
        record.catch_up(&then);
        let adviser = Adviser::new(&record, &then);
        for ((horizon, training), contest) in horizons.iter().zip(trainings).zip(&mut contests) {
            if let Some(own) = &horizon.own
                && let Some(trial) = training.trial_from(origin).filter(|it| !it.setting.booked)
            {
                let outcome = trial.setting.now + trial.change;
                let prior = adviser.forecast(horizon.steps, own.blend.lingering);
                let own = own.blend.level(&trial.changes, &trial.setting);
                contest.add(own - outcome, prior.mean() - outcome, trial.weight());
                contest.judge_band(&prior, outcome);
            }
        }
    }
    for ((horizon, training), contest) in horizons.iter_mut().zip(trainings).zip(contests) {
        if horizon.own.is_some() {
            let share = contest.prior_share(horizon.steps, training.independent_trials());
            horizon.prior = PriorPart { share, width: contest.prior_width() };
        }
    }
    record.catch_up(history);
    record
}
