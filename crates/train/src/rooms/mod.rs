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
        let kind = *dice.one_of(&kinds::ALL);
        let week = week::Week::new(dice, kind);
        let first_weekday = dice.whole(0..7);
        let seats = dice.log_within(kind.seats.clone()).round();
        let people = crowd::simulate(dice, &week, seats, first_weekday, days);
        let (counts, capacity) = sensor::count(dice, people, seats);
        let open: Vec<bool> = (0..counts.len())
            .map(|slot| week.is_open(first_weekday * SLOTS_PER_DAY + slot))
            .collect();
        Self { capacity, first_weekday, counts, logged: rounds::logged(dice, &open) }
    }
}
