//! Simulated rooms, as varied as real ones: what the network learns from.
//!
//! The numbers in these files are ranges that seemed plausible, drawn afresh for every room. They
//! are meant to be wide, and none is fitted to a real room.

mod crowd;
mod kinds;
mod rounds;
mod sensor;
mod week;

use seatcast_feed::SLOTS_PER_DAY;

use crate::dice::Dice;

pub const SLOTS_PER_HOUR: f32 = 4.0;
pub const SLOTS_PER_WEEK: usize = 7 * SLOTS_PER_DAY;
/// The share of rooms that have no routine at all, and teach the network not to see one.
const AIMLESS: f32 = 0.03;
/// The share whose regulars make every day nearly the same.
const CLOCKWORK: f32 = 0.05;

/// A room's counts for some days, which begin at midnight.
pub struct Room {
    pub capacity: f32,
    /// The day of the week on which the counts begin, from Monday, 0.
    pub first_weekday: usize,
    /// What its sensor showed at every slot.
    pub counts: Vec<f32>,
    /// Whether each count was written down.
    pub logged: Vec<bool>,
}

impl Room {
    pub fn new(dice: &mut Dice, days: usize) -> Self {
        if dice.chance(AIMLESS) {
            return Self::aimless(dice, days);
        }
        let kind = *dice.one_of(&kinds::ALL);
        let week = week::Week::new(dice, kind);
        let first_weekday = dice.whole(0..7);
        let seats = dice.log_within(kind.seats.clone()).round();
        let mut people = crowd::simulate(dice, &week, seats, first_weekday, days);
        if dice.chance(CLOCKWORK) {
            repeat_first_day(dice, &mut people);
        }
        let (counts, capacity) = sensor::count(dice, people, seats);
        let open: Vec<bool> = (0..counts.len())
            .map(|slot| week.is_open(first_weekday * SLOTS_PER_DAY + slot))
            .collect();
        Self { capacity, first_weekday, counts, logged: rounds::logged(dice, &open) }
    }

    /// A count that only wanders, as in a car park where people stay for weeks.
    fn aimless(dice: &mut Dice, days: usize) -> Self {
        let (capacity, slots) = (dice.log_within(30.0..20_000.0).round(), days * SLOTS_PER_DAY);
        let step = dice.log_within(0.4..0.2 * capacity.sqrt());
        let mut level = capacity * dice.within(0.1..0.9);
        let mut next = || {
            level = (level + step * dice.normal()).clamp(0.0, capacity);
            level.round()
        };
        let counts = (0..slots).map(|_| next()).collect();
        let logged = rounds::logged(dice, &vec![true; slots]);
        Self { capacity, first_weekday: dice.whole(0..7), counts, logged }
    }
}

/// Makes every day the first one, smoothed, give or take a few people.
fn repeat_first_day(dice: &mut Dice, people: &mut [f32]) {
    let (width, noise) = (dice.whole(1..10), dice.sometimes(0.8, 0.0..0.5));
    let usual: Vec<f32> = people
        .windows(width)
        .map(|near| near.iter().sum::<f32>() / width as f32)
        .take(SLOTS_PER_DAY)
        .collect();
    for (count, usual) in people.iter_mut().zip(usual.iter().cycle()) {
        *count = (usual + noise * usual.sqrt() * dice.normal()).max(0.0);
    }
}
