//! The numbers of steps ahead that have models of their own, and those models.

use seatcast_feed::SLOTS_PER_DAY;

use super::MEMBERS;
use super::blend::Blend;
use super::ceiling::Ceiling;
use super::inputs::Row;
use super::origin::Setting;
use super::share::PriorPart;
use super::spread::{Estimate, Spread};
use crate::Distribution;
use crate::lanes::{self, Bounded};

/// A step between two of these gets a mix of both.
const STEPS: [usize; 8] = [1, 2, 4, 8, 16, 32, 60, 96];

/// The horizons that it takes to forecast so many steps, in a room that is read every `interval`
/// slots. Each is a multiple of that, since only a real reading can judge a forecast.
pub fn needed(steps: usize, interval: usize) -> Vec<usize> {
    let nearest = |steps: usize| ((steps + interval / 2) / interval).min(SLOTS_PER_DAY / interval);
    let mut horizons = STEPS.map(|steps| nearest(steps).max(1) * interval).to_vec();
    horizons.dedup();
    horizons.truncate(horizons.partition_point(|&horizon| horizon < steps) + 1);
    horizons
}

/// All that forecasts one number of steps ahead.
pub struct Horizon {
    pub steps: usize,
    /// Missing until there have been trials enough to judge them by.
    pub own: Option<OwnModels>,
    pub prior: PriorPart,
}

/// What was learnt from the room itself.
pub struct OwnModels {
    pub regressions: Vec<Row>,
    pub blend: Blend,
    pub spread: Spread,
    pub ceiling: Ceiling,
}

/// What is known of one step when its forecast is made.
pub struct Step<'a> {
    pub steps: usize,
    pub row: &'a Row,
    pub setting: Setting,
    pub capacity: f32,
    /// The prior's forecast, if the ensemble has one.
    pub prior: Option<Distribution>,
}

impl Horizon {
    /// The forecast for a step at or near this horizon.
    pub fn forecast(&self, step: &Step) -> Option<Distribution> {
        self.forecast_part_way(step, 1.0)
    }

    /// The same for a step before the first horizon, where no reading could judge a model. Its
    /// inputs are the horizon's own, and what follows from them is scaled back.
    pub fn forecast_sooner(&self, step: &Step) -> Option<Distribution> {
        self.forecast_part_way(step, step.steps as f32 / self.steps as f32)
    }

    fn forecast_part_way(&self, step: &Step, share_of_way: f32) -> Option<Distribution> {
        let Some(own) = &self.own else { return step.prior };
        let Step { row, setting, capacity, .. } = step;
        let changes = member_changes(&own.regressions, row, setting.now, *capacity);
        let estimate = Estimate::new(own.blend.level(&changes, setting), &changes, setting);
        let (mut forecast, mut part) = (own.spread.around(&estimate, *capacity), self.prior);
        if share_of_way < 1.0 {
            (forecast, part.width) = (forecast.part_way(setting.now, share_of_way), 1.0);
        }
        // The prior knows nothing of bookings.
        let prior = step.prior.filter(|_| !setting.booked);
        let mixed = prior.map_or(forecast, |prior| part.mixed(&forecast, &prior));
        Some(own.ceiling.correct(mixed, &forecast))
    }
}

/// Each regression's forecast of the change, kept within the room.
pub fn member_changes(regressions: &[Row], row: &Row, now: f32, capacity: f32) -> [f32; MEMBERS] {
    let mut changes = [0.0; MEMBERS];
    for (change, regression) in changes.iter_mut().zip(regressions) {
        *change = lanes::dot(regression, row).at_least(-now).at_most(capacity.at_least(now) - now);
    }
    changes
}
