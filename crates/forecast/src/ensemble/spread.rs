//! The band: first how large an error to expect, then the shape of past errors of that size.

use std::array::from_fn;

use super::inputs::Setting;
use super::lanes::{Bounded, add_scaled, dot};
use super::{MEMBERS, Trial};
use crate::Distribution;
use crate::distribution::{KNOTS, LEVELS};

const SIGNS: usize = 12;
type Signs = [f32; SIGNS];

/// Sizes are classed by these multiples of the mean size.
const SIZE_EDGES: [f32; 5] = [0.15, 0.4, 0.8, 1.3, 2.2];
/// A forecast of a fall, of little change or of a rise: errors lean differently in each.
const DIRECTIONS: usize = 3;
/// Errors are counted in bins, in units of their expected size, out to this many on either side.
const REACH: f32 = 8.0;
const BINS: usize = 161;
const BIN_WIDTH: f32 = 2.0 * REACH / (BINS - 1) as f32;
type Histogram = [f32; BINS];
/// A class with few errors leans on others of its size, and they on a Laplace distribution, as if
/// it had so many more cases from there.
const POOLED_CASES: f32 = 50.0;
const ASSUMED_CASES: f32 = 12.0;

#[derive(Debug, Clone)]
pub struct Spread {
    coefficients: Signs,
    mean_size: f32,
    shapes: Vec<[f32; KNOTS]>,
}

/// One forecast, as the band sees it.
#[derive(Clone, Copy)]
pub struct Sighting {
    level: f32,
    change: f32,
    signs: Signs,
    /// Rough sizes of error, from the last hour and from earlier days.
    recent_size: f32,
    usual_size: f32,
}

impl Sighting {
    pub fn new(level: f32, changes: &[f32; MEMBERS], setting: &Setting) -> Self {
        let change = level - setting.now;
        let disagreement = changes.iter().map(|member| (member - change).abs()).sum::<f32>();
        // A closed room's usual bustle says nothing about it.
        let open = if setting.closed.is_some() { level.at_most(1.0) } else { 1.0 };
        let [recent, weekly, daily, usual, similar, newcomers] =
            setting.unrest.map(|sign| sign * open);
        let (rise, fall) = (change.at_least(0.0), (-change).at_least(0.0));
        let signs = [
            recent,
            weekly,
            daily,
            usual,
            similar,
            newcomers,
            disagreement * open,
            rise,
            fall * open,
            level.at_least(0.0).sqrt(),
            setting.now.sqrt() * open,
            1.0,
        ];
        Self { level, change, signs, recent_size: recent, usual_size: daily + similar }
    }
}

impl Spread {
    /// Learns from trials, each with the blend's forecast for it.
    #[inline(never)]
    pub fn learn(trials: &[Trial], sightings: &[Sighting]) -> Self {
        let error = |trial: &Trial, sighting: &Sighting| trial.change - sighting.change;
        let total_weight: f32 = trials.iter().map(Trial::weight).sum();
        let total_error: f32 = trials
            .iter()
            .zip(sightings)
            .map(|(trial, sighting)| trial.weight() * error(trial, sighting).abs())
            .sum();
        let mean_size = total_error / total_weight + 0.01;
        let mut spread = Self { coefficients: [0.0; SIGNS], mean_size, shapes: Vec::new() };

        let mut products = [[0.0; SIGNS]; SIGNS];
        let mut with_error = [0.0; SIGNS];
        for (trial, sighting) in trials.iter().zip(sightings) {
            // Large errors vary most, so they are given less say.
            let weight = trial.weight() / (mean_size + sighting.usual_size);
            for (products, sign) in products.iter_mut().zip(&sighting.signs) {
                add_scaled(products, &sighting.signs, weight * sign);
            }
            add_scaled(&mut with_error, &sighting.signs, weight * error(trial, sighting).abs());
        }
        for (index, products) in products.iter_mut().enumerate() {
            // A ridge, for the same reasons as in the regressions.
            products[index] = 1.01 * products[index] + 4.0 * mean_size;
        }
        spread.coefficients = non_negative_fit(&products, &with_error);

        let mut counts = vec![[0.0; BINS]; (SIZE_EDGES.len() + 1) * DIRECTIONS];
        for (trial, sighting) in trials.iter().zip(sightings) {
            let (size, class) = spread.classify(sighting);
            let bin = (error(trial, sighting) / size + REACH) / BIN_WIDTH + 0.5;
            counts[class][(bin as usize).min(BINS - 1)] += trial.weight();
        }
        let assumed = from_fn(|bin| libm::expf(-(bin as f32 * BIN_WIDTH - REACH).abs() / 1.2));
        for same_size in counts.as_chunks::<DIRECTIONS>().0 {
            let pooled = from_fn(|bin| same_size.iter().map(|counts| counts[bin]).sum());
            let pooled = topped_up(&pooled, &assumed, ASSUMED_CASES);
            spread.shapes.extend(
                same_size.iter().map(|own| quantiles(&topped_up(own, &pooled, POOLED_CASES))),
            );
        }
        spread
    }

