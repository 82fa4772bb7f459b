//! The band: first how large an error to expect, then the shape of past errors of that size.

use std::array::from_fn;

use super::MEMBERS;
use super::origin::Setting;
use super::training::Trial;
use crate::Distribution;
use crate::distribution::{KNOTS, LEVELS};
use crate::lanes::{Bounded, add_scaled, dot};

const SIGNS: usize = 12;
type Signs = [f32; SIGNS];

/// Sizes are classed by these multiples of the mean size.
const SIZE_EDGES: [f32; 5] = [0.15, 0.4, 0.8, 1.3, 2.2];
/// A forecast of a fall, of little change or of a rise: errors lean differently in each.
const DIRECTIONS: usize = 3;
const CLASSES: usize = (SIZE_EDGES.len() + 1) * DIRECTIONS;
/// Errors are counted in bins, in units of their expected size, out to this many on either side.
const REACH: f32 = 8.0;
const BINS: usize = 161;
const BIN_WIDTH: f32 = 2.0 * REACH / (BINS - 1) as f32;
type Histogram = [f32; BINS];
/// A class with few errors leans on others of its size, and they on a Laplace distribution, as if
/// it had so many more cases from there.
const POOLED_CASES: f32 = 50.0;
const ASSUMED_CASES: f32 = 12.0;
/// That distribution's mean error, in expected sizes: a little wide, since so little is known.
const ASSUMED_WIDTH: f32 = 1.2;
/// Added to every size, in seats, so that a room that never changes divides by no 0.
const LEAST_SIZE: f32 = 0.01;
/// However calm the past was, a room that has just surprised may do so again, by this share.
const SURPRISE_REPEATED: f32 = 0.25;
/// A forecast change is a clear rise or fall if it is over this share of the error's size.
const CLEAR_CHANGE: f32 = 0.5;
/// A ridge, for the same reasons as in the regressions: a share of each sign's own size, and so
/// many cases of the mean error.
const RELATIVE_PENALTY: f32 = 0.01;
const ABSOLUTE_PENALTY_CASES: f32 = 4.0;
/// Rooms drift, so coming errors are larger than past ones by this share. Rounding to whole seats
/// already leaves a margin of part of a seat, which is taken off.
const DRIFT: f32 = 0.06;
const MARGIN_FROM_ROUNDING: f32 = 0.2;
/// Enough passes of coordinate descent for a dozen signs to settle.
const PASSES: usize = 60;
/// The band ends at this share of the errors from either side, and not at the wildest ever seen.
const CUT_OFF: f32 = 0.0005;

#[derive(Debug, Clone)]
pub struct Spread {
    coefficients: Signs,
    mean_size: f32,
    shapes: Vec<[f32; KNOTS]>,
}

/// One forecast, as the band sees it.
#[derive(Clone, Copy)]
pub struct Estimate {
    level: f32,
    change: f32,
    signs: Signs,
    /// Rough sizes of error, from the last hour and from earlier days.
    recent_size: f32,
    usual_size: f32,
}

impl Estimate {
    pub fn new(level: f32, changes: &[f32; MEMBERS], setting: &Setting) -> Self {
        let change = level - setting.now;
        let disagreement = changes.iter().map(|member| (member - change).abs()).sum::<f32>();
        // A closed room's usual bustle says nothing about it.
        let open = if setting.closed.is_some() { level.at_most(1.0) } else { 1.0 };
        let volatility = setting.volatility;
        let signs = [
            volatility.this_hour * open,
            volatility.by_weekday_today * open,
            volatility.by_kind_of_day_today * open,
            volatility.by_kind_of_day * open,
            volatility.among_similar_days * open,
            volatility.of_newcomers * open,
            disagreement * open,
            change.at_least(0.0),
            (-change).at_least(0.0) * open,
            level.at_least(0.0).sqrt(),
            setting.now.sqrt() * open,
            1.0,
        ];
        let recent_size = volatility.this_hour * open;
        let usual_size = (volatility.by_kind_of_day_today + volatility.among_similar_days) * open;
        Self { level, change, signs, recent_size, usual_size }
    }
}

