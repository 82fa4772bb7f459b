//! The trained network: two hidden layers, whose weights are stored a byte each.

use std::sync::LazyLock;

use super::answer::Answer;
use super::inputs::{AHEAD_INPUTS, PRESENT_INPUTS, TERMS};
use crate::lanes::Lanes;

const FIRST: usize = 68;
const SECOND: usize = 48;
/// A weight for each term, and then the band's numbers. Layers are a multiple of four wide.
const OUTPUTS: usize = (TERMS + Answer::BAND_OUTPUTS).next_multiple_of(4);

/// The number of inputs, and then the width of each layer.
pub const WIDTHS: [usize; 4] = [PRESENT_INPUTS + AHEAD_INPUTS, FIRST, SECOND, OUTPUTS];

/// Written by `cargo xtask train`. For each unit of each layer in turn it has a scale, as a
/// little-endian `f32`, and then as signed bytes the bias and a weight for each input.
const WEIGHTS: &[u8] = include_bytes!("weights.bin");

pub static NETWORK: LazyLock<Network> = LazyLock::new(|| {
    let bytes = &mut WEIGHTS.iter().copied();
    Network {
        first: Layer::read(bytes, WIDTHS[0]),
        second: Layer::read(bytes, FIRST),
        last: Layer::read(bytes, SECOND),
    }
});

pub struct Network {
    first: Layer<{ FIRST / 4 }>,
    second: Layer<{ SECOND / 4 }>,
    last: Layer<{ OUTPUTS / 4 }>,
}

/// The first layer's sums over the inputs that every horizon shares.
pub struct Started([Lanes; FIRST / 4]);

impl Network {
    pub fn start(&self, present: &[f32; PRESENT_INPUTS]) -> Started {
        Started(self.first.add(self.first.biases, 0, present))
    }

    pub fn finish(&self, started: &Started, ahead: &[f32; AHEAD_INPUTS]) -> [f32; OUTPUTS] {
        let first: [f32; FIRST] = rectified(&self.first.add(started.0, PRESENT_INPUTS, ahead));
        let second: [f32; SECOND] = rectified(&self.second.apply(&first));
        flattened(&self.last.apply(&second), |sums| sums)
    }
}

/// The sums, with 0 in place of those below it.
fn rectified<const N: usize>(sums: &[Lanes]) -> [f32; N] {
    flattened(sums, |sums| (sums + sums.abs()) * 0.5)
}

fn flattened<const N: usize>(sums: &[Lanes], activation: impl Fn(Lanes) -> Lanes) -> [f32; N] {
    let mut values = [0.0; N];
    for (four, &sums) in values.as_chunks_mut().0.iter_mut().zip(sums) {
        *four = activation(sums).to_array();
    }
    values
}

/// A layer of `4 * QUADS` units.
struct Layer<const QUADS: usize> {
    biases: [Lanes; QUADS],
    /// For each input, its weight in every unit.
    weights: Vec<[Lanes; QUADS]>,
}

impl<const QUADS: usize> Layer<QUADS> {
    /// Bytes that are missing count as 0, so that the trainer builds while the inputs change.
    fn read(bytes: &mut dyn Iterator<Item = u8>, inputs: usize) -> Self {
        let mut next = || bytes.next().unwrap_or(0);
        let mut rows = vec![[Lanes::ZERO; QUADS]; 1 + inputs];
        for unit in 0..4 * QUADS {
            let scale = f32::from_le_bytes(std::array::from_fn(|_| next()));
            for row in &mut rows {
                row[unit / 4].as_mut_array()[unit % 4] = scale * f32::from(next().cast_signed());
            }
        }
        Self { biases: rows.remove(0), weights: rows }
    }

    fn apply(&self, inputs: &[f32]) -> [Lanes; QUADS] {
        self.add(self.biases, 0, inputs)
    }

    /// Adds to some sums the part of the inputs that begins at `first`.
    #[inline(never)]
    fn add(&self, mut sums: [Lanes; QUADS], first: usize, inputs: &[f32]) -> [Lanes; QUADS] {
        for (weights, &input) in self.weights[first..].iter().zip(inputs) {
            for (sum, &weight) in sums.iter_mut().zip(weights) {
                *sum += weight * input;
            }
        }
        sums
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_weights_fit_the_inputs_and_take_under_12_kb() {
        let needed: usize = WIDTHS.windows(2).map(|pair| (4 + 1 + pair[0]) * pair[1]).sum();
        assert_eq!(WEIGHTS.len(), needed, "the inputs have changed: run `cargo xtask train`");
        assert!(WEIGHTS.len() < 12_000);
    }
}
