//! A machine's CPU use, and its windows.

use std::ops::Range;

/// All of a machine, in percent.
pub(crate) const CAPACITY: f64 = 100.0;

/// The percentage of a machine that its owner used, in evenly spaced rows. A gap is NaN.
#[derive(Debug, Clone, PartialEq)]
pub struct Trace {
    maxima: Vec<f64>,
    averages: Vec<f64>,
}

/// The peak and the mean of each of a run of windows.
#[derive(Debug, Clone, Default)]
pub(crate) struct Windows {
    pub peaks: Vec<f64>,
    pub means: Vec<f64>,
}

impl Trace {
    /// A trace of each row's maximum and average. Rows with no average are gaps in that series.
    pub fn new(maxima: Vec<f64>, mut averages: Vec<f64>) -> Self {
        averages.resize(maxima.len(), f64::NAN);
        Self { maxima, averages }
    }

    pub(crate) fn len(&self) -> usize {
        self.maxima.len()
    }

    pub(crate) fn maxima(&self) -> &[f64] {
        &self.maxima
    }

    /// The whole windows of `size` rows that end where `rows` does and begin within it.
    pub(crate) fn windows(&self, size: usize, rows: Range<usize>) -> Windows {
        let peak = |window: &[f64]| window.iter().copied().fold(f64::NAN, f64::max);
        let mean = |window: &[f64]| {
            let known = window.iter().filter(|value| !value.is_nan());
            known.clone().sum::<f64>() / known.count() as f64
        };
        Windows {
            peaks: self.maxima[rows.clone()].rchunks_exact(size).rev().map(peak).collect(),
            means: self.averages[rows].rchunks_exact(size).rev().map(mean).collect(),
        }
    }
}
