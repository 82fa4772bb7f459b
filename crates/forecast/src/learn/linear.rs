//! Linear regression, with or without attribute selection.

use super::dot;
use super::examples::{Examples, Scale, Scales};
use super::sweep::Sweep;

#[derive(Debug, Clone)]
pub(super) struct Linear {
    pub intercept: f64,
    pub weights: Vec<f64>,
}

impl Linear {
    /// Ordinary least squares. An input that adds nothing to those before it gets no weight.
    pub fn fit(mut examples: Examples) -> Self {
        let scales = examples.rescale(Scale::standard);
        Self::unscaled(
            Sweep::new(&examples.columns, &examples.targets, 0.0).weights(),
            0.0,
            &scales,
        )
    }

    /// The M5 method: drops the input with the smallest standardised weight for as long as that
    /// lowers Akaike's information criterion.
    pub fn select(mut examples: Examples) -> Self {
        let scales = examples.rescale(Scale::standard);
        let rows = examples.targets.len() as f64;
        let mut sweep = Sweep::new(&examples.columns, &examples.targets, 0.0);
        let misfit = |sweep: &Sweep| rows * libm::log(sweep.squared_error().max(1e-9));
        loop {
            let (weights, before) = (sweep.weights(), misfit(&sweep));
            let weakest =
                sweep.used().min_by(|&a, &b| weights[a].abs().total_cmp(&weights[b].abs()));
            weakest.inspect(|&input| sweep.toggle(input));
            // The criterion charges 2 for each input.
            if weakest.is_none() || misfit(&sweep) - before >= 2.0 {
                return Self::unscaled(weights, 0.0, &scales);
            }
        }
    }

    /// The model of the original examples that matches one of the rescaled examples.
    pub fn unscaled(mut weights: Vec<f64>, intercept: f64, scales: &Scales) -> Self {
        let mut intercept = scales.target.undo(intercept);
        for (weight, scale) in weights.iter_mut().zip(&scales.inputs).filter(|(w, _)| **w != 0.0) {
            *weight *= scales.target.unit / scale.unit;
            intercept -= *weight * scale.origin;
        }
        Self { intercept, weights }
    }

    pub fn predict(&self, inputs: &[f64]) -> f64 {
        self.intercept + dot(&self.weights, inputs)
    }
}
