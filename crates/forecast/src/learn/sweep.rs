//! Least squares by the sweep operator, which can take an input out as cheaply as it put it in.

use super::{add_scaled, dot};

/// An input is left out if those before it explain all but this share of it.
const COLLINEAR: f64 = 1e-9;

/// The cross products of some inputs and, last, their target, with the inputs swept in.
pub(super) struct Sweep {
    rows: Vec<Vec<f64>>,
    used: Vec<bool>,
}

impl Sweep {
    /// Solves for the targets with no intercept, and with `ridge` added to each input's squares.
    pub fn new(columns: &[Vec<f64>], targets: &[f64], ridge: f64) -> Self {
        let all: Vec<_> = columns.iter().map(Vec::as_slice).chain([targets]).collect();
        let mut rows: Vec<Vec<f64>> = Vec::with_capacity(all.len());
        for (index, column) in all.iter().enumerate() {
            let mirrored = rows.iter().map(|row| row[index]);
            let row = mirrored.chain(all[index..].iter().map(|other| dot(column, other))).collect();
            rows.push(row);
        }
        let mut sweep = Self { rows, used: vec![false; columns.len()] };
        let squares: Vec<_> = (0..columns.len()).map(|input| sweep.rows[input][input]).collect();
        for (input, squares) in squares.into_iter().enumerate() {
            sweep.rows[input][input] += ridge;
            if sweep.rows[input][input] > COLLINEAR * squares {
                sweep.toggle(input);
            }
        }
        sweep
    }

    /// Takes an input out of the model, or puts it back.
    pub fn toggle(&mut self, input: usize) {
        let mut own = std::mem::take(&mut self.rows[input]);
        let pivot = std::mem::replace(&mut own[input], 1.0);
        own.iter_mut().for_each(|value| *value /= pivot);
        for row in self.rows.iter_mut().filter(|row| !row.is_empty()) {
            let factor = std::mem::take(&mut row[input]);
            add_scaled(row, -factor, &own);
        }
        self.rows[input] = own;
        self.used[input] ^= true;
    }

    /// The inputs that are in the model.
    pub fn used(&self) -> impl Iterator<Item = usize> {
        (0..self.used.len()).filter(|&input| self.used[input])
    }

    /// Each input's weight, which is 0 if it is out.
    pub fn weights(&self) -> Vec<f64> {
        let weight = |(row, &used): (&Vec<f64>, _)| if used { row[self.used.len()] } else { 0.0 };
        self.rows.iter().zip(&self.used).map(weight).collect()
    }

    /// The weights for other targets, given each input's product with them.
    pub fn weights_for(&self, products: &[f64]) -> Vec<f64> {
        let mut weights = vec![0.0; self.used.len()];
        for input in self.used() {
            weights[input] = self.used().map(|at| self.rows[input][at] * products[at]).sum();
        }
        weights
    }

    /// The sum of squared errors.
    pub fn squared_error(&self) -> f64 {
        self.rows[self.used.len()][self.used.len()].max(0.0)
    }
}
