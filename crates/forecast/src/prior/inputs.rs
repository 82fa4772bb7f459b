//! What the network reads, and the terms that it weighs.
//!
//! Inputs have no unit: amounts are divided by the room's typical change, so that one network
//! serves rooms of every size. Terms are in seats. The plain numbers here only bring each value to
//! about -2 to 2, where a network learns best. After any change, run `cargo xtask train`.

use std::f32::consts::TAU;

use libm::logf;
use seatcast_feed::SLOTS_PER_DAY;

use super::earlier_days::Passage;
use super::record::{Comparison, LAGS, Record};
use crate::History;
use crate::distribution::mix;
use crate::history::is_weekend;
use crate::lanes::{Bounded, Lanes};
use crate::named_inputs::{count, named_inputs};

/// The inputs that are the same for every horizon.
pub const PRESENT_INPUTS: usize = count(present) + 4 * count(present_by_days);
/// The inputs that differ from horizon to horizon.
pub const AHEAD_INPUTS: usize = count(ahead) + 4 * count(ahead_by_days);
/// The terms whose weighted sum is the forecast change.
pub const TERMS: usize = count(terms) + 4 * count(terms_by_days);

/// A room at its newest reading.
pub struct Present<'a> {
    record: &'a Record,
    history: &'a History<'a>,
    now: f32,
    /// The typical change over each of [`LAGS`].
    typical: [f32; 4],
    /// A number of people that is small for this room. It steadies ratios in an empty one.
    few: f32,
}

/// The same room, looking some steps ahead.
struct Ahead<'a> {
    present: &'a Present<'a>,
    steps: f32,
    /// The target's place on the timeline.
    place: usize,
    /// The typical change over so many steps.
    unit: f32,
    usual: Passage,
}

/// What the network is asked about one horizon.
#[derive(Debug, Clone)]
pub struct Question {
    /// What it reads, after [`Present::inputs`].
    pub inputs: [f32; AHEAD_INPUTS],
    /// What it weighs.
    pub terms: [f32; TERMS],
    /// The room's typical change over this horizon.
    pub unit: f32,
}

impl<'a> Present<'a> {
    /// The record must have caught up with the history.
    pub fn new(record: &'a Record, history: &'a History<'a>) -> Self {
        Self {
            record,
            history,
            now: record.timeline.ago(0).level,
            typical: record.typical_changes(history.capacity).to_array(),
            few: 1.0 + 0.1 * record.mean_level,
        }
    }

    /// The newest reading.
    pub fn now(&self) -> f32 {
        self.now
    }

    /// The inputs that are the same for every horizon.
    pub fn inputs(&self) -> [f32; PRESENT_INPUTS] {
        all_tamed(joined(&present(self), &present_by_days(self)))
    }

    /// The question for 1 to 96 steps after the newest reading.
    pub fn question(&self, steps: usize) -> Question {
        let Record { timeline, earlier_days, .. } = self.record;
        let origin = timeline.newest();
        let place = timeline.place_of(self.history, timeline.newest_slot() + steps);
        let place = place.clamp(origin, origin + SLOTS_PER_DAY);
        let usual = earlier_days.between(timeline, origin, place);
        let view =
            Ahead { present: self, steps: steps as f32, place, unit: self.unit(steps), usual };
        Question {
            inputs: all_tamed(joined(&ahead(&view), &ahead_by_days(&view))),
            terms: joined(&terms(&view), &terms_by_days(&view)),
            unit: view.unit,
        }
    }

    /// The typical change over some steps. Past the last of [`LAGS`] it grows no more.
    fn unit(&self, steps: usize) -> f32 {
        let upper = LAGS.partition_point(|&lag| lag < steps).clamp(1, LAGS.len() - 1);
        let share =
            (steps as f32 - LAGS[upper - 1] as f32) / (LAGS[upper] - LAGS[upper - 1]) as f32;
        mix(self.typical[upper - 1], self.typical[upper], share.at_most(1.0))
    }

    fn change_over(&self, slots: usize) -> f32 {
        self.now - self.record.timeline.ago(slots).level
    }

