//! What the network is trained to reduce: the mean's squared error, and the band's quantile loss.

use seatcast_forecast::training::{Answer, LAPLACE, LEVELS, TERMS};

use crate::examples::Example;

/// An error of more yardsticks than this pulls no harder.
const LARGEST_ERROR: f32 = 8.0;
/// How much the band counts beside the mean.
const BAND_WEIGHT: f32 = 0.03;
/// Outside the room a quantile is cut off, so nothing says where it should be. It is drawn back
/// this gently when the outcome is inside.
const PULL_FROM_OUTSIDE: f32 = 0.2;

/// The mean, kept within the room, less the outcome, in yardsticks.
pub fn error(example: &Example, answer: &Answer) -> f32 {
    ((example.now + answer.change).clamp(0.0, example.capacity) - example.outcome)
        / example.yardstick
}

/// Writes the loss's slope along each of the network's outputs.
pub fn slopes(example: &Example, answer: &Answer, slopes: &mut [f32]) {
    let error = error(example, answer).clamp(-LARGEST_ERROR, LARGEST_ERROR);
    for (slope, term) in slopes.iter_mut().zip(example.question.terms) {
        let term = (term / example.yardstick).clamp(-LARGEST_ERROR, LARGEST_ERROR);
        *slope = example.weight * error * term;
    }

    // The band's loss is divided by its own size, so a quiet night is fitted as well as a rush.
    let (mut lean, mut below, mut above, mut tails) = (0.0, 0.0, 0.0, 0.0);
    let inside = 0.5..example.capacity - 0.5;
    let outcome = example.outcome + example.rounding;
    let knots = answer.knots(example.now);
    for ((knot, level), shape) in knots.into_iter().zip(LEVELS).zip(LAPLACE) {
        let both_beyond = (knot < inside.start && outcome < inside.start)
            || (knot >= inside.end && outcome >= inside.end);
        if both_beyond || level == 0.0 || level == 1.0 {
            continue;
        }
        let pull = if inside.contains(&knot) { 1.0 } else { PULL_FROM_OUTSIDE };
        let slope = pull * (f32::from(outcome < knot) - level);
        lean += slope;
        let tail = Answer::tail_of(shape);
        *(if shape < 0.0 { &mut below } else { &mut above }) += slope * (shape - tail);
        tails += slope * tail;
    }
    let band: [f32; Answer::BAND_OUTPUTS] = [lean, below, above, tails];
    slopes[TERMS..][..band.len()].copy_from_slice(&band.map(|slope| BAND_WEIGHT * slope));
}
