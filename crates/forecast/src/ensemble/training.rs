//! The one pass over the history that trains every horizon.

use seatcast_feed::SLOTS_PER_DAY;

use super::blend::Blend;
use super::ceiling::Ceiling;
use super::horizon::{OwnModels, member_changes};
use super::inputs::{Row, TARGET, WIDTH};
use super::memory::Memory;
use super::origin::{Origin, Setting};
use super::ridge::Sums;
use super::spread::{Estimate, Spread};
use super::{MEMBERS, Member};
use crate::History;

/// The share of their weight that rows and trials lose each day.
const ROWS_FADE: f32 = 0.035;
const TRIALS_FADE: f32 = 0.05;
/// Trials from before the last five weeks' worth of readings would count too little to pay.
const TRIAL_READINGS: usize = 35 * SLOTS_PER_DAY;
/// The weeks before the trials have faded by the end, so only every third origin in them is used.
const OLD_STRIDE: usize = 3;
/// Further ahead than two hours, neighbouring origins tell much the same story.
const NEAR: usize = 8;
const FAR_STRIDE: usize = 5;
/// The most days from one refit to the next. Far ahead the regressions change more slowly.
const NEAR_REFIT_DAYS: usize = 7;
const FAR_REFIT_DAYS: usize = 12;
/// With fewer trials than this, nothing shows that the blend beats "no change".
const FEWEST_TRIALS: usize = 16;

/// The members' forecasts of a change, made before they had learnt from it, and the outcome.
#[derive(Debug, Clone, Copy)]
pub struct Trial {
    origin: usize,
    pub changes: [f32; MEMBERS],
    pub change: f32,
    pub setting: Setting,
    /// The square root of how much it counts: older trials count for less.
    pub root_weight: f32,
}

impl Trial {
    pub fn weight(&self) -> f32 {
        self.root_weight * self.root_weight
    }
}

/// One horizon's training, under way.
pub struct Training {
    members: &'static [Member],
    pub steps: usize,
    /// The slots from one origin to the next.
    stride: usize,
    /// Room for a day's rows, and how many of them today has had.
    rows: Vec<Row>,
    rows_today: usize,
    sums: Sums,
    /// The regressions as last fitted; none at first.
    regressions: Vec<Row>,
    days_learnt: usize,
    next_refit: usize,
    pub trials: Vec<Trial>,
}

impl Training {
    /// Walks through a history, and gives what is remembered at its end and each horizon's training.
    pub fn run(
        members: &'static [Member],
        history: &History,
        horizons: &[usize],
    ) -> (Memory, Vec<Self>) {
        let interval = history.interval();
        let mut trainings: Vec<_> = horizons
            .iter()
            .map(|&steps| Self::new(members, steps, interval, history.len()))
            .collect();
        let first_trial = history.read_slots().nth_back(TRIAL_READINGS).unwrap_or(0);
        let mut memory = Memory::new();
        for (day, start) in (0..history.len()).step_by(SLOTS_PER_DAY).enumerate() {
            let days_ago = (history.len() - start) as f32 / SLOTS_PER_DAY as f32;
            let root_weight = libm::expf(-0.5 * TRIALS_FADE * days_ago);
            let trials_due = start + SLOTS_PER_DAY >= first_trial;
            for origin in start..history.len().min(start + SLOTS_PER_DAY) {
                let Some(now) = history.get(origin) else { continue };
                memory.catch_up(&history.first(origin + 1));
                // Each day keeps other times than the last. Sparse readings are thin enough.
                let wanted = |training: &&mut Self| {
                    let stride =
                        if trials_due { training.stride } else { training.stride.max(OLD_STRIDE) };
                    interval > 1 || (origin + day) % stride == 0
                };
                let mut view = Origin::new(&memory, history, history.capacity.max(1.0));
                for training in trainings.iter_mut().filter(wanted) {
                    if let Some(outcome) = history.get(origin + training.steps) {
                        let change = outcome - now;
                        training.attempt(&mut view, change, history.capacity, root_weight);
                    }
                }
            }
            trainings.iter_mut().for_each(|training| training.end_day(trials_due));
        }
        (memory, trainings)
    }

