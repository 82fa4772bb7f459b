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

        let (fit, days) = Fit::without_outliers(&all, ramp, last - FEWEST_DAYS)?;
        // A jump to a new level, or a spell of a few days, is no trend. Each shape has its own
        // outliers, so they are compared on all the days.
        let (jump, _) = Fit::without_outliers(&all, step, last)?;
        let most = fit.outlier_limit(&all).min(jump.outlier_limit(&all));
        let misfit = |fit: &Fit| -> f32 {
            all.iter().map(|day| square(fit.scaled_error(day).min(most))).sum()
        };
        let last_week = |days: &[Day]| days.iter().filter(|day| last - day.date < 7).count();
        let lasts = last_week(&days) + 2 >= last_week(&all);
        let real = fit.certainty * direction.sign() >= CERTAINTY && misfit(&fit) < misfit(&jump);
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
    /// The best fit to the ordinary days, and those days.
    fn without_outliers(
        all: &[Day],
        shape: fn(i64) -> f32,
        latest: Date,
    ) -> Option<(Self, Vec<Day>)> {
        let mut days = all.to_vec();
        for _ in 0..2 {
            let fit = Self::best(&days, shape, latest)?;
            let limit = fit.outlier_limit(all);
            days = all.iter().filter(|day| fit.scaled_error(day) <= limit).copied().collect();
        }
        Some((Self::best(&days, shape, latest)?, days))
    }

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

    fn fitted(&self, day: &Day) -> f32 {
        let (weekday, kind) = kinds(day);
        self.levels[weekday] + self.sizes[kind] * (self.shape)(day.date - self.knot)
    }

    fn error(&self, day: &Day) -> f32 {
        (day.mean - self.fitted(day)) * self.weights[kinds(day).0].sqrt()
    }

    /// A day's distance from the fit, allowing for a room that has grown to vary more.
    fn scaled_error(&self, day: &Day) -> f32 {
        let fitted = self.fitted(day);
        let growth = (fitted + 0.5) * self.weights[kinds(day).0];
        self.error(day).abs() / growth.max(1.0)
    }

    fn outlier_limit(&self, days: &[Day]) -> f32 {
        let deviation = 1.4826 * median(days.iter().map(|day| self.scaled_error(day)));
        OUTLIER * deviation.max(0.02)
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
