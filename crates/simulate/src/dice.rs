//! Random numbers that come out the same whenever the same question is asked.

use std::f64::consts::TAU;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// What a stream of numbers decides. Each has its own, so that none disturbs another.
#[derive(Clone, Copy)]
pub enum Topic {
    Room,
    Mood,
    Season,
    Seat,
    Fault,
    Day,
    CheckIn,
}

/// A stream of random numbers, from which others branch.
#[derive(Clone)]
pub struct Dice {
    seed: u64,
    stream: Xoshiro256PlusPlus,
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self { seed, stream: Xoshiro256PlusPlus::seed_from_u64(seed) }
    }

    /// The stream for one of many days, seats or rooms, whatever has been drawn from this one.
    pub fn about(&self, topic: Topic, which: i64) -> Self {
        let scramble = |value: u64| Xoshiro256PlusPlus::seed_from_u64(value).random::<u64>();
        Self::new(scramble(scramble(self.seed ^ topic as u64) ^ which.cast_unsigned()))
    }

    /// From 0 up to 1.
    pub fn uniform(&mut self) -> f64 {
        self.stream.random()
    }

    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        self.stream.random_range(low..=high)
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.uniform() < probability
    }

    /// With mean 1.
    pub fn exponential(&mut self) -> f64 {
        -libm::log(1.0 - self.uniform())
    }

    /// With mean 0 and deviation 1.
    pub fn normal(&mut self) -> f64 {
        libm::sqrt(2.0 * self.exponential()) * libm::cos(TAU * self.uniform())
    }

    /// Log-normal, with median 1.
    pub fn factor(&mut self, spread: f64) -> f64 {
        libm::exp(spread * self.normal())
    }

    /// An index, in proportion to its weight; none if all weights are 0.
    pub fn pick(&mut self, weights: &[f64]) -> Option<usize> {
        let mut left = self.uniform() * weights.iter().sum::<f64>();
        weights.iter().position(|weight| {
            left -= weight;
            left < 0.0
        })
    }
}
