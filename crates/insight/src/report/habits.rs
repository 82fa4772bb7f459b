//! What the weeks around a period show of a room, so that a closed door or a dead counter is not
//! taken for low use.

use std::collections::BTreeSet;

use seatcast_feed::{Access, Date};

use super::Period;
use crate::archive::{ArchivedDay, Count, Days};
use crate::stats::{median, quantile};

/// The days on each side of a period that show what is usual.
const AROUND: i64 = 28;
/// A room's busy level is the hourly peak that this share of its hours do not exceed.
const BUSY: f32 = 0.95;
/// A count of up to this share of that is a cleaner, or a sensor's noise.
const NOISE: f32 = 0.02;
/// One of up to this share, or of one, is logins left open or a counter's remainder if it stands still.
const REMAINDER: f32 = 0.1;
/// A day with nobody is no chance where that day of the week usually has so many hours of use.
const USUALLY_USED: f32 = 8.0;
/// Nor are so many in a row.
const LONGEST_LULL: usize = 7;
/// An hour of the day is one at which the room is counted, if it is on one day in so many.
const RARELY: usize = 20;

pub(super) struct Habits {
    busy: f32,
    /// For each hour of the day, whether readings are to be expected.
    pub is_counted: [bool; 24],
    /// The days on which the room was closed or its counter was dead: nobody came, though somebody
    /// should have.
    pub dead_days: BTreeSet<Date>,
}

impl Habits {
    pub fn around(period: Period, days: &Days) -> Self {
        let days: Vec<_> = (days.range(period.from - AROUND..=period.to + AROUND))
            .filter(|(_, day)| counts(day).next().is_some())
            .map(|(&date, day)| (date, day))
            .collect();
        let peaks = days.iter().flat_map(|(_, day)| counts(day)).map(|count| count.peak as f32);
        let is_counted = std::array::from_fn(|hour| {
            let counted = days.iter().filter(|(_, day)| day.hours[hour].count.is_some());
            RARELY * counted.count() >= days.len()
        });
        let mut habits =
            Self { busy: quantile(peaks, BUSY), is_counted, dead_days: BTreeSet::new() };
        habits.dead_days = habits.find_dead_days(&days);
        habits
    }

    /// Whether a count is too low to be sure that anyone is there.
    pub fn is_low(&self, count: Count) -> bool {
        count.peak as f32 <= (REMAINDER * self.busy).max(1.0)
    }

    /// Whether an hour passed with no sign of life, given the one before.
    pub fn is_lifeless(&self, count: Count, before: Option<Count>) -> bool {
        let is_still =
            count.tenths == 10 * count.peak && before.is_none_or(|b| b.peak >= count.peak);
        count.peak as f32 <= NOISE * self.busy || is_still && self.is_low(count)
    }

    fn find_dead_days(&self, days: &[(Date, &ArchivedDay)]) -> BTreeSet<Date> {
        let nobody_came = |day: &ArchivedDay| {
            counts(day).all(|count| self.is_low(count))
                && counts(day).is_sorted_by(|before, count| before.peak >= count.peak)
        };
        let is_lull = |run: &&[(Date, &ArchivedDay)]| run.len() >= LONGEST_LULL;
        let lulls = days.chunk_by(|a, b| nobody_came(a.1) && nobody_came(b.1)).filter(is_lull);
        let mut dead: BTreeSet<_> = lulls.flatten().map(|&(date, _)| date).collect();
        let usual: [f32; 7] = std::array::from_fn(|weekday| {
            let alike = days.iter().filter(|(date, _)| date.weekday() as usize == weekday);
            let alive = alike.filter(|(date, _)| !dead.contains(date));
            let hours =
                |day| if nobody_came(day) { 0.0 } else { counts(day).map(Count::mean).sum() };
            median(alive.map(|&(_, day)| hours(day)))
        });
        let is_odd = |date: Date| usual[date.weekday() as usize] >= USUALLY_USED;
        let odd = days.iter().filter(|&&(date, day)| is_odd(date) && nobody_came(day));
        dead.extend(odd.map(|&(date, _)| date));
        dead
    }
}

/// The counts that can be believed, outside the hours that are known to be closed.
fn counts(day: &ArchivedDay) -> impl Iterator<Item = Count> {
    let sound = day.hours.iter().filter(|h| !h.is_faulty && h.access != Some(Access::Closed));
    sound.filter_map(|hour| hour.count)
}
