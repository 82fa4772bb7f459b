//! A count that stands still.

use super::{Evidence, Spell, Symptom, hours_of};
use crate::hourly::{Reading, WEEK};
use crate::stats::known;

/// A count is stuck if it would usually have changed this many times.
const MISSED_CHANGES: f32 = 20.0;
/// A count this little above the nightly low is logins left open, or a counter's remainder: a share
/// of a typical day's peak, or else some seats.
const REMAINDER: f32 = 0.15;
const REMAINDER_SEATS: f32 = 2.0;
/// A room that is empty through less use than this, in average days, has only had a holiday.
const EMPTY_DAYS: f32 = 2.9;
const EMPTY_HOURS: usize = 60;

pub(super) fn find(evidence: &Evidence) -> Vec<Spell> {
    let remainder = (REMAINDER * evidence.typical(f32::max)).max(REMAINDER_SEATS);
    let nearly_empty = evidence.typical(f32::min) + remainder;
    let chances = chances_of_change(&evidence.readings);
    let runs = evidence.readings.chunk_by(|a, b| a.occupied == b.occupied && b.hour <= a.hour + 24);
    let spell = |run: &[Reading]| {
        let (hours, count) = (hours_of(run), run[0].occupied as f32);
        let changes: f32 = run[1..].iter().map(|reading| chances[reading.hour % 24]).sum();
        let symptom = if hours.len() >= WEEK && count > remainder {
            Symptom::Stuck
        } else if count <= nearly_empty {
            let is_long = hours.len() >= EMPTY_HOURS && evidence.days_of_use(&hours) >= EMPTY_DAYS;
            is_long.then_some(Symptom::Empty)?
        } else if hours.len() >= 24 {
            let usual = evidence.hourly.typical_week(hours.start);
            let usual: Vec<_> = run.iter().map(|reading| usual[reading.hour % WEEK]).collect();
            let would_have_emptied = known(&usual).any(|usual| usual < count / 2.0);
            (would_have_emptied || changes >= MISSED_CHANGES).then_some(Symptom::Stuck)?
        } else {
            // A full room stands still for hours.
            (changes >= MISSED_CHANGES && !run[0].is_nearly_full()).then_some(Symptom::Stuck)?
        };
        Some(Spell { symptom, hours })
    };
    runs.filter_map(spell).collect()
}

/// For each hour of the day, the share of readings that differ from the one before.
fn chances_of_change(readings: &[Reading]) -> [f32; 24] {
    let (mut changes, mut counts) = ([0.0; 24], [0.0_f32; 24]);
    for pair in readings.windows(2) {
        changes[pair[1].hour % 24] += f32::from(pair[0].occupied != pair[1].occupied);
        counts[pair[1].hour % 24] += 1.0;
    }
    std::array::from_fn(|hour| changes[hour] / counts[hour].max(1.0))
}
