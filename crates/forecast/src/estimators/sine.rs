//! Shearn's trigonometric fit: a sine wave read off the last 24 hours, and carried on. Its centre
//! is their mean, its height their extreme, its phase that of their first reading, and its period
//! the time until they next pass that reading in the same direction. It does badly almost always,
//! as he found: a room's day is no sine wave, and one wobble halves the period.

use std::f64::consts::{PI, TAU};

use seatcast_feed::SLOTS_PER_DAY;

use super::parts::seats;
use crate::learn::{held, mean};
use crate::{CannotRun, Estimator, History, Model};

pub(super) static SINE: Estimator = Estimator {
    name: "sine",
    summary: "Draws a smooth wave through the last 24 hours and carries it on.",
    fit: |_, _| Ok(Box::new(Sine)),
};

struct Sine;

impl Model for Sine {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        let day = held(history.occupied, SLOTS_PER_DAY + 1);
        if day.len() <= SLOTS_PER_DAY || day[0].is_nan() {
            return Err(CannotRun("a day of history"));
        }
        let (first, centre) = (day[0], mean(&day[1..]));
        let Some(moved) = day.iter().find(|&&value| value != first) else {
            return Ok(vec![history.now(); steps]);
        };
        let direction = (moved - first).signum();
        let height = day.iter().map(|value| direction * (value - centre)).fold(0.0, f64::max);
        let rising_phase = libm::asin(((first - centre) / height).clamp(-1.0, 1.0));
        let phase = if direction > 0.0 { rising_phase } else { PI - rising_phase };

        let beyond: Vec<_> = day.iter().map(|value| direction * (value - first)).collect();
        let mut passes = (beyond.windows(2).enumerate())
            .filter(|(_, pair)| pair[0] <= 0.0 && pair[1] > 0.0)
            .map(|(slot, pair)| slot as f64 + pair[0] / (pair[0] - pair[1]));
        let period = passes.nth(1).unwrap_or(SLOTS_PER_DAY as f64);
        let wave = |slot: usize| centre + height * libm::sin(phase + TAU * slot as f64 / period);
        Ok(seats((1..=steps).map(|step| wave(SLOTS_PER_DAY + step)), history))
    }
}
