//! What the network's outputs mean.

use super::inputs::{Question, TERMS};
use crate::distribution::{KNOTS, LAPLACE};
use crate::lanes::Bounded;

/// A band is at most this many times wider or narrower than the typical change, as a logarithm.
const WIDEST: f32 = 8.0;

/// A forecast change with its band, in seats, before it is kept within the room.
#[derive(Debug, Clone, Copy)]
pub struct Answer {
    /// The mean change.
    pub change: f32,
    /// How far the median lies above the mean, as a share of the band's size.
    pub lean: f32,
    /// The band's size below the median.
    pub below: f32,
    /// Its size above the median.
    pub above: f32,
    /// How many times as long its tails are as a Laplace distribution's.
    pub tails: f32,
}

impl Answer {
    /// How many outputs describe the band: the lean, and the logarithms of the other three.
    pub const BAND_OUTPUTS: usize = 4;

    /// The outputs are a weight for each term, and then the band's.
    pub fn new(question: &Question, outputs: &[f32]) -> Self {
        let factor = |output: f32| libm::expf(output.at_least(-WIDEST).at_most(WIDEST));
        Self {
            change: question.terms.iter().zip(outputs).map(|(term, weight)| term * weight).sum(),
            lean: outputs[TERMS],
            below: question.unit * factor(outputs[TERMS + 1]),
            above: question.unit * factor(outputs[TERMS + 2]),
            tails: factor(outputs[TERMS + 3]),
        }
    }

    /// The band's quantiles, for a room that has so many people now.
    pub fn knots(&self, now: f32) -> [f32; KNOTS] {
        let median = now + self.change + self.lean * (self.below + self.above) / 2.0;
        LAPLACE.map(|error| {
            let size = if error < 0.0 { self.below } else { self.above };
            median + size * (error + (self.tails - 1.0) * Self::tail_of(error))
        })
    }

    /// The part of one of [`LAPLACE`]'s quantiles that lies outside the middle 80%.
    pub fn tail_of(error: f32) -> f32 {
        const NINTH_DECILE: f32 = 1.14;
        error - error.at_least(-NINTH_DECILE).at_most(NINTH_DECILE)
    }
}
