//! What shapes a room's days: its hours, classes, deadlines, seasons and faults.

use std::f64::consts::TAU;
use std::ops::Range;

use seatcast_feed::{Booking, Date, Feed, TimeOfDay, Timestamp, Zone};

use crate::dice::{Dice, Topic};
use crate::lab::Lab;

/// A simulated day runs from this hour to the same hour of the next, when the rooms are empty.
pub const DAWN_HOUR: u32 = 5;

/// Each room's students have a deadline on every third Friday.
const DEADLINE_DAYS: i64 = 21;
/// A machine has at most one fault in so many days.
const FAULT_DAYS: i64 = 28;

/// A room in its site.
pub struct Calendar<'a> {
    pub lab: &'a Lab,
    /// The room's own.
    pub dice: Dice,
    /// How much each seat is liked, around 1.
    pub appeal: Vec<f64>,
    feed: &'a Feed,
    zone: &'a Zone,
    site_dice: &'a Dice,
    index: i64,
}

/// Days since a Monday long ago.
fn day_number(date: Date) -> i64 {
    date - Date::new(2001, 1, 1).expect("the calendar has this date")
}

impl<'a> Calendar<'a> {
    pub fn new(lab: &'a Lab, feed: &'a Feed, zone: &'a Zone, site: &'a Dice, index: i64) -> Self {
        let dice = site.about(Topic::Room, index);
        let appeal = (0..i64::from(lab.room.capacity)).map(|seat| {
            let mut dice = dice.about(Topic::Seat, seat);
            // A few have something wrong that they do not report, such as a sticky keyboard.
            if dice.chance(0.01) { 0.001 } else { dice.factor(0.5) }
        });
        Self { lab, appeal: appeal.collect(), dice, feed, zone, site_dice: site, index }
    }

    /// The simulated day that an instant belongs to.
    pub fn date(&self, at: Timestamp) -> Date {
        let local = self.zone.local(at);
        local.date - i64::from(local.time.minutes() < DAWN_HOUR * 60)
    }

    pub fn day(&self, date: Date) -> Range<Timestamp> {
        self.at(date, DAWN_HOUR)..self.at(date + 1, DAWN_HOUR)
    }

    pub fn day_dice(&self, date: Date) -> Dice {
        self.dice.about(Topic::Day, day_number(date))
    }

    fn at(&self, date: Date, hour: u32) -> Timestamp {
        self.zone.instant(date, TimeOfDay::new(hour, 0).expect("the hours here are below 24"))
    }

    pub fn closures(&self, date: Date) -> Vec<Range<Timestamp>> {
        self.feed.closures(&self.lab.room, self.zone, self.day(date))
    }

    pub fn bookings(&self, date: Date) -> impl Iterator<Item = Booking> {
        let today = self.lab.classes.iter().filter(move |class| class.day == date.weekday());
        today.map(move |class| Booking {
            start: self.at(date, class.hour),
            end: self.at(date, class.hour + class.hours),
            title: Some(class.title.into()),
        })
    }

    /// Seats wanted by people who walk in, as a function of the hour (from 5 up to 29).
    pub fn demand(&self, date: Date) -> impl Fn(f64) -> f64 {
        const BY_WEEKDAY: [f64; 7] = [0.95, 1.05, 0.95, 1.0, 0.8, 0.35, 0.45];
        let (habits, day) = (self.lab.habits, day_number(date));
        let weather = self.site_dice.about(Topic::Mood, day).factor(0.1);
        let phase = self.dice.about(Topic::Season, 0).uniform();
        let season = 1.0 + 0.18 * libm::sin(TAU * (day as f64 / 182.0 + phase));
        let level = f64::from(self.lab.room.capacity)
            * habits.load
            * BY_WEEKDAY[date.weekday() as usize]
            * weather
            * season;
        // Day 4 is a Friday. The work is due at 16:00, and the day after is a quiet one.
        let days_left = (4 + 7 * self.index - day).rem_euclid(DEADLINE_DAYS);
        let peak_hour = habits.peak_hour + if date.weekday().is_weekend() { 1.0 } else { 0.0 };
        move |hour| {
            let hours_left = days_left as f64 * 24.0 + 16.0 - hour;
            let over = hours_left < 0.0 || days_left == DEADLINE_DAYS - 1;
            let rush =
                if over { -0.25 } else { habits.deadline_rush * libm::exp(-hours_left / 45.0) };
            let bump = |centre: f64, width: f64| {
                let distance = (hour - centre) / width;
                libm::exp(-0.5 * distance * distance)
            };
            // People come about an hour before the room is at its fullest.
            let daytime = 0.65 * bump(peak_hour - 3.5, 1.4) + 0.95 * bump(peak_hour - 0.3, 1.9);
            let evening = habits.evening * bump(19.5, 2.4) + 0.02;
            level * (daytime * (1.0 + 0.6 * rush) + evening * (1.0 + 1.6 * rush))
        }
    }

    /// The day on which a machine broke, if it is broken on a date.
    pub fn broken_since(&self, seat: usize, date: Date) -> Option<Date> {
        let seat_dice = self.dice.about(Topic::Seat, seat as i64);
        // Each machine's periods start on another day, so that repairs do not come all at once.
        let day = day_number(date) + 5 * seat as i64;
        let mut dice = seat_dice.about(Topic::Fault, day.div_euclid(FAULT_DAYS));
        let (faulty, days) = (dice.chance(0.05), dice.between(2, 20));
        let elapsed = day.rem_euclid(FAULT_DAYS);
        (faulty && elapsed < days).then(|| date - elapsed)
    }
}
