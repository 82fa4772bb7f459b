//! What a regression learns from.

use super::{dot, mean};

/// Rows of inputs with a target each, stored a column at a time.
#[derive(Debug, Clone, Default)]
pub(super) struct Examples {
    pub columns: Vec<Vec<f64>>,
    pub targets: Vec<f64>,
}

/// A change of origin and unit.
#[derive(Debug, Clone, Copy)]
pub(super) struct Scale {
    pub origin: f64,
    pub unit: f64,
}

/// How [`Examples::rescale`] changed each input and the target.
#[derive(Debug, Clone)]
pub(super) struct Scales {
    pub inputs: Vec<Scale>,
    pub target: Scale,
}

impl Examples {
    /// The rows that have no gap.
    pub fn complete(mut columns: Vec<Vec<f64>>, mut targets: Vec<f64>) -> Self {
        let mut whole = vec![true; targets.len()];
        for column in columns.iter().chain([&targets]) {
            whole.iter_mut().zip(column).for_each(|(whole, value)| *whole &= value.is_finite());
        }
        if whole.contains(&false) {
            for column in columns.iter_mut().chain([&mut targets]) {
                let mut rows = whole.iter();
                column.retain(|_| rows.next() == Some(&true));
            }
        }
        Self { columns, targets }
    }

    pub fn row(&self, index: usize) -> impl Iterator<Item = f64> {
        self.columns.iter().map(move |column| column[index])
    }

    /// Puts every column, and the targets, on the scale that `choose` gives for it.
    pub fn rescale(&mut self, choose: fn(&[f64]) -> Scale) -> Scales {
        let rescale = |column: &mut Vec<f64>| {
            let scale = choose(column);
            column.iter_mut().for_each(|value| *value = scale.apply(*value));
            scale
        };
        let inputs = self.columns.iter_mut().map(rescale).collect();
        Scales { inputs, target: rescale(&mut self.targets) }
    }
}

impl Scale {
    fn new(origin: f64, unit: f64) -> Self {
        // What is left of a constant column after rounding is not a spread.
        Self { origin, unit: if unit > 1e-12 * origin.abs() { unit } else { f64::INFINITY } }
    }

    /// No change.
    pub fn as_given(_: &[f64]) -> Self {
        Self { origin: 0.0, unit: 1.0 }
    }

    /// To a mean of 0.
    pub fn centred(values: &[f64]) -> Self {
        Self { origin: mean(values), unit: 1.0 }
    }

    /// To a mean of 0 and a standard deviation of 1.
    pub fn standard(values: &[f64]) -> Self {
        let origin = mean(values);
        let offsets: Vec<_> = values.iter().map(|value| value - origin).collect();
        Self::new(origin, (dot(&offsets, &offsets) / values.len().max(1) as f64).sqrt())
    }

    /// To the range from 0 to 1.
    pub fn unit_range(values: &[f64]) -> Self {
        let least = values.iter().copied().fold(f64::INFINITY, f64::min);
        Self::new(least, values.iter().copied().fold(least, f64::max) - least)
    }

    pub fn apply(self, value: f64) -> f64 {
        (value - self.origin) / self.unit
    }

    pub fn undo(self, value: f64) -> f64 {
        if self.unit.is_finite() { self.origin + value * self.unit } else { self.origin }
    }
}

impl Scales {
    /// What a model of the rescaled examples gives for some inputs, on the targets' own scale.
    pub fn through(&self, inputs: &[f64], model: impl FnOnce(&[f64]) -> f64) -> f64 {
        let inputs = self.inputs.iter().zip(inputs).map(|(scale, &input)| scale.apply(input));
        self.target.undo(model(&inputs.collect::<Vec<_>>()))
    }
}
