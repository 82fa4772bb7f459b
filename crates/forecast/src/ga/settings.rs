//! How a run is set up: each paper's settings, and lighter ones for phones.

use super::Dice;
use crate::Effort;

/// How parents are chosen.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Selection {
    /// With a chance in proportion to their fitness.
    Roulette,
    /// As the fitter of two drawn at random.
    Tournament,
}

impl Selection {
    /// Fills the roulette wheel with the running total of fitness.
    pub(super) fn prepare(self, costs: impl Iterator<Item = f64>, wheel: &mut Vec<f64>) {
        if self == Self::Roulette {
            let mut total = 0.0;
            wheel.clear();
            for cost in costs {
                // The floor keeps the fitness of a perfect candidate finite.
                total += 1.0 / cost.max(1e-12);
                wheel.push(total);
            }
        }
    }

    /// The rank of a parent, where 0 is the fittest of `size`.
    pub(super) fn pick(self, size: usize, wheel: &[f64], dice: &mut Dice) -> usize {
        match self {
            Self::Roulette => {
                let ball = f64::from(dice.unit()) * wheel.last().copied().unwrap_or(0.0);
                wheel.partition_point(|&edge| edge <= ball).min(size - 1)
            }
            Self::Tournament => dice.below(size as u32).min(dice.below(size as u32)) as usize,
        }
    }
}

/// Who makes up the next generation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Survival {
    /// So many of the fittest parents, and children in the other places.
    Elite(u32),
    /// The fittest of all the parents and as many children.
    BestOfBoth,
}

/// The settings of a run.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The candidates in each generation: at least 2.
    pub population: u32,
    /// The most generations to breed.
    pub generations: u32,
    /// Stop after so many generations without a gain.
    pub patience: Option<u32>,
    /// How parents are chosen.
    pub selection: Selection,
    /// Who makes up the next generation.
    pub survival: Survival,
    /// The chance that two parents are crossed and not copied.
    pub crossover: f32,
    /// The chance of a mutation.
    pub mutation: f32,
}

impl Settings {
    /// For the weights of a sum, after Shearn. Good weights differ too little in fitness
    /// for a roulette wheel to tell them apart, so the light run holds tournaments.
    pub(crate) fn for_weights(effort: Effort) -> Self {
        match effort {
            Effort::Light => Self {
                population: 24,
                generations: 80,
                patience: None,
                selection: Selection::Tournament,
                survival: Survival::Elite(5),
                crossover: 0.9,
                mutation: 0.25,
            },
            Effort::Paper => Self {
                population: 100,
                generations: 10_000,
                patience: None,
                selection: Selection::Roulette,
                survival: Survival::Elite(25),
                crossover: 0.7,
                mutation: 0.1,
            },
        }
    }

    /// For Holt's parameters as bits, after Alkharboush et al. They give no
    /// mutation rate, so it is the usual one bit per chromosome.
    pub(crate) fn for_holt(effort: Effort) -> Self {
        let paper = Self {
            population: 50,
            generations: 50,
            patience: Some(10),
            selection: Selection::Roulette,
            survival: Survival::Elite(0),
            crossover: 1.0,
            mutation: 1.0 / 12.0,
        };
        match effort {
            Effort::Light => Self { population: 12, generations: 10, patience: Some(3), ..paper },
            Effort::Paper => paper,
        }
    }

    /// For a learner's settings, after Silva et al.
    pub(crate) fn for_window(effort: Effort) -> Self {
        let paper = Self {
            population: 100,
            generations: 100,
            patience: None,
            selection: Selection::Tournament,
            survival: Survival::BestOfBoth,
            crossover: 0.8,
            mutation: 0.1,
        };
        match effort {
            Effort::Light => Self { population: 10, generations: 6, mutation: 0.4, ..paper },
            Effort::Paper => paper,
        }
    }

    pub(super) fn size(&self) -> usize {
        self.population.max(2) as usize
    }
}
