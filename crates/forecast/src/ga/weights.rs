//! The weights of a weighted sum, and a cost for them that needs no pass over the history.

use super::{Dice, Genome};

/// Shearn's genome: `N` weights from 0 to 1. Each weight mutates by itself.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Weights<const N: usize>(pub [f32; N]);

impl<const N: usize> Weights<N> {
    /// The weights scaled to add up to 1; equal shares if all are 0.
    pub fn shares(&self) -> [f32; N] {
        let total: f32 = self.0.iter().sum();
        self.0.map(|weight| if total > 0.0 { weight / total } else { 1.0 / N as f32 })
    }
}

impl<const N: usize> Genome for Weights<N> {
    fn random(dice: &mut Dice) -> Self {
        Self(std::array::from_fn(|_| dice.unit()))
    }

    /// Blend crossover: children lie near the line through their parents, between or beyond
    /// them. Inputs that move together make a narrow valley of the cost, and that line follows it.
    fn cross(&mut self, other: &mut Self, dice: &mut Dice) {
        let along = 2.0 * dice.unit() - 1.0;
        for (mine, theirs) in self.0.iter_mut().zip(&mut other.0) {
            let shift = (along + 0.5 * (dice.unit() - 0.5)) * (*theirs - *mine);
            *mine = (*mine + shift).clamp(0.0, 1.0);
            *theirs = (*theirs - shift).clamp(0.0, 1.0);
        }
    }

    /// A weight is nudged, mostly by a little. Another then often moves the opposite way, which
    /// keeps the total and so the size of the sum.
    fn mutate(&mut self, chance: f32, dice: &mut Dice) {
        for gene in 0..N {
            if dice.chance(chance) {
                let draw = 2.0 * dice.unit() - 1.0;
                let before = self.0[gene];
                self.0[gene] = (before + draw * draw * draw).clamp(0.0, 1.0);
                let nudge = self.0[gene] - before;
                if let Some(other) = self.0.get_mut(dice.below(3 * N as u32 / 2) as usize) {
                    *other = (*other - nudge).clamp(0.0, 1.0);
                }
            }
        }
    }
}

/// The mean squared error of a weighted sum of `N` inputs, as a quadratic form in the weights.
#[derive(Debug, Clone, Copy)]
pub struct SquaredError<const N: usize> {
    products: [[f64; N]; N],
    with_target: [f64; N],
    target_squares: f64,
    cases: u32,
}

impl<const N: usize> Default for SquaredError<N> {
    fn default() -> Self {
        Self { products: [[0.0; N]; N], with_target: [0.0; N], target_squares: 0.0, cases: 0 }
    }
}

impl<const N: usize> SquaredError<N> {
    /// Counts a case: the inputs, and what their weighted sum should have been.
    pub fn add(&mut self, inputs: [f32; N], target: f32) {
        let (inputs, target) = (inputs.map(f64::from), f64::from(target));
        for (index, input) in inputs.iter().enumerate() {
            for (product, other) in self.products[index].iter_mut().zip(inputs) {
                *product += input * other;
            }
            self.with_target[index] += input * target;
        }
        self.target_squares += target * target;
        self.cases += 1;
    }

    /// These cases together with some others, whose squared errors are multiplied by `weight`.
    pub fn joined(mut self, others: &Self, weight: f64) -> Self {
        let sums = self.products.as_flattened_mut().iter_mut().chain(&mut self.with_target);
        let more = others.products.as_flattened().iter().chain(&others.with_target);
        sums.zip(more).for_each(|(sum, more)| *sum += weight * more);
        self.target_squares += weight * others.target_squares;
        self.cases += others.cases;
        self
    }

    /// How many cases were counted.
    pub fn cases(&self) -> u32 {
        self.cases
    }

    /// The mean squared error that some weights make over those cases; 0 if there are none.
    pub fn of(&self, weights: &[f32; N]) -> f64 {
        let weights = weights.map(f64::from);
        let mut slopes = self.with_target.map(|product| -2.0 * product);
        for (row, weight) in self.products.iter().zip(weights) {
            for (slope, product) in slopes.iter_mut().zip(row) {
                *slope += weight * product;
            }
        }
        let change: f64 = slopes.iter().zip(weights).map(|(slope, weight)| slope * weight).sum();
        (self.target_squares + change).max(0.0) / f64::from(self.cases.max(1))
    }
}
