//! Our default: a blend of five light regressions and "no change", weighted by a genetic
//! algorithm, by day and by night, on how each did before it had seen the outcomes. That is mixed
//! with `prior`, which leads while the room is young and gives way as the blend proves itself.
//!
//! It does badly at an event that neither the history nor the bookings foretell.

use crate::Estimator;
use crate::ensemble::inputs::{
    AGREED, ANY_DAY, BOOKINGS, KIND_OF_DAY, LEVEL, RECENT, SIMILAR, SITE, WEEKDAY,
};
use crate::ensemble::{Ensemble, Member};

/// The default estimator.
pub static AUTO: Estimator = Estimator {
    name: "auto",
    summary: "Blends several forecasts, trusting each as far as it has been right in this room.",
    fit: |history, options| Ok(Box::new(Ensemble::with_prior(&MEMBERS, history, options))),
};

pub(crate) static MEMBERS: [Member; 5] = [
    Member {
        name: "everything",
        inputs: &[LEVEL, RECENT, WEEKDAY, KIND_OF_DAY, ANY_DAY, SIMILAR, AGREED, SITE, BOOKINGS],
    },
    super::profile::MEMBER,
    Member { name: "same weekday", inputs: &[LEVEL, WEEKDAY, BOOKINGS] },
    Member { name: "similar days", inputs: &[LEVEL, SIMILAR, AGREED] },
    Member { name: "last few days", inputs: &[LEVEL, RECENT, KIND_OF_DAY, ANY_DAY, SITE] },
];