    /// By what share the room has been busier than usual, from -1 to 1.
    fn busier(&self, Comparison { level, usual }: Comparison) -> Lanes {
        contrast(Lanes::splat(level + self.few), usual + self.few)
    }
}

named_inputs! {
    /// The room by itself.
    fn present(room: &Present) -> [f32] {
        let (record, now, capacity) = (room.record, room.now, room.history.capacity);
        let [slot, half_hour, hour, four_hours] = room.typical;
        let [measured_slot, measured_half_hour, measured_hour, measured_four_hours] =
            (record.measured_changes() + 0.01 * slot).to_array();
        let origin = record.timeline.newest();
        let [daily, twice_daily, _] = harmonics(origin);
    } => {
        last_change: room.change_over(1) / slot,
        change_before_last: (room.change_over(2) - room.change_over(1)) / slot,
        half_hour_change: room.change_over(2) / half_hour,
        hour_change: room.change_over(4) / hour,
        two_hour_change: room.change_over(8) / mix(hour, four_hours, 0.4),
        four_hour_change: room.change_over(16) / four_hours,
        above_mean: (now - record.mean_level) / four_hours,
        near_lowest: 2.0 * hour / (hour + 2.0 * (now - record.lowest)),
        near_full: 2.0 * hour / (hour + 2.0 * (capacity - now).at_least(0.0)),
        is_empty: f32::from(now == 0.0),
        fullness: 2.0 * now / (capacity + 1.0),
        share_of_highest: 2.0 * now / (record.highest + 1.0) - 1.0,
        highest_fullness: 2.0 * record.highest / (capacity + 1.0) - 1.0,
        floor: 3.0 * record.lowest / (record.highest + 1.0),
        size: logf(capacity + 1.0) / 2.0 - 2.0,
        // Noise makes a short change nearly as large as a long one, and momentum much smaller.
        half_hour_growth: 6.0 * logf(measured_half_hour / measured_slot) - 2.0,
        hour_growth: 6.0 * logf(measured_hour / measured_half_hour) - 2.0,
        four_hour_growth: 2.0 * logf(measured_four_hours / measured_hour) - 1.0,
        calmer_than_guessed: logf(measured_hour / hour),
        beside_chance: logf(slot * slot / (record.mean_level + 0.5)) / 2.0,
        restlessness: record.restlessness.sqrt() / slot - 1.0,
        daily_sine: daily.0,
        daily_cosine: daily.1,
        twice_daily_sine: twice_daily.0,
        twice_daily_cosine: twice_daily.1,
        weekend: f32::from(is_weekend(origin)),
        age: logf(record.timeline.age() as f32 + 4.0) / 1.5 - 3.5,
        gap: logf(record.gap),
        usual_gap: logf(record.usual_gap),
    }
}

named_inputs! {
    /// The room beside earlier days, for each way of choosing them.
    fn present_by_days(room: &Present) -> [Lanes] {
        let record = room.record;
        let [slot, _, hour, _] = room.typical;
        let left_over = |residuals: Lanes, changes: f32, unit: f32| {
            let steady = 0.01 * unit * unit;
            contrast(residuals + steady, Lanes::splat(changes + steady)) * 2.0
        };
    } => {
        above_usual: (room.now - record.last_slot.level) / hour,
        busier_lately: room.busier(record.lately) * 4.0,
        busier_today: room.busier(record.today) * 4.0,
        hour_surprise: (room.change_over(4) - record.last_hour.change) / hour,
        slot_skill: left_over(record.slot_skill.residuals, record.slot_skill.changes, slot),
        hour_skill: left_over(record.hour_skill.residuals, record.hour_skill.changes, hour),
        level_skill: left_over(record.departures, record.hour_skill.changes, hour),
    }
}

