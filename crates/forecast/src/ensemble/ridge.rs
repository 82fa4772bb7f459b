//! Ridge regression from running sums, so that a fit costs the same however long the history.

use std::ops::Range;

use seatcast_feed::SLOTS_PER_DAY;

use super::inputs::{LEVEL, Row, TARGET, WIDTH};
use super::lanes::{Lanes, add_scaled, total};

/// The ridge penalty in proportion to each column's size. It is heavier while cases are few.
const RELATIVE_PENALTY: f32 = 0.01;
const RELATIVE_PENALTY_CASES: f32 = 30.0;
/// A penalty in proportion to the target's size. Without it, an input that has so far been almost
/// 0 could get a huge coefficient, and then grow.
const ABSOLUTE_PENALTY_CASES: f32 = 12.0;

/// Up to a day of rows, stored by column.
pub struct Batch {
    columns: Vec<[f32; SLOTS_PER_DAY]>,
    rows: usize,
}

impl Batch {
    pub fn new() -> Self {
        Self { columns: vec![[0.0; SLOTS_PER_DAY]; WIDTH], rows: 0 }
    }

    pub fn push(&mut self, row: &Row) {
        if self.rows < SLOTS_PER_DAY {
            self.columns.iter_mut().zip(row).for_each(|(column, &value)| column[self.rows] = value);
            self.rows += 1;
        }
    }
}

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

    /// Fades the sums by a share, and empties a batch into them. This is the hot loop: a tile of
    /// four columns by two keeps its eight sums in registers.
    pub fn absorb(&mut self, batch: &mut Batch, forgetting: f32) {
        let rows = std::mem::take(&mut batch.rows);
        if rows == 0 {
            return;
        }
        let padded = rows.next_multiple_of(4).min(SLOTS_PER_DAY);
        batch.columns.iter_mut().for_each(|column| column[rows..padded].fill(0.0));
        let (fours, pairs) = (batch.columns.as_chunks::<4>().0, batch.columns.as_chunks::<2>().0);
        for (down, (four, products)) in
            fours.iter().zip(self.products.as_chunks_mut::<4>().0).enumerate()
        {
            for (across, pair) in pairs.iter().enumerate().take(2 * down + 2) {
                for (products, tile) in products.iter_mut().zip(tile(four, pair, padded / 4)) {
                    for (product, sum) in products[2 * across..][..2].iter_mut().zip(tile) {
                        *product = *product * (1.0 - forgetting) + total(sum);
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

type Column = [f32; SLOTS_PER_DAY];

#[inline(always)]
fn tile(four: &[Column; 4], pair: &[Column; 2], quads: usize) -> [[Lanes; 2]; 4] {
    let mut sums = [[Lanes::ZERO; 2]; 4];
    for quad in 0..quads.min(SLOTS_PER_DAY / 4) {
        let load = |column: &Column| Lanes::from_array(column.as_chunks().0[quad]);
        let (left, right) = (load(&pair[0]), load(&pair[1]));
        for (sums, column) in sums.iter_mut().zip(four) {
            let values = load(column);
            *sums = [sums[0] + values * left, sums[1] + values * right];
        }
    }
    sums
}
