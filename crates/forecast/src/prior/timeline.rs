//! A room's readings laid out by the site's clock, with a guess for each slot in a gap.

use seatcast_feed::SLOTS_PER_DAY;

use crate::History;
use crate::gap::{self, Ends};
use crate::history::{SLOTS_PER_WEEK, is_weekend};

/// The slots on either side of a point that its two smoothed levels take in.
const HOUR_REACH: usize = 2;
const THREE_HOURS_REACH: usize = 6;

/// What is known of one quarter of an hour.
#[derive(Debug, Clone, Copy, Default)]
pub struct Point {
    pub level: f32,
    /// 1 for a reading, less the further the point is from one, and 0 before the first.
    pub trust: f32,
    /// The mean level over about an hour around it, and over about three.
    pub hour_mean: f32,
    pub three_hour_mean: f32,
}

/// Points from the Monday before the first reading to the newest. Points that are 96 apart show
/// the same time on the clock, even across a clock change.
#[derive(Debug, Clone, Default)]
pub struct Timeline {
    points: Vec<Point>,
    first: usize,
    /// The history's slot of the newest reading.
    newest_slot: usize,
}

impl Timeline {
    pub fn of(history: &History) -> Self {
        let mut timeline = Self::default();
        for slot in history.read_slots() {
            timeline.add(history, slot, history.occupied[slot]);
        }
        timeline
    }

    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// Adds the reading at a slot, and gives the number of slots since the one before.
    pub fn add(&mut self, history: &History, slot: usize, level: f32) -> Option<usize> {
        let reading = Point { level, trust: 1.0, hour_mean: level, three_hour_mean: level };
        let gap = (!self.points.is_empty()).then(|| slot - self.newest_slot);
        if gap.is_some() {
            // When the clocks go back, the second pass through the hour replaces the first.
            let place = self.place_of(history, slot).max(self.first);
            self.points.truncate(place);
            let known = self.points.len();
            self.bridge(place, level);
            self.points.push(reading);
            self.smooth_since(known);
        } else {
            self.first = history.slot_of_week(slot);
            self.points = vec![Point { trust: 0.0, ..reading }; self.first];
            self.points.push(reading);
        }
        self.newest_slot = slot;
        gap
    }

    /// Fills the points up to a place, at which there is a reading.
    fn bridge(&mut self, place: usize, level: f32) {
        let Some(before) = self.points.last().map(|point| point.level) else { return };
        let (start, ends) = (self.newest(), Ends { before, after: level });
        let length = place - start;
        let usual_ends = (2..=gap::LONGEST_FILLED)
            .contains(&length)
            .then(|| Some(Ends { before: self.usual(start)?, after: self.usual(place)? }))
            .flatten();
        for since in 1..length {
            let share = since as f32 / length as f32;
            let bent = usual_ends.and_then(|usual_ends| {
                Some(ends.curve(share, usual_ends, self.usual(start + since)?))
            });
            let level = bent.unwrap_or(ends.line(share));
            // The variance of a random walk that is pinned at both ends, in slots.
            let doubt = since as f32 * (1.0 - share);
            let trust = 1.0 / (1.0 + doubt * doubt);
            self.points.push(Point { level, trust, hour_mean: level, three_hour_mean: level });
        }
    }

    /// The mean level at a place's time on the last fortnight's days of its kind, if there is one.
    fn usual(&self, place: usize) -> Option<f32> {
        let (mut levels, mut weights) = (0.0, 0.0);
        for (days_ago, point) in (1..=14).zip(self.days_before(place)) {
            if is_weekend(place - days_ago * SLOTS_PER_DAY) == is_weekend(place) {
                levels += point.trust * point.level;
                weights += point.trust;
            }
        }
        (weights > 0.0).then(|| levels / weights)
    }

    /// Smooths the points whose later neighbours have come since there were only `known` points.
    fn smooth_since(&mut self, known: usize) {
        for newest in known..self.points.len() {
            let mean_around = |reach: usize| {
                let from = newest.checked_sub(2 * reach)?;
                let sum: f32 = self.points[from..=newest].iter().map(|point| point.level).sum();
                Some(sum / (2 * reach + 1) as f32)
            };
            let (hour, three_hours) = (mean_around(HOUR_REACH), mean_around(THREE_HOURS_REACH));
            if let Some(mean) = hour {
                self.points[newest - HOUR_REACH].hour_mean = mean;
            }
            if let Some(mean) = three_hours {
                self.points[newest - THREE_HOURS_REACH].three_hour_mean = mean;
            }
        }
    }

    /// The place of a slot that is at or after the newest reading.
    pub fn place_of(&self, history: &History, slot: usize) -> usize {
        const HALF: usize = SLOTS_PER_WEEK / 2;
        let plain = self.newest() + (slot - self.newest_slot);
        let shift = SLOTS_PER_WEEK + HALF + history.slot_of_week(slot) - plain % SLOTS_PER_WEEK;
        (plain + shift % SLOTS_PER_WEEK).saturating_sub(HALF)
    }

    /// The place of the newest reading. A place's remainder by 672 is its time of the week.
    pub fn newest(&self) -> usize {
        self.points.len().saturating_sub(1)
    }

    /// The history's slot of the newest reading.
    pub fn newest_slot(&self) -> usize {
        self.newest_slot
    }

    /// The slots from the first reading to the newest.
    pub fn age(&self) -> usize {
        self.newest() - self.first
    }

    /// The point so many slots before the newest. Before the first reading it has that level.
    pub fn ago(&self, slots: usize) -> Point {
        let before_first = || Point { trust: 0.0, ..self.at(self.first) };
        self.newest().checked_sub(slots).map_or_else(before_first, |place| self.at(place))
    }

    /// The point a day before a place, two days before it, and so on back to the first Monday.
    /// The place is at most a day after the newest.
    pub fn days_before(&self, place: usize) -> impl Iterator<Item = &Point> {
        let earlier = (place + 1).saturating_sub(SLOTS_PER_DAY).min(self.points.len());
        self.points[..earlier].iter().rev().step_by(SLOTS_PER_DAY)
    }

    fn at(&self, place: usize) -> Point {
        self.points.get(place).copied().unwrap_or_default()
    }
}
