//! Silva et al.'s linear regression on the last six hours of the room and of the rest of the site,
//! keeping the inputs that Akaike's criterion approves of. It has no clock, so it does badly at
//! sudden changes that a timetable would have foretold.

use super::parts::WindowModel;
use crate::Estimator;
use crate::learn::Learner;

pub(super) static LINEAR: Estimator = Estimator {
    name: "linear",
    summary: "Adds up the last six hours' counts, each with the weight that worked best before.",
    fit: |training, options| WindowModel::enriched(24, Learner::Linear, training, options),
};
