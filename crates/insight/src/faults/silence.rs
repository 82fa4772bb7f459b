//! Readings that did not come.

use super::{Evidence, Spell, Symptom};
use crate::hourly::WEEK;

/// A gap matters once it has hidden most of an average day's use, and lasted this many hours.
const LEAST_DAYS_OF_USE: f32 = 0.8;
const FEWEST_HOURS: usize = 12;

/// The gaps of the last week. Nights on which the room is never counted hide no use, so are none.
pub(super) fn find(evidence: &Evidence) -> Vec<Spell> {
    let between = evidence.readings.windows(2).map(|pair| pair[0].hour + 1..pair[1].hour);
    let since = evidence.readings.last().map(|last| last.hour + 1..evidence.clock.end);
    let gaps = between.chain(since).filter(|gap| match evidence.in_last_week(gap).len() {
        WEEK.. => true,
        FEWEST_HOURS.. => evidence.days_of_use(gap) >= LEAST_DAYS_OF_USE,
        _ => false,
    });
    gaps.map(|hours| Spell { symptom: Symptom::Silent, hours }).collect()
}
