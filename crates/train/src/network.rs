//! The network in training: backpropagation, Adam, and the file of weights.

use ndarray::{Array2, Axis, Zip};
use seatcast_forecast::training::WIDTHS;

use crate::dice::Dice;

/// The shares of Adam's two running means that each step renews.
const MOMENTUM_SHARE: f32 = 0.1;
const SQUARES_SHARE: f32 = 0.005;
/// Keeps the weights small and alike, which also lets each be stored in a byte.
const WEIGHT_DECAY: f32 = 0.02;
/// Keeps the running means of a unit that never fires from dwindling to 0.
const SLIGHT: f32 = 1e-6;

/// Numbers that are learnt, with Adam's running means of their slopes and of the slopes' squares.
struct Parameters {
    values: Array2<f32>,
    momentum: Array2<f32>,
    squares: Array2<f32>,
}

impl Parameters {
    fn new(values: Array2<f32>) -> Self {
        let zeros = Array2::zeros(values.raw_dim());
        Self { values, momentum: zeros.clone(), squares: zeros }
    }

    fn descend(&mut self, slopes: &Array2<f32>, rate: f32) {
        Zip::from(&mut self.values)
            .and(&mut self.momentum)
            .and(&mut self.squares)
            .and(slopes)
            .for_each(|value, momentum, square, &slope| {
                *momentum += MOMENTUM_SHARE * (slope + SLIGHT * SLIGHT - *momentum);
                *square += SQUARES_SHARE * (slope * slope + SLIGHT * SLIGHT - *square);
                *value -= rate * (*momentum / square.sqrt() + WEIGHT_DECAY * *value);
            });
    }
}

struct Layer {
    /// A row for each input, and a column for each unit.
    weights: Parameters,
    /// One row.
    biases: Parameters,
}

pub struct Network {
    layers: Vec<Layer>,
}

impl Network {
    /// It starts with random hidden layers, and forecasts no change.
    pub fn new(dice: &mut Dice) -> Self {
        let layer = |(index, widths): (usize, &[usize])| {
            let is_last = index + 2 == WIDTHS.len();
            let spread = if is_last { 0.0 } else { (1.0 / widths[0] as f32).sqrt() };
            let weights =
                Array2::from_shape_simple_fn((widths[0], widths[1]), || spread * dice.normal());
            Layer {
                weights: Parameters::new(weights),
                biases: Parameters::new(Array2::zeros((1, widths[1]))),
            }
        };
        Self { layers: WIDTHS.windows(2).enumerate().map(layer).collect() }
    }

    /// For a row of inputs for each example: what each layer read, and the outputs.
    pub fn forward(&self, inputs: Array2<f32>) -> (Vec<Array2<f32>>, Array2<f32>) {
        let (mut read, mut values) = (Vec::new(), inputs);
        for (index, layer) in self.layers.iter().enumerate() {
            if index > 0 {
                values.mapv_inplace(|sum| sum.max(0.0));
            }
            let sums = values.dot(&layer.weights.values) + &layer.biases.values;
            read.push(std::mem::replace(&mut values, sums));
        }
        (read, values)
    }

    /// Takes one step, given what [`Self::forward`] read and the loss's slopes along its outputs.
    pub fn backward(&mut self, read: &[Array2<f32>], mut slopes: Array2<f32>, rate: f32) {
        for (index, (layer, read)) in self.layers.iter_mut().zip(read).enumerate().rev() {
            let by_weight = read.t().dot(&slopes);
            let by_bias = slopes.sum_axis(Axis(0)).insert_axis(Axis(0));
            if index > 0 {
                slopes = slopes.dot(&layer.weights.values.t());
                slopes.zip_mut_with(read, |slope, &value| *slope *= f32::from(value > 0.0));
            }
            layer.weights.descend(&by_weight, rate);
            layer.biases.descend(&by_bias, rate);
        }
    }

    /// The weights in the form that `crates/forecast/src/prior/network.rs` reads.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for Layer { weights, biases } in &self.layers {
            for (weights, bias) in weights.values.columns().into_iter().zip(&biases.values) {
                let values = || std::iter::once(bias).chain(weights);
                let largest = values().fold(f32::MIN_POSITIVE, |most, value| most.max(value.abs()));
                let scale = largest / f32::from(i8::MAX);
                bytes.extend(scale.to_le_bytes());
                bytes.extend(values().map(|value| ((value / scale).round() as i8).cast_unsigned()));
            }
        }
        bytes
    }
}
