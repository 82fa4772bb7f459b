//! One room's ordinary week: when it is open, when people come, and how long they stay.

use std::ops::Range;

use seatcast_feed::SLOTS_PER_DAY;

use super::kinds::{Kind, Rush};
use super::{SLOTS_PER_HOUR, SLOTS_PER_WEEK};
use crate::dice::Dice;

type Day = [f32; SLOTS_PER_DAY];

/// A class or an event: people who come together and leave together.
pub struct Class {
    /// Its slots, counted from Monday 00:00.
    pub slots: Range<usize>,
    /// The share of the seats that it usually fills.
    pub share: f32,
}

pub struct Week {
    /// For each slot from Monday 00:00, how many come, with a mean of 1 over the busiest day.
    arrivals: Vec<f32>,
    /// For each slot, how many more slots the room stays open: 0 if it is closed.
    pub open_for: Vec<usize>,
    /// The median stay, in slots.
    pub stay: f32,
    pub classes: Vec<Class>,
}

impl Week {
    pub fn new(dice: &mut Dice, kind: &Kind) -> Self {
        let open_for = opening_hours(dice, kind);
        let stay = SLOTS_PER_HOUR * dice.log_within(kind.stay.clone());
        let mut arrivals = arrivals(dice, kind);
        // People wait for the doors to open, and do not come for the last few minutes.
        let (queue, last_entry) =
            (1.0 + dice.sometimes(0.7, 0.0..5.0), dice.within(0.2..1.2) * stay);
        for (slot, arrivals) in arrivals.iter_mut().enumerate() {
            let opening = open_for[(slot + SLOTS_PER_WEEK - 1) % SLOTS_PER_WEEK] == 0;
            *arrivals *= (open_for[slot] as f32 / last_entry.min(10.0)).min(1.0);
            *arrivals *= if opening { queue } else { 1.0 };
        }
        let by_day = arrivals.chunks(SLOTS_PER_DAY).map(|day| day.iter().sum::<f32>());
        let scale = SLOTS_PER_DAY as f32 / by_day.fold(f32::EPSILON, f32::max);
        arrivals.iter_mut().for_each(|arrivals| *arrivals *= scale);
        let classes = if dice.chance(kind.has_classes) { timetable(dice) } else { Vec::new() };
        Self { arrivals, open_for, stay, classes }
    }

    /// How many come at a slot, on a day when people are so many slots early. Opening and closing
    /// keep to the clock all the same.
    pub fn arrivals_when_early(&self, slot: usize, slots_early: isize) -> f32 {
        let shifted = (slot + SLOTS_PER_WEEK).saturating_add_signed(slots_early) % SLOTS_PER_WEEK;
        let has_opened =
            |slot: usize| self.is_open(slot) && self.is_open(slot + SLOTS_PER_WEEK - 1);
        self.arrivals[if has_opened(slot) && has_opened(shifted) { shifted } else { slot }]
    }

    pub fn is_open(&self, slot: usize) -> bool {
        self.open_for[slot % SLOTS_PER_WEEK] > 0
    }
}

/// A day's arrivals around some rushes, which add up to 1.
fn day(dice: &mut Dice, rushes: &[Rush]) -> Day {
    let mut day = [0.0; SLOTS_PER_DAY];
    for Rush { at, width, height } in rushes {
        let [at, width, height] = [at, width, height].map(|range| dice.within(range.clone()));
        for (slot, arrivals) in day.iter_mut().enumerate() {
            let apart = (slot as f32 / SLOTS_PER_HOUR - at + 36.0) % 24.0 - 12.0;
            *arrivals += height * libm::expf(-0.5 * (apart / width).powi(2));
        }
    }
    let total: f32 = day.iter().sum();
    day.map(|arrivals| arrivals / total)
}

