//! The few statistics that every part needs. A gap is NaN.

/// The values that are not gaps.
pub(crate) fn known(values: &[f32]) -> impl Iterator<Item = f32> + Clone + '_ {
    values.iter().copied().filter(|value| !value.is_nan())
}

/// A value, unless it is a gap.
pub(crate) fn present(value: f32) -> Option<f32> {
    (!value.is_nan()).then_some(value)
}

/// The mean, or NaN if there are no values.
pub(crate) fn mean(values: impl IntoIterator<Item = f32>) -> f32 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, count), v| (sum + f64::from(v), count + 1.0));
    (sum / count) as f32
}

/// The largest value, or NaN if there are only gaps.
pub(crate) fn peak(values: &[f32]) -> f32 {
    values.iter().copied().fold(f32::NAN, f32::max)
}

/// The middle value (the lower of two, so always one of the values), or NaN if there are none.
pub(crate) fn median(values: impl IntoIterator<Item = f32>) -> f32 {
    quantile(values, 0.5)
}

/// The value so far along them in order of size (the lower of two), or NaN if there are none.
pub(crate) fn quantile(values: impl IntoIterator<Item = f32>, share: f32) -> f32 {
    let mut values: Vec<f32> = values.into_iter().collect();
    let Some(last) = values.len().checked_sub(1) else { return f32::NAN };
    let place = (f64::from(share) * last as f64) as usize;
    *values.select_nth_unstable_by(place.min(last), f32::total_cmp).1
}

/// The mean and the sample standard deviation.
pub(crate) fn mean_and_deviation(values: &[f32]) -> (f32, f32) {
    let centre = mean(values.iter().copied());
    let squares: f32 = values.iter().map(|value| square(value - centre)).sum();
    (centre, (squares / values.len().saturating_sub(1).max(1) as f32).sqrt())
}

pub(crate) fn square(value: f32) -> f32 {
    value * value
}

/// A straight line fitted by least squares.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Line {
    pub intercept: f32,
    pub slope: f32,
    pub r_squared: f32,
}

impl Line {
    pub fn at(self, x: f32) -> f32 {
        self.intercept + self.slope * x
    }

    /// The line through `(x, y)` points, unless they all have the same x.
    pub fn through(points: &[(f32, f32)]) -> Option<Self> {
        let centre_x = f64::from(mean(points.iter().map(|point| point.0)));
        let centre_y = f64::from(mean(points.iter().map(|point| point.1)));
        let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
        for &(x, y) in points {
            let (x, y) = (f64::from(x) - centre_x, f64::from(y) - centre_y);
            (xx, xy, yy) = (xx + x * x, xy + x * y, yy + y * y);
        }
        (xx > 0.0).then(|| Self {
            intercept: (centre_y - xy / xx * centre_x) as f32,
            slope: (xy / xx) as f32,
            r_squared: if yy > 0.0 { (xy * xy / (xx * yy)) as f32 } else { 0.0 },
        })
    }
}
