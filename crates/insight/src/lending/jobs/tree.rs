//! A regression tree whose leaves are kinds of job. It explains the logarithm of the steps taken,
//! as a few very long jobs would otherwise decide every split.

use super::Job;

/// A split must explain this share of all the jobs' variation.
const LEAST_GAIN: f64 = 0.005;
const DEEPEST: usize = 12;

pub(super) struct Tree {
    root: Node,
    pub leaves: usize,
}

enum Node {
    Leaf(usize),
    Split { feature: usize, at: f32, sides: Box<[Node; 2]> },
}

struct Grower {
    least_jobs: usize,
    least_gain: f64,
    leaves: usize,
}

impl Tree {
    pub fn grow(jobs: &[Job], least_jobs: usize) -> Self {
        let mut sample: Vec<_> =
            jobs.iter().map(|job| (job, libm::log(job.steps() as f64))).collect();
        let mean = sample.iter().map(|(_, y)| y).sum::<f64>() / sample.len() as f64;
        let squares: f64 = sample.iter().map(|(_, y)| (y - mean) * (y - mean)).sum();
        let least_gain = (LEAST_GAIN * squares).max(1e-6);
        let mut grower = Grower { least_jobs: least_jobs.max(1), least_gain, leaves: 0 };
        Self { root: grower.grow(&mut sample, 0), leaves: grower.leaves }
    }

    pub fn leaf(&self, job: &Job) -> usize {
        let mut node = &self.root;
        loop {
            match node {
                Node::Leaf(leaf) => return *leaf,
                Node::Split { feature, at, sides } => {
                    node = &sides[usize::from(job.feature(*feature) > *at)];
                }
            }
        }
    }
}

impl Grower {
    fn grow(&mut self, sample: &mut [(&Job, f64)], depth: usize) -> Node {
        let features = sample.first().map_or(0, |(job, _)| job.features.len());
        let splits = (0..features).filter_map(|f| Some((f, self.best_split(sample, f)?)));
        let best = splits.max_by(|(_, a), (_, b)| a.1.total_cmp(&b.1));
        let Some((feature, (count, _))) = best.filter(|_| depth < DEEPEST) else {
            self.leaves += 1;
            return Node::Leaf(self.leaves - 1);
        };
        sort_by_feature(sample, feature);
        let at = sample[count - 1].0.feature(feature).midpoint(sample[count].0.feature(feature));
        let (low, high) = sample.split_at_mut(count);
        let sides = Box::new([self.grow(low, depth + 1), self.grow(high, depth + 1)]);
        Node::Split { feature, at, sides }
    }

    /// How many jobs go to the low side, and the fall in the sum of squares.
    fn best_split(&self, sample: &mut [(&Job, f64)], feature: usize) -> Option<(usize, f64)> {
        sort_by_feature(sample, feature);
        let (all, total) = (sample.len(), sample.iter().map(|(_, y)| y).sum::<f64>());
        let mut low = 0.0;
        let splits = sample.windows(2).zip(1..).filter_map(|(pair, count): (_, usize)| {
            low += pair[0].1;
            let (n_low, n_high) = (count as f64, (all - count) as f64);
            let difference = low / n_low - (total - low) / n_high;
            let gain = difference * difference * n_low * n_high / all as f64;
            let allowed = count.min(all - count) >= self.least_jobs
                && pair[0].0.feature(feature) < pair[1].0.feature(feature);
            (allowed && gain >= self.least_gain).then_some((count, gain))
        });
        splits.max_by(|a, b| a.1.total_cmp(&b.1))
    }
}

fn sort_by_feature(sample: &mut [(&Job, f64)], feature: usize) {
    sample.sort_by(|a, b| a.0.feature(feature).total_cmp(&b.0.feature(feature)));
}
