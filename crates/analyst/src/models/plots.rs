//! The page's charts, each with a sentence that gives its gist. The three of errors are Shearn's.

use seatcast_feed::{SLOT_SECONDS, Timestamp, Zone};

use super::search::Costs;
use super::trial::{Latest, Point};
use crate::chart::{Axis, Mark, Plot, place};

pub const CHOSEN: &str = "--accent";
pub const ACTUAL: &str = "--text";
pub const OTHERS: &str = "--faint";
pub const SECOND: &str = "--second";

/// A plot and its gist.
#[derive(Clone, Default, PartialEq)]
pub struct Figure {
    pub plot: Plot,
    pub gist: String,
}

/// Pairs of a time's place and a value, with a break wherever a slot is missing.
fn over_time<T: Copy>(values: impl Iterator<Item = (Timestamp, T)>, gap: T) -> Vec<(f64, T)> {
    let (mut line, mut last) = (Vec::new(), None);
    for (time, value) in values {
        if last.replace(time).is_some_and(|last| time - last > SLOT_SECONDS) {
            line.push((place(time), gap));
        }
        line.push((place(time), value));
    }
    line
}

fn line(points: &[Point], value: impl Fn(&Point) -> f32) -> Vec<(f64, f64)> {
    over_time(points.iter().map(|point| (point.time, value(point).into())), f64::NAN)
}

/// The recent counts, and from their end every estimator's forecast with the chosen one's range.
pub fn outlook(recent: &[Point], chosen: &Latest, others: &[&Latest], x: Axis) -> Plot {
    let times = || (0..).map(|step: i64| place(chosen.origin + step * SLOT_SECONDS));
    let path = |latest: &Latest| -> Vec<_> {
        let means = latest.steps.iter().map(|step| step.mean());
        times().zip([latest.now].into_iter().chain(means).map(f64::from)).collect()
    };
    let ranges =
        chosen.steps.iter().map(|step| (step.quantile(0.1).into(), step.quantile(0.9).into()));
    let ranges = [(chosen.now.into(), chosen.now.into())].into_iter().chain(ranges);
    let band: Vec<_> = times().zip(ranges).map(|(x, (low, high))| (x, low, high)).collect();
    let mut past = line(recent, |point| point.actual);
    past.retain(|point| point.0 >= x.range.start);

    let paths: Vec<_> = others.iter().map(|other| path(other)).collect();
    let heights = paths.iter().flatten().chain(&past).map(|point| point.1);
    let y = Axis::from_zero(heights.chain(band.iter().map(|point| point.2)).chain([5.0]));
    let mut marks: Vec<_> =
        paths.into_iter().map(|points| Mark::Line { points, ink: OTHERS }).collect();
    marks.extend([
        Mark::Band { points: band, ink: CHOSEN },
        Mark::Line { points: past, ink: ACTUAL },
        Mark::Line { points: path(chosen), ink: CHOSEN },
    ]);
    Plot { x, y, marks }
}

pub fn against_actual(points: &[Point], x: Axis) -> Figure {
    let mut points = points.to_vec();
    points.retain(|point| (x.range.start..=x.range.end).contains(&place(point.time)));
    let y =
        Axis::from_zero(points.iter().map(|point| point.mean.max(point.actual).max(5.0).into()));
    // An area, because the forecast's line would hide another.
    let area = line(&points, |point| point.actual).into_iter().map(|(x, top)| (x, 0.0, top));
    let marks = vec![
        Mark::Band { points: area.collect(), ink: ACTUAL },
        Mark::Line { points: line(&points, |point| point.mean), ink: CHOSEN },
    ];
    let worst = points.iter().max_by(|a, b| a.error().abs().total_cmp(&b.error().abs()));
    let gist = worst.map_or("There are no readings in this stretch.".into(), |worst| {
        let (mean, actual) = (worst.mean, worst.actual);
        format!("Its worst miss was to expect {mean:.0} when there were {actual}.")
    });
    Figure { plot: Plot { x, y, marks }, gist }
}

