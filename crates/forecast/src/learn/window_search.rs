//! Silva et al.'s genetic search for the best [`Window`]. Candidates are judged on the end of the
//! training series, which they have not learnt from, and never on test data.

use std::collections::BTreeMap;

use super::{Learner, Window, Windowed, mean};
use crate::Effort;
use crate::ga::{Choices, Ga, Settings};

/// The amount of history is chosen in eighths, as the paper chooses from eight months.
const PARTS: usize = 8;

/// How errors are averaged.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Loss {
    /// The mean squared error.
    Squared,
    /// The mean absolute percentage error, which leaves out outcomes of 0.
    Percentage,
}

impl Loss {
    /// The loss over the pairs in which both values are known, if there are any.
    pub fn of(self, forecasts: &[f64], outcomes: &[f64]) -> Option<f64> {
        let loss = |(forecast, outcome): (&f64, &f64)| match self {
            Self::Squared => (outcome - forecast) * (outcome - forecast),
            Self::Percentage => 100.0 * ((outcome - forecast) / outcome).abs(),
        };
        let losses = forecasts.iter().zip(outcomes).map(loss).filter(|loss| loss.is_finite());
        let losses: Vec<_> = losses.collect();
        (!losses.is_empty()).then(|| mean(&losses))
    }
}

/// What the five genes stand for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct WindowChoice {
    /// How many eighths of the history are learnt from, counting back from its end.
    pub eighths: usize,
    /// The granularity, the length, and whether to normalise.
    pub window: Window,
    /// Whether the second series is used.
    pub second: bool,
}

impl WindowChoice {
    /// Fits a learner with these settings, as [`Windowed::fit`] does.
    pub fn fit(
        &self,
        series: &[f64],
        second: Option<&[f64]>,
        learner: Learner,
        ahead: usize,
    ) -> Option<Windowed> {
        let start = series.len() - series.len() * self.eighths.min(PARTS) / PARTS;
        let second = second.filter(|_| self.second).and_then(|second| second.get(start..));
        Windowed::fit(&series[start..], second, self.window, learner, ahead)
    }

    /// The genes as named numbers, with 1 for yes and 0 for no.
    pub(crate) fn numbers(&self) -> [(&'static str, f64); 5] {
        [
            ("share of the history", self.eighths as f64 / PARTS as f64),
            ("granularity", self.window.granularity as f64),
            ("window", self.window.length as f64),
            ("second series", self.second.into()),
            ("normalised", self.window.normalised.into()),
        ]
    }
}

/// A series, and the losses of the candidates that have been tried on it.
#[derive(Debug, Clone)]
pub struct WindowSearch {
    series: Vec<f64>,
    second: Option<Vec<f64>>,
    learner: Learner,
    loss: Loss,
    effort: Effort,
    tried: BTreeMap<[usize; 5], f64>,
}

impl WindowSearch {
    /// A search for the settings that best forecast a series' next value.
    pub fn new(
        series: &[f64],
        second: Option<&[f64]>,
        learner: Learner,
        loss: Loss,
        effort: Effort,
    ) -> Self {
        let second = second.filter(|second| second.len() == series.len()).map(<[f64]>::to_vec);
        Self { series: series.to_vec(), second, learner, loss, effort, tried: BTreeMap::new() }
    }

    /// Runs it to the end. Gives `None` if the series is too short for every candidate.
    pub fn run(mut self, seed: u64) -> Option<WindowChoice> {
        let (settings, start) = (Settings::for_window(self.effort), self.start());
        let mut cost = |genes: &Choices<5>| self.cost(genes);
        let best = Ga::new(settings, seed, &[start], &mut cost).finish(cost);
        best.cost.is_finite().then(|| self.choice(&best.genome))
    }

    /// A modest candidate, so that one at least can be fitted to a short series.
    pub(crate) fn start(&self) -> Choices<5> {
        Choices::making([PARTS, 1, 4, 1, 2], self.options())
    }

    /// A fit's time grows with the square of the window's length, so a light search keeps it short.
    fn options(&self) -> [usize; 5] {
        let longest = if self.effort == Effort::Paper { 168 } else { 24 };
        [PARTS, 7, longest, 1 + usize::from(self.second.is_some()), 2]
    }

    pub(crate) fn choice(&self, genes: &Choices<5>) -> WindowChoice {
        let [eighths, granularity, length, second, normalised] = genes.among(self.options());
        let window = Window { granularity, length, enriched: false, normalised: normalised == 2 };
        WindowChoice { eighths, window, second: second == 2 }
    }

    pub(crate) fn cost(&mut self, genes: &Choices<5>) -> f64 {
        let key = genes.among(self.options());
        let known = self.tried.get(&key).copied();
        let cost = known.or_else(|| self.validate(self.choice(genes))).unwrap_or(f64::INFINITY);
        self.tried.insert(key, cost);
        cost
    }

    /// The loss on the last 30% of the series, having learnt from what is before it.
    fn validate(&self, choice: WindowChoice) -> Option<f64> {
        let (split, last) = (self.series.len() * 7 / 10, self.series.len().checked_sub(1)?);
        let second = |end| self.second.as_ref().map(|second| &second[..end]);
        let model = choice.fit(&self.series[..split], second(split), self.learner, 1)?;
        let mut forecasts = model.replay(&self.series[..last], second(last), last - split)?;
        for (forecast, origin) in forecasts.iter_mut().zip(&self.series[split..]) {
            *forecast = if origin.is_nan() { f64::NAN } else { *forecast };
        }
        self.loss.of(&forecasts, &self.series[split + 1..])
    }
}
