//! Running means of a room's behaviour by local time, and today's distance from them.

use seatcast_feed::{Access, SLOTS_PER_DAY};

use super::recent::{Recent, SMOOTHING};
use crate::distribution::mix;
use crate::history::SLOTS_PER_WEEK;
use crate::lanes::Bounded;

/// What is usual at one time.
#[derive(Debug, Clone, Copy, Default)]
pub struct Cell {
    pub level: f32,
    pub arrivals: f32,
    departures: f32,
    /// The share of those present a slot earlier who are still there.
    pub staying: f32,
    pub elsewhere: f32,
    /// The squared part of the slot's change that was not expected.
    pub variance: f32,
    /// How often the room is booked.
    pub booked: f32,
    /// The readings behind these means, the older ones discounted.
    weight: f32,
}

/// The weight of a cell that is copied from a coarser profile until it has a reading of its own.
const BORROWED: f32 = 1e-3;
/// A made-up part of a person, and of their leaving, added to every cell. Where a room is usually
/// empty, they make a fifth of any visitors leave in each slot.
const ASSUMED_PRESENT: f32 = 0.25;
const ASSUMED_LEAVING: f32 = 0.05;

impl Cell {
    /// One slot's own values.
    pub fn of(recent: &Recent, surprise: f32, access: Access) -> Self {
        Self {
            level: recent.levels[0],
            arrivals: recent.arrivals[0],
            departures: recent.departures,
            staying: 1.0,
            elsewhere: recent.elsewhere[0],
            variance: surprise * surprise,
            booked: f32::from(access == Access::Booked),
            weight: BORROWED,
        }
    }

    /// The change over the slot.
    pub fn change(&self) -> f32 {
        self.arrivals - self.departures
    }

    fn learn(&mut self, seen: &Self, forgetting: f32) {
        self.weight = self.weight * (1.0 - forgetting) + 1.0;
        let share = 1.0 / self.weight;
        self.level = mix(self.level, seen.level, share);
        self.arrivals = mix(self.arrivals, seen.arrivals, share);
        self.departures = mix(self.departures, seen.departures, share);
        self.elsewhere = mix(self.elsewhere, seen.elsewhere, share);
        self.variance = mix(self.variance, seen.variance, share);
        self.booked = mix(self.booked, seen.booked, share);
        let before = (self.level - self.change()).at_least(0.0);
        self.staying =
            (1.0 - (self.departures + ASSUMED_LEAVING) / (before + ASSUMED_PRESENT)).at_least(0.0);
    }
}

/// Which earlier days count as like today.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    SameWeekday,
    WorkdayOrWeekend,
    AnyDay,
}

impl Grouping {
    /// The share of the past that each new reading displaces. These give memories of about seven
    /// weeks, three weeks and three days.
    fn forgetting(self) -> f32 {
        match self {
            Self::SameWeekday => 0.15,
            Self::WorkdayOrWeekend => 0.07,
            Self::AnyDay => 0.3,
        }
    }

    /// For each day of the week, the group that it is in.
    fn groups(self) -> [usize; 7] {
        match self {
            Self::SameWeekday => [0, 1, 2, 3, 4, 5, 6],
            Self::WorkdayOrWeekend => [0, 0, 0, 0, 0, 1, 1],
            Self::AnyDay => [0; 7],
        }
    }
}

/// The cells of one grouping, and how today compares with them.
#[derive(Debug, Clone)]
pub struct Profile {
    forgetting: f32,
    /// For each day of the week, the index of its first cell.
    days: [usize; 7],
    cells: Vec<Cell>,
    /// What was expected of the newest slot, before it was seen.
    pub now: Cell,
    /// Running means of what was expected of the last hours, to set beside [`Recent`]'s.
    pub smooth_level: f32,
    pub smooth_site: f32,
    pub smooth_arrivals: f32,
}

impl Profile {
    pub fn new(grouping: Grouping) -> Self {
        let days = grouping.groups().map(|group| group * SLOTS_PER_DAY);
        Self {
            forgetting: grouping.forgetting(),
            days,
            cells: vec![Cell::default(); days[6] + SLOTS_PER_DAY],
            now: Cell::default(),
            smooth_level: 0.0,
            smooth_site: 0.0,
            smooth_arrivals: 0.0,
        }
    }

    fn index(&self, slot_of_week: usize) -> usize {
        self.days[slot_of_week % SLOTS_PER_WEEK / SLOTS_PER_DAY] + slot_of_week % SLOTS_PER_DAY
    }

    /// What is usual at a time of the week. A time that was never seen is taken to be like now.
    pub fn at(&self, slot_of_week: usize) -> &Cell {
        let cell = &self.cells[self.index(slot_of_week)];
        if cell.weight > 0.0 { cell } else { &self.now }
    }

    pub fn has_seen(&self, slot_of_week: usize) -> bool {
        self.cells[self.index(slot_of_week)].weight > 0.0
    }

    /// Takes in a reading.
    pub fn observe(&mut self, slot_of_week: usize, seen: &Cell) {
        let index = self.index(slot_of_week);
        let cell = &mut self.cells[index];
        self.now = if cell.weight > 0.0 { *cell } else { *seen };
        cell.learn(seen, self.forgetting);
        self.smooth_level = mix(self.smooth_level, self.now.level, SMOOTHING);
        self.smooth_site = mix(self.smooth_site, self.now.level + self.now.elsewhere, SMOOTHING);
        self.smooth_arrivals = mix(self.smooth_arrivals, self.now.arrivals, SMOOTHING);
    }

    /// Fills the cells at one time of day that have no reading yet from a coarser profile.
    pub fn borrow_from(&mut self, coarser: &Self, slot_of_day: usize) {
        for (own, theirs) in self.days.into_iter().zip(coarser.days) {
            let cell = &mut self.cells[own + slot_of_day];
            if cell.weight <= BORROWED {
                *cell = Cell { weight: BORROWED, ..coarser.cells[theirs + slot_of_day] };
            }
        }
    }
}
