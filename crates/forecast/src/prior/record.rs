//! All that the network is told of a room. It is fed one reading at a time and never looks ahead.

use super::earlier_days::{EarlierDays, Passage};
use super::timeline::Timeline;
use crate::History;
use crate::distribution::mix;
use crate::lanes::{Bounded, Lanes};

/// The lags, in slots, over which the size of the room's changes is measured.
pub const LAGS: [usize; 4] = [1, 2, 4, 16];
const HOUR: usize = 4;
/// The slots that running means span.
const HOUR_AND_A_HALF: f32 = 6.0;
const HALF_A_DAY: f32 = 48.0;
const TWO_DAYS: f32 = 200.0;
const A_WEEK: f32 = 700.0;
/// How many readings the running means are started from: eight days' at the fastest rate.
const REMEMBERED_READINGS: usize = 800;
/// A night without readings counts as no longer than this, or it would wipe the running means.
const LONGEST_GAP: f32 = 16.0;

/// A running mean of the room's level, beside one of what was usual at the same times.
#[derive(Debug, Clone, Copy, Default)]
pub struct Comparison {
    pub level: f32,
    pub usual: Lanes,
}

/// Running means that show how well the earlier days foretold the changes over some lag.
#[derive(Debug, Clone, Copy, Default)]
pub struct Skill {
    /// The squares of the changes, and of what was left of them after taking off the usual.
    pub changes: f32,
    pub residuals: Lanes,
}

/// A room's past, as the network sees it.
#[derive(Debug, Clone, Default)]
pub struct Record {
    /// How many slots of the history it has been through.
    slots: usize,
    pub(super) timeline: Timeline,
    pub(super) earlier_days: EarlierDays,
    readings: f32,
    readings_in_use: f32,
    /// The slots between the last two readings, and a running mean of that.
    pub(super) gap: f32,
    pub(super) usual_gap: f32,
    /// What earlier days did over the slot, and over the hour, that have just ended.
    pub(super) last_slot: Passage,
    pub(super) last_hour: Passage,
    pub(super) lately: Comparison,
    pub(super) today: Comparison,
    pub(super) mean_level: f32,
    pub(super) lowest: f32,
    pub(super) highest: f32,
    /// For each of [`LAGS`], the faded sum of squared changes, and of how far they are trusted.
    squared_changes: Lanes,
    changes_seen: Lanes,
    /// The mean squared change from slot to slot, lately.
    pub(super) restlessness: f32,
    pub(super) slot_skill: Skill,
    pub(super) hour_skill: Skill,
    /// The mean squared distance from the usual level.
    pub(super) departures: Lanes,
}

impl Record {
    /// The record of a history.
    pub(crate) fn of(history: &History) -> Self {
        let mut record = Self::begin(history);
        record.catch_up(history);
        record
    }

    /// The record of all but the latest readings of a history. The running means would forget
    /// these, so they are taken in only as earlier days, which is far quicker.
    pub(crate) fn begin(history: &History) -> Self {
        let slots = history.read_slots().nth_back(REMEMBERED_READINGS).unwrap_or(0);
        Self { slots, timeline: Timeline::of(&history.first(slots)), ..Self::default() }
    }

    /// Frees the timeline, which is nearly all of its size. [`Record::catch_up`] makes it again.
    pub(crate) fn shrink(&mut self) {
        self.timeline = Timeline::default();
    }

    /// Takes in what a history has gained since the last call.
    pub fn catch_up(&mut self, history: &History) {
        if self.timeline.is_empty() {
            self.timeline = Timeline::of(&history.first(self.slots));
        }
        for slot in self.slots..history.len() {
            if let Some(level) = history.get(slot) {
                self.observe(history, slot, level);
            }
        }
        self.slots = self.slots.max(history.len());
    }

