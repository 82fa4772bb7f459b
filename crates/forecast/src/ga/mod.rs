//! The genetic algorithm that `auto`, `weighted-ga`, `holt-ga` and `window-ga` share.
//!
//! It minimises a cost over any genome, a generation at a time. A seed fixes the whole run, in
//! WebAssembly as on any other machine. To watch one, start a [`Search`](crate::estimators::Search).

mod dice;
mod genomes;
mod settings;
#[cfg(test)]
mod tests;
mod weights;

pub use dice::Dice;
pub(crate) use genomes::{Bits, Choices};
pub use settings::{Selection, Settings, Survival};
pub(crate) use weights::{SquaredError, Weights};

/// A candidate solution, and how it breeds.
pub(crate) trait Genome: Copy {
    /// Any valid candidate.
    fn random(dice: &mut Dice) -> Self;

    /// Turns two parents into their two children.
    fn cross(&mut self, other: &mut Self, dice: &mut Dice);

    /// Makes a random change, or none. The genome says what `chance` is the chance of.
    fn mutate(&mut self, chance: f32, dice: &mut Dice);
}

/// A candidate and its cost. Its fitness is 1 over that.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Scored<G> {
    /// The candidate.
    pub genome: G,
    /// Its cost, which is infinite if it could not be computed.
    pub cost: f64,
}

/// A run in progress. Every call must be given the same cost function.
#[derive(Debug, Clone)]
pub(crate) struct Ga<G> {
    settings: Settings,
    dice: Dice,
    /// Cheapest first.
    ranked: Vec<Scored<G>>,
    /// The next generation while it is bred, kept so that a generation allocates nothing.
    offspring: Vec<Scored<G>>,
    wheel: Vec<f64>,
    best: Scored<G>,
    generation: u32,
    last_gain: u32,
}

impl<G: Genome> Ga<G> {
    /// The first generation: the candidates in `starts`, filled up with random ones. The result
    /// of the run is never worse than the best of them.
    pub fn new(
        settings: Settings,
        seed: u64,
        starts: &[G],
        mut cost: impl FnMut(&G) -> f64,
    ) -> Self {
        let mut dice = Dice::new(seed);
        let size = settings.size();
        let mut ranked = Vec::with_capacity(2 * size);
        for index in 0..size.max(starts.len()) {
            let genome = starts.get(index).copied().unwrap_or_else(|| G::random(&mut dice));
            rank(&mut ranked, genome, cost(&genome));
        }
        ranked.truncate(size);
        let (best, offspring) = (ranked[0], Vec::with_capacity(2 * size));
        Self {
            settings,
            dice,
            ranked,
            offspring,
            wheel: Vec::new(),
            best,
            generation: 0,
            last_gain: 0,
        }
    }

    /// Breeds one generation. Returns false, having done nothing, if the run is over.
    pub fn advance(&mut self, mut cost: impl FnMut(&G) -> f64) -> bool {
        if self.is_over() {
            return false;
        }
        let Self { settings, dice, ranked, offspring, wheel, .. } = self;
        let size = ranked.len();
        let (kept, bred) = match settings.survival {
            Survival::Elite(count) => ((count as usize).min(size), size),
            Survival::BestOfBoth => (size, 2 * size),
        };
        offspring.clear();
        offspring.extend_from_slice(&ranked[..kept]);
        settings.selection.prepare(ranked.iter().map(|scored| scored.cost), wheel);
        while offspring.len() < bred {
            let mut parent = || ranked[settings.selection.pick(size, wheel, dice)].genome;
            let (mut first, mut second) = (parent(), parent());
            if dice.chance(settings.crossover) {
                first.cross(&mut second, dice);
            }
            for child in [&mut first, &mut second].into_iter().take(bred - offspring.len()) {
                child.mutate(settings.mutation, dice);
                rank(offspring, *child, cost(child));
            }
        }
        offspring.truncate(size);
        std::mem::swap(ranked, offspring);

        self.generation += 1;
        if self.ranked[0].cost < self.best.cost {
            (self.best, self.last_gain) = (self.ranked[0], self.generation);
        }
        true
    }

    /// Runs to the end, and gives the best candidate that was seen.
    pub fn finish(mut self, mut cost: impl FnMut(&G) -> f64) -> Scored<G> {
        while self.advance(&mut cost) {}
        self.best
    }

    /// Whether the last generation has been bred, or patience has run out.
    pub fn is_over(&self) -> bool {
        let idle = self.generation - self.last_gain;
        self.generation >= self.settings.generations
            || self.settings.patience.is_some_and(|patience| idle >= patience)
    }

    /// How many generations have been bred since the first.
    pub fn generation(&self) -> u32 {
        self.generation
    }

    /// The best candidate of any generation so far.
    pub fn best(&self) -> Scored<G> {
        self.best
    }

    /// The cost of the current generation's middle candidate.
    pub fn median_cost(&self) -> f64 {
        self.ranked[self.ranked.len() / 2].cost
    }
}

/// Inserts a candidate after all that cost no more. With populations this small, that is as
/// quick as sorting and far less code to download.
#[inline(never)]
fn rank<G>(ranked: &mut Vec<Scored<G>>, genome: G, cost: f64) {
    let cost = if cost.is_nan() { f64::INFINITY } else { cost };
    let place = ranked.partition_point(|other| other.cost <= cost);
    ranked.insert(place, Scored { genome, cost });
}
