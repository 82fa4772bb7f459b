//! The registry. An estimator is one file here and one line in [`ALL`].
//!
//! A program that names only the estimators it uses, as the widget does, links only those.

mod auto;
mod no_change;

pub use auto::AUTO;
pub use no_change::NO_CHANGE;
pub(crate) use no_change::NoChange;

use crate::Estimator;

/// Every estimator, the default first.
pub static ALL: &[&Estimator] = &[&AUTO, &NO_CHANGE, &auto::PROFILE];

/// The estimator with a name.
pub fn named(name: &str) -> Option<&'static Estimator> {
    ALL.iter().copied().find(|estimator| estimator.name == name)
}