impl Spread {
    /// Learns from trials, each with the blend's forecast for it.
    #[inline(never)]
    pub fn learn(trials: &[Trial], estimates: &[Estimate]) -> Self {
        let error = |trial: &Trial, estimate: &Estimate| trial.change - estimate.change;
        let total_weight: f32 = trials.iter().map(Trial::weight).sum();
        let total_error: f32 = trials
            .iter()
            .zip(estimates)
            .map(|(trial, estimate)| trial.weight() * error(trial, estimate).abs())
            .sum();
        let mean_size = total_error / total_weight + LEAST_SIZE;
        let mut spread =
            Self { coefficients: [0.0; SIGNS], mean_size, shapes: Vec::with_capacity(CLASSES) };

        let mut products = [[0.0; SIGNS]; SIGNS];
        let mut with_error = [0.0; SIGNS];
        for (trial, estimate) in trials.iter().zip(estimates) {
            // Large errors vary most, so they are given less say.
            let weight = trial.weight() / (mean_size + estimate.usual_size);
            for (products, sign) in products.iter_mut().zip(&estimate.signs) {
                add_scaled(products, &estimate.signs, weight * sign);
            }
            add_scaled(&mut with_error, &estimate.signs, weight * error(trial, estimate).abs());
        }
        for (index, products) in products.iter_mut().enumerate() {
            products[index] =
                (1.0 + RELATIVE_PENALTY) * products[index] + ABSOLUTE_PENALTY_CASES * mean_size;
        }
        spread.coefficients = non_negative_fit(&products, &with_error);

        let mut counts = vec![[0.0; BINS]; CLASSES];
        for (trial, estimate) in trials.iter().zip(estimates) {
            let (size, class) = spread.classify(estimate);
            let bin = (error(trial, estimate) / size + REACH) / BIN_WIDTH + 0.5;
            counts[class][(bin as usize).min(BINS - 1)] += trial.weight();
        }
        let assumed =
            from_fn(|bin| libm::expf(-(bin as f32 * BIN_WIDTH - REACH).abs() / ASSUMED_WIDTH));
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
    fn classify(&self, estimate: &Estimate) -> (f32, usize) {
        let size = dot(&self.coefficients, &estimate.signs)
            .at_least(SURPRISE_REPEATED * estimate.recent_size)
            + LEAST_SIZE;
        let by_size = SIZE_EDGES.iter().filter(|&&edge| size > edge * self.mean_size).count();
        let clear = CLEAR_CHANGE * size;
        let direction =
            usize::from(estimate.change > -clear) + usize::from(estimate.change > clear);
        (size, by_size * DIRECTIONS + direction)
    }

    /// Whether the band reaches the last seat. It is much quicker than making the band.
    pub fn may_fill(&self, estimate: &Estimate, capacity: f32) -> bool {
        let (size, class) = self.classify(estimate);
        estimate.level + with_margin(self.shapes[class][KNOTS - 1] * size) >= capacity - 1.0
    }

    /// A forecast with its band.
    #[inline(never)]
    pub fn around(&self, estimate: &Estimate, capacity: f32) -> Distribution {
        let (size, class) = self.classify(estimate);
        let knots = self.shapes[class].map(|error| estimate.level + with_margin(error * size));
        Distribution::new(estimate.level, knots, capacity)
    }
}

fn with_margin(error: f32) -> f32 {
    error + (DRIFT * error.abs() - MARGIN_FROM_ROUNDING).at_least(0.0).copysign(error)
}

/// Least squares with no coefficient below 0, by coordinate descent.
fn non_negative_fit(products: &[Signs; SIGNS], with_error: &Signs) -> Signs {
    let mut coefficients = [0.0; SIGNS];
    for _ in 0..PASSES {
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
        let wanted = level.clamp(CUT_OFF, 1.0 - CUT_OFF) * total;
        while bin + 1 < BINS && below + counts[bin] < wanted {
            below += counts[bin];
            bin += 1;
        }
        let within = ((wanted - below) / counts[bin]).at_most(1.0);
        (bin as f32 + within - 0.5) * BIN_WIDTH - REACH
    })
}
