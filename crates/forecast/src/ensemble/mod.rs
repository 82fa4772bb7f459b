//! The machinery of `auto` and `profile`: regressions on what is usual and what is recent, a blend
//! of them, and a band. In `auto` these are then mixed with the prior.
//!
//! Training walks through the history once. Each regression is refitted now and then, and
//! forecasts the days that follow before it learns from them. Those forecasts, the trials, are all
//! that the blend, the band and the prior's share are learnt from.

mod blend;
mod ceiling;
mod horizon;
pub mod inputs;
mod memory;
mod origin;
mod profile;
mod recent;
mod ridge;
mod share;
mod similar_days;
mod spread;
mod training;

use std::cell::OnceCell;
use std::ops::Range;

use self::horizon::{Horizon, Step};
use self::inputs::WIDTH;
use self::memory::Memory;
use self::origin::Origin;
use self::share::PriorPart;
use self::training::Training;
use crate::lanes::Bounded;
use crate::prior::{Adviser, Record};
use crate::{CannotRun, Distribution, History, Model, Options};

/// The most regressions in a blend.
const MEMBERS: usize = 5;

/// One regression in a blend.
pub struct Member {
    pub name: &'static str,
    /// The groups of inputs that it reads, in the order of the row.
    pub inputs: &'static [Range<usize>],
}

pub struct Ensemble {
    members: &'static [Member],
    seats: f32,
    horizons: Vec<Horizon>,
    /// The prior's record of the history, if the prior has a part.
    record: Option<Record>,
    /// The slots that it was trained on, and what is remembered of them. That is most of a model's
    /// size, and can be made again from the history in a twentieth of the time of training.
    trained: usize,
    memory: OnceCell<Memory>,
}

impl Ensemble {
    /// The room's own models alone.
    pub fn fit(
        members: &'static [Member],
        history: &History,
        options: &Options,
    ) -> Result<Self, CannotRun> {
        let (ensemble, _) = Self::train(members, history, options);
        let has_learnt = ensemble.horizons.first().is_some_and(|first| first.own.is_some());
        has_learnt.then_some(ensemble).ok_or(CannotRun("two days of history"))
    }

    /// The same, mixed with the prior, which needs no history.
    pub fn with_prior(members: &'static [Member], history: &History, options: &Options) -> Self {
        let (mut ensemble, trainings) = Self::train(members, history, options);
        let record = share::settle(&mut ensemble.horizons, &trainings, history);
        Self { record: Some(record), ..ensemble }
    }

    fn train(
        members: &'static [Member],
        history: &History,
        options: &Options,
    ) -> (Self, Vec<Training>) {
        let horizons = horizon::needed(options.steps, history.interval());
        let (memory, trainings) = Training::run(members, history, &horizons);
        let finish = |training: &Training| Horizon {
            steps: training.steps,
            own: training.finish(history.capacity, options.seed),
            prior: PriorPart::ALL,
        };
        let ensemble = Self {
            members,
            seats: history.capacity.at_least(1.0),
            horizons: trainings.iter().map(finish).collect(),
            trained: history.len(),
            memory: memory.into(),
            record: None,
        };
        (ensemble, trainings)
    }

    fn forecast(&self, history: &History, steps: usize) -> Vec<Distribution> {
        let training = history.first(self.trained);
        let mut memory = self.memory.get_or_init(|| Memory::of(&training)).clone();
        memory.catch_up(history);
        let mut origin = Origin::new(&memory, history, self.seats);
        let mut record = self.record.clone();
        record.iter_mut().for_each(|record| record.catch_up(history));
        let adviser = record.as_ref().map(|record| Adviser::new(record, history));
        let nearest = self.horizons.first().and_then(|horizon| horizon.own.as_ref());
        let lingering = nearest.map_or(0.0, |own| own.blend.lingering);
        let step = |steps| {
            let prior = adviser.as_ref().map(|adviser| adviser.forecast(steps, lingering));
            self.step(&mut origin, steps, prior)
        };
        (1..=steps).map_while(step).collect()
    }

    /// One step's forecast, from the horizons on either side of it.
    fn step(
        &self,
        origin: &mut Origin,
        steps: usize,
        prior: Option<Distribution>,
    ) -> Option<Distribution> {
        let (shorter, longer) =
            self.horizons.split_at(self.horizons.partition_point(|horizon| horizon.steps < steps));
        let mut row = [0.0; WIDTH];
        let target = if shorter.is_empty() { longer.first()?.steps } else { steps };
        let setting = origin.look_ahead(target, &mut row);
        // The room's own models can say nothing of a time of day that has never been read.
        if prior.is_some() && !origin.memory.has_seen(origin.target_time) {
            return prior;
        }
        let step = Step { steps, row: &row, setting, capacity: origin.history.capacity, prior };
        let forecast = match (shorter.last(), longer.first()) {
            (None, Some(first)) => first.forecast_sooner(&step),
            (Some(near), Some(far)) if far.steps > steps => {
                let along = (steps - near.steps) as f32 / (far.steps - near.steps) as f32;
                near.forecast(&step)
                    .zip(far.forecast(&step))
                    .map(|(near, far)| near.towards(&far, along))
            }
            (near, far) => far.or(near)?.forecast(&step),
        };
        // With no prior to turn to, the nearest horizon that has models stands in.
        forecast.or_else(|| shorter.iter().rev().find_map(|horizon| horizon.forecast(&step)))
    }
}

impl Model for Ensemble {
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun> {
        Ok(self.forecast(history, steps).iter().map(Distribution::mean).collect())
    }

    fn distribute(&self, history: &History, steps: usize) -> Option<Vec<Distribution>> {
        Some(self.forecast(history, steps))
    }

    /// The weights at the nearest horizon. Those of the day, and of the night, add up to 1.
    fn describe(&self) -> Vec<(String, f32)> {
        let Some(nearest) = self.horizons.first() else { return Vec::new() };
        let prior_share = if self.record.is_some() { nearest.prior.share } else { 0.0 };
        let halves = nearest.own.as_ref().map(|own| [own.blend.day, own.blend.night]);
        let mut weights = Vec::new();
        for (half, shares) in ["day: ", "night: "].into_iter().zip(halves.unwrap_or_default()) {
            let mut add = |name: &str, weight: f32| weights.push(([half, name].concat(), weight));
            let unchanged = shares[0] + shares.iter().skip(1 + self.members.len()).sum::<f32>();
            add("no change", unchanged * (1.0 - prior_share));
            for (member, share) in self.members.iter().zip(&shares[1..]) {
                add(member.name, share * (1.0 - prior_share));
            }
            if self.record.is_some() {
                add("prior", prior_share);
            }
        }
        weights
    }

    fn shrink(&mut self) {
        self.memory.take();
        self.record.iter_mut().for_each(Record::shrink);
    }
}
