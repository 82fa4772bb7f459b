//! Axes for amounts and for times.

use std::ops::Range;

use seatcast_feed::{Timestamp, Zone};
use seatcast_web::Axis;

/// An axis from one round number to another that takes in 0 and all the finite values.
pub fn from_zero(values: impl IntoIterator<Item = f64>) -> Axis {
    spanning(values.into_iter().chain([0.0]))
}

/// An axis from one round number to another that takes in all the finite values.
pub fn spanning(values: impl IntoIterator<Item = f64>) -> Axis {
    let finite = values.into_iter().filter(|value| value.is_finite());
    let ends = finite.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    let (low, high) = ends.unwrap_or_default();
    let length = if high - low > 1e-9 { high - low } else { low.abs().max(1.0) };
    let step = round_step(length / 5.0);
    let first = (low / step + 1e-9).floor() as i64;
    let last = ((high / step - 1e-9).ceil() as i64).max(first + 1);
    let decimals = (-step.log10() - 1e-9).ceil().max(0.0) as usize;
    let tick = |index: i64| index as f64 * step;
    let ticks = (first..=last).map(|index| (tick(index), format!("{:.decimals$}", tick(index))));
    Axis { range: tick(first)..tick(last), ticks: ticks.collect() }
}

/// The least of 1, 2 or 5 times a power of ten that is no less than a positive size.
pub fn round_step(size: f64) -> f64 {
    let power = 10_f64.powf(size.log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|digit| digit * power);
    steps.into_iter().find(|&step| step >= size).unwrap_or(10.0 * power)
}

/// A time's place on the axes of [`days`] and [`hours`].
pub fn place(time: Timestamp) -> f64 {
    time.unix() as f64
}

/// An axis with a tick at each of the site's midnights.
pub fn days(span: Range<Timestamp>, zone: &Zone, label: impl Fn(Timestamp) -> String) -> Axis {
    let first = zone.local(span.start).date;
    timed(&span, (0..).map(|day: i64| zone.midnight(first + day)), label)
}

/// An axis with a tick at each of the site's full hours.
pub fn hours(span: Range<Timestamp>, zone: &Zone, label: impl Fn(Timestamp) -> String) -> Axis {
    let midnight = zone.midnight(zone.local(span.start).date);
    timed(&span, (0..).map(|hour: i64| midnight + hour * 3600), label)
}

fn timed(
    span: &Range<Timestamp>,
    times: impl Iterator<Item = Timestamp>,
    label: impl Fn(Timestamp) -> String,
) -> Axis {
    let within = times.skip_while(|&time| time < span.start).take_while(|&time| time <= span.end);
    let ticks = within.map(|time| (place(time), label(time))).collect();
    Axis { range: place(span.start)..place(span.end.max(span.start + 1)), ticks }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis) -> String {
        axis.ticks.into_iter().map(|(_, label)| label).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_take_in_every_value() {
        assert_eq!(labels(from_zero([27.0, f64::NAN])), "0 10 20 30");
        assert_eq!(labels(spanning([-0.12, 0.31])), "-0.2 -0.1 0.0 0.1 0.2 0.3 0.4");
        assert_eq!(
            labels(spanning([0.0212, 0.0219, f64::INFINITY])),
            "0.0212 0.0214 0.0216 0.0218 0.0220"
        );
    }

    #[test]
    fn no_values_or_equal_ones_still_give_an_axis() {
        assert_eq!(labels(spanning([])), "0.0 0.2");
        assert_eq!(labels(spanning([40.0, 40.0])), "40 50");
    }
}
