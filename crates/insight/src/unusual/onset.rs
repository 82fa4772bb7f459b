//! The day on which a trend began.
//!
//! Trubin starts a trend at the latest extra value of the opposite sign. That is only a hint: a
//! young trend stays inside the limits for days, and chance may have left no such value for weeks.
//! So the start is settled by fitting a level that turns into a slope, around that hint.

use seatcast_feed::Date;

use super::{ControlChart, Direction};
use crate::Day;
use crate::stats::{median, square};

/// The days before the hint that show the level from which a trend rose.
const LEAD_DAYS: i64 = 42;
/// A change younger than this is an exception, and not yet a trend.
const FEWEST_DAYS: i64 = 10;
/// The slope must be this many standard errors from level.
const CERTAINTY: f32 = 5.0;
/// A day this many standard deviations off the fit is a holiday or an event.
const OUTLIER: f32 = 3.5;

/// Where a trend begins, and the ordinary days around that.
pub(super) struct Onset {
    pub date: Date,
    pub days: Vec<Day>,
}

impl Onset {
    pub fn find(days: &[Day], chart: &ControlChart, direction: Direction) -> Option<Self> {
        let last = days.last()?.date;
        let opposite = chart.by_day.iter().rfind(|day| day.1 * direction.sign() < 0.0);
        let hint = opposite.or(chart.by_day.first())?.0.min(last - FEWEST_DAYS);
        let all: Vec<Day> =
            days.iter().filter(|day| hint - day.date <= LEAD_DAYS).copied().collect();

        let mut days = all.clone();
        for _ in 0..2 {
            let fit = Fit::best(&days, ramp, last - FEWEST_DAYS)?;
            let spread = 1.4826 * median(all.iter().map(|day| fit.error(day).abs()));
            let ordinary = |day: &&Day| fit.error(day).abs() <= OUTLIER * spread.max(0.02);
            days = all.iter().filter(ordinary).copied().collect();
        }
        let fit = Fit::best(&days, ramp, last - FEWEST_DAYS)?;
        // A jump to a new level, or a spell of a few days, is no trend.
        let jump = Fit::best(&days, step, last)?;
        let last_week = |days: &[Day]| days.iter().filter(|day| last - day.date < 7).count();
        let lasts = last_week(&days) + 2 >= last_week(&all);
        let real = fit.certainty * direction.sign() >= CERTAINTY && fit.squares < jump.squares;
        (real && lasts).then_some(Self { date: fit.knot, days })
    }
}

pub(super) fn ramp(days_after: i64) -> f32 {
    days_after.max(0) as f32
}

fn step(days_after: i64) -> f32 {
    f32::from(days_after >= 0)
}

/// Daily means as a level for each day of the week, plus a shape that begins at a knot. Working
/// days and weekends each have their own size of it.
struct Fit {
    knot: Date,
    shape: fn(i64) -> f32,
    levels: [f32; 7],
    sizes: [f32; 2],
    /// A count's variance grows with its mean, so quiet days of the week weigh more.
    weights: [f32; 7],
    squares: f32,
    certainty: f32,
}

impl Fit {
    fn best(days: &[Day], shape: fn(i64) -> f32, latest: Date) -> Option<Self> {
        let first = days.first()?.date;
        let fits = (0..=latest - first).map(|offset| Self::at(days, shape, first + offset));
        fits.min_by(|a, b| a.squares.total_cmp(&b.squares))
    }

    fn at(days: &[Day], shape: fn(i64) -> f32, knot: Date) -> Self {
        let shapes = by_weekday(days, |day| shape(day.date - knot));
        let means = by_weekday(days, |day| day.mean);
        let weights = means.map(|mean| 1.0 / (mean + 0.5));
        let (mut xx, mut xy) = ([0.0_f32; 2], [0.0_f32; 2]);
        for day in days {
            let (weekday, kind) = kinds(day);
            let x = shape(day.date - knot) - shapes[weekday];
            xx[kind] += weights[weekday] * x * x;
            xy[kind] += weights[weekday] * x * (day.mean - means[weekday]);
        }
        let sizes = [0, 1].map(|kind| if xx[kind] > 0.0 { xy[kind] / xx[kind] } else { 0.0 });
        let levels =
            std::array::from_fn(|day| means[day] - sizes[usize::from(day >= 5)] * shapes[day]);
        let mut fit = Self { knot, shape, levels, sizes, weights, squares: 0.0, certainty: 0.0 };
        fit.squares = days.iter().map(|day| square(fit.error(day))).sum();
        let noise = (fit.squares / (days.len() as f32 - 10.0).max(1.0)).sqrt().max(1e-3);
        let [working, weekend] = [0, 1].map(|kind| sizes[kind] * xx[kind].sqrt() / noise);
        fit.certainty = if working.abs() >= weekend.abs() { working } else { weekend };
        fit
    }

    fn error(&self, day: &Day) -> f32 {
        let (weekday, kind) = kinds(day);
        let fitted = self.levels[weekday] + self.sizes[kind] * (self.shape)(day.date - self.knot);
        (day.mean - fitted) * self.weights[weekday].sqrt()
    }
}

fn kinds(day: &Day) -> (usize, usize) {
    let weekday = day.date.weekday();
    (weekday as usize, usize::from(weekday.is_weekend()))
}

/// The mean of something on each day of the week, or 0 where there is no such day.
pub(super) fn by_weekday(days: &[Day], value: impl Fn(&Day) -> f32) -> [f32; 7] {
    let mut sums = [(0.0, 0.0_f32); 7];
    for day in days {
        let (sum, count) = &mut sums[day.date.weekday() as usize];
        (*sum, *count) = (*sum + value(day), *count + 1.0);
    }
    sums.map(|(sum, count)| sum / count.max(1.0))
}
