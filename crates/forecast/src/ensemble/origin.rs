//! The slot that a forecast starts from, and what earlier days expect between it and a target.

use std::ops::Range;

use seatcast_feed::{Access, SLOTS_PER_DAY};

use super::inputs::{self, Row, excess};
use super::memory::Memory;
use super::profile::Cell;
use super::similar_days::Changes;
use crate::History;

/// The slots of the day that get the blend's day weights: 08:00 to 20:00.
const DAYTIME: Range<usize> = 32..80;
/// Added to both sides of a ratio of surprises, so that a room that is always still has one.
const SLIGHT_SURPRISE: f32 = 0.1;

/// What the blend and the band need to know beside the regressions' forecasts.
#[derive(Debug, Clone, Copy)]
pub struct Setting {
    /// The seats occupied at the origin.
    pub now: f32,
    pub night: bool,
    /// If the room is to be closed, the most people that it should then hold.
    pub closed: Option<f32>,
    /// Whether it is booked, now or at the target.
    pub booked: bool,
    pub volatility: Volatility,
}

/// Signs of how far off a forecast may be, in seats.
#[derive(Debug, Clone, Copy)]
pub struct Volatility {
    /// The size of the last hour's unexpected changes.
    pub this_hour: f32,
    /// Their usual size over the horizon, scaled by how lively today has been.
    pub by_weekday_today: f32,
    pub by_kind_of_day_today: f32,
    /// The same, unscaled.
    pub by_kind_of_day: f32,
    pub among_similar_days: f32,
    /// The square root of the last slot's arrivals, any of whom may leave again soon.
    pub of_newcomers: f32,
}

/// The flow of people that one profile expects between the origin and the target.
#[derive(Debug, Clone, Copy)]
pub struct Flow {
    /// The share of those present now who are still there.
    pub staying: f32,
    /// Those who come and are still there.
    pub newcomers: f32,
    pub variance: f32,
}

impl Flow {
    const NONE: Self = Self { staying: 1.0, newcomers: 0.0, variance: 0.0 };

    fn pass_through(&mut self, cell: &Cell) {
        self.staying *= cell.staying;
        self.newcomers = self.newcomers * cell.staying + cell.arrivals;
        self.variance = self.variance * cell.staying + cell.variance;
    }
}

/// The newest slot in a memory, with a target that moves outwards from horizon to horizon.
pub struct Origin<'a> {
    pub memory: &'a Memory,
    /// Only its calendar is read.
    pub history: &'a History<'a>,
    /// Scales the inputs that are squares.
    pub seats: f32,
    pub slot: usize,
    steps: usize,
    /// The target's slot of the week.
    pub target_time: usize,
    pub weekday_flow: Flow,
    pub kind_of_day_flow: Flow,
    pub on_similar_days: Changes,
    pub on_this_weekday: Changes,
}

impl<'a> Origin<'a> {
    pub fn new(memory: &'a Memory, history: &'a History<'a>, seats: f32) -> Self {
        Self {
            memory,
            history,
            seats,
            slot: memory.slots.saturating_sub(1),
            steps: 0,
            target_time: 0,
            weekday_flow: Flow::NONE,
            kind_of_day_flow: Flow::NONE,
            on_similar_days: Changes::default(),
            on_this_weekday: Changes::default(),
        }
    }

    /// The seats occupied.
    pub fn now(&self) -> f32 {
        self.memory.recent.levels[0]
    }

    /// Whether the room is open, closed or booked, now and at the target.
    pub fn access(&self) -> [Access; 2] {
        [self.history.access(self.slot), self.history.access(self.slot + self.steps)]
    }

    /// Moves the target to so many steps ahead, no fewer than last time, and writes its inputs.
    pub fn look_ahead(&mut self, steps: usize, row: &mut Row) -> Setting {
        for step in self.steps + 1..=steps {
            let time = self.history.slot_of_week(self.slot + step);
            self.weekday_flow.pass_through(self.memory.weekday.at(time));
            self.kind_of_day_flow.pass_through(self.memory.kind_of_day.at(time));
        }
        self.steps = steps;
        self.target_time = self.history.slot_of_week(self.slot + steps);
        let time_of_day = self.target_time % SLOTS_PER_DAY;
        [self.on_similar_days, self.on_this_weekday] =
            self.memory.similar.changes_until(time_of_day);
        inputs::fill(row, self);
        Setting {
            now: self.now(),
            night: !DAYTIME.contains(&time_of_day),
            closed: self.history.most_when_closed(self.slot, steps, self.now()),
            booked: self.access().contains(&Access::Booked),
            volatility: self.volatility(),
        }
    }

    fn volatility(&self) -> Volatility {
        let Memory { surprise_this_hour, surprise_today, surprise_usual, .. } = *self.memory;
        let livelier = 1.0 + excess(surprise_today, surprise_usual, SLIGHT_SURPRISE);
        let by_kind_of_day = self.kind_of_day_flow.variance.sqrt();
        Volatility {
            this_hour: surprise_this_hour,
            by_weekday_today: self.weekday_flow.variance.sqrt() * livelier,
            by_kind_of_day_today: by_kind_of_day * livelier,
            by_kind_of_day,
            among_similar_days: self.on_similar_days.spread(),
            of_newcomers: self.memory.recent.arrivals[0].sqrt(),
        }
    }
}