named_inputs! {
    /// The horizon, and the target's time.
    fn ahead(view: &Ahead) -> [f32] {
        let [daily, twice_daily, thrice_daily] = harmonics(view.place);
        let [_, _, last_days, _] = view.usual.level_days.to_array();
    } => {
        horizon: logf(view.steps) - 2.0,
        share_of_day: 2.0 * view.steps / SLOTS_PER_DAY as f32,
        daily_sine: daily.0,
        daily_cosine: daily.1,
        twice_daily_sine: twice_daily.0,
        twice_daily_cosine: twice_daily.1,
        thrice_daily_sine: thrice_daily.0,
        thrice_daily_cosine: thrice_daily.1,
        weekend: f32::from(is_weekend(view.place)),
        level_evidence: 3.0 * last_days / (last_days + 0.3) - 1.5,
    }
}

named_inputs! {
    /// What earlier days did over the horizon, for each way of choosing them.
    fn ahead_by_days(view: &Ahead) -> [Lanes] {
        let (usual, unit) = (&view.usual, view.unit);
    } => {
        change: usual.change / unit,
        sharpness: (usual.change - usual.hour_change) * 2.0 / unit,
        to_usual: (usual.level - view.present.now) / unit,
        spread: usual.spread * 2.0 / unit,
        evidence: usual.change_days * 3.0 / (usual.change_days + 1.0) - 1.5,
    }
}

named_inputs! {
    /// Changes that the room by itself suggests.
    fn terms(view: &Ahead) -> [f32] {
        let (room, now) = (view.present, view.present.now);
        // Each term is brought to about the size of the change, which makes it quicker to learn.
        let carried_on = |slots: usize| room.change_over(slots) * view.unit / room.unit(slots);
        let towards = |level: f32| {
            let on_the_way = (level - now) * view.steps / (view.steps + 16.0);
            tamed(on_the_way / view.unit) * view.unit
        };
    } => {
        typical: view.unit,
        last_change: carried_on(1),
        half_hour_change: carried_on(2),
        hour_change: carried_on(4),
        two_hour_change: carried_on(8),
        to_lately: (room.record.lately.level - now) * view.unit / room.unit(4),
        to_mean: towards(room.record.mean_level),
        to_lowest: towards(room.record.lowest),
        to_empty: towards(0.0),
    }
}

named_inputs! {
    /// Changes that earlier days suggest, for each way of choosing them.
    fn terms_by_days(view: &Ahead) -> [Lanes] {
        let (room, usual) = (view.present, &view.usual);
        let (lately, usual_now) = (room.record.lately, room.record.last_slot.level);
        let fall = (usual.change - usual.change.abs()) * 0.5;
    } => {
        change: usual.change,
        hour_change: usual.hour_change,
        three_hour_change: usual.three_hour_change,
        to_usual: usual.level - room.now,
        scaled_change: usual.hour_change * room.busier(lately) * 2.0,
        scaled_fall: fall * contrast(Lanes::splat(room.now + 0.5), usual_now + 0.5) * 2.0,
    }
}

/// How two positive amounts compare, from -1 to 1.
fn contrast(amount: Lanes, other: Lanes) -> Lanes {
    (amount - other) / (amount + other)
}

/// Keeps an input between -4 and 4, so that a freak reading cannot throw the network far.
fn tamed(input: f32) -> f32 {
    input / (1.0 + input * input / 16.0).sqrt()
}

fn all_tamed<const N: usize>(mut inputs: [f32; N]) -> [f32; N] {
    inputs.iter_mut().for_each(|input| *input = tamed(*input));
    inputs
}

/// The sine and cosine of a time of day, on clocks that go round one, two and three times a day.
fn harmonics(place: usize) -> [(f32, f32); 3] {
    let once = libm::sincosf(TAU * (place % SLOTS_PER_DAY) as f32 / SLOTS_PER_DAY as f32);
    let turned =
        |(sin, cos): (f32, f32)| (sin * once.1 + cos * once.0, cos * once.1 - sin * once.0);
    [once, turned(once), turned(turned(once))]
}

fn joined<const N: usize>(single: &[f32], by_days: &[Lanes]) -> [f32; N] {
    let mut all = [0.0; N];
    let (first, rest) = all.split_at_mut(single.len());
    first.copy_from_slice(single);
    for (four, lanes) in rest.as_chunks_mut().0.iter_mut().zip(by_days) {
        *four = lanes.to_array();
    }
    all
}
