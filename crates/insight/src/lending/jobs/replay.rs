//! Replays jobs of known duration on hosts' past steps.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::eviction::{Running, evict};
use super::placement::Offers;
use super::{Durations, Host, Job, Policy};

/// The settings of a replay.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Replay {
    /// The steps that a job waits for a place before it gives up.
    pub patience: usize,
    /// How many times it is run, each time with other arrivals.
    pub repeats: u32,
    /// Seeds the arrivals, which are spread evenly at random.
    pub seed: u64,
}

impl Default for Replay {
    fn default() -> Self {
        Self { patience: 12, repeats: 10, seed: 1 }
    }
}

/// What became of the jobs, over all repeats. Each share is `None` if it is a share of nothing.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Outcome {
    jobs: usize,
    finished: usize,
    evicted: usize,
    unfinished: usize,
    work_asked: f64,
    work_finished: f64,
    spare: f64,
}

fn share(part: f64, whole: f64) -> Option<f64> {
    (whole > 0.0).then(|| part / whole)
}

impl Outcome {
    /// The share that finished, of the jobs that finished or were evicted.
    pub fn survival(&self) -> Option<f64> {
        share(self.finished as f64, (self.finished + self.evicted) as f64)
    }

    /// The share of the hosts' spare capacity that went into jobs that finished.
    pub fn utilization(&self) -> Option<f64> {
        share(self.work_finished, self.spare)
    }

    /// All the jobs' work as a share of that capacity.
    pub fn load(&self) -> Option<f64> {
        share(self.work_asked, self.spare)
    }

    /// The share of the jobs that never got a place.
    pub fn unscheduled(&self) -> Option<f64> {
        let placed = self.finished + self.evicted + self.unfinished;
        share((self.jobs - placed) as f64, self.jobs as f64)
    }

    /// The share of the jobs that were still running at the end.
    pub fn unfinished(&self) -> Option<f64> {
        share(self.unfinished as f64, self.jobs as f64)
    }
}

impl Replay {
    /// Places jobs as they arrive, and evicts some whenever a host's owners need more than is left.
    /// An evicted job is lost. Jobs of no size are left out, as nothing could evict them.
    pub fn run(
        &self,
        jobs: &[Job],
        hosts: &[Host],
        durations: &Durations,
        policy: Policy,
    ) -> Outcome {
        let steps = hosts.iter().map(|host| host.spare.len()).min().unwrap_or(0).max(1);
        let jobs = jobs.iter().filter(|job| job.size > 0.0);
        let jobs: Vec<_> = jobs.map(|job| (job, durations.cluster(job))).collect();
        let mut dice = Xoshiro256PlusPlus::seed_from_u64(self.seed);
        let mut outcome = Outcome::default();
        for _ in 0..self.repeats {
            let mut arrivals = vec![Vec::new(); steps];
            for &(job, cluster) in &jobs {
                let step = dice.random_range(0..steps as u64) as usize;
                arrivals[step].push((job, cluster, step));
                outcome.jobs += 1;
                outcome.work_asked += f64::from(job.size) * job.steps() as f64;
            }
            let (mut running, mut waiting) = (vec![Vec::new(); hosts.len()], Vec::new());
            for (step, arrived) in arrivals.into_iter().enumerate() {
                let hosts_jobs = hosts.iter().zip(&mut running);
                let mut lent: Vec<f32> =
                    hosts_jobs.map(|(host, jobs)| outcome.advance(host, jobs, step)).collect();
                let offers = Offers::at(step, hosts, durations, policy);
                waiting.extend(arrived);
                waiting.sort_by(|a, b| b.0.size.total_cmp(&a.0.size));
                waiting.retain(|&(job, cluster, arrival)| {
                    let Some(fit) = offers.best_fit(cluster, job.size, &lent) else {
                        return step - arrival < self.patience;
                    };
                    lent[fit.host] += job.size;
                    let until = step.saturating_add(job.steps());
                    running[fit.host].push(Running { size: job.size, since: step, until });
                    false
                });
            }
            outcome.unfinished += running.iter().map(Vec::len).sum::<usize>();
        }
        outcome
    }
}

impl Outcome {
    /// Takes a host's jobs through a step. Gives how much is still lent there, or NaN in a gap, when
    /// nothing can be placed.
    fn advance(&mut self, host: &Host, running: &mut Vec<Running>, step: usize) -> f32 {
        let spare = host.spare.get(step).copied().unwrap_or(f32::NAN);
        self.evicted += evict(running, spare, step);
        for job in running.extract_if(.., |job| job.until <= step) {
            self.finished += 1;
            self.work_finished += f64::from(job.size) * (step - job.since) as f64;
        }
        if spare.is_nan() {
            return spare;
        }
        self.spare += f64::from(spare);
        running.iter().map(|job| job.size).sum()
    }
}
