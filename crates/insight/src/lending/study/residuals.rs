//! From a model's past errors to the margin above its forecast.

use std::f64::consts::{FRAC_2_PI, PI, SQRT_2};

/// What a model's errors are taken to follow.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Residuals {
    /// A normal distribution.
    Normal,
    /// A skew-normal distribution with their mean, variance and skewness.
    SkewNormal,
    /// Their own distribution.
    Empirical,
}

impl Residuals {
    /// The error that is exceeded with probability `cutoff`, if there are errors to go by.
    pub(super) fn margin(self, errors: &mut [f64], cutoff: f64) -> Option<f64> {
        let last = errors.len().checked_sub(1).filter(|&last| last > 0)?;
        let count = errors.len() as f64;
        let mean = errors.iter().sum::<f64>() / count;
        let moment =
            |power: fn(f64) -> f64| errors.iter().map(|e| power(e - mean)).sum::<f64>() / count;
        let variance = moment(|e| e * e);
        Some(match self {
            Self::Normal => mean + variance.sqrt() * normal_above(cutoff),
            Self::SkewNormal => {
                let skewness = moment(|e| e * e * e) / (variance * variance.sqrt()).max(1e-300);
                mean + variance.sqrt() * skew_normal_above(cutoff, skewness)
            }
            Self::Empirical => {
                errors.sort_unstable_by(f64::total_cmp);
                let rank = (1.0 - cutoff).clamp(0.0, 1.0) * last as f64;
                let (low, high) = (errors[rank as usize], errors[(rank as usize + 1).min(last)]);
                low + (high - low) * rank.fract()
            }
        })
    }
}

fn normal_tail(z: f64) -> f64 {
    0.5 * libm::erfc(z / SQRT_2)
}

/// The standard normal value that is exceeded with probability `cutoff`.
fn normal_above(cutoff: f64) -> f64 {
    let (mut low, mut high) = (-10.0, 10.0);
    for _ in 0..40 {
        let middle = 0.5 * (low + high);
        *(if normal_tail(middle) > cutoff { &mut low } else { &mut high }) = middle;
    }
    low
}

/// The same for a skew-normal distribution of mean 0 and variance 1. Its skewness can only be
/// within about 0.995 of 0, so a larger one is taken as the limit.
fn skew_normal_above(cutoff: f64, skewness: f64) -> f64 {
    const STEP: f64 = 0.01;
    let ratio = libm::cbrt(2.0 * skewness.clamp(-0.99, 0.99) / (4.0 - PI));
    let mean = ratio / (1.0 + ratio * ratio).sqrt();
    let delta = mean / FRAC_2_PI.sqrt();
    let shape = delta / (1.0 - delta * delta).sqrt();
    let density = |z: f64| FRAC_2_PI.sqrt() * libm::exp(-0.5 * z * z) * normal_tail(-shape * z);
    let (mut z, mut tail) = (6.5, 0.0);
    while z > -6.5 {
        let slice = STEP * density(z - 0.5 * STEP);
        if tail + slice > cutoff {
            z -= STEP * (cutoff - tail) / slice;
            break;
        }
        (z, tail) = (z - STEP, tail + slice);
    }
    (z - mean) / (1.0 - mean * mean).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn normal_quantiles_match_the_tables() {
        for (cutoff, z) in [(0.5, 0.0), (0.05, 1.644_854), (0.01, 2.326_348), (0.001, 3.090_232)] {
            assert!((normal_above(cutoff) - z).abs() < 1e-5, "{cutoff}");
            assert!((skew_normal_above(cutoff, 0.0) - z).abs() < 1e-3, "{cutoff}");
        }
    }

    /// With shape 1 the distribution function is the normal one squared.
    #[test]
    fn a_skew_normal_quantile_matches_its_closed_form() {
        let (mean, variance) = (1.0 / PI.sqrt(), 1.0 - 1.0 / PI);
        let skewness = (4.0 - PI) / 2.0 * (mean / variance.sqrt()).powi(3);
        let exact = (normal_above(1.0 - 0.99_f64.sqrt()) - mean) / variance.sqrt();
        assert!((skew_normal_above(0.01, skewness) - exact).abs() < 1e-3);
    }

    #[test]
    fn empirical_margins_interpolate() {
        let mut errors = [4.0, -2.0, 0.0, 10.0, 2.0];
        assert_eq!(Residuals::Empirical.margin(&mut errors, 0.125), Some(7.0));
    }
}