fn arrivals(dice: &mut Dice, kind: &Kind) -> Vec<f32> {
    let (workday, weekend) = (day(dice, kind.workday), day(dice, kind.weekend));
    let weekend_share = dice.log_within(kind.weekend_share.clone());
    let like_workday = dice.sometimes(0.5, 0.0..1.0);
    let (individuality, size_spread) = (dice.log_within(0.03..0.5), dice.log_within(0.02..0.2));
    let friday = 1.0 - dice.sometimes(0.6, 0.0..0.4);
    let at_any_hour = dice.sometimes(0.5, 0.0..0.2) / SLOTS_PER_DAY as f32;
    // Buses and lectures bring people at the same times each day, or each week.
    let (daily_ripple, weekly_ripple) =
        (dice.sometimes(0.5, 0.0..0.4), dice.sometimes(0.4, 0.0..0.4));
    let ripple: Day = std::array::from_fn(|_| dice.factor(daily_ripple));
    let (hourly_pulse, pulse_at) = (1.0 + dice.sometimes(0.4, 0.0..1.0), dice.whole(0..4));

    let mut arrivals = Vec::new();
    for weekday in 0..7 {
        let (own, size) = match weekday {
            0..4 => (day(dice, kind.workday), 1.0),
            4 => (day(dice, kind.workday), friday),
            _ => (day(dice, kind.weekend), weekend_share * dice.factor(0.2)),
        };
        let size = size * dice.factor(size_spread);
        arrivals.extend((0..SLOTS_PER_DAY).map(|slot| {
            let of_weekend = if weekday < 5 { 0.0 } else { 1.0 - like_workday };
            let usual = workday[slot] + of_weekend * (weekend[slot] - workday[slot]);
            let pulse = if slot % 4 == pulse_at { hourly_pulse } else { 1.0 };
            let shape = usual + individuality * (own[slot] - usual) + at_any_hour;
            size * shape * ripple[slot] * pulse * dice.factor(weekly_ripple)
        }));
    }
    arrivals
}

fn opening_hours(dice: &mut Dice, kind: &Kind) -> Vec<usize> {
    if dice.chance(kind.never_closes) {
        return vec![usize::MAX; SLOTS_PER_WEEK];
    }
    let half_hour = |hour: f32| 2 * (2.0 * hour).round() as usize;
    let (opens, closes) = (dice.within(kind.opens.clone()), dice.within(kind.closes.clone()));
    let (later, earlier) = (dice.sometimes(0.6, 0.0..3.0), dice.sometimes(0.6, 0.0..4.0));
    let (short_friday, uneven) = (dice.chance(0.3), dice.chance(0.2));
    let shut: &[usize] = match dice.whole(0..20) {
        0 => &[5, 6],
        1 | 2 => &[6],
        3 => &[dice.whole(0..5)],
        _ => &[],
    };
    let mut open_for = vec![0; SLOTS_PER_WEEK];
    for weekday in (0..7).filter(|weekday| !shut.contains(weekday)) {
        let later = if weekday >= 5 { later } else { 0.0 };
        let earlier = if weekday >= 5 || (weekday == 4 && short_friday) { earlier } else { 0.0 };
        let odd = if uneven { dice.sometimes(0.4, 0.0..3.0) } else { 0.0 };
        let (from, to) = (half_hour(opens + later + odd), half_hour(closes - earlier));
        for slot in from..to {
            open_for[(weekday * SLOTS_PER_DAY + slot) % SLOTS_PER_WEEK] = to - slot;
        }
    }
    open_for
}

fn timetable(dice: &mut Dice) -> Vec<Class> {
    let (mut classes, largest) = (Vec::new(), dice.log_within(0.15..1.0));
    for _ in 0..dice.whole(2..14) {
        let start = 2 * dice.whole(16..38);
        let (length, share) = (*dice.one_of(&[4, 4, 6, 8, 12]), largest * dice.within(0.3..1.0));
        let first_day = dice.whole(0..5);
        for weekday in (first_day..5).step_by(2).take(dice.whole(1..3)) {
            let start = weekday * SLOTS_PER_DAY + start;
            classes.push(Class { slots: start..start + length, share });
        }
    }
    classes
}