    /// The expected size of a forecast's error, and the class of errors like it.
    fn classify(&self, sighting: &Sighting) -> (f32, usize) {
        // However calm the past was, a room that has just surprised may do so again.
        let size =
            dot(&self.coefficients, &sighting.signs).at_least(0.25 * sighting.recent_size) + 0.01;
        let by_size = SIZE_EDGES.iter().filter(|&&edge| size > edge * self.mean_size).count();
        let clear = 0.5 * size;
        let direction =
            usize::from(sighting.change > -clear) + usize::from(sighting.change > clear);
        (size, by_size * DIRECTIONS + direction)
    }

    /// Whether the band reaches the last seat. It is much quicker than making the band.
    pub fn may_fill(&self, sighting: &Sighting, capacity: f32) -> bool {
        let (size, class) = self.classify(sighting);
        sighting.level + with_margin(self.shapes[class][KNOTS - 1] * size) >= capacity - 1.0
    }

    /// A forecast with its band.
    #[inline(never)]
    pub fn around(&self, sighting: &Sighting, capacity: f32) -> Distribution {
        let (size, class) = self.classify(sighting);
        let knots = self.shapes[class].map(|error| sighting.level + with_margin(error * size));
        Distribution::new(sighting.level, knots, capacity)
    }
}

/// Rooms drift, so coming errors are a little larger than past ones. Rounding to whole seats
/// already leaves that margin in a band of a few seats.
fn with_margin(error: f32) -> f32 {
    error + (0.06 * error.abs() - 0.2).at_least(0.0).copysign(error)
}

/// Least squares with no coefficient below 0, by coordinate descent.
fn non_negative_fit(products: &[Signs; SIGNS], with_error: &Signs) -> Signs {
    let mut coefficients = [0.0; SIGNS];
    for _ in 0..60 {
        for (index, row) in products.iter().enumerate() {
            let others = dot(row, &coefficients) - row[index] * coefficients[index];
            coefficients[index] = ((with_error[index] - others) / row[index]).at_least(0.0);
        }
    }
    coefficients
}

/// A histogram with so many more cases, spread as another's are.
fn topped_up(own: &Histogram, other: &Histogram, cases: f32) -> Histogram {
    let scale = cases / other.iter().sum::<f32>();
    from_fn(|bin| own[bin] + scale * other[bin])
}

fn quantiles(counts: &Histogram) -> [f32; KNOTS] {
    let total: f32 = counts.iter().sum();
    let (mut bin, mut below) = (0, 0.0);
    LEVELS.map(|level| {
        let wanted = level.clamp(0.0005, 0.9995) * total;
        while bin + 1 < BINS && below + counts[bin] < wanted {
            below += counts[bin];
            bin += 1;
        }
        let within = ((wanted - below) / counts[bin]).at_most(1.0);
        (bin as f32 + within - 0.5) * BIN_WIDTH - REACH
    })
}
