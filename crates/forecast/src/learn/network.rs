//! A perceptron with one hidden layer of sigmoid units and a linear output, trained by
//! backpropagation an example at a time.

use super::examples::{Examples, Scale, Scales};
use super::{add_scaled, dot};
use crate::ga::Dice;

const LEARNING_RATE: f64 = 0.3;
const MOMENTUM: f64 = 0.2;

#[derive(Debug, Clone)]
pub(super) struct Network {
    layers: Layers,
    scales: Scales,
}

/// Each unit's weights, its bias last.
#[derive(Debug, Clone)]
pub(super) struct Layers {
    pub hidden: Vec<Vec<f64>>,
    pub output: Vec<f64>,
}

impl Network {
    pub fn fit(mut examples: Examples, epochs: u32, seed: u64) -> Self {
        let scales = examples.rescale(Scale::standard);
        let with_bias = |index| examples.row(index).chain([1.0]).collect::<Vec<_>>();
        let mut rows: Vec<_> =
            (0..).map(with_bias).take(examples.targets.len()).zip(&examples.targets).collect();
        let (inputs, mut dice) = (examples.columns.len(), Dice::new(seed));
        let spread = 1.0 / (inputs as f64 + 1.0).sqrt();
        let mut layers = Layers::filled(inputs, || spread * f64::from(dice.unit() - 0.5));
        let mut moves = Layers::filled(inputs, || 0.0);
        let mut activations = vec![1.0; layers.output.len()];

        // A wide layer would overshoot at the full rate, and any rate that stayed high would leave
        // the weights wherever the last few examples had thrown them.
        let first_rate = LEARNING_RATE.min(1.0 / layers.output.len() as f64);
        let (mut done, total) = (0.0, f64::from(epochs) * rows.len() as f64);
        for _ in 0..epochs {
            for last in 1..rows.len() {
                rows.swap(last, dice.below(last as u32 + 1) as usize);
            }
            for (row, target) in &rows {
                let left = 1.0 - done / total;
                let error = *target - layers.run(row, &mut activations);
                layers.learn(row, &activations, first_rate * left * left * error, &mut moves);
                done += 1.0;
            }
        }
        Self { layers, scales }
    }

    pub fn predict(&self, inputs: &[f64]) -> f64 {
        self.scales.through(inputs, |inputs| {
            self.layers.run(&[inputs, &[1.0]].concat(), &mut vec![1.0; self.layers.output.len()])
        })
    }
}

impl Layers {
    /// Half as many hidden units as there are inputs and outputs, rounded up.
    fn filled(inputs: usize, mut weight: impl FnMut() -> f64) -> Self {
        let units = inputs / 2 + 1;
        let mut unit = |inputs| (0..=inputs).map(|_| weight()).collect();
        Self { hidden: (0..units).map(|_| unit(inputs)).collect(), output: unit(units) }
    }

    /// The output. Both `inputs` and `activations` end with the 1 that the bias multiplies.
    pub fn run(&self, inputs: &[f64], activations: &mut [f64]) -> f64 {
        for (activation, weights) in activations.iter_mut().zip(&self.hidden) {
            *activation = 1.0 / (1.0 + libm::exp(-dot(weights, inputs)));
        }
        dot(&self.output, activations)
    }

    /// One step down the gradient, where `push` is the learning rate times the error.
    pub fn learn(&mut self, inputs: &[f64], activations: &[f64], push: f64, moves: &mut Self) {
        let shift = |weights: &mut [f64], moves: &mut [f64], push: f64, inputs: &[f64]| {
            moves
                .iter_mut()
                .zip(inputs)
                .for_each(|(to, input)| *to = MOMENTUM * *to + push * input);
            add_scaled(weights, 1.0, moves);
        };
        for (unit, (weights, moves)) in self.hidden.iter_mut().zip(&mut moves.hidden).enumerate() {
            let slope = activations[unit] * (1.0 - activations[unit]);
            shift(weights, moves, push * self.output[unit] * slope, inputs);
        }
        shift(&mut self.output, &mut moves.output, push, activations);
    }
}
