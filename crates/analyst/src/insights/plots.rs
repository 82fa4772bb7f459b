//! The page's charts, as data.

use seatcast_feed::Date;
use seatcast_insight::lending::Headroom;
use seatcast_insight::words::{self, WEEKDAYS};
use seatcast_insight::{ChartHour, ControlChart, DriverFit, Measure, RoomInsight};

use crate::chart::{Axis, Mark, Plot};

pub const ACTUAL: &str = "--accent";
pub const USUAL: &str = "--muted";
pub const BUSY: &str = "--bad";
pub const QUIET: &str = "--quiet";
pub const LIMIT: &str = "--warn";

/// The days of history on the chart of a room's days, and the most that its trend runs on.
const DAYS_SHOWN: usize = 182;
const DAYS_AHEAD: i64 = 90;

fn or_gap(value: Option<f32>) -> f64 {
    value.map_or(f64::NAN, f64::from)
}

fn seats_axis(values: impl IntoIterator<Item = f64>) -> Axis {
    Axis::from_zero(values.into_iter().chain([5.0]))
}

/// The last 168 hours against the baseline's mean and limits.
pub fn control_chart(chart: &ControlChart) -> Plot {
    let hours = || (0_u32..).map(f64::from).zip(&chart.hours);
    let series = |value: &dyn Fn(&ChartHour) -> Option<f32>| -> Vec<(f64, f64)> {
        hours().map(|(x, hour)| (x, or_gap(value(hour)))).collect()
    };
    // An hour that strays by less than half a seat is not worth a mark.
    let outside =
        |sign: f32| series(&|hour| hour.actual.filter(|_| hour.extra_value() * sign > 0.5));
    let band: Vec<_> = hours()
        .map(|(x, hour)| {
            (x, or_gap(hour.usual.map(|u| u.lower)), or_gap(hour.usual.map(|u| u.upper)))
        })
        .collect();
    let actual = series(&|hour| hour.actual);
    let name = |date: Date| WEEKDAYS[date.weekday() as usize].to_string();
    let noons = hours().filter(|(_, hour)| hour.hour == 12).map(|(x, hour)| (x, name(hour.date)));
    Plot {
        x: Axis::named(0.0..chart.hours.len() as f64, noons),
        y: seats_axis(band.iter().map(|hour| hour.2).chain(actual.iter().map(|hour| hour.1))),
        marks: vec![
            Mark::Band { points: band, ink: USUAL },
            Mark::Dashes { points: series(&|hour| Some(hour.usual?.mean)), ink: USUAL },
            Mark::Line { points: actual, ink: ACTUAL },
            Mark::Dots { points: outside(1.0), ink: BUSY },
            Mark::Dots { points: outside(-1.0), ink: QUIET },
        ],
    }
}

/// Days since `first`, with a tick on each Monday.
fn calendar(first: Date, last: Date) -> Axis {
    let mondays = (0..=last - first).filter(|&day| (first + day).weekday() as usize == 0);
    let ticks = mondays.map(|day| (day as f64, words::day_and_month(first + day)));
    Axis::named(-1.0..(last - first + 1) as f64, ticks)
}

/// A bar for each day's extra value.
pub fn extra_value(chart: &ControlChart) -> Plot {
    let (Some(&(first, _)), Some(&(last, _))) = (chart.by_day.first(), chart.by_day.last()) else {
        return Plot::default();
    };
    let bars = |sign: f32, ink| {
        let days = chart.by_day.iter().filter(|day| day.1 * sign > 0.0);
        let points = days.map(|&(date, value)| ((date - first) as f64, value.into()));
        Mark::Bars { points: points.collect(), width: 0.8, ink }
    };
    let x = calendar(first, last);
    let week = Mark::Span { x: x.range.end - 7.5..x.range.end, ink: USUAL };
    let values = chart.by_day.iter().map(|day| f64::from(day.1));
    Plot {
        x,
        y: Axis::spanning(values.chain([-5.0, 5.0])),
        marks: vec![week, bars(1.0, BUSY), bars(-1.0, QUIET)],
    }
}

/// Each day's peak or mean, the trend if there is one, and a line at so many seats.
pub fn days(room: &RoomInsight, measure: Measure, seats: u32) -> Plot {
    let days = &room.days[room.days.len().saturating_sub(DAYS_SHOWN)..];
    let (Some(first), Some(last)) = (days.first(), days.last()) else { return Plot::default() };
    let place = |date: Date| (date - first.date) as f64;
    let dots = |weekend: bool| {
        let days = days.iter().filter(|day| day.date.weekday().is_weekend() == weekend);
        days.map(|day| (place(day.date), measure.of(day).into())).collect()
    };
    let full_by = room.what_if(seats).ok().and_then(|case| case.full_by);
    let end = full_by.map_or(last.date, |date| date.min(last.date + DAYS_AHEAD));
    let x = calendar(first.date, end);
    let capacity = [x.range.start, x.range.end].map(|x| (x, seats.into()));
    let mut marks = vec![
        Mark::Dashes { points: capacity.into(), ink: LIMIT },
        Mark::Dots { points: dots(true), ink: USUAL },
        Mark::Dots { points: dots(false), ink: ACTUAL },
    ];
    if let Some(trend) = room.trend {
        let line =
            |from: Date, to: Date| [from, to].map(|date| (place(date), trend.on(date).into()));
        let since = trend.since.max(first.date);
        marks.push(Mark::Line { points: line(since, last.date).into(), ink: BUSY });
        marks.push(Mark::Dashes { points: line(last.date, end).into(), ink: BUSY });
    }
    let highest = days.iter().map(|day| measure.of(day).into());
    Plot { x, y: seats_axis(highest.chain([f64::from(seats)])), marks }
}

/// Utilization against survival at each risk, with the chosen risk marked.
pub fn trade_off(headroom: &Headroom) -> Plot {
    let point = |record: &seatcast_insight::lending::Record| {
        Some((100.0 * record.survival()?, 100.0 * record.utilization()?))
    };
    let curve: Vec<_> = headroom.curve.iter().filter_map(|step| point(&step.record)).collect();
    Plot {
        x: Axis::spanning(curve.iter().map(|point| point.0).chain([99.0, 100.0])).in_percent(),
        y: Axis::from_zero(curve.iter().map(|point| point.1)).in_percent(),
        marks: vec![
            Mark::Line { points: curve.clone(), ink: USUAL },
            Mark::Dots { points: curve, ink: USUAL },
            Mark::Dots { points: point(&headroom.record).into_iter().collect(), ink: BUSY },
        ],
    }
}

/// A room's periods against the driver, and the line through them up to where it is full.
pub fn driver(fit: &DriverFit, seats: u32) -> Plot {
    let points: Vec<(f64, f64)> = fit.points.iter().map(|&(x, y)| (x.into(), y.into())).collect();
    let xs = || fit.points.iter().map(|point| point.0).chain(fit.full_at);
    let ends = [xs().fold(f32::MAX, f32::min), xs().fold(f32::MIN, f32::max)];
    let x = Axis::spanning(ends.map(f64::from));
    let capacity = [x.range.start, x.range.end].map(|x| (x, seats.into()));
    let line = ends.map(|x| (x.into(), (fit.intercept + fit.slope * x).into()));
    Plot {
        x,
        y: seats_axis(points.iter().map(|point| point.1).chain([f64::from(seats)])),
        marks: vec![
            Mark::Dashes { points: capacity.into(), ink: LIMIT },
            Mark::Line { points: line.into(), ink: BUSY },
            Mark::Dots { points, ink: ACTUAL },
        ],
    }
}
