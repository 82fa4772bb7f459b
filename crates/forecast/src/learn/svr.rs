//! Support vector regression with a polynomial kernel of degree 1.
//!
//! With that kernel the model is a plane, so it is solved for directly by the alternating direction
//! method of multipliers. That reaches the same optimum as SMO, and is not slowed by inputs that
//! move together, as neighbouring readings do.

use super::examples::{Examples, Scale};
use super::linear::Linear;
use super::sweep::Sweep;
use super::{add_scaled, dot, mean};

/// What a unit of error outside the tube costs, against half the squared weights.
const COST: f64 = 1.0;
/// Errors smaller than this cost nothing.
const TUBE: f64 = 0.001;

pub(super) fn fit(mut examples: Examples, iterations: u32) -> Linear {
    let scales = examples.rescale(Scale::centred);
    let Examples { columns, targets } = &examples;
    // How far a pass may move an error: any size converges, and the targets' own does so fastest.
    let reach = mean(&targets.iter().map(|target| target.abs()).collect::<Vec<_>>()).max(TUBE);
    let sweep = Sweep::new(columns, targets, reach / COST);

    let (mut weights, mut intercept) = (sweep.weights(), 0.0);
    let mut multipliers = vec![0.0; targets.len()];
    for _ in 0..iterations {
        let mut aims: Vec<_> = targets.iter().map(|target| target - intercept).collect();
        for (column, weight) in columns.iter().zip(&weights) {
            add_scaled(&mut aims, -weight, column);
        }
        for ((aim, multiplier), target) in aims.iter_mut().zip(&mut multipliers).zip(targets) {
            let error = *aim + *multiplier;
            *multiplier = (error.abs() - TUBE).max(0.0).min(reach).copysign(error);
            *aim = target - error + 2.0 * *multiplier;
        }
        let products: Vec<_> = columns.iter().map(|column| dot(column, &aims)).collect();
        (weights, intercept) = (sweep.weights_for(&products), mean(&aims));
    }
    Linear::unscaled(weights, intercept, &scales)
}
