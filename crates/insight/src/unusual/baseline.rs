//! What is usual in each of the week's 168 hours, with outages and outliers left out.

use super::Limits;
use crate::hourly::WEEK;
use crate::stats::{known, mean, mean_and_deviation, median, square};

/// The most weeks that a baseline reaches back: about a term.
const WEEKS: usize = 12;
/// How many standard deviations make a day, or an hour, an outlier.
const ODD_DAY: f32 = 3.5;
const ODD_HOUR: f32 = 4.0;
/// The least spread, in seats. It keeps one visitor at night from being an exception.
const LEAST_DEVIATION: f32 = 0.5;
/// An hour has few weeks to show its spread, so the room's general spread counts as this many more.
const POOLED_WEEKS: f32 = 3.0;

pub(super) struct Baseline {
    /// The mean and standard deviation by hour of the week.
    hours: Vec<Option<(f32, f32)>>,
    /// The numbers of the days left out.
    pub odd_days: Vec<usize>,
}

impl Baseline {
    /// The baseline of the last weeks of some hourly means, which begin on a Monday.
    pub fn of(hourly: &[f32]) -> Self {
        let start = hourly.len().saturating_sub(WEEKS * WEEK);
        let odd_days = odd_days(hourly, start);
        let mut samples = by_hour_of_week(hourly, start, &odd_days);
        samples.iter_mut().for_each(drop_lone_outlier);

        let means: Vec<f32> = samples.iter().map(|sample| mean(sample.iter().copied())).collect();
        let variances: Vec<f32> = samples.iter().map(|sample| short_run_variance(sample)).collect();
        let usable = || (0..WEEK).filter(|&hour| !variances[hour].is_nan());
        let variance_per_seat = usable().map(|hour| variances[hour]).sum::<f32>()
            / usable().map(|hour| means[hour]).sum::<f32>().max(1.0);

        let mut hours = vec![None; WEEK];
        for hour in usable() {
            let near = [WEEK - 1, 0, 0, 1].map(|step| variances[(hour + step) % WEEK]);
            let weeks = samples[hour].len() as f32;
            let variance = ((weeks - 1.0) * mean(known(&near))
                + POOLED_WEEKS * variance_per_seat * means[hour])
                / (weeks - 1.0 + POOLED_WEEKS);
            // A new week also differs from the mean by the mean's own error.
            let deviation = (variance * (1.0 + 1.0 / weeks)).sqrt().max(LEAST_DEVIATION);
            hours[hour] = Some((means[hour], deviation));
        }
        Self { hours, odd_days }
    }

    pub fn limits(&self, hour: usize, deviations: f32) -> Option<Limits> {
        self.hours[hour % WEEK].map(|(mean, deviation)| Limits {
            mean,
            lower: (mean - deviations * deviation).max(0.0),
            upper: mean + deviations * deviation,
        })
    }

    /// The hours' standard deviations added up over an average day, in seat-hours.
    pub fn daily_spread(&self) -> f32 {
        self.hours.iter().flatten().map(|&(_, deviation)| deviation).sum::<f32>() / 7.0
    }
}

fn by_hour_of_week(hourly: &[f32], start: usize, without_days: &[usize]) -> Vec<Vec<f32>> {
    let mut samples = vec![Vec::new(); WEEK];
    for (hour, &value) in hourly.iter().enumerate().skip(start) {
        if !value.is_nan() && !without_days.contains(&(hour / 24)) {
            samples[hour % WEEK].push(value);
        }
    }
    samples
}

/// The variance as the changes from week to week show it. Unlike the plain variance it does not
/// grow with a trend, which would then hide inside its own limits.
fn short_run_variance(sample: &[f32]) -> f32 {
    mean(sample.windows(2).map(|pair| square(pair[1] - pair[0]))) / 2.0
}

/// Holidays, outages and events: the days whose total is far from that weekday's.
fn odd_days(hourly: &[f32], start: usize) -> Vec<usize> {
    let medians: Vec<f32> = by_hour_of_week(hourly, start, &[]).into_iter().map(median).collect();
    let days = start / 24..hourly.len().div_ceil(24);
    // Square roots give busy and quiet days about the same spread.
    let excess: Vec<f32> = (days.clone())
        .map(|day| {
            let hours = (day * 24).max(start)..(day * 24 + 24).min(hourly.len());
            let pairs = hours.map(|hour| (hourly[hour], medians[hour % WEEK]));
            let totals =
                pairs.filter(|pair| !pair.0.is_nan()).reduce(|a, b| (a.0 + b.0, a.1 + b.1));
            totals.map_or(f32::NAN, |(actual, usual)| actual.sqrt() - usual.sqrt())
        })
        .collect();
    let changes: Vec<f32> = excess.windows(8).map(|days| (days[7] - days[0]).abs()).collect();
    // For normal noise the median change is 0.954 deviations. Chance alone gives a count's root 0.5.
    let deviation = (median(known(&changes)) / 0.954).max(0.5);
    let centres: [f32; 7] = std::array::from_fn(|first| {
        median(excess.iter().skip(first).step_by(7).copied().filter(|value| !value.is_nan()))
    });
    let is_odd = |index: usize| (excess[index] - centres[index % 7]).abs() > ODD_DAY * deviation;
    days.enumerate().filter(|&(index, _)| is_odd(index)).map(|(_, day)| day).collect()
}

/// Drops a value that stands far from all the rest. Two such values are a habit, and stay.
fn drop_lone_outlier(sample: &mut Vec<f32>) {
    let centre = mean(sample.iter().copied());
    let distance = |index: &usize| (sample[*index] - centre).abs();
    let farthest = (0..sample.len()).max_by(|a, b| distance(a).total_cmp(&distance(b)));
    let Some(index) = farthest.filter(|_| sample.len() >= 4) else { return };
    let value = sample.remove(index);
    let (centre, deviation) = mean_and_deviation(sample);
    if (value - centre).abs() <= ODD_HOUR * deviation.max((centre + 1.0).sqrt()) {
        sample.insert(index, value);
    }
}
