//! Best fit: the largest job first, each to the host with the least headroom that still holds it.

use super::{Durations, Host, Job};

/// What a host's headroom for a job is taken to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Policy {
    /// Its headroom for each duration, weighted by the chance that the job runs that long.
    Forecast,
    /// All that its owners are not using now.
    NoForecast,
}

/// Where a job goes.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// The index of its host.
    pub host: usize,
    /// The headroom that is left there for a job like it.
    pub left: f32,
}

/// Each cluster's headroom on each host at one step.
pub(super) struct Offers(Vec<Vec<f32>>);

impl Offers {
    pub fn at(step: usize, hosts: &[Host], durations: &Durations, policy: Policy) -> Self {
        let at_step = |series: &Vec<f32>| series.get(step).copied().unwrap_or(0.0);
        let offer = |host: &Host, chances: &[f32]| match policy {
            Policy::NoForecast => at_step(&host.spare),
            Policy::Forecast => {
                let weighted = host.headroom.iter().zip(chances).map(|(row, p)| p * at_step(row));
                weighted.sum::<f32>().min(at_step(&host.spare))
            }
        };
        let by_host = |chances: &Vec<f32>| hosts.iter().map(|host| offer(host, chances)).collect();
        Self(durations.chances.iter().map(by_host).collect())
    }

    /// The best fit for a job, given how much is already lent on each host.
    pub fn best_fit(&self, cluster: usize, size: f32, lent: &[f32]) -> Option<Placement> {
        let fits = self.0[cluster].iter().zip(lent).enumerate();
        // The allowance keeps chances that add up to just under 1 from refusing an exact fit.
        fits.map(|(host, (offer, lent))| Placement { host, left: offer - lent - size })
            .filter(|fit| fit.left >= -1e-4)
            .min_by(|a, b| a.left.total_cmp(&b.left))
            .map(|fit| Placement { left: fit.left.max(0.0), ..fit })
    }
}

/// Assigns jobs to hosts as of the hosts' last step. A job that fits nowhere gets `None`.
///
/// ```
/// use seatcast_insight::lending::jobs::{BINS, Clustering, Durations, Host, Job, place};
/// use seatcast_insight::lending::study::{Method, Trace};
///
/// let job = |size| Job { size, duration: 1.0, features: Vec::new() };
/// let durations = Durations::learn(&[job(5.0)], &BINS, Clustering::None).ok_or("no jobs")?;
/// // Two machines, whose owners use about 20% and 70% of them.
/// let host = |used: u32| {
///     let trace = Trace::new((0..200).map(|row| f64::from(used + row % 3)).collect(), Vec::new());
///     Host::trace(&trace, Method::default(), 100, &durations, 1)
/// };
/// let placed = place(&[job(10.0), job(50.0), job(90.0)], &[host(20)?, host(70)?], &durations);
/// assert_eq!(placed[1].map(|placement| placement.host), Some(0));
/// assert_eq!(placed[2], None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn place(jobs: &[Job], hosts: &[Host], durations: &Durations) -> Vec<Option<Placement>> {
    let now = hosts.first().map_or(0, |host| host.spare.len().saturating_sub(1));
    let offers = Offers::at(now, hosts, durations, Policy::Forecast);
    let mut order: Vec<usize> = (0..jobs.len()).collect();
    order.sort_by(|&a, &b| jobs[b].size.total_cmp(&jobs[a].size));
    let (mut lent, mut placements) = (vec![0.0; hosts.len()], vec![None; jobs.len()]);
    for index in order {
        let job = &jobs[index];
        placements[index] = offers.best_fit(durations.cluster(job), job.size, &lent);
        if let Some(placement) = placements[index] {
            lent[placement.host] += job.size;
        }
    }
    placements
}
