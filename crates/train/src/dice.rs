//! The random draws that training makes, all from one seed.

use std::ops::Range;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rand_distr::{Poisson, StandardNormal};

pub struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn within(&mut self, range: Range<f32>) -> f32 {
        range.start + (range.end - range.start) * self.0.random::<f32>()
    }

    /// Evenly on a logarithmic scale.
    pub fn log_within(&mut self, range: Range<f32>) -> f32 {
        libm::expf(self.within(libm::logf(range.start)..libm::logf(range.end)))
    }

    pub fn whole(&mut self, range: Range<usize>) -> usize {
        self.0.random_range(range)
    }

    pub fn one_of<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.whole(0..choices.len())]
    }

    pub fn chance(&mut self, probability: f32) -> bool {
        self.0.random::<f32>() < probability
    }

    /// With some probability an amount within a range, and otherwise 0.
    pub fn sometimes(&mut self, probability: f32, range: Range<f32>) -> f32 {
        if self.chance(probability) { self.within(range) } else { 0.0 }
    }

    pub fn normal(&mut self) -> f32 {
        self.0.sample(StandardNormal)
    }

    /// Log-normal, with median 1.
    pub fn factor(&mut self, spread: f32) -> f32 {
        libm::expf(spread * self.normal())
    }

    pub fn poisson(&mut self, mean: f32) -> usize {
        Poisson::new(mean).map_or(0, |poisson| self.0.sample(poisson) as usize)
    }
}

/// A value that wanders around 0.
pub struct Drift {
    value: f32,
    spread: f32,
    /// The share of the value that is left after a step.
    kept: f32,
}

impl Drift {
    /// It has a standard deviation of `spread`, and forgets itself over about `steps`.
    pub fn new(dice: &mut Dice, spread: f32, steps: f32) -> Self {
        Self { value: spread * dice.normal(), spread, kept: libm::expf(-1.0 / steps) }
    }

    pub fn step(&mut self, dice: &mut Dice) -> f32 {
        let fresh = self.spread * (1.0 - self.kept * self.kept).sqrt() * dice.normal();
        self.value = self.kept * self.value + fresh;
        self.value
    }
}
