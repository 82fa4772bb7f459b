//! The paper's ways to bound the next window's peak. The learners are the forecast crate's.

use seatcast_forecast::learn::{
    Arima, Histogram, Learner, Markov, Order, Partition, Var, Window, Windowed,
};

use super::{CAPACITY, Residuals};

const NETWORK_EPOCHS: u32 = 100;
/// The windows that ARIMA reads, by when its moving average has forgotten the earlier ones.
const ARIMA_MEMORY: usize = 30;
/// The half-lives after which the histogram has forgotten a window.
const HALF_LIVES: f64 = 10.0;

/// A family of models.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// The next peak from the last.
    Ar1,
    /// The next change in the peak from the last.
    Ari11,
    /// ARIMA, with its orders chosen at each fitting.
    Arima,
    /// Peaks and averages, each from the past of both.
    Var,
    /// A Markov chain over ranges of use.
    Markov,
    /// A neural network with one hidden layer.
    Network,
    /// Autopilot's decaying histogram of past peaks. It needs no fitting.
    Autopilot,
}

/// A model and its settings. The defaults are the paper's.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Method {
    /// The model.
    pub model: Model,
    /// Whether it also reads the past windows' averages, as VAR always does and Autopilot never.
    pub with_averages: bool,
    /// The probability that a peak exceeds its bound, if the model is right.
    pub cutoff: f64,
    /// What the errors follow. Markov and Autopilot have distributions of their own.
    pub residuals: Residuals,
    /// The share of the training windows, those with the largest errors, to leave out as outliers.
    pub trim: f64,
    /// The past windows that VAR and the network read.
    pub lags: usize,
    /// Markov's states, or Autopilot's bins.
    pub states: usize,
    /// Whether Markov's states hold equal shares of the training windows, and not equal ranges.
    pub quantile_states: bool,
    /// The windows in which Autopilot forgets half.
    pub half_life: f64,
    /// Seeds the network.
    pub seed: u64,
}

impl Default for Method {
    fn default() -> Self {
        Self {
            model: Model::Ar1,
            with_averages: false,
            cutoff: 0.01,
            residuals: Residuals::Normal,
            trim: 0.0,
            lags: 1,
            states: 10,
            quantile_states: false,
            half_life: 12.0,
            seed: 1,
        }
    }
}

/// A fitted [`Method`].
pub(crate) struct Bound {
    method: Method,
    fitted: Fitted,
}

enum Fitted {
    /// A forecast, and the margin above it.
    Point(Point, f64),
    Markov(Markov),
    Autopilot,
}

enum Point {
    Arima(Arima),
    Var(Var),
    Network(Windowed),
}

impl Point {
    fn fit(method: &Method, peaks: &[f64], means: &[f64]) -> Option<Self> {
        let second = method.with_averages.then_some(means);
        let network = Learner::Network { epochs: NETWORK_EPOCHS, seed: method.seed };
        match method.model {
            Model::Ar1 => Arima::fit(peaks, second, Order::AR1).map(Self::Arima),
            Model::Ari11 => Arima::fit(peaks, second, Order::ARI11).map(Self::Arima),
            Model::Arima => Arima::select(peaks, second).map(Self::Arima),
            Model::Var => Var::fit(peaks, means, method.lags).map(Self::Var),
            Model::Network => {
                Windowed::fit(peaks, second, Window::of(method.lags), network, 1).map(Self::Network)
            }
            Model::Markov | Model::Autopilot => None,
        }
    }

    fn next(&self, peaks: &[f64], means: &[f64]) -> Option<f64> {
        match self {
            Self::Arima(model) => {
                let from = peaks.len().saturating_sub(ARIMA_MEMORY);
                model.forecast(&peaks[from..], means.get(from..), 1)?.pop()
            }
            Self::Var(model) => model.forecast(peaks, means, 1)?.pop(),
            Self::Network(model) => model.forecast(peaks, Some(means)),
        }
    }

    /// The error at each window that is known and follows a known one, with its index.
    fn errors(&self, peaks: &[f64], means: &[f64]) -> Vec<(usize, f64)> {
        let known = (1..peaks.len()).filter(|&at| !(peaks[at - 1] + peaks[at]).is_nan());
        known
            .filter_map(|at| Some((at, peaks[at] - self.next(&peaks[..at], &means[..at])?)))
            .collect()
    }
}

impl Bound {
    /// Fits a method to windows' peaks and means, unless they are too few.
    pub fn fit(method: Method, peaks: &[f64], means: &[f64]) -> Option<Self> {
        let fitted = match method.model {
            Model::Autopilot => Fitted::Autopilot,
            Model::Markov => {
                let equal = Partition::Fixed(CAPACITY);
                let partition = if method.quantile_states { Partition::Quantile } else { equal };
                let second = method.with_averages.then_some(means);
                Fitted::Markov(Markov::fit(peaks, second, method.states, partition)?)
            }
            _ => Self::fit_point(&method, peaks, means)?,
        };
        Some(Self { method, fitted })
    }

    fn fit_point(method: &Method, peaks: &[f64], means: &[f64]) -> Option<Fitted> {
        let mut point = Point::fit(method, peaks, means)?;
        let mut errors = point.errors(peaks, means);
        let outliers = (method.trim * errors.len() as f64).round() as usize;
        if outliers > 0 {
            errors.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
            let mut trimmed = peaks.to_vec();
            errors.iter().take(outliers).for_each(|&(at, _)| trimmed[at] = f64::NAN);
            point = Point::fit(method, &trimmed, means)?;
            errors = point.errors(&trimmed, means);
        }
        let mut errors: Vec<f64> = errors.into_iter().map(|(_, error)| error).collect();
        let margin = method.residuals.margin(&mut errors, method.cutoff)?;
        Some(Fitted::Point(point, margin))
    }

    /// How many past windows [`next`](Self::next) makes use of.
    pub fn memory(&self) -> usize {
        match self.method.model {
            Model::Autopilot => ((HALF_LIVES * self.method.half_life) as usize).max(1),
            Model::Arima => ARIMA_MEMORY,
            _ => self.method.lags.max(3),
        }
    }

    /// The bound on the window after these. Where there is none, it is the capacity.
    pub fn next(&self, peaks: &[f64], means: &[f64]) -> f64 {
        let level = 1.0 - self.method.cutoff;
        let bound = match &self.fitted {
            Fitted::Point(point, margin) => point.next(peaks, means).map(|next| next + margin),
            Fitted::Markov(chain) => {
                let source = if self.method.with_averages { means } else { peaks };
                source.iter().rfind(|value| !value.is_nan()).map(|&last| chain.upper(last, level))
            }
            Fitted::Autopilot => {
                let Method { states, half_life, .. } = self.method;
                let mut histogram = Histogram::new(states, CAPACITY, half_life);
                let recent = &peaks[peaks.len().saturating_sub(self.memory())..];
                recent.chunks(1).for_each(|peak| histogram.push(peak));
                histogram.quantile(level)
            }
        };
        bound.filter(|bound| !bound.is_nan()).map_or(CAPACITY, |bound| bound.clamp(0.0, CAPACITY))
    }
}
