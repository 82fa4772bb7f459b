//! Which jobs go when the owners come back.

/// A job on a host.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Running {
    pub size: f32,
    pub since: usize,
    pub until: usize,
}

/// Sums of sizes are off by no more than this.
const ROUNDING: f32 = 1e-3;

/// Removes the fewest jobs that bring the rest within `spare`, and gives their number. Each in turn
/// is the one that has done the least work, among those with which so few can still be enough.
pub(super) fn evict(running: &mut Vec<Running>, spare: f32, now: usize) -> usize {
    let mut excess = running.iter().map(|job| job.size).sum::<f32>() - spare - ROUNDING;
    if excess.is_nan() || excess <= 0.0 {
        return 0;
    }
    running.sort_by(|a, b| b.size.total_cmp(&a.size));
    let mut freed = 0.0;
    let enough = running.iter().position(|job| {
        freed += job.size;
        freed >= excess
    });
    let count = enough.map_or(running.len(), |last| last + 1);
    for later in (0..count).rev() {
        let largest: f32 = running[..later].iter().map(|job| job.size).sum();
        let work = |index: &usize| running[*index].size * (now - running[*index].since) as f32;
        let will_do = |&index: &usize| index <= later || running[index].size + largest >= excess;
        let choice = (0..running.len()).filter(will_do).min_by(|a, b| work(a).total_cmp(&work(b)));
        excess -= running.remove(choice.unwrap_or(0)).size;
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The sizes that stay at step 10, of jobs given as a size and a start.
    fn check(jobs: &[(f32, usize)], spare: f32, stay: &[f32]) {
        let job = |&(size, since)| Running { size, since, until: 20 };
        let mut running: Vec<_> = jobs.iter().map(job).collect();
        assert_eq!(evict(&mut running, spare, 10), jobs.len() - stay.len());
        assert_eq!(running.iter().map(|job| job.size).collect::<Vec<_>>(), stay);
    }

    #[test]
    fn nothing_goes_while_all_fit_or_the_owners_use_is_unknown() {
        check(&[(4.0, 0), (3.0, 0)], 7.0, &[4.0, 3.0]);
        check(&[(4.0, 0), (3.0, 0)], f32::NAN, &[4.0, 3.0]);
    }

    #[test]
    fn one_large_job_goes_before_two_small_ones() {
        check(&[(2.0, 9), (2.0, 9), (5.0, 0)], 5.0, &[2.0, 2.0]);
    }

    #[test]
    fn the_least_work_is_lost() {
        check(&[(9.0, 0), (4.0, 8), (5.0, 1)], 15.0, &[9.0, 5.0]);
        check(&[(9.0, 0), (8.0, 0), (7.0, 9), (1.0, 9)], 11.0, &[9.0, 1.0]);
    }
}