    fn observe(&mut self, history: &History, slot: usize, level: f32) {
        let gap = self.timeline.add(history, slot, level);
        let Some(gap) = gap.filter(|_| self.readings > 0.0) else {
            let only = Comparison { level, usual: Lanes::splat(level) };
            (self.lately, self.today, self.last_slot.level) = (only, only, only.usual);
            (self.mean_level, self.lowest, self.highest) = (level, level, level);
            (self.readings, self.gap, self.usual_gap) = (1.0, LONGEST_GAP, 1.0);
            return self.earlier_days.compare(&self.timeline, 1.0);
        };
        self.gap = gap as f32;
        self.readings += 1.0;
        self.readings_in_use += f32::from(level > 0.0);
        let (elapsed, first_share) = (self.gap.at_most(LONGEST_GAP), 1.0 / self.readings);
        let share = |span: f32| (elapsed / (elapsed + span)).at_least(first_share);

        // Before the days are weighed by this reading, or they would seem to have foretold it.
        let now = self.timeline.newest();
        let passage = |lag| self.earlier_days.between(&self.timeline, now.saturating_sub(lag), now);
        (self.last_slot, self.last_hour) = (passage(1), passage(HOUR));
        self.earlier_days.compare(&self.timeline, elapsed);

        let usual = self.last_slot.level;
        self.lately.follow(level, usual, share(HOUR_AND_A_HALF));
        self.today.follow(level, usual, share(HALF_A_DAY));
        self.usual_gap = mix(self.usual_gap, elapsed, share(TWO_DAYS));
        self.mean_level = mix(self.mean_level, level, share(A_WEEK));
        // The extremes creep back towards the mean, so that one odd day is forgotten.
        let creep = |extreme| mix(extreme, self.mean_level, elapsed / (4.0 * A_WEEK));
        (self.lowest, self.highest) =
            (creep(self.lowest).at_most(level), creep(self.highest).at_least(level));

        let before = LAGS.map(|lag| self.timeline.ago(lag));
        let changes = Lanes::from_array(before.map(|point| level - point.level));
        let trust = Lanes::from_array(before.map(|point| point.trust));
        let kept = 1.0 - elapsed / A_WEEK;
        self.squared_changes = self.squared_changes * kept + trust * changes * changes;
        self.changes_seen = self.changes_seen * kept + trust;
        let [slot_change, _, hour_change, _] = changes.to_array();
        self.restlessness =
            mix(self.restlessness, slot_change * slot_change, share(HOUR_AND_A_HALF));
        self.slot_skill.follow(slot_change, self.last_slot.change, share(TWO_DAYS));
        self.hour_skill.follow(hour_change, self.last_hour.change, share(TWO_DAYS));
        self.departures += ((usual - level) * (usual - level) - self.departures) * share(TWO_DAYS);
    }

    /// The root mean square of the room's changes over each of [`LAGS`]. While readings are few
    /// it leans on a guess from the room's size.
    pub(super) fn typical_changes(&self, capacity: f32) -> Lanes {
        /// The guess counts as so many readings at first. It fades over some hours of readings in
        /// use, and more slowly over those of an empty room, which say little.
        const GUESS_READINGS: f32 = 6.0;
        const FADES_IN_USE: f32 = 40.0;
        const FADES_ANYWAY: f32 = 150.0;
        /// In a slot, about a quarter of those present are replaced, and rushes move about a
        /// fiftieth of the seats.
        const TURNOVER: f32 = 0.25;
        const RUSH: f32 = 0.02;
        let by_slot = TURNOVER * (self.timeline.ago(0).level + 0.5) + (RUSH * capacity).powi(2);
        let guess = Lanes::from_array(LAGS.map(|lag| by_slot * lag as f32));
        let faded = 1.0 + self.readings_in_use / FADES_IN_USE + self.readings / FADES_ANYWAY;
        let weight = GUESS_READINGS / (faded * faded * faded);
        ((self.squared_changes + guess * weight) / (self.changes_seen + weight)).sqrt()
    }

    /// The same as measured, with no guess.
    pub(super) fn measured_changes(&self) -> Lanes {
        (self.squared_changes / (self.changes_seen + 1e-3)).sqrt()
    }
}

impl Comparison {
    fn follow(&mut self, level: f32, usual: Lanes, share: f32) {
        self.level = mix(self.level, level, share);
        self.usual += (usual - self.usual) * share;
    }
}

impl Skill {
    fn follow(&mut self, change: f32, usual: Lanes, share: f32) {
        self.changes = mix(self.changes, change * change, share);
        self.residuals += ((usual - change) * (usual - change) - self.residuals) * share;
    }
}
