//! Silva et al.'s support vector regression on the last six hours of the room and of the rest of
//! the site. It aims at the typical change and not the mean one, so it does badly in small rooms,
//! where the typical change is none.

use super::parts::WindowModel;
use crate::Estimator;
use crate::learn::Learner;

pub(super) static SVR: Estimator = Estimator {
    name: "svr",
    summary: "Weighs the last six hours' counts in a way that rare big jumps hardly sway.",
    fit: |training, options| {
        WindowModel::enriched(24, Learner::svr(options.effort), training, options)
    },
};
