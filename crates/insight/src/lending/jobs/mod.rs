//! Placing background jobs on rooms or machines, by how long such jobs have run before.
//!
//! Time is counted in the hosts' steps: a trace's rows, or a room's quarters of an hour.

mod durations;
mod eviction;
mod host;
mod mixture;
mod placement;
mod replay;
mod tree;

pub use durations::{BINS, Clustering, Durations};
pub use host::Host;
pub use placement::{Placement, Policy, place};
pub use replay::{Outcome, Replay};

/// A piece of background work.
#[derive(Debug, Clone, PartialEq)]
pub struct Job {
    /// What it takes while it runs: machines in a room, or percent of a traced machine.
    pub size: f32,
    /// How many steps it ran for. A placement never reads this.
    pub duration: f32,
    /// What is known of it beforehand, such as its priority, in the same order for every job.
    pub features: Vec<f32>,
}

impl Job {
    fn feature(&self, index: usize) -> f32 {
        self.features.get(index).copied().unwrap_or(0.0)
    }

    /// The whole steps for which it holds its place.
    fn steps(&self) -> usize {
        (self.duration.ceil() as usize).max(1)
    }
}
