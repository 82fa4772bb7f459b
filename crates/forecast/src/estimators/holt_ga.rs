//! Holt's method as Alkharboush, De Grande and Boukerche retune it. After each reading, a genetic
//! algorithm looks for the α and β that would have foreseen that reading best from 1, 3 and 5
//! slots before, and those smooth the next. Three errors are little to go on, so it chases noise
//! and does badly in small rooms; and like `holt` it does badly far ahead.

use super::parts::{UNBROKEN_PAST, seats};
use crate::ga::{Bits, Ga, Settings};
use crate::learn::{Holt, Smoothed};
use crate::{CannotRun, Estimator, History, Model, Options};

pub(super) static HOLT_GA: Estimator = Estimator {
    name: "holt-ga",
    summary: "Follows a smoothed trend, and after every reading breeds new rules for smoothing it.",
    fit: |_, options| Ok(Box::new(HoltGa(*options))),
};

/// How many cycles back each projection was made, and the weight of its error.
const PROJECTIONS: [(usize, f64); 3] = [(1, 3.0), (3, 2.0), (5, 1.0)];
/// A forecast replays at most this many cycles, so that it depends on the history alone.
const CYCLES: usize = 20;

struct HoltGa(Options);

impl Model for HoltGa {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        let state = Cycles::replay(history, &self.0)?.state;
        Ok(seats((1..=steps).map(|step| state.ahead(step)), history))
    }
}

/// Six bits for α and six for β.
pub(super) fn decode(bits: &Bits<12>) -> Holt {
    Holt { alpha: f64::from(bits.0 >> 6) / 63.0, beta: f64::from(bits.0 & 63) / 63.0 }
}

pub(super) struct Cycles {
    /// Each cycle's reading, and the state before it.
    past: Vec<(f64, Smoothed)>,
    state: Smoothed,
    /// The parameters that smoothed the last reading.
    pub current: Bits<12>,
}

impl Cycles {
    /// Runs the cycles since the last gap.
    pub fn replay(history: &History, options: &Options) -> Result<Self, CannotRun> {
        let unbroken = history.occupied.iter().rev().take(CYCLES).take_while(|v| !v.is_nan());
        let start = history.len() - unbroken.count();
        let first = history.get(start).ok_or(UNBROKEN_PAST)?;
        let state = Smoothed::at_rest(first.into());
        // Until there is something to tune on, it follows the level and ignores the trend.
        let mut cycles = Self { past: Vec::new(), state, current: Bits(63 << 6) };
        for (slot, &reading) in history.occupied.iter().enumerate().skip(start) {
            if cycles.can_tune() {
                let seed = options.seed ^ history.slot_of_week(slot) as u64;
                let (settings, cost) =
                    (Settings::for_holt(options.effort), |bits: &_| cycles.cost(bits));
                cycles.current =
                    Ga::new(settings, seed, &[cycles.current], cost).finish(cost).genome;
            }
            cycles.past.push((reading.into(), cycles.state));
            cycles.state = decode(&cycles.current).update(cycles.state, reading.into());
        }
        Ok(cycles)
    }

    pub fn can_tune(&self) -> bool {
        PROJECTIONS.iter().all(|&(back, _)| back < self.past.len())
    }

    /// The weighted error with which some parameters would have foreseen the last reading.
    pub fn cost(&self, bits: &Bits<12>) -> f64 {
        let (holt, last) = (decode(bits), self.past.len() - 1);
        let error = |&(back, weight): &(usize, f64)| {
            let (reading, before) = self.past[last - back];
            weight * (self.past[last].0 - holt.update(before, reading).ahead(back)).abs()
        };
        PROJECTIONS.iter().map(error).sum::<f64>() / 6.0
    }
}
