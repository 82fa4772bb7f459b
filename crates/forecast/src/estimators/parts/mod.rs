//! What several of the papers' estimators are built from.

mod ladder;
mod windowed;

use seatcast_feed::SLOTS_PER_DAY;

pub(super) use ladder::Ladder;
pub(super) use windowed::WindowModel;

use crate::{CannotRun, Effort, History};

pub(super) const MORE_READINGS: CannotRun = CannotRun("more readings to learn from");
pub(super) const UNBROKEN_PAST: CannotRun = CannotRun("a longer run of recent readings");

/// The end of a series that a learner is fitted to: four weeks, or for a paper's settings all.
pub(super) fn sample(series: &[f32], effort: Effort) -> Vec<f64> {
    let slots = if effort == Effort::Paper { series.len() } else { 28 * SLOTS_PER_DAY };
    series[series.len().saturating_sub(slots)..].iter().copied().map(f64::from).collect()
}

/// The rest of the site, which is the second series of the methods that take one.
pub(super) fn elsewhere<'a>(history: &History<'a>) -> Option<&'a [f32]> {
    Some(history.elsewhere).filter(|series| !series.is_empty())
}

/// A learner's forecast as a room's. One that has run away to infinity stops at the room's walls.
pub(super) fn seats(path: impl IntoIterator<Item = f64>, history: &History) -> Vec<f32> {
    path.into_iter().map(|value| (value as f32).max(0.0).min(history.capacity)).collect()
}

/// The reading at the same time of day as a slot, some days before it, or failing that the last
/// in the hour before then. With neither, the newest reading stands in.
pub(super) fn days_ago(history: &History, slot: usize, days: usize) -> f32 {
    let near = |then: usize| (then.saturating_sub(4)..=then).rev().find_map(|at| history.get(at));
    history.days_before(slot, days).and_then(near).unwrap_or_else(|| history.now())
}

/// Numbers with their names, as [`Model::describe`](crate::Model::describe) gives them.
pub(super) fn named<'a>(numbers: impl IntoIterator<Item = (&'a str, f64)>) -> Vec<(String, f32)> {
    numbers.into_iter().map(|(name, number)| (name.into(), number as f32)).collect()
}
