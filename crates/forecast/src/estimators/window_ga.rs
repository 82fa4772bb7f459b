//! Silva et al.'s genetic search over what a linear regression is shown: how much history, how
//! coarse, how long a window, with the rest of the site or without, normalised or not. It chooses
//! by the error one step ahead, so it does badly where a longer window would help further on.

use super::parts::{MORE_READINGS, WindowModel, elsewhere, sample};
use crate::learn::{Learner, Loss, WindowSearch};
use crate::{Estimator, History, Options};

pub(super) static WINDOW_GA: Estimator = Estimator {
    name: "window-ga",
    summary: "Breeds the choice of how far back to look, and how closely, then weighs those counts.",
    fit: |training, options| {
        let choice = search(training, options).run(options.seed).ok_or(MORE_READINGS)?;
        WindowModel::chosen(choice, Learner::Linear, training, options)
    },
};

pub(super) fn search(training: &History, options: &Options) -> WindowSearch {
    let series = sample(training.occupied, options.effort);
    let second = elsewhere(training).map(|second| sample(second, options.effort));
    WindowSearch::new(&series, second.as_deref(), Learner::Linear, Loss::Squared, options.effort)
}
