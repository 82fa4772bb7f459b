//! Ridge regression from running sums, so that a fit costs the same however long the history.

use std::ops::Range;

use super::inputs::{LEVEL, Row, TARGET, WIDTH};
use crate::lanes::{Lanes, add_scaled};

/// The ridge penalty in proportion to each column's size. It is heavier while cases are few.
const RELATIVE_PENALTY: f32 = 0.01;
const RELATIVE_PENALTY_CASES: f32 = 30.0;
/// A penalty in proportion to the target's size. Without it, an input that has so far been almost
/// 0 could get a huge coefficient, and then grow.
const ABSOLUTE_PENALTY_CASES: f32 = 12.0;

/// The sums of products of every two columns. Only the lower triangle is kept up.
pub struct Sums {
    products: Vec<Row>,
}

impl Sums {
    pub fn new() -> Self {
        Self { products: vec![[0.0; WIDTH]; WIDTH] }
    }

    /// The rows behind the sums, the older ones discounted. The first input is the constant 1.
    pub fn rows(&self) -> f32 {
        self.products[0][0]
    }

    /// Fades the sums by a share, and adds some rows to them.
    #[inline(never)]
    pub fn absorb(&mut self, rows: &[Row], forgetting: f32) {
        for (down, four) in self.products.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            for across in 0..=down / 2 {
                for (products, sums) in four.iter_mut().zip(tile(rows, down, across)) {
                    let eight = &mut products.as_chunks_mut::<8>().0[across];
                    for (old, sum) in eight.as_chunks_mut().0.iter_mut().zip(sums) {
                        *old = (Lanes::from_array(*old) * (1.0 - forgetting) + sum).to_array();
                    }
                }
            }
        }
    }

    /// The coefficients of a regression on some groups of inputs, given in the order of the row.
    /// The other inputs get 0.
    pub fn solve(&self, groups: &[Range<usize>], rows_per_case: f32) -> Row {
        let rows = self.rows().max(1.0);
        let relative = RELATIVE_PENALTY + RELATIVE_PENALTY_CASES * rows_per_case / rows;
        let absolute = ABSOLUTE_PENALTY_CASES * self.products[TARGET][TARGET] / rows;
        let used = |&input: &usize| self.products[input][input] > 1e-6;
        let inputs: Vec<usize> = groups.iter().cloned().flatten().filter(used).collect();

        let mut system = vec![[0.0; WIDTH]; inputs.len() + 1];
        for (index, (row, &input)) in
            system.iter_mut().zip(inputs.iter().chain(&[TARGET])).enumerate()
        {
            for (value, &other) in row[..=index].iter_mut().zip(&inputs) {
                *value = self.products[input][other];
            }
            row[index] +=
                relative * row[index] + if LEVEL.contains(&input) { 0.0 } else { absolute };
        }
        let mut coefficients = [0.0; WIDTH];
        for (&input, coefficient) in inputs.iter().zip(eliminate(&mut system)) {
            coefficients[input] = coefficient;
        }
        coefficients
    }
}

/// Solves a positive definite system, given as its lower triangle with the right-hand side as one
/// more row, by the LDL factorisation. The ridge keeps every pivot far above rounding error.
fn eliminate(system: &mut [Row]) -> Row {
    let unknowns = system.len() - 1;
    for pivot in 0..unknowns {
        let (mut column, scale) = ([0.0; WIDTH], 1.0 / system[pivot][pivot]);
        for (index, row) in system.iter_mut().enumerate().skip(pivot + 1) {
            column[index] = row[pivot];
            row[pivot] *= scale;
            let (multiple, quads) = (row[pivot], pivot / 4 * 4..(index + 1).next_multiple_of(4));
            add_scaled(&mut row[quads.clone()], &column[quads], -multiple);
        }
    }
    let mut solution = system[unknowns];
    for index in (0..unknowns).rev() {
        let (rest, known) = solution.split_at_mut(index);
        rest.iter_mut().zip(&system[index]).for_each(|(value, part)| *value -= part * known[0]);
    }
    solution
}

/// The sums of products of four columns with eight. This is the hot loop, and that many sums stay
/// in registers.
#[inline(always)]
fn tile(rows: &[Row], down: usize, across: usize) -> [[Lanes; 2]; 4] {
    let mut sums = [[Lanes::ZERO; 2]; 4];
    for row in rows {
        let quads = row.as_chunks::<4>().0;
        let [left, right] = [0, 1].map(|half| Lanes::from_array(quads[2 * across + half]));
        for (sums, value) in sums.iter_mut().zip(quads[down].map(Lanes::splat)) {
            *sums = [sums[0] + value * left, sums[1] + value * right];
        }
    }
    sums
}
