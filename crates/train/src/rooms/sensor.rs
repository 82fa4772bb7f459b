//! What a room's sensor makes of the people in it.

use seatcast_feed::SLOTS_PER_DAY;

use crate::dice::{Dice, Drift};

/// The counts that a sensor shows, and the capacity that goes with them.
pub fn count(dice: &mut Dice, mut counts: Vec<f32>, seats: f32) -> (Vec<f32>, f32) {
    let mut capacity = seats;
    if dice.chance(0.2) {
        capacity += add_residents(dice, &mut counts, seats);
    }
    if dice.chance(0.12) {
        miss_exits(dice, &mut counts);
    }
    if dice.chance(0.35) {
        add_noise(dice, &mut counts);
    }
    if dice.chance(0.15) {
        smooth(dice, &mut counts);
    }
    if dice.chance(0.3) {
        read_early(dice, &mut counts);
    }
    if dice.chance(0.15) {
        stick(dice, &mut counts);
    }
    // A stated capacity may be a fire limit that is never approached.
    capacity *= if dice.chance(0.25) { dice.log_within(1.0..4.0) } else { 1.0 };
    // Some sensors give a percentage, or a few bars.
    let shown = match dice.whole(0..20) {
        0..3 => 100.0,
        3 => dice.within(4.0..12.0).round(),
        _ => capacity.round(),
    };
    let scaled = counts.iter().map(|count| (count * shown / capacity).round().clamp(0.0, shown));
    (scaled.collect(), shown)
}

/// Devices or cars that stay for days, or a sensor's floor. Gives about how many there are.
fn add_residents(dice: &mut Dice, counts: &mut [f32], seats: f32) -> f32 {
    let (residents, spread) = (seats * dice.log_within(0.01..0.6), dice.sometimes(0.8, 0.0..0.3));
    let mut drift = Drift::new(dice, spread, 2.0 * SLOTS_PER_DAY as f32);
    counts.iter_mut().for_each(|count| *count += residents * libm::expf(drift.step(dice)));
    residents
}

/// A door counter misses some who leave, until it is reset in the night.
fn miss_exits(dice: &mut Dice, counts: &mut [f32]) {
    let (share, reset) = (dice.log_within(0.005..0.08), dice.whole(0..20));
    let (mut missed, mut before, mut today) = (0.0, 0.0, share);
    for (slot, count) in counts.iter_mut().enumerate() {
        missed += today * (before - *count).max(0.0);
        if slot % SLOTS_PER_DAY == reset {
            (missed, today) = (0.0, share * dice.factor(0.8));
        }
        before = *count;
        *count += missed;
    }
}

fn add_noise(dice: &mut Dice, counts: &mut [f32]) {
    let (by_chance, in_proportion) = (dice.within(0.0..0.8), dice.sometimes(0.5, 0.0..0.15));
    let memory = dice.log_within(0.2..3.0);
    let mut noise = Drift::new(dice, 1.0, memory);
    for count in counts {
        *count += noise.step(dice) * (by_chance * count.sqrt() + in_proportion * *count);
    }
}

fn smooth(dice: &mut Dice, counts: &mut [f32]) {
    let share = dice.within(0.35..0.9);
    for slot in 1..counts.len() {
        counts[slot] += (1.0 - share) * (counts[slot - 1] - counts[slot]);
    }
}

/// A slot holds a reading that was taken at some moment in the 15 minutes before it.
fn read_early(dice: &mut Dice, counts: &mut [f32]) {
    let earliest = dice.within(0.2..1.0);
    for slot in (1..counts.len()).rev() {
        counts[slot] += dice.within(0.0..earliest) * (counts[slot - 1] - counts[slot]);
    }
}

/// A sensor repeats itself when it has nothing new, now and then for hours.
fn stick(dice: &mut Dice, counts: &mut [f32]) {
    let (mut stuck_for, repeats) = (0, dice.sometimes(0.5, 0.0..0.25));
    for slot in 1..counts.len() {
        stuck_for = if dice.chance(0.002) { dice.whole(2..60) } else { stuck_for.max(1) - 1 };
        if stuck_for > 0 || dice.chance(repeats) {
            counts[slot] = counts[slot - 1];
        }
    }
}
