//! One day in one room: who comes, where they sit and how long they stay.

use std::ops::Range;

use seatcast_feed::{Booking, Date, Timestamp};

use crate::calendar::{Calendar, DAWN_HOUR};
use crate::dice::Dice;

const MINUTE: i64 = 60;
/// Demand is taken as steady for this long.
const STEP: i64 = 5 * MINUTE;
/// The median and the spread of a visit's minutes.
const QUICK_VISIT: (f64, f64) = (9.0, 0.6);
const LONG_VISIT: (f64, f64) = (65.0, 0.75);
/// A room is cleared this long before its class, whose students then start to come.
const CHANGEOVER: i64 = 6 * MINUTE;

/// Someone at a machine.
pub struct Login {
    pub seat: usize,
    pub time: Range<Timestamp>,
}

/// A day's logins, in the order in which they begin.
pub fn of_day(calendar: &Calendar, date: Date) -> Vec<Login> {
    let mut dice = calendar.day_dice(date);
    let bookings: Vec<Booking> = calendar.bookings(date).collect();
    let day = calendar.day(date);
    let mut barred = calendar.closures(date);
    barred.push(day.end..day.end);
    barred.extend(bookings.iter().map(|class| class.start - CHANGEOVER..class.end));

    let mut visits = walk_ins(calendar, date, &mut dice);
    visits.retain(|visit| !barred.iter().any(|stretch| stretch.contains(&visit.start)));
    for class in &bookings {
        visits.extend(attendees(class, calendar.lab.room.capacity, &mut dice));
    }
    for visit in &mut visits {
        let ahead = barred.iter().map(|stretch| stretch.start).filter(|&time| time > visit.start);
        let sent_out = ahead.min().unwrap_or(day.end) - dice.between(0, 8 * MINUTE);
        visit.end = visit.end.min(sent_out);
    }
    visits.retain(|visit| !visit.is_empty());
    visits.sort_by_key(|visit| visit.start);
    seat(calendar, date, visits, &mut dice)
}

/// Arrivals at random, at a rate that follows demand, drifts, and jumps when lectures end.
fn walk_ins(calendar: &Calendar, date: Date, dice: &mut Dice) -> Vec<Range<Timestamp>> {
    let mean = |(median, spread): (f64, f64)| median * libm::exp(spread * spread / 2.0);
    let quick = calendar.lab.habits.quick_visits;
    let mean_minutes = quick * mean(QUICK_VISIT) + (1.0 - quick) * mean(LONG_VISIT);
    let (day, demand) = (calendar.day(date), calendar.demand(date));
    let mut drift = dice.normal();
    let mut visits = Vec::new();
    for elapsed in (0..day.end - day.start).step_by(STEP as usize) {
        drift = 0.97 * drift + 0.243 * dice.normal();
        let hour = f64::from(DAWN_HOUR) + elapsed as f64 / 3600.0;
        let between_lectures = !(10 * MINUTE..55 * MINUTE).contains(&(elapsed % 3600));
        let pulse = match (date.weekday().is_weekend() || hour > 18.0, between_lectures) {
            (true, _) => 1.0,
            (false, true) => 1.75,
            (false, false) => 0.75,
        };
        let expected =
            demand(hour) * pulse * libm::exp(0.2 * drift) * (STEP / MINUTE) as f64 / mean_minutes;
        let mut position = dice.exponential();
        while position < expected {
            let start = day.start + elapsed + (position / expected * STEP as f64) as i64;
            let (median, spread) = if dice.chance(quick) { QUICK_VISIT } else { LONG_VISIT };
            visits.push(start..start + (median * dice.factor(spread) * 60.0) as i64);
            position += dice.exponential();
        }
    }
    visits
}

/// Most of a class comes on time and leaves at the end. Some give up early, and some stay on.
fn attendees(class: &Booking, seats: u32, dice: &mut Dice) -> Vec<Range<Timestamp>> {
    let turnout = (f64::from(seats) * (0.65 + 0.3 * dice.uniform())) as usize;
    let attend = |_| {
        let start = class.start - CHANGEOVER + (7.0 * 60.0 * dice.factor(0.6)) as i64;
        let overstay = match dice.uniform() {
            ..0.15 => -dice.between(10, 45),
            ..0.85 => dice.between(-10, 2),
            _ => dice.between(5, 70),
        };
        start..class.end + overstay * MINUTE
    };
    (0..turnout).map(attend).collect()
}

/// Each takes a seat that they like, away from others if they can, or leaves if there is none.
fn seat(
    calendar: &Calendar,
    date: Date,
    visits: Vec<Range<Timestamp>>,
    dice: &mut Dice,
) -> Vec<Login> {
    let seats = calendar.appeal.len();
    let working = |seat: usize| calendar.broken_since(seat, date).is_none();
    let appeal: Vec<f64> =
        (0..seats).map(|seat| if working(seat) { calendar.appeal[seat] } else { 0.0 }).collect();
    // Seat N is at N + 1, between two ends of the row that nobody takes.
    let mut taken_until = vec![i64::MIN; seats + 2];
    let mut weights = vec![0.0; seats];
    let mut logins = Vec::with_capacity(visits.len());
    for time in visits {
        let now = time.start.unix();
        for seat in 0..seats {
            let crowded = taken_until[seat] > now || taken_until[seat + 2] > now;
            let wish = if crowded { 0.35 * appeal[seat] } else { appeal[seat] };
            weights[seat] = if taken_until[seat + 1] > now { 0.0 } else { wish };
        }
        // Few would rather have the one seat that everybody avoids than come back later.
        let settles = dice.chance(weights.iter().sum::<f64>() / 0.05);
        if let Some(seat) = dice.pick(&weights).filter(|_| settles) {
            taken_until[seat + 1] = time.end.unix();
            logins.push(Login { seat, time });
        }
    }
    logins
}
