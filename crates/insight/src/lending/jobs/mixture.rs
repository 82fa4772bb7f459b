//! A mixture of Gaussians with diagonal covariances over jobs' features, fitted by EM.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::Job;
use crate::stats::mean_and_deviation;

const MOST_ROUNDS: usize = 50;
/// Many features take only a few values, on which a component would otherwise shrink to a point.
const LEAST_VARIANCE: f64 = 0.01;

pub(super) struct Mixture {
    /// Each feature's mean and standard deviation, by which it is standardised.
    scales: Vec<(f32, f32)>,
    components: Vec<Component>,
}

struct Component {
    /// The logarithm of its weight over its standard deviations.
    log_height: f64,
    means: Vec<f64>,
    variances: Vec<f64>,
}

impl Mixture {
    /// The mixture of up to `most` components with the lowest BIC.
    pub fn select(jobs: &[Job], most: usize, seed: u64) -> Option<Self> {
        let scales: Vec<_> = (0..jobs.first()?.features.len())
            .map(|f| mean_and_deviation(&jobs.iter().map(|job| job.feature(f)).collect::<Vec<_>>()))
            .collect();
        let points: Vec<_> = jobs.iter().map(|job| standardised(job, &scales)).collect();
        let mut dice = Xoshiro256PlusPlus::seed_from_u64(seed);
        let fits = (1..=most.clamp(1, jobs.len())).map(|count| {
            let (components, log_likelihood) = fit(&points, scattered(&points, count, &mut dice));
            let parameters = components.len() * (2 * scales.len() + 1);
            (components, parameters as f64 * libm::log(jobs.len() as f64) - 2.0 * log_likelihood)
        });
        let (components, _) = fits.min_by(|a, b| a.1.total_cmp(&b.1))?;
        (!components.is_empty()).then_some(Self { scales, components })
    }

    pub fn len(&self) -> usize {
        self.components.len()
    }

    /// The component that a job most likely comes from.
    pub fn component(&self, job: &Job) -> usize {
        let point = standardised(job, &self.scales);
        let densities = self.components.iter().map(|c| c.log_density(&point)).enumerate();
        densities.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
    }
}

impl Component {
    /// The component that points with these memberships make, unless they add up to under one.
    fn of(points: &[Vec<f64>], memberships: &[f64]) -> Option<Self> {
        let total = Some(memberships.iter().sum::<f64>()).filter(|&total| total >= 1.0)?;
        let features = points.first()?.len();
        let (mut means, mut variances) = (vec![0.0; features], vec![0.0; features]);
        for (point, membership) in points.iter().zip(memberships) {
            for ((mean, square), x) in means.iter_mut().zip(&mut variances).zip(point) {
                *mean += membership * x / total;
                *square += membership * x * x / total;
            }
        }
        for (variance, mean) in variances.iter_mut().zip(&means) {
            *variance = (*variance - mean * mean).max(LEAST_VARIANCE);
        }
        let log_spread: f64 = variances.iter().map(|&variance| 0.5 * libm::log(variance)).sum();
        Some(Self {
            log_height: libm::log(total / points.len() as f64) - log_spread,
            means,
            variances,
        })
    }

    fn log_density(&self, point: &[f64]) -> f64 {
        let terms = point.iter().zip(&self.means).zip(&self.variances);
        self.log_height - 0.5 * terms.map(|((x, m), v)| (x - m) * (x - m) / v).sum::<f64>()
    }
}

fn standardised(job: &Job, scales: &[(f32, f32)]) -> Vec<f64> {
    let scaled = |(index, &(mean, deviation)): (usize, &(f32, f32))| {
        if deviation > 0.0 { f64::from((job.feature(index) - mean) / deviation) } else { 0.0 }
    };
    scales.iter().enumerate().map(scaled).collect()
}

/// First components at points drawn far from one another, as in k-means++.
fn scattered(points: &[Vec<f64>], count: usize, dice: &mut Xoshiro256PlusPlus) -> Vec<Component> {
    let mut distances = vec![1e9; points.len()];
    let next = |_| {
        let mut left = dice.random::<f64>() * distances.iter().sum::<f64>();
        let index = distances.iter().position(|distance| {
            left -= distance;
            left < 0.0
        })?;
        let means = points[index].clone();
        let component = Component { log_height: 0.0, variances: vec![1.0; means.len()], means };
        for (distance, point) in distances.iter_mut().zip(points) {
            *distance = f64::min(*distance, -component.log_density(point));
        }
        Some(component)
    };
    (0..count).map_while(next).collect()
}

/// Improves components until they settle. Gives them and their log-likelihood, less a constant.
fn fit(points: &[Vec<f64>], mut components: Vec<Component>) -> (Vec<Component>, f64) {
    let mut log_likelihood = f64::NEG_INFINITY;
    for round in 0..MOST_ROUNDS {
        let mut memberships = vec![vec![0.0; points.len()]; components.len()];
        let (mut total, mut densities) = (0.0, Vec::new());
        for (index, point) in points.iter().enumerate() {
            densities.clear();
            densities.extend(components.iter().map(|component| component.log_density(point)));
            let top = densities.iter().copied().fold(f64::NEG_INFINITY, f64::max);
            densities.iter_mut().for_each(|density| *density = libm::exp(*density - top));
            let sum: f64 = densities.iter().sum();
            memberships.iter_mut().zip(&densities).for_each(|(row, d)| row[index] = d / sum);
            total += top + libm::log(sum);
        }
        // The first components have no weights, so their likelihood does not compare.
        let settled = round > 1 && total - log_likelihood < 1e-4 * points.len() as f64;
        log_likelihood = total;
        if settled {
            break;
        }
        components = memberships.iter().filter_map(|row| Component::of(points, row)).collect();
    }
    (components, log_likelihood)
}
