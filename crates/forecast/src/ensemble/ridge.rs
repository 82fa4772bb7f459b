//! Ridge regression from running sums, so that a fit costs the same however long the history.

use std::ops::Range;

use seatcast_feed::SLOTS_PER_DAY;

use super::inputs::{LEVEL, Row, TARGET, WIDTH};
use super::lanes::{Lanes, dot};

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
                        *product = *product * (1.0 - forgetting) + sum.sum();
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

        // Cholesky's factor, with the target as one more row, which does the forward substitution.
        let mut factor = vec![[0.0; WIDTH]; inputs.len() + 1];
        for (index, &input) in inputs.iter().chain(&[TARGET]).enumerate() {
            let mut row = [0.0; WIDTH];
            for (earlier, (above, &other)) in factor[..index].iter().zip(&inputs).enumerate() {
                let known = earlier.next_multiple_of(4);
                let explained = dot(&row[..known], &above[..known]);
                row[earlier] = (self.products[input][other] - explained) / above[earlier];
            }
            let own = self.products[input][input];
            let penalty = relative * own + if LEVEL.contains(&input) { 0.0 } else { absolute };
            // Rounding can take what is left of a column below 0.
            row[index] = ((own - dot(&row, &row)).max(-0.5 * penalty) + penalty).sqrt();
            factor[index] = row;
        }
        let mut pending = factor[inputs.len()];
        let mut coefficients = [0.0; WIDTH];
        for (index, &input) in inputs.iter().enumerate().rev() {
            let coefficient = pending[index] / factor[index][index];
            coefficients[input] = coefficient;
            pending[..index]
                .iter_mut()
                .zip(&factor[index])
                .for_each(|(rest, part)| *rest -= part * coefficient);
        }
        coefficients
    }
}

type Column = [f32; SLOTS_PER_DAY];

#[inline(always)]
fn tile(four: &[Column; 4], pair: &[Column; 2], quads: usize) -> [[Lanes; 2]; 4] {
    let mut sums = [[Lanes::default(); 2]; 4];
    for quad in 0..quads.min(SLOTS_PER_DAY / 4) {
        let load = |column: &Column| Lanes(column.as_chunks().0[quad]);
        let (left, right) = (load(&pair[0]), load(&pair[1]));
        for (sums, column) in sums.iter_mut().zip(four) {
            let values = load(column);
            *sums = [sums[0] + values * left, sums[1] + values * right];
        }
    }
    sums
}
