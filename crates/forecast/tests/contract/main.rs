//! What every estimator in the registry must do, and what some of them must give.

mod by_hand;
mod engine;
mod models;
mod searches;

use std::f32::consts::TAU;

use seatcast_forecast::ga::Dice;
use seatcast_forecast::{Options, Series};

const DAY: usize = 96;
const SEATS: f32 = 40.0;

/// A room that fills by day and empties at night, with noise that lingers.
fn counts(slots: usize, seed: u64) -> Vec<f32> {
    let (mut dice, mut noise) = (Dice::new(seed), 0.0);
    let count = |slot: usize| {
        noise = 0.8 * noise + 4.0 * (dice.unit() - 0.5);
        (15.0 - 18.0 * (TAU * slot as f32 / DAY as f32).cos() + noise).round().clamp(0.0, SEATS)
    };
    (0..slots).map(count).collect()
}

/// Such a room beside another.
fn room(slots: usize) -> Series {
    Series::from_values(counts(slots, 1)).with_second(counts(slots, 2))
}

fn options(steps: usize) -> Options {
    let mut options = Options::default();
    options.steps = steps;
    options
}
