//! Which of a week's spells outside the limits are worth a manager's time.
//!
//! The limits judge each hour alone, but a room's hours move together: a wet day is quiet all day.
//! So real rooms stray in many ordinary weeks, and a spell is judged again as a whole.

use std::f32::consts::SQRT_2;
use std::ops::Range;

use super::chart::{FEWEST_WEEKS, Week};
use super::{Change, Direction, Exception};
use crate::hourly::{Clock, Hourly, WEEK};
use crate::stats::median;

/// A spell's change must be this share of a usual week's use: about half a working day.
const LEAST_SHARE: f32 = 0.1;
/// And it must be this many standard deviations of the room's own spells of that length.
const DEVIATIONS: f32 = 3.0;
/// The earlier weeks that show those.
const WEEKS: usize = 12;
/// A change is the new normal if the week before already had this share of it, and it was told.
const ALREADY_SEEN: f32 = 0.5;

/// What the last seven days come to.
#[derive(Default)]
pub(crate) struct Verdict {
    /// The spells that are large and new, the larger first.
    pub exceptions: Vec<Exception>,
    /// The way in which the room strayed most, however little that matters.
    pub strayed: Option<Direction>,
    /// The way in which it has moved to a new normal.
    pub settled: Option<Direction>,
}

impl Verdict {
    pub fn of(hourly: &Hourly, clock: &Clock, deviations: f32) -> Self {
        Self::of_week(hourly, clock, clock.last_weeks(1), deviations)
    }

    fn of_week(hourly: &Hourly, clock: &Clock, hours: Range<usize>, deviations: f32) -> Self {
        let week = Week::of(hourly, clock, hours.clone(), deviations);
        let usual_week: f32 = week.hours.iter().filter_map(|hour| Some(hour.usual?.mean)).sum();
        let mut verdict = Self::default();
        for spell in week.spells() {
            verdict.strayed.get_or_insert(spell.direction);
            let start = hours.start + week.hours.partition_point(|hour| hour.date < spell.from);
            let end = hours.start + week.hours.partition_point(|hour| hour.date <= spell.to);
            let usual = |hour: usize| week.hours[hour - hours.start].usual.map(|usual| usual.mean);
            let change = spell.change;
            let size = spell.direction.sign() * change.seat_hours();
            if !change.is_marked(spell.direction) || size < LEAST_SHARE * usual_week {
                continue;
            }
            let before = |hour: usize| hourly.at(hour).and(hourly.at(hour.checked_sub(WEEK)?));
            let seen = Change::over(start..end, |hour| Some((before(hour)?, usual(hour)?)));
            let is_repeat = spell.direction.sign() * seen.seat_hours() >= ALREADY_SEEN * size;
            // A change that was too doubtful to tell last week now has two weeks of evidence.
            let evidence = change.in_roots() * if is_repeat { SQRT_2 } else { 1.0 };
            if is_repeat && was_told(hourly, clock, hours.start, deviations, spell.direction) {
                verdict.settled.get_or_insert(spell.direction);
            } else if evidence >= DEVIATIONS * variation(hourly, start..end, hours.start) {
                verdict.exceptions.push(spell);
            }
        }
        verdict
    }
}

/// Whether either of the two weeks up to the hour `end` had an exception or a new normal in some
/// direction. One too near the start to be judged is taken to have, as the feed may have dropped
/// its baseline.
fn was_told(hourly: &Hourly, clock: &Clock, end: usize, deviations: f32, way: Direction) -> bool {
    [end, end.saturating_sub(WEEK)].into_iter().any(|end| {
        if end < hourly.start() + (FEWEST_WEEKS + 1) * WEEK {
            return true;
        }
        let then = Verdict::of_week(hourly, clock, end - WEEK..end, deviations);
        then.settled == Some(way) || then.exceptions.iter().any(|spell| spell.direction == way)
    })
}

/// The standard deviation, in square roots, of the use in spells as long as this one, from their
/// changes between one week and the next before the hour `until`. Few weeks show the same days of
/// the week, and other days may be steadier, so it is the larger of what either says.
fn variation(hourly: &Hourly, spell: Range<usize>, until: usize) -> f32 {
    let change = |days_back: usize| {
        let hours = spell.start.checked_sub(24 * days_back)?..spell.end - 24 * days_back;
        let pair = |hour: usize| Some((hourly.at(hour)?, hourly.at(hour.checked_sub(WEEK)?)?));
        let change = (hours.end <= until).then(|| Change::over(hours, pair))?;
        (change.actual + change.usual > 0.0).then(|| change.in_roots())
    };
    let every = |days| median((days..7 * WEEKS).step_by(days).filter_map(change));
    // For normal noise the median change is 0.954 deviations.
    let deviation = every(1).max(every(7)).max(0.0) / 0.954;
    // From few weeks, both that and the usual use are uncertain.
    let weeks = (until.saturating_sub(hourly.start()) / WEEK).clamp(1, WEEKS);
    deviation * (1.0 + 1.0 / weeks as f32)
}
