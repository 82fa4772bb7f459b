//! What a room has done in the last few hours.

use super::lanes::Bounded;
use crate::History;
use crate::distribution::mix;

/// After a gap longer than this, what came before says nothing about the direction of travel.
const LONGEST_BRIDGED_GAP: u32 = 2;

/// The latest values, newest first, each held through gaps.
#[derive(Debug, Clone, Default)]
pub struct Recent {
    pub levels: [f32; 5],
    pub arrivals: [f32; 4],
    pub elsewhere: [f32; 4],
    pub departures: f32,
    /// Running means over about two hours.
    pub smooth_level: f32,
    pub smooth_site: f32,
    pub smooth_arrivals: f32,
    /// A running mean over about a week.
    typical_level: f32,
    slots_missed: u32,
    readings: f32,
}

fn push<const N: usize>(newest_first: &mut [f32; N], value: f32) {
    *newest_first =
        std::array::from_fn(|age| age.checked_sub(1).map_or(value, |age| newest_first[age]));
}

impl Recent {
    /// Takes in the next slot. `staying` is the share of people who usually stay through it.
    pub fn observe(&mut self, history: &History, slot: usize, staying: f32) {
        let known = |series: &[f32]| series.get(slot).copied().filter(|value| !value.is_nan());
        let elsewhere = known(history.elsewhere).unwrap_or(self.elsewhere[0]);
        push(&mut self.elsewhere, elsewhere);
        let reading = history.get(slot);
        let level = reading.unwrap_or(self.levels[0]);
        if self.readings == 0.0 || self.slots_missed > LONGEST_BRIDGED_GAP {
            self.levels = [level; 5];
        }
        let before = self.levels[0];
        // Where the feed counts no arrivals, a rise stands in for them.
        let rise = (level - before).at_least(0.0);
        let unseen = if history.arrivals.is_empty() {
            rise
        } else {
            rise.at_least(level - before * staying)
        };
        let arrivals = known(history.arrivals).unwrap_or(unseen);
        push(&mut self.levels, level);
        push(&mut self.arrivals, arrivals);
        self.departures = (before + arrivals - level).at_least(0.0);
        if reading.is_none() {
            self.slots_missed += 1;
            return;
        }
        self.slots_missed = 0;
        self.readings += 1.0;
        self.smooth_level = mix(self.smooth_level, level, SMOOTHING);
        self.smooth_site = mix(self.smooth_site, level + elsewhere, SMOOTHING);
        self.smooth_arrivals = mix(self.smooth_arrivals, arrivals, SMOOTHING);
        self.typical_level = mix(self.typical_level, level, (1.0 / self.readings).at_least(0.0015));
    }

    /// A number of people that is small for this room. Added to both sides of a ratio, it keeps
    /// the ratio near 1 when the room is almost empty.
    pub fn few(&self) -> f32 {
        0.5 + 0.05 * self.typical_level
    }
}

/// The share of a running mean that the newest slot makes up.
pub const SMOOTHING: f32 = 0.12;
