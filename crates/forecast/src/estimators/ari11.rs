//! Lyu and Zhang's ARI11: AR1 on the changes and not the counts. It does badly far ahead, where it
//! is little more than `no-change`, and just after a single jump, which it expects to echo.

use super::arima::fit;
use crate::Estimator;
use crate::learn::{Arima, Order};

pub(super) static ARI11: Estimator = Estimator {
    name: "ari11",
    summary: "Expects the next change to be a fading echo of the last one.",
    fit: |training, options| {
        fit(training, options, |series| Arima::fit(series, None, Order::ARI11))
    },
};
