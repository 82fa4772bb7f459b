//! The decaying histogram of Google's Autopilot.

/// Equal bins from 0 to a ceiling, in which old values count for less and less.
#[derive(Debug, Clone)]
pub struct Histogram {
    weights: Vec<f64>,
    ceiling: f64,
    decay: f64,
}

impl Histogram {
    /// An empty histogram. A value's weight halves with every `half_life` steps.
    pub fn new(bins: usize, ceiling: f64, half_life: f64) -> Self {
        Self { weights: vec![0.0; bins.max(1)], ceiling, decay: libm::exp2(-1.0 / half_life) }
    }

    /// Moves on a step, and counts that step's values. A bin includes its top edge, the last also
    /// all that is above it, and a gap counts for nothing.
    pub fn push(&mut self, values: &[f64]) {
        self.weights.iter_mut().for_each(|weight| *weight *= self.decay);
        let bins = self.weights.len();
        for value in values.iter().filter(|value| !value.is_nan()) {
            let edge = (value * bins as f64 / self.ceiling).ceil() as usize;
            self.weights[edge.clamp(1, bins) - 1] += 1.0;
        }
    }

    /// The lowest top edge with a share `level` of the weight at or below it, unless it is empty.
    pub fn quantile(&self, level: f64) -> Option<f64> {
        edge_at(self.shares(), level)
    }

    /// Each bin's top edge and its share of the weight.
    pub(crate) fn shares(&self) -> impl Iterator<Item = (f64, f64)> {
        let (total, bins) = (self.weights.iter().sum::<f64>(), self.weights.len() as f64);
        let edges = (1_u32..).map(move |bin| self.ceiling * f64::from(bin) / bins);
        edges.zip(self.weights.iter().map(move |weight| weight / total))
    }
}

/// The first edge at which the shares add up to `level`, leaving out those with no share.
pub(super) fn edge_at(shares: impl Iterator<Item = (f64, f64)>, level: f64) -> Option<f64> {
    let (mut reached, mut last) = (0.0, None);
    for (edge, share) in shares.filter(|&(_, share)| share > 0.0) {
        (reached, last) = (reached + share, Some(edge));
        if reached >= level - 1e-12 {
            break;
        }
    }
    last
}
