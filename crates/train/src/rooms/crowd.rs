//! The people who come and go, on days that are never quite like the ordinary week.

use seatcast_feed::SLOTS_PER_DAY;

use super::week::Week;
use crate::dice::{Dice, Drift};

/// Days that are simulated first and thrown away, so that the room does not start empty.
const WARM_UP_DAYS: usize = 1;
const LONGEST_STAY: usize = 3 * SLOTS_PER_DAY;

/// The number of people present at each slot of some days.
pub fn simulate(
    dice: &mut Dice,
    week: &Week,
    seats: f32,
    first_weekday: usize,
    days: usize,
) -> Vec<f32> {
    let mut calendar = Calendar::new(dice);
    let mut crowd = Crowd::new(dice, week, seats, (WARM_UP_DAYS + days) * SLOTS_PER_DAY);
    let (slow, fast) = (dice.log_within(0.025..0.35), dice.log_within(0.02..0.4));
    let [slow_steps, fast_steps] = [8.0..40.0, 1.0..5.0].map(|range| dice.log_within(range));
    let mut moods = [Drift::new(dice, slow, slow_steps), Drift::new(dice, fast, fast_steps)];
    let events_a_day = dice.sometimes(0.5, 0.0..0.6);
    // The busiest day's peak is some two or three times its mean.
    let rate = seats * dice.log_within(0.06..0.7) / week.stay;

    let mut people = Vec::new();
    for day in 0..WARM_UP_DAYS + days {
        let weekday = (first_weekday + 7 - WARM_UP_DAYS + day) % 7;
        let today = calendar.next_day(dice, weekday);
        for time in 0..SLOTS_PER_DAY {
            let slot = today.like_weekday * SLOTS_PER_DAY + time;
            let open_for = if today.size > 0.0 { week.open_for[slot] } else { 0 };
            let mood = libm::expf(moods.iter_mut().map(|mood| mood.step(dice)).sum());
            let usual = week.arrivals_when_early(slot, today.slots_early);
            crowd.next_slot();
            if open_for > 0 {
                for class in week.classes.iter().filter(|class| class.slots.start == slot) {
                    if today.has_classes && dice.chance(0.9) {
                        crowd.hold_class(dice, seats * class.share, class.slots.len());
                    }
                }
                if dice.chance(events_a_day * usual.min(2.0) / SLOTS_PER_DAY as f32) {
                    let (size, slots) = (dice.log_within(0.2..2.0), dice.whole(2..12));
                    crowd.hold_class(dice, size * rate * week.stay, slots.min(open_for));
                }
                crowd.admit(dice, rate * today.size * mood * usual, time, open_for);
            }
            people.push(crowd.present as f32);
        }
    }
    people.split_off(WARM_UP_DAYS * SLOTS_PER_DAY)
}

/// How one day differs from the ordinary week.
struct Today {
    like_weekday: usize,
    /// How many come, beside an ordinary day. At 0 the room is shut.
    size: f32,
    slots_early: isize,
    has_classes: bool,
}

/// Weather, seasons, holidays and vacations.
struct Calendar {
    weather: Drift,
    season: Drift,
    /// The standard deviation of how early a day runs, in slots.
    lateness: f32,
    /// The chance each day that a vacation begins, the days left of one, and its size.
    vacation_chance: f32,
    vacation_days: usize,
    vacation_size: f32,
}

impl Calendar {
    const HOLIDAY_CHANCE: f32 = 0.025;
    const SUNDAY: usize = 6;

    fn new(dice: &mut Dice) -> Self {
        let (weather, season) = (dice.log_within(0.02..0.25), dice.log_within(0.03..0.4));
        Self {
            weather: Drift::new(dice, weather, 1.0),
            season: Drift::new(dice, season, 14.0),
            lateness: dice.within(0.0..1.5),
            vacation_chance: dice.sometimes(0.5, 0.0..0.03),
            vacation_days: 0,
            vacation_size: dice.within(0.1..0.7),
        }
    }

