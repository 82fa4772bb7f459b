//! What earlier days did at a time of day, by four ways of choosing the days.
//!
//! The four are worked out side by side, in the lanes of a vector: this day of the week, this kind
//! of day, the last few days, and the days that have run most like today.

use seatcast_feed::SLOTS_PER_DAY;

use super::timeline::{Point, Timeline};
use crate::distribution::mix;
use crate::lanes::{Bounded, Lanes};

/// How many days back it looks.
const DAYS: usize = 56;
/// The share of its weight that a day keeps each day, in each lane. These give memories of about
/// six weeks, two weeks, three days and three weeks.
const KEPT_DAILY: [f32; 4] = [0.975, 0.93, 0.65, 0.95];
/// A day's weight in each lane, by how its weekday compares. None is 0, so that a lane with no day
/// of its own sort falls back on the others.
const SAME_WEEKDAY: [f32; 4] = [1.0, 1.0, 1.0, 1.0];
const SAME_KIND: [f32; 4] = [0.02, 1.0, 1.0, 0.6];
const OTHER_KIND: [f32; 4] = [0.001, 0.02, 1.0, 0.25];
/// The slots over which a day's likeness to today is judged: the last hour, and the last several.
const LIKENESS_SLOTS: [f32; 2] = [2.0, 24.0];
/// The squared distance that chance alone puts between two days, for the square root of a count.
const SAME_BY_CHANCE: f32 = 0.25;
/// A day with less trust than this lay in an outage, and does not make older days fade.
const OUTAGE: f32 = 0.01;
/// Keeps a mean of no days finite.
const NO_WEIGHT: f32 = 1e-9;

/// How closely each earlier day has matched today, yesterday first.
#[derive(Debug, Clone)]
pub struct EarlierDays {
    /// Running means of the squared distance, over each of [`LIKENESS_SLOTS`].
    distances: [[f32; 2]; DAYS],
    /// Each day's weight, apart from its weekday.
    weights: [Lanes; DAYS],
}

/// What the earlier days did between two times of day.
#[derive(Debug, Clone, Copy, Default)]
pub struct Passage {
    /// The mean change, and the same between levels that are smoothed over one and three hours.
    pub change: Lanes,
    pub hour_change: Lanes,
    pub three_hour_change: Lanes,
    /// The standard deviation of the changes.
    pub spread: Lanes,
    /// The mean level at the end, on the days that have one. With none, it is the newest reading.
    pub level: Lanes,
    /// How many days' worth of readings lie behind the changes, and behind the level.
    pub change_days: Lanes,
    pub level_days: Lanes,
}

impl Default for EarlierDays {
    fn default() -> Self {
        Self { distances: [[1.0; 2]; DAYS], weights: [Lanes::ZERO; DAYS] }
    }
}

impl EarlierDays {
    /// Weighs the days afresh, by a reading that came `gap` slots after the one before.
    pub fn compare(&mut self, timeline: &Timeline, gap: f32) {
        // Square roots of counts vary alike in a full room and an empty one.
        let root = |point: &Point| (point.level + 0.5).sqrt();
        let today = root(&timeline.ago(0));
        let shares = LIKENESS_SLOTS.map(|slots| gap / (gap + slots));
        let mut closest = f32::MAX;
        for ([near, far], then) in
            self.distances.iter_mut().zip(timeline.days_before(timeline.newest()))
        {
            let apart = today - root(then);
            *near = mix(*near, apart * apart, shares[0] * then.trust);
            *far = mix(*far, apart * apart, shares[1] * then.trust);
            if then.trust > 0.0 {
                closest = closest.at_most(*near + *far);
            }
        }
        let mut kept = Lanes::ONE;
        // One more, for a target whose earlier days begin before the origin's do.
        let trusts = timeline.days_before(timeline.newest()).map(|then| then.trust).chain([0.0]);
        for ((weight, [near, far]), trust) in
            self.weights.iter_mut().zip(self.distances).zip(trusts)
        {
            let likeness = (closest + 2.0 * SAME_BY_CHANCE) / (near + far + 2.0 * SAME_BY_CHANCE);
            *weight = kept * Lanes::from_array([1.0, 1.0, 1.0, likeness.at_most(1.0).powi(2)]);
            if trust > OUTAGE {
                kept *= Lanes::from_array(KEPT_DAILY);
            }
        }
    }

    /// What the earlier days did between two places, which are at most a day after the newest.
    #[inline(never)]
    pub fn between(&self, timeline: &Timeline, from: usize, to: usize) -> Passage {
        const NOTHING: Point =
            Point { level: 0.0, trust: 0.0, hour_mean: 0.0, three_hour_mean: 0.0 };
        let (now, mut sums) = (timeline.ago(0).level, Passage::default());
        let (mut squares, mut starts) = (Lanes::ZERO, timeline.days_before(from));
        let by_weekday = by_days_ago(to / SLOTS_PER_DAY % 7);
        let days = self.weights.iter().zip(by_weekday.iter().cycle());
        for ((&weight, &alike), end) in days.zip(timeline.days_before(to)) {
            let start = starts.next().unwrap_or(&NOTHING);
            let at_end = weight * alike * end.trust;
            let (at_both, change) = (at_end * start.trust, end.level - start.level);
            sums.level_days += at_end;
            sums.level += at_end * (end.level - now);
            sums.change_days += at_both;
            sums.change += at_both * change;
            sums.hour_change += at_both * (end.hour_mean - start.hour_mean);
            sums.three_hour_change += at_both * (end.three_hour_mean - start.three_hour_mean);
            squares += at_both * (change * change);
        }
        let per_day = Lanes::ONE / (sums.change_days + NO_WEIGHT);
        let change = sums.change * per_day;
        Passage {
            change,
            hour_change: sums.hour_change * per_day,
            three_hour_change: sums.three_hour_change * per_day,
            spread: (squares * per_day - change * change).abs().sqrt(),
            level: sums.level / (sums.level_days + NO_WEIGHT) + now,
            ..sums
        }
    }
}

/// How alike the seven days before a weekday are by the calendar, the day before it first.
fn by_days_ago(weekday: usize) -> [Lanes; 7] {
    let is_weekend = |day: usize| day >= 5;
    std::array::from_fn(|index| {
        Lanes::from_array(match (weekday + 6 - index) % 7 {
            day if day == weekday => SAME_WEEKDAY,
            day if is_weekend(day) == is_weekend(weekday) => SAME_KIND,
            _ => OTHER_KIND,
        })
    })
}
