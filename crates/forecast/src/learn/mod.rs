//! The papers' learners, on plain slices of evenly spaced values in which a gap is NaN.
//!
//! The [`estimators`](crate::estimators) wrap them for rooms, and the studies of other traces use
//! them as they are. Each is fitted once and then forecasts from the end of any later series. A
//! second series runs beside the first, value for value. `fit` gives `None` if there is too little
//! to learn from.

mod arima;
mod examples;
mod histogram;
mod holt;
mod linear;
mod markov;
mod network;
mod svr;
mod sweep;
#[cfg(test)]
mod tests;
mod var;
mod window;
mod window_search;

pub(crate) use arima::MEMORY;
pub use arima::{Arima, Order};
pub use histogram::Histogram;
pub(crate) use holt::{Holt, Smoothed};
pub use markov::{Markov, Partition};
pub use var::Var;
pub use window::{Learner, Window, Windowed};
pub use window_search::{Loss, WindowChoice, WindowSearch};

/// The last `count` values of a series, each gap holding the value before it. Gaps before the
/// first value stay as they are.
pub(crate) fn held<T: Copy + Into<f64>>(series: &[T], count: usize) -> Vec<f64> {
    let (earlier, recent) = series.split_at(series.len().saturating_sub(count));
    let mut known = earlier.iter().rev().map(|&value| value.into()).filter(|value| !value.is_nan());
    let mut last = known.next().unwrap_or(f64::NAN);
    let hold = |&value: &T| {
        last = if value.into().is_nan() { last } else { value.into() };
        last
    };
    recent.iter().map(hold).collect()
}

/// The mean, or 0 of nothing.
pub(crate) fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len().max(1) as f64
}

/// The sum of products, in four lanes so that it runs in parallel yet adds up alike everywhere.
fn dot(left: &[f64], right: &[f64]) -> f64 {
    let ((left, left_rest), (right, right_rest)) = (left.as_chunks::<4>(), right.as_chunks::<4>());
    let mut lanes = [0.0; 4];
    for (a, b) in left.iter().zip(right) {
        let [w, x, y, z] = lanes;
        lanes = [w + a[0] * b[0], x + a[1] * b[1], y + a[2] * b[2], z + a[3] * b[3]];
    }
    let rest: f64 = left_rest.iter().zip(right_rest).map(|(a, b)| a * b).sum();
    lanes[0] + lanes[1] + lanes[2] + lanes[3] + rest
}

fn add_scaled(sums: &mut [f64], factor: f64, values: &[f64]) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *sum += factor * value;
    }
}
