//! The one pass over the history that trains every horizon.

use seatcast_feed::SLOTS_PER_DAY;

use super::blend::Blend;
use super::ceiling::Ceiling;
use super::inputs::{Lookout, Row, TARGET, WIDTH};
use super::memory::Memory;
use super::ridge::Sums;
use super::spread::{Sighting, Spread};
use super::{FEWEST_TRIALS, Horizon, Member, Trial, member_changes};
use crate::History;

/// The share of their weight that rows and trials lose each day.
const ROWS_FADE: f32 = 0.035;
const TRIALS_FADE: f32 = 0.05;
/// Trials from before the last five weeks' worth of readings would count too little to pay.
const TRIAL_READINGS: usize = 35 * SLOTS_PER_DAY;
/// Where rows are many and alike, only every third is used.
const THINNED: usize = 3;

/// One horizon's training, under way.
pub struct Training {
    members: &'static [Member],
    steps: usize,
    /// Far ahead, neighbouring origins tell much the same story, so they are thinned.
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
        let mut trainings: Vec<_> =
            horizons.iter().map(|&steps| Self::new(members, steps, history.len())).collect();
        let mut readings = (0..history.len()).rev().filter(|&slot| history.get(slot).is_some());
        let first_trial = readings.nth(TRIAL_READINGS).unwrap_or(0);
        let mut memory = Memory::new();
        for (day, start) in (0..history.len()).step_by(SLOTS_PER_DAY).enumerate() {
            let days_ago = (history.len() - start) as f32 / SLOTS_PER_DAY as f32;
            let root_weight = libm::expf(-0.5 * TRIALS_FADE * days_ago);
            let trials_due = start + SLOTS_PER_DAY >= first_trial;
            for origin in start..history.len().min(start + SLOTS_PER_DAY) {
                memory.observe(history);
                let Some(now) = history.get(origin) else { continue };
                // The weeks before the trials have faded by the end, so they are thinned too. Each
                // day keeps other times than the last.
                let kept = (origin + day) % THINNED == 0;
                let wanted = |training: &&mut Self| kept || (trials_due && training.stride == 1);
                let mut lookout = Lookout::new(&memory, history, history.capacity.max(1.0));
                for training in trainings.iter_mut().filter(wanted) {
                    if let Some(outcome) = history.get(origin + training.steps) {
                        let change = outcome - now;
                        training.attempt(&mut lookout, change, history.capacity, root_weight);
                    }
                }
            }
            trainings.iter_mut().for_each(|training| training.end_day(trials_due));
        }
        (memory, trainings)
    }

    fn new(members: &'static [Member], steps: usize, slots: usize) -> Self {
        let stride = if steps > 8 { THINNED } else { 1 };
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
    fn attempt(&mut self, lookout: &mut Lookout, change: f32, capacity: f32, root_weight: f32) {
        let Some(row) = self.rows.get_mut(self.rows_today) else { return };
        self.rows_today += 1;
        let setting = lookout.look(self.steps, row);
        row[TARGET] = change;
        if !self.regressions.is_empty() {
            let changes = member_changes(&self.regressions, row, setting.now, capacity);
            self.trials.push(Trial { changes, change, setting, root_weight });
        }
    }

    fn end_day(&mut self, trials_due: bool) {
        let rows = std::mem::take(&mut self.rows_today);
        if rows > 0 {
            self.sums.absorb(&self.rows[..rows], ROWS_FADE);
            self.days_learnt += 1;
        }
        if trials_due && self.days_learnt >= self.next_refit {
            // Daily at first, when each day teaches much, and weekly in the end.
            self.next_refit = self.days_learnt + (self.days_learnt / 3).clamp(1, 7);
            self.refit();
        }
    }

    fn refit(&mut self) {
        let solve = |member: &Member| self.sums.solve(member.inputs, self.rows_per_case());
        self.regressions = self.members.iter().map(solve).collect();
    }

    /// How many rows it takes to tell as much as one independent case: their horizons overlap.
    fn rows_per_case(&self) -> f32 {
        (self.steps as f32).sqrt() / self.stride as f32
    }

    pub fn independent_trials(&self) -> f32 {
        self.trials.len() as f32 / self.rows_per_case()
    }

    /// The horizon's models, if there were trials enough to judge them by.
    pub fn finish(mut self, capacity: f32, seed: u64) -> Option<Horizon> {
        if self.trials.len() < FEWEST_TRIALS {
            return None;
        }
        self.refit();
        let blend = Blend::learn(&self.trials, self.independent_trials(), seed);
        let sight = |Trial { changes, setting, .. }: &Trial| {
            Sighting::new(blend.level(changes, setting), changes, setting)
        };
        let sightings: Vec<_> = self.trials.iter().map(sight).collect();
        let spread = Spread::learn(&self.trials, &sightings);
        let mut ceiling = Ceiling::default();
        let near_full = |(_, sighting): &(_, &Sighting)| spread.may_fill(sighting, capacity);
        for (trial, sighting) in self.trials.iter().zip(&sightings).filter(near_full) {
            let outcome = trial.setting.now + trial.change;
            ceiling.learn(&spread.around(sighting, capacity), outcome, trial.weight());
        }
        Some(Horizon { steps: self.steps, regressions: self.regressions, blend, spread, ceiling })
    }
}
