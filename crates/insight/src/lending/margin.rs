//! The margin above an expected peak, calibrated on a room's own record.
//!
//! A risk is a promise about the loans that are made. Windows in which a room is nearly full lend
//! nothing and cannot overshoot, so counting them would make every margin look safer than it is.

use std::collections::VecDeque;

use seatcast_feed::SLOTS_PER_DAY;

use super::outlook::Outlook;

const WEEK: usize = 7 * SLOTS_PER_DAY;
/// The windows that margins come from.
const KEPT: usize = 4 * WEEK;
/// Failures are held in reserve against so many standard deviations of bad luck.
const RESERVE: f32 = 3.0;
/// Windows overlap, so one surprise fails several: about this share of a window's slots.
const BURST: f32 = 0.25;
/// Nothing is lent until there would have been loans from so many windows' slots, or a week's.
const FEWEST_WINDOWS: usize = 10;
/// A margin that comes and goes is luck. There must have been one for a day.
const STEADY_SLOTS: usize = SLOTS_PER_DAY;

/// How the last weeks' windows turned out, in units of the margin.
pub(super) struct Outcomes {
    /// The margin that each needed in order not to be disturbed.
    needed: Newest,
    /// The margin above which each would have lent nothing.
    spare: Newest,
    burst: f32,
    fewest_loans: usize,
    /// How many windows had their own time of the week to go by.
    informed: usize,
}

impl Outcomes {
    /// For windows of so many slots.
    pub fn new(window: usize) -> Self {
        Self {
            needed: Newest::default(),
            spare: Newest::default(),
            burst: (BURST * window as f32).max(1.0),
            fewest_loans: window.saturating_mul(FEWEST_WINDOWS).min(WEEK),
            informed: 0,
        }
    }

    /// Takes in a window that has ended. The first week's outlooks are guesses from other days, so
    /// their errors give way once there are two weeks of others.
    pub fn push(&mut self, outlook: &Outlook, peak: f32, capacity: f32) {
        self.informed += usize::from(outlook.is_informed);
        let (kept, spare) =
            (self.informed.clamp(2 * WEEK, KEPT), outlook.margin_to(capacity - 1.0));
        self.needed.push(outlook.margin_to(peak).min(spare), kept);
        self.spare.push(spare, kept);
    }

    /// The least margin whose failures, among the loans that it would have made, are within what an
    /// account allows. `None` if it would have made too few to tell.
    fn margin(&self, account: &Account) -> Option<f32> {
        let needed = &self.needed.sorted;
        let mut loans = needed.len();
        // A wider margin makes fewer loans, which allow fewer failures, which widens the margin.
        while loans >= self.fewest_loans {
            let expected = account.risk * loans as f32;
            let reserve = RESERVE * (expected * self.burst).sqrt() - account.balance;
            let failures = (expected - reserve.max(0.0)) as usize;
            let margin = *needed.get(needed.len().saturating_sub(failures.max(1)))?;
            let made = self.spare.count_above(margin);
            if made >= loans {
                return Some(margin + margin.abs() * self.widening(account.risk, loans));
            }
            loans = made;
        }
        None
    }

    /// The share to add to a margin where the loans are too few to have shown a surprise as rare as
    /// the risk. Errors are taken to fall off exponentially beyond those that were seen.
    fn widening(&self, risk: f32, loans: usize) -> f32 {
        let trials = (loans as f32 / self.burst).max(2.0);
        (-libm::logf(risk) / libm::logf(trials) - 1.0).max(0.0)
    }
}

/// The loans made so far at one risk. A good record stands in for the reserve, and a bad one adds to it.
pub(super) struct Account {
    risk: f32,
    /// The failures that the risk has allowed them, less those that they had.
    balance: f32,
    /// The slots in a row for which there has been a margin.
    steady_for: usize,
}

impl Account {
    pub fn new(risk: f32) -> Self {
        Self { risk, balance: 0.0, steady_for: 0 }
    }

    /// The margin for the next slot, or `None` to lend nothing.
    pub fn next_margin(&mut self, outcomes: &Outcomes) -> Option<f32> {
        let margin = outcomes.margin(self);
        self.steady_for = if margin.is_some() { self.steady_for + 1 } else { 0 };
        margin.filter(|_| self.steady_for > STEADY_SLOTS)
    }

    pub fn settle(&mut self, survived: bool) {
        self.balance += self.risk - f32::from(!survived);
    }
}

/// The newest values, in order of age and of size.
#[derive(Default)]
struct Newest {
    by_age: VecDeque<f32>,
    sorted: Vec<f32>,
}

impl Newest {
    fn push(&mut self, value: f32, kept: usize) {
        self.by_age.push_back(value);
        self.sorted.insert(self.sorted.partition_point(|&other| other < value), value);
        let full = self.by_age.len() > kept;
        if let Some(oldest) = self.by_age.pop_front_if(|_| full) {
            self.sorted.remove(self.sorted.partition_point(|&other| other < oldest));
        }
    }

    fn count_above(&self, value: f32) -> usize {
        self.sorted.len() - self.sorted.partition_point(|&other| other <= value)
    }
}
