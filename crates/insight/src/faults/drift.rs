//! A counter that misses people leaving, and so adds the same number to every hour of the day.
//!
//! A real crowd does not do that: it raises the busy hours most, and longer opening raises only the
//! quiet ones.

use super::{Evidence, Spell, Symptom};
use crate::hourly::WEEK;
use crate::stats::{mean, median};

/// The day's low must be lifted by this share of a typical day's peak, and by this many seats.
const LEAST_LIFT: f32 = 0.15;
const LEAST_SEATS: f32 = 5.0;
/// For so many days, which is longer than a weekend of exams.
const FEWEST_DAYS: usize = 3;
/// The days next to those belong to the drift while they have this share of that lift.
const EDGE: f32 = 0.3;
/// The rest of the day must be lifted as far, give or take this share.
const UNEVENNESS: f32 = 0.4;

pub(super) fn find(evidence: &Evidence) -> Vec<Spell> {
    let usual = evidence.hourly.typical_week(evidence.clock.last_weeks(1).start);
    let least = (LEAST_LIFT * evidence.typical(f32::max)).max(LEAST_SEATS);
    let lift = |(day, hours)| Lift::of(day, hours, &usual[day * 24 % WEEK..][..24]);
    let days: Vec<_> = evidence.days().enumerate().map(lift).collect();
    let spell = |run: &[Lift]| {
        let low = mean(run.iter().map(|day| day.low));
        let busy_hours = mean(run.iter().map(|day| day.busy_hours));
        let end = (run[run.len() - 1].day + 1) * 24;
        // The day that is under way goes with the one before.
        let end = if end + 24 > evidence.clock.end { evidence.clock.end } else { end };
        let is_even = (busy_hours - low).abs() <= UNEVENNESS * low;
        is_even.then_some(Spell { symptom: Symptom::Drifting, hours: run[0].day * 24..end })
    };
    let runs = days.chunk_by(|a, b| a.low >= EDGE * least && b.low >= EDGE * least);
    let lasts = |run: &&[Lift]| run.iter().filter(|day| day.low >= least).count() >= FEWEST_DAYS;
    runs.filter(lasts).filter_map(spell).collect()
}

/// How far a day lay above the usual one, in seats, over the hours that both have.
struct Lift {
    day: usize,
    low: f32,
    /// In the busier half of its hours.
    busy_hours: f32,
}

impl Lift {
    fn of(day: usize, actual: &[f32], usual: &[f32]) -> Self {
        let pairs = actual.iter().copied().zip(usual.iter().copied());
        let (actual, usual): (Vec<f32>, Vec<f32>) =
            pairs.filter(|(actual, usual)| !actual.is_nan() && !usual.is_nan()).unzip();
        let low = |hours: &[f32]| hours.iter().copied().fold(f32::NAN, f32::min);
        let middle = median(usual.iter().copied());
        let busy = actual.iter().zip(&usual).filter(|&(_, &usual)| usual > middle);
        let busy_hours = median(busy.map(|(actual, usual)| actual - usual));
        Self { day, low: low(&actual) - low(&usual), busy_hours }
    }
}
