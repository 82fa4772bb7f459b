//! The machinery of `auto` and `profile`: regressions on what is usual and what is recent, a blend
//! of them, and a band.
//!
//! Training walks through the history once. Each regression is refitted now and then, and
//! forecasts the days that follow before it learns from them. Those forecasts, the trials, are all
//! that the blend and the band are learnt from.

mod blend;
mod ceiling;
pub mod inputs;
mod lanes;
mod memory;
mod profile;
mod recent;
mod ridge;
mod similar_days;
mod spread;
mod training;

use std::ops::Range;

use self::blend::Blend;
use self::ceiling::Ceiling;
use self::inputs::{Lookout, Row, Setting, WIDTH};
use self::lanes::Bounded;
use self::memory::Memory;
use self::spread::{Sighting, Spread};
use self::training::Training;
use crate::{CannotRun, Distribution, History, Model, Options};

/// The most regressions in a blend.
const MEMBERS: usize = 5;
/// The steps ahead that have models of their own. A step between two gets a mix of both.
const HORIZONS: [usize; 8] = [1, 2, 4, 8, 16, 32, 60, 96];
/// With fewer trials than this, nothing shows that the blend beats "no change".
const FEWEST_TRIALS: usize = 16;

/// One regression in a blend.
pub struct Member {
    pub name: &'static str,
    /// The groups of inputs that it reads, in the order of the row.
    pub inputs: &'static [Range<usize>],
}

/// The members' forecasts of a change, made before they had learnt from it, and the outcome.
#[derive(Debug, Clone, Copy)]
struct Trial {
    changes: [f32; MEMBERS],
    change: f32,
    setting: Setting,
    /// The square root of how much it counts: older trials count for less.
    root_weight: f32,
}

impl Trial {
    fn weight(&self) -> f32 {
        self.root_weight * self.root_weight
    }
}

/// All that forecasts one number of steps ahead.
struct Horizon {
    steps: usize,
    regressions: Vec<Row>,
    blend: Blend,
    spread: Spread,
    ceiling: Ceiling,
}

pub struct Ensemble {
    members: &'static [Member],
    memory: Memory,
    seats: f32,
    horizons: Vec<Horizon>,
}

impl Ensemble {
    pub fn fit(
        members: &'static [Member],
        history: &History,
        options: &Options,
    ) -> Result<Self, CannotRun> {
        let needed = HORIZONS.partition_point(|&steps| steps < options.steps) + 1;
        let (memory, trainings) =
            Training::run(members, history, &HORIZONS[..needed.min(HORIZONS.len())]);
        let horizons: Vec<_> = trainings
            .into_iter()
            .map_while(|training| training.finish(history.capacity, options.seed))
            .collect();
        if horizons.is_empty() {
            return Err(CannotRun("two days of history"));
        }
        Ok(Self { members, memory, seats: history.capacity.at_least(1.0), horizons })
    }

    fn forecast(&self, history: &History, steps: usize) -> Vec<Distribution> {
        let mut memory = self.memory.clone();
        while memory.slots < history.len() {
            memory.observe(history);
        }
        let mut lookout = Lookout::new(&memory, history, self.seats);
        let step = |step: usize| {
            let mut row = [0.0; WIDTH];
            let setting = lookout.look(step, &mut row);
            let (shorter, longer) = self
                .horizons
                .split_at(self.horizons.partition_point(|horizon| horizon.steps < step));
            let forecast = |horizon: &Horizon| horizon.forecast(&row, &setting, history.capacity);
            match (shorter.last(), longer.first()) {
                (Some(shorter), Some(longer)) if longer.steps > step => {
                    let share =
                        (step - shorter.steps) as f32 / (longer.steps - shorter.steps) as f32;
                    Some(forecast(shorter).towards(&forecast(longer), share))
                }
                (shorter, longer) => longer.or(shorter).map(forecast),
            }
        };
        (1..=steps).map_while(step).collect()
    }
}

/// Each regression's forecast of the change, kept within the room.
fn member_changes(regressions: &[Row], row: &Row, now: f32, capacity: f32) -> [f32; MEMBERS] {
    let mut changes = [0.0; MEMBERS];
    for (change, regression) in changes.iter_mut().zip(regressions) {
        *change = lanes::dot(regression, row).at_least(-now).at_most(capacity.at_least(now) - now);
    }
    changes
}

impl Horizon {
    fn forecast(&self, row: &Row, setting: &Setting, capacity: f32) -> Distribution {
        let changes = member_changes(&self.regressions, row, setting.now, capacity);
        let sighting = Sighting::new(self.blend.level(&changes, setting), &changes, setting);
        self.ceiling.correct(self.spread.around(&sighting, capacity))
    }
}

impl Model for Ensemble {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        Ok(self.forecast(history, steps).iter().map(Distribution::mean).collect())
    }

    fn distribute(&self, history: &History, steps: usize) -> Option<Vec<Distribution>> {
        Some(self.forecast(history, steps))
    }

    /// The blend's weights for 15 minutes ahead.
    fn describe(&self) -> Vec<(String, f32)> {
        let Some(Horizon { blend, .. }) = self.horizons.first() else { return Vec::new() };
        let mut weights = Vec::new();
        for (half, shares) in [("day", blend.day), ("night", blend.night)] {
            let unchanged = shares[0] + shares.iter().skip(1 + self.members.len()).sum::<f32>();
            weights.push(([half, ": no change"].concat(), unchanged));
            let named =
                |(member, &share): (&Member, &f32)| ([half, ": ", member.name].concat(), share);
            weights.extend(self.members.iter().zip(&shares[1..]).map(named));
        }
        weights
    }
}