/// The share of the errors in each bin. The outermost bins take the rare ones beyond them.
pub fn error_histogram(points: &[Point]) -> Figure {
    let mut sizes: Vec<_> = points.iter().map(|point| point.error().abs()).collect();
    sizes.sort_unstable_by(f64::total_cmp);
    let size_at = |percent: usize| sizes.get(sizes.len() * percent / 100).copied().unwrap_or(0.0);
    let width = (size_at(99) / 15.0).ceil().max(1.0);
    let reach = (size_at(99) / width).ceil().max(3.0);
    let mut shares = vec![0.0; 2 * reach as usize + 1];
    for point in points {
        let bin = (point.error() / width).round().clamp(-reach, reach) + reach;
        shares[bin as usize] += 100.0 / points.len() as f64;
    }
    let middles = (0_u32..).map(|bin| (f64::from(bin) - reach) * width);
    let bars = middles.zip(shares.iter().copied()).collect();
    let x = Axis::spanning([-1.0, 1.0].map(|side| side * (reach + 0.5) * width));
    let y = Axis::from_zero(shares).in_percent();
    let marks = vec![Mark::Bars { points: bars, width: 0.85 * width, ink: CHOSEN }];
    let gist = format!(
        "The count less the forecast. Nine in ten forecasts were out by {:.1} or less.",
        size_at(90)
    );
    Figure { plot: Plot { x, y, marks }, gist }
}

pub fn error_by_hour(points: &[Point], zone: &Zone) -> Figure {
    let mut hours: [Vec<f64>; 24] = Default::default();
    for point in points {
        hours[zone.local(point.time).slot_of_week() / 4 % 24].push(point.error());
    }
    let means = |of: fn(f64) -> f64| {
        hours.each_ref().map(|all| all.iter().copied().map(of).sum::<f64>() / all.len() as f64)
    };
    let by_hour = |means: [f64; 24]| (0..24).map(|hour| f64::from(hour) + 0.5).zip(means).collect();
    let (errors, sizes) = (means(|error| error), means(f64::abs));
    let ticks = (0..=24).step_by(3).map(|hour| (f64::from(hour), format!("{hour:02}:00")));
    let plot = Plot {
        x: Axis::named(0.0..24.0, ticks),
        y: Axis::from_zero(errors.into_iter().chain(sizes)),
        marks: vec![
            Mark::Dashes { points: by_hour(errors), ink: SECOND },
            Mark::Line { points: by_hour(sizes), ink: CHOSEN },
        ],
    };
    let worst =
        sizes.into_iter().zip(0..).filter(|hour| hour.0 > 0.0).max_by(|a, b| a.0.total_cmp(&b.0));
    let gist = worst.map_or("It made no errors.".into(), |(size, hour)| {
        format!(
            "It does worst in the hour from {hour:02}:00, when it is out by {size:.1} on average."
        )
    });
    Figure { plot, gist }
}

pub fn cumulative_error(points: &[Point], yardstick: &[Point], x: Axis) -> Figure {
    let running = |points: &[Point]| {
        let mut total = 0.0;
        let add = |point: &Point| {
            total += point.error().abs();
            (place(point.time), total)
        };
        (points.iter().map(add).collect(), total)
    };
    let ((own, total), (other, other_total)) = (running(points), running(yardstick));
    let marks =
        vec![Mark::Dashes { points: other, ink: SECOND }, Mark::Line { points: own, ink: CHOSEN }];
    let gist = format!(
        "Its misses add up to {total:.0}, and those of no-change to {other_total:.0}. \
        Here many small misses count as much as one big one."
    );
    Figure { plot: Plot { x, y: Axis::from_zero([total, other_total]), marks }, gist }
}

/// The best fitness so far and each generation's median, out of so many generations.
pub fn fitness(costs: &[Costs], generations: u32) -> Plot {
    // Every tenth of 10,000 generations is more than there are pixels for.
    let shown = (0_u32..).zip(costs).step_by(1 + generations as usize / 1000);
    let fitness = |cost: f64| if cost > 0.0 { 1.0 / cost } else { f64::NAN };
    let (best, median): (Vec<_>, Vec<_>) = shown
        .map(|(number, &Costs { best, median })| {
            ((number.into(), fitness(best)), (number.into(), fitness(median)))
        })
        .unzip();
    Plot {
        x: Axis::from_zero([generations.into()]),
        y: Axis::from_zero(best.iter().map(|point| point.1)),
        marks: vec![
            Mark::Dashes { points: median, ink: SECOND },
            Mark::Line { points: best, ink: CHOSEN },
        ],
    }
}
