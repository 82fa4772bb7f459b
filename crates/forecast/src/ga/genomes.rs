//! The discrete genomes. Both are crossed by cutting the parents at one point.

use super::{Dice, Genome};

/// Alkharboush et al.'s chromosome: a string of `N` bits, 2 to 31. Each bit mutates by itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Bits<const N: u32>(pub u32);

impl<const N: u32> Genome for Bits<N> {
    fn random(dice: &mut Dice) -> Self {
        Self(dice.below(1 << N))
    }

    fn cross(&mut self, other: &mut Self, dice: &mut Dice) {
        let tail = (2 << dice.below(N - 1)) - 1;
        let differences = (self.0 ^ other.0) & tail;
        self.0 ^= differences;
        other.0 ^= differences;
    }

    fn mutate(&mut self, chance: f32, dice: &mut Dice) {
        for bit in 0..N {
            self.0 ^= u32::from(dice.chance(chance)) << bit;
        }
    }
}

/// Silva et al.'s individual: `N` genes, each a choice from its own range. A mutation draws one
/// gene afresh.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Choices<const N: usize>([f32; N]);

impl<const N: usize> Choices<N> {
    /// What each gene chooses, from 1 to its own number of options.
    pub fn among(&self, options: [usize; N]) -> [usize; N] {
        std::array::from_fn(|gene| {
            ((self.0[gene] * options[gene] as f32) as usize + 1).min(options[gene])
        })
    }

    /// The individual that makes some choices: the inverse of [`Choices::among`].
    pub fn making(choices: [usize; N], options: [usize; N]) -> Self {
        Self(std::array::from_fn(|gene| (choices[gene] as f32 - 0.5) / options[gene] as f32))
    }
}

impl<const N: usize> Genome for Choices<N> {
    fn random(dice: &mut Dice) -> Self {
        Self(std::array::from_fn(|_| dice.unit()))
    }

    fn cross(&mut self, other: &mut Self, dice: &mut Dice) {
        let cut = 1 + dice.below(N as u32 - 1) as usize;
        self.0[cut..].swap_with_slice(&mut other.0[cut..]);
    }

    fn mutate(&mut self, chance: f32, dice: &mut Dice) {
        if dice.chance(chance) {
            self.0[dice.below(N as u32) as usize] = dice.unit();
        }
    }
}
