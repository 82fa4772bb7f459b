//! Lyu and Zhang's AR1: the next count is a constant plus a multiple of this one, and of the rest
//! of the site's if that helps. Every forecast drifts towards the room's overall mean, so it does
//! badly at night and at peaks.

use super::arima::fit;
use crate::Estimator;
use crate::learn::{Arima, Order};

pub(super) static AR1: Estimator = Estimator {
    name: "ar1",
    summary: "Expects the count to drift from where it is now back towards its long-run average.",
    fit: |training, options| fit(training, options, |series| Arima::fit(series, None, Order::AR1)),
};
