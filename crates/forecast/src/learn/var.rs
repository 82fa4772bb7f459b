//! Vector autoregression: two series, each explained by the past of both.

use super::examples::Examples;
use super::held;
use super::linear::Linear;

/// A fitted vector autoregression of two series.
#[derive(Debug, Clone)]
pub struct Var {
    lags: usize,
    /// Each series' equation. Its inputs are both series' values, a step back, two steps back…
    pub(super) equations: [Linear; 2],
}

impl Var {
    /// Fits `lags` past values of both series by least squares.
    pub fn fit(series: &[f64], second: &[f64], lags: usize) -> Option<Self> {
        let rows = series.len().checked_sub(lags).filter(|_| second.len() == series.len())?;
        let both = |start: usize| [series, second].map(|values| values[start..][..rows].to_vec());
        let columns: Vec<_> = (0..lags).rev().flat_map(both).collect();
        let [first, second] = both(lags).map(|targets| {
            let examples = Examples::complete(columns.clone(), targets);
            (examples.targets.len() > 2 * lags + 2).then(|| Linear::fit(examples))
        });
        Some(Self { lags, equations: [first?, second?] })
    }

    /// The first series' next `steps` values. Gaps hold the value before them.
    pub fn forecast(&self, series: &[f64], second: &[f64], steps: usize) -> Option<Vec<f64>> {
        let pairs = held(series, self.lags).into_iter().zip(held(second, self.lags));
        let mut past: Vec<_> = pairs.rev().flat_map(<[f64; 2]>::from).collect();
        if past.len() < 2 * self.lags || past.iter().any(|value| value.is_nan()) {
            return None;
        }
        let step = |_| {
            let next = self.equations.each_ref().map(|equation| equation.predict(&past));
            past.splice(..0, next);
            past.truncate(2 * self.lags);
            next[0]
        };
        Some((0..steps).map(step).collect())
    }

    /// The weights in the first series' equation: its intercept, then those of its inputs.
    pub(crate) fn weights(&self) -> impl Iterator<Item = f64> {
        let [Linear { intercept, weights }, _] = &self.equations;
        [intercept].into_iter().chain(weights).copied()
    }
}
