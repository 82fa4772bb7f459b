//! Silva et al.'s pipeline: a series is coarsened, cut into windows, enriched and normalised, and
//! a learner maps each window to the change that follows it.

use super::examples::{Examples, Scale, Scales};
use super::linear::Linear;
use super::network::Network;
use super::{add_scaled, held, mean, svr};
use crate::Effort;

/// What a learner sees of the past.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Window {
    /// How many values are averaged into each record. Above 1, the newest value is an input too.
    pub granularity: usize,
    /// How many records there are.
    pub length: usize,
    /// Whether each series' mean and standard deviation over the window are inputs.
    pub enriched: bool,
    /// Whether every input and the target are first brought to the range from 0 to 1.
    pub normalised: bool,
}

/// What maps a window to a forecast.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Learner {
    /// Ordinary least squares on every input.
    LeastSquares,
    /// Least squares on the inputs that Akaike's criterion keeps.
    Linear,
    /// A neural network with one hidden layer.
    Network {
        /// How often it goes through the examples.
        epochs: u32,
        /// Seeds its first weights and the order of the examples.
        seed: u64,
    },
    /// Support vector regression.
    Svr {
        /// How often the solver goes through the examples.
        iterations: u32,
    },
}

/// A learner that has been fitted to windows of a series.
#[derive(Debug, Clone)]
pub struct Windowed {
    window: Window,
    two_series: bool,
    scales: Scales,
    model: Regression,
}

#[derive(Debug, Clone)]
enum Regression {
    Plane(Linear),
    Network(Network),
}

impl Learner {
    /// The network, trained for as long as an effort allows.
    pub fn network(effort: Effort, seed: u64) -> Self {
        Self::Network { epochs: if effort == Effort::Paper { 500 } else { 10 }, seed }
    }

    /// Support vector regression, solved as closely as an effort allows.
    pub fn svr(effort: Effort) -> Self {
        Self::Svr { iterations: if effort == Effort::Paper { 1000 } else { 30 } }
    }
}

impl Window {
    /// The last `length` values as they are, normalised but not enriched.
    pub const fn of(length: usize) -> Self {
        Self { granularity: 1, length, enriched: false, normalised: true }
    }

    /// How many values it reaches over.
    pub fn span(&self) -> usize {
        self.granularity.saturating_mul(self.length)
    }

    /// The inputs from one series, a column each, for the windows that end at each of its values
    /// from the first that has a whole window.
    fn columns(&self, series: &[f64]) -> Vec<Vec<f64>> {
        let rows = series.len() + 1 - self.span();
        let records: Vec<_> = series.windows(self.granularity).map(mean).collect();
        let record = |index: usize| records[index * self.granularity..][..rows].to_vec();
        let mut columns: Vec<_> = (0..self.length).rev().map(record).collect();
        if self.enriched {
            let (mut means, mut spreads) = (vec![0.0; rows], vec![0.0; rows]);
            columns.iter().for_each(|column| add_scaled(&mut means, 1.0, column));
            means.iter_mut().for_each(|sum| *sum /= self.length as f64);
            for column in &columns {
                for ((spread, value), mean) in spreads.iter_mut().zip(column).zip(&means) {
                    *spread += (value - mean) * (value - mean);
                }
            }
            spreads.iter_mut().for_each(|sum| *sum = (*sum / self.length as f64).sqrt());
            columns.extend([means, spreads]);
        }
        if self.granularity > 1 {
            columns.push(series[self.span() - 1..].to_vec());
        }
        columns
    }

    /// The inputs for the last `rows` windows, unless the series are too short for that many.
    fn inputs(&self, series: &[f64], second: Option<&[f64]>, rows: usize) -> Option<Vec<Vec<f64>>> {
        let count = self.span().checked_sub(1)?.checked_add(rows)?;
        let fits = rows > 0 && count <= series.len();
        let both = [series].into_iter().chain(second);
        (fits && second.is_none_or(|second| second.len() == series.len()))
            .then(|| both.flat_map(|values| self.columns(&held(values, count))).collect())
    }
}

impl Windowed {
    /// Learns to forecast the value `ahead` steps after a window. A gap inside a window holds the
    /// value before it, but a window must end with a known value.
    pub fn fit(
        series: &[f64],
        second: Option<&[f64]>,
        window: Window,
        learner: Learner,
        ahead: usize,
    ) -> Option<Self> {
        let known = series.len().checked_sub(ahead)?;
        let first = window.span().checked_sub(1)?;
        let past = second.map(|second| second.get(..known).unwrap_or_default());
        let columns = window.inputs(&series[..known], past, known.checked_sub(first)?)?;
        let changes = (first..known).map(|origin| series[origin + ahead] - series[origin]);
        let mut examples = Examples::complete(columns, changes.collect());
        if examples.targets.len() < 2 * (examples.columns.len() + 1) {
            return None;
        }
        let scale = if window.normalised { Scale::unit_range } else { Scale::as_given };
        let scales = examples.rescale(scale);
        let model = match learner {
            Learner::LeastSquares => Regression::Plane(Linear::fit(examples)),
            Learner::Linear => Regression::Plane(Linear::select(examples)),
            Learner::Svr { iterations } => Regression::Plane(svr::fit(examples, iterations)),
            Learner::Network { epochs, seed } => {
                Regression::Network(Network::fit(examples, epochs, seed))
            }
        };
        Some(Self { window, two_series: second.is_some(), scales, model })
    }

    /// The forecast from the end of a series. It needs a whole window, and a second series if it
    /// was fitted with one.
    pub fn forecast(&self, series: &[f64], second: Option<&[f64]>) -> Option<f64> {
        self.replay(series, second, 1)?.pop().filter(|value| value.is_finite())
    }

    /// The forecast from each of the last `origins` values of a series, or NaN where a window
    /// begins before the first known value.
    pub fn replay(
        &self,
        series: &[f64],
        second: Option<&[f64]>,
        origins: usize,
    ) -> Option<Vec<f64>> {
        let second = if self.two_series { Some(second?) } else { None };
        let columns = self.window.inputs(series, second, origins)?;
        let mut inputs = Vec::new();
        let forecast = |(row, now): (usize, f64)| {
            inputs.clear();
            inputs.extend(columns.iter().map(|column| column[row]));
            now + self.scales.through(&inputs, |inputs| match &self.model {
                Regression::Plane(plane) => plane.predict(inputs),
                Regression::Network(network) => network.predict(inputs),
            })
        };
        Some(held(series, origins).into_iter().enumerate().map(forecast).collect())
    }

    /// How many inputs there are, and how many of them the model uses.
    pub(crate) fn inputs_used(&self) -> (usize, usize) {
        let all = self.scales.inputs.len();
        match &self.model {
            Regression::Plane(plane) => (all, plane.weights.iter().filter(|&&w| w != 0.0).count()),
            Regression::Network(_) => (all, all),
        }
    }
}
