//! Axes for amounts and for times, as coordinates that plotters can use.

use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};
use plotters::coord::types::RangedCoordf64;
use seatcast_feed::{Timestamp, Zone};

/// The space left beyond the values, as a share of their spread.
const HEADROOM: f64 = 0.05;

/// A linear axis.
#[derive(Debug, Clone, PartialEq)]
pub struct Axis {
    /// The values at its ends.
    pub range: Range<f64>,
    ticks: Ticks,
}

#[derive(Debug, Clone, PartialEq)]
enum Ticks {
    /// At the round numbers that plotters picks, with a unit after each.
    Round { unit: &'static str },
    /// Values with their labels, of which as many are shown as fit.
    Named(Vec<(f64, String)>),
}

impl Default for Axis {
    fn default() -> Self {
        Self::named(0.0..1.0, [])
    }
}

/// A time's place on the axes of [`Axis::days`] and [`Axis::hours`].
pub fn place(time: Timestamp) -> f64 {
    time.unix() as f64
}

impl Axis {
    /// An axis of numbers that takes in 0 and all the finite values.
    pub fn from_zero(values: impl IntoIterator<Item = f64>) -> Self {
        Self::spanning(values.into_iter().chain([0.0]))
    }

    /// An axis of numbers that takes in all the finite values, and a little more except beyond 0.
    pub fn spanning(values: impl IntoIterator<Item = f64>) -> Self {
        let finite = values.into_iter().filter(|value| value.is_finite());
        let ends = finite.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = ends.unwrap_or_default();
        let spare = if high - low > 1e-9 { HEADROOM * (high - low) } else { 1.0 };
        let start = if low == 0.0 { low } else { low - spare };
        Self { range: start..high + spare, ticks: Ticks::Round { unit: "" } }
    }

    /// The same axis of numbers, labelled as percentages.
    pub fn in_percent(self) -> Self {
        Self { ticks: Ticks::Round { unit: "%" }, ..self }
    }

    pub fn named(range: Range<f64>, ticks: impl IntoIterator<Item = (f64, String)>) -> Self {
        Self { range, ticks: Ticks::Named(ticks.into_iter().collect()) }
    }

    /// An axis with a tick at each of the site's midnights.
    pub fn days(span: Range<Timestamp>, zone: &Zone, label: impl Fn(Timestamp) -> String) -> Self {
        let first = zone.local(span.start).date;
        Self::timed(&span, (0..).map(|day: i64| zone.midnight(first + day)), label)
    }

    /// An axis with a tick at each of the site's full hours.
    pub fn hours(span: Range<Timestamp>, zone: &Zone, label: impl Fn(Timestamp) -> String) -> Self {
        let midnight = zone.midnight(zone.local(span.start).date);
        Self::timed(&span, (0..).map(|hour: i64| midnight + hour * 3600), label)
    }

    fn timed(
        span: &Range<Timestamp>,
        times: impl Iterator<Item = Timestamp>,
        label: impl Fn(Timestamp) -> String,
    ) -> Self {
        let within =
            times.skip_while(|&time| time < span.start).take_while(|&time| time <= span.end);
        let range = place(span.start)..place(span.end.max(span.start + 1));
        Self::named(range, within.map(|time| (place(time), label(time))))
    }

    /// What to write at a tick.
    pub fn label(&self, value: f64) -> String {
        match &self.ticks {
            Ticks::Round { unit } => format!("{}{unit}", (value * 1e9).round() / 1e9 + 0.0),
            Ticks::Named(ticks) => {
                ticks.iter().filter(|tick| tick.0 == value).map(|tick| tick.1.as_str()).collect()
            }
        }
    }

    /// The labels of at most so many ticks.
    pub fn labels(&self, most: usize) -> Vec<String> {
        self.key_points(most).into_iter().map(|value| self.label(value)).collect()
    }
}

impl Ranged for Axis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, pixels: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.range()).map(value, pixels)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        match (&self.ticks, hint.max_num_points()) {
            (_, 0) => Vec::new(),
            (Ticks::Round { .. }, _) => RangedCoordf64::from(self.range()).key_points(hint),
            (Ticks::Named(ticks), most) => {
                let every = ticks.len().div_ceil(most).max(1);
                ticks.iter().step_by(every).map(|tick| tick.0).collect()
            }
        }
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_labelled_without_rounding_noise() {
        assert_eq!(Axis::from_zero([27.0, f64::NAN]).labels(5), ["0", "10", "20"]);
        assert_eq!(Axis::spanning([-0.12, 0.31]).labels(5), ["-0.1", "0", "0.1", "0.2", "0.3"]);
        assert_eq!(Axis::spanning([99.0, 100.0]).in_percent().labels(3), ["99%", "99.5%", "100%"]);
    }

    #[test]
    fn no_values_or_equal_ones_still_give_an_axis() {
        assert_eq!(Axis::spanning([f64::INFINITY]).range, 0.0..1.0);
        assert_eq!(Axis::spanning([40.0, 40.0]).range, 39.0..41.0);
    }

    #[test]
    fn named_ticks_are_thinned_evenly() {
        let axis = Axis::named(0.0..7.0, (0..7).map(|day| (f64::from(day), format!("d{day}"))));
        assert_eq!(axis.labels(3), ["d0", "d3", "d6"]);
    }
}
