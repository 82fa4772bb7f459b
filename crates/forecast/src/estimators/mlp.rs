//! Silva et al.'s multilayer perceptron on the last two hours of the room and of the rest of the
//! site. It does badly with little history, and at counts unlike any that it was trained on.

use super::parts::WindowModel;
use crate::Estimator;
use crate::learn::Learner;

pub(super) static MLP: Estimator = Estimator {
    name: "mlp",
    summary: "Trains a small neural network to tell what follows a pattern in the last two hours.",
    fit: |training, options| {
        WindowModel::enriched(8, Learner::network(options.effort, options.seed), training, options)
    },
};