    fn next_day(&mut self, dice: &mut Dice, weekday: usize) -> Today {
        self.vacation_days = self.vacation_days.saturating_sub(1);
        if dice.chance(self.vacation_chance) {
            self.vacation_days = dice.whole(3..15);
        }
        let mut today = Today {
            like_weekday: weekday,
            size: libm::expf(self.weather.step(dice) + self.season.step(dice)),
            slots_early: (self.lateness * dice.normal()).round() as isize,
            has_classes: self.vacation_days == 0,
        };
        if self.vacation_days > 0 {
            today.size *= self.vacation_size;
        }
        if dice.chance(Self::HOLIDAY_CHANCE) {
            today.like_weekday = Self::SUNDAY;
            today.size *= dice.sometimes(0.7, 0.3..1.2);
        }
        today
    }
}

/// Who is in the room, and when they will leave.
struct Crowd {
    seats: usize,
    slot: usize,
    present: usize,
    /// How many leave at each slot.
    leaving: Vec<usize>,
    /// A sample of stays, in slots.
    stays: Vec<f32>,
    /// By what share those who come early in the day stay longer than those who come late.
    early_birds: f32,
    largest_group: usize,
    /// The share of the seats over which newcomers come to give up, as the room fills.
    reluctance: f32,
    /// How many slots before closing the room starts to empty.
    clearing: usize,
}

impl Crowd {
    fn new(dice: &mut Dice, week: &Week, seats: f32, slots: usize) -> Self {
        let spread = dice.within(0.25..1.1);
        let median = week.stay * libm::expf(-0.5 * spread * spread);
        Self {
            seats: seats as usize,
            slot: 0,
            present: 0,
            leaving: vec![0; slots + LONGEST_STAY + 2],
            stays: (0..128).map(|_| median * dice.factor(spread)).collect(),
            early_birds: dice.sometimes(0.6, 0.0..0.5),
            largest_group: *dice.one_of(&[1, 1, 2, 3, 5]).min(&(1 + seats as usize / 6)),
            reluctance: 0.001 + dice.sometimes(0.6, 0.0..0.5),
            clearing: dice.whole(1..4),
        }
    }

    fn next_slot(&mut self) {
        self.slot += 1;
        self.present -= self.leaving[self.slot];
    }

    fn seat(&mut self, people: usize, slots: usize) {
        if slots > 0 {
            let people = people.min(self.seats - self.present);
            self.present += people;
            self.leaving[self.slot + slots.min(LONGEST_STAY)] += people;
        }
    }

    fn admit(&mut self, dice: &mut Dice, expected: f32, time: usize, open_for: usize) {
        let space = 1.0 - self.present as f32 / self.seats as f32;
        let willing = (0.1 + space / self.reluctance).min(1.0);
        let groups = willing * expected * 2.0 / (1 + self.largest_group) as f32;
        let afternoon = (time as f32 / SLOTS_PER_DAY as f32 - 0.55) * 4.0;
        let stretch = 1.0 - self.early_birds * afternoon.clamp(-1.0, 1.0);
        for _ in 0..dice.poisson(groups) {
            // They came at some moment in the last slot, so a short stay may be over already.
            let stay = (stretch * dice.one_of(&self.stays) + dice.within(0.0..1.0)) as usize;
            let until_cleared = open_for.saturating_sub(dice.whole(0..self.clearing));
            self.seat(dice.whole(1..self.largest_group + 1), stay.min(until_cleared));
        }
    }

    fn hold_class(&mut self, dice: &mut Dice, expected: f32, slots: usize) {
        let expected = expected * dice.factor(0.25);
        for _ in 0..dice.poisson(expected) {
            let leaves_early = (dice.sometimes(0.3, 0.0..0.7) * slots as f32) as usize;
            self.seat(1, slots - leaves_early + usize::from(dice.chance(0.15)));
        }
    }
}
