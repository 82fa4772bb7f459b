//! How long each kind of job runs, as a chance for each bin of durations.

use super::Job;
use super::mixture::Mixture;
use super::tree::Tree;
use crate::stats::square;

/// The paper's bins: the longest duration in each, in steps.
pub const BINS: [usize; 12] = [1, 2, 6, 10, 14, 18, 22, 26, 30, 50, 80, 205];

/// How jobs are sorted into kinds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Clustering {
    /// All are of one kind.
    None,
    /// By the leaves of a regression tree for the duration.
    Tree {
        /// The fewest jobs in a leaf.
        least_jobs: usize,
    },
    /// By a Gaussian mixture of their features, whose size is chosen by BIC.
    Mixture {
        /// The most components to try.
        most_clusters: usize,
        /// Seeds the components' first places.
        seed: u64,
    },
}

enum Clusters {
    One,
    Tree(Tree),
    Mixture(Mixture),
}

/// The distribution of durations for each cluster of jobs.
pub struct Durations {
    bins: Vec<usize>,
    clusters: Clusters,
    pub(super) chances: Vec<Vec<f32>>,
}

impl Durations {
    /// Learns from past jobs, if there are any. A job longer than the last bin counts in it, and
    /// bins that no job reaches are dropped.
    pub fn learn(past: &[Job], bins: &[usize], clustering: Clustering) -> Option<Self> {
        let longest = past.iter().map(Job::steps).max()?;
        let mut bins: Vec<usize> = bins.iter().map(|&steps| steps.max(1)).collect();
        bins.sort_unstable();
        bins.dedup();
        bins.truncate(bins.partition_point(|&steps| steps < longest) + 1);
        let clusters = match clustering {
            _ if bins.is_empty() => return None,
            Clustering::None => Clusters::One,
            Clustering::Tree { least_jobs } => Clusters::Tree(Tree::grow(past, least_jobs)),
            Clustering::Mixture { most_clusters, seed } => {
                Clusters::Mixture(Mixture::select(past, most_clusters, seed)?)
            }
        };
        let mut durations = Self { bins, clusters, chances: Vec::new() };
        let counts = durations.counts(past);
        let all = (0..durations.bins.len()).map(|bin| counts.iter().map(|row| row[bin]).sum());
        let all: Vec<f32> = all.collect();
        let own_or_all =
            |row: &Vec<f32>| shares(if row.iter().any(|&n| n > 0.0) { row } else { &all });
        durations.chances = counts.iter().map(own_or_all).collect();
        Some(durations)
    }

    /// The longest duration in each bin, in steps.
    pub fn bins(&self) -> &[usize] {
        &self.bins
    }

    /// How many kinds of job there are.
    pub fn clusters(&self) -> usize {
        match &self.clusters {
            Clusters::One => 1,
            Clusters::Tree(tree) => tree.leaves,
            Clusters::Mixture(mixture) => mixture.len(),
        }
    }

    /// The chance that a job's duration falls in each bin.
    pub fn chances(&self, job: &Job) -> &[f32] {
        &self.chances[self.cluster(job)]
    }

    /// How far later jobs' durations are from those learned: the mean squared difference of the
    /// chances, with each cluster weighted by its jobs. A rise says that it is time to learn again.
    pub fn discrepancy(&self, later: &[Job]) -> f32 {
        let counts = self.counts(later);
        let weighted = counts.iter().zip(&self.chances).map(|(counts, learned)| {
            let squares = shares(counts).into_iter().zip(learned).map(|(q, p)| square(q - p));
            counts.iter().sum::<f32>() * squares.sum::<f32>()
        });
        weighted.sum::<f32>() / (later.len().max(1) * self.bins.len()) as f32
    }

    pub(super) fn cluster(&self, job: &Job) -> usize {
        match &self.clusters {
            Clusters::One => 0,
            Clusters::Tree(tree) => tree.leaf(job),
            Clusters::Mixture(mixture) => mixture.component(job),
        }
    }

    fn counts(&self, jobs: &[Job]) -> Vec<Vec<f32>> {
        let mut counts = vec![vec![0.0; self.bins.len()]; self.clusters()];
        for job in jobs {
            let bin = self.bins.partition_point(|&steps| steps < job.steps());
            counts[self.cluster(job)][bin.min(self.bins.len() - 1)] += 1.0;
        }
        counts
    }
}

fn shares(counts: &[f32]) -> Vec<f32> {
    let total = counts.iter().sum::<f32>().max(1.0);
    counts.iter().map(|count| count / total).collect()
}