    fn new(members: &'static [Member], steps: usize, interval: usize, slots: usize) -> Self {
        let stride = if interval == 1 && steps > NEAR { FAR_STRIDE } else { interval };
        Self {
            members,
            steps,
            stride,
            rows: vec![[0.0; WIDTH]; SLOTS_PER_DAY],
            rows_today: 0,
            sums: Sums::new(),
            regressions: Vec::new(),
            days_learnt: 0,
            next_refit: 1,
            trials: Vec::with_capacity(slots / stride),
        }
    }

    /// Forecasts a change, and then keeps it to learn from at the end of the day.
    #[inline(never)]
    fn attempt(&mut self, origin: &mut Origin, change: f32, capacity: f32, root_weight: f32) {
        let Some(row) = self.rows.get_mut(self.rows_today) else { return };
        self.rows_today += 1;
        let setting = origin.look_ahead(self.steps, row);
        row[TARGET] = change;
        if !self.regressions.is_empty() {
            let changes = member_changes(&self.regressions, row, setting.now, capacity);
            self.trials.push(Trial { origin: origin.slot, changes, change, setting, root_weight });
        }
    }

    fn end_day(&mut self, trials_due: bool) {
        let rows = std::mem::take(&mut self.rows_today);
        if rows > 0 {
            self.sums.absorb(&self.rows[..rows], ROWS_FADE);
            self.days_learnt += 1;
        }
        if trials_due && self.days_learnt >= self.next_refit {
            // Daily at first, when each day teaches much.
            let longest = if self.steps > NEAR { FAR_REFIT_DAYS } else { NEAR_REFIT_DAYS };
            self.next_refit = self.days_learnt + (self.days_learnt / 3).clamp(1, longest);
            self.regressions = self.solve();
        }
    }

    fn solve(&self) -> Vec<Row> {
        let solve = |member: &Member| self.sums.solve(member.inputs, self.rows_per_case());
        self.members.iter().map(solve).collect()
    }

    /// How many rows it takes to tell as much as one independent case: their horizons overlap.
    fn rows_per_case(&self) -> f32 {
        ((self.steps as f32).sqrt() / self.stride as f32).max(1.0)
    }

    pub fn independent_trials(&self) -> f32 {
        self.trials.len() as f32 / self.rows_per_case()
    }

    /// The trial that was made from a slot, if there was one.
    pub fn trial_from(&self, origin: usize) -> Option<&Trial> {
        self.trials.get(self.trials.binary_search_by_key(&origin, |trial| trial.origin).ok()?)
    }

    /// The horizon's models, if there were trials enough to judge them by.
    pub fn finish(&self, capacity: f32, seed: u64) -> Option<OwnModels> {
        if self.trials.len() < FEWEST_TRIALS {
            return None;
        }
        let blend = Blend::learn(&self.trials, self.independent_trials(), seed);
        let estimate = |Trial { changes, setting, .. }: &Trial| {
            Estimate::new(blend.level(changes, setting), changes, setting)
        };
        let estimates: Vec<_> = self.trials.iter().map(estimate).collect();
        let spread = Spread::learn(&self.trials, &estimates);
        let mut ceiling = Ceiling::default();
        let near_full = |(_, estimate): &(_, &Estimate)| spread.may_fill(estimate, capacity);
        for (trial, estimate) in self.trials.iter().zip(&estimates).filter(near_full) {
            let outcome = trial.setting.now + trial.change;
            ceiling.learn(&spread.around(estimate, capacity), outcome, trial.weight());
        }
        Some(OwnModels { regressions: self.solve(), blend, spread, ceiling })
    }
}
