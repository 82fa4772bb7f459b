//! What a room has done in the last few hours.

use crate::History;
use crate::distribution::mix;
use crate::lanes::Bounded;

/// The share of a running mean that the newest slot makes up, over about two hours and a week.
pub const SMOOTHING: f32 = 0.12;
const OVER_A_WEEK: f32 = 0.0015;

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
    after_gap: bool,
    readings: f32,
}

fn push<const N: usize>(newest_first: &mut [f32; N], value: f32) {
    *newest_first =
        std::array::from_fn(|age| age.checked_sub(1).map_or(value, |age| newest_first[age]));
}

impl Recent {
    /// Takes in the next slot. `staying` is the share of people who usually stay through it.
    pub fn observe(&mut self, history: &History, slot: usize, reading: Option<f32>, staying: f32) {
        let known = |series: &[f32]| series.get(slot).copied().filter(|value| !value.is_nan());
        let elsewhere = known(history.elsewhere).unwrap_or(self.elsewhere[0]);
        push(&mut self.elsewhere, elsewhere);
        let level = reading.unwrap_or(self.levels[0]);
        // What came before a gap says nothing about the direction of travel.
        if self.readings == 0.0 || self.after_gap {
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
        self.after_gap = reading.is_none();
        if self.after_gap {
            return;
        }
        self.readings += 1.0;
        self.smooth_level = mix(self.smooth_level, level, SMOOTHING);
        self.smooth_site = mix(self.smooth_site, level + elsewhere, SMOOTHING);
        self.smooth_arrivals = mix(self.smooth_arrivals, arrivals, SMOOTHING);
        self.typical_level =
            mix(self.typical_level, level, (1.0 / self.readings).at_least(OVER_A_WEEK));
    }

    /// A number of people that is small for this room. Added to both sides of a ratio, it keeps
    /// the ratio near 1 when the room is almost empty.
    pub fn few(&self) -> f32 {
        const HALF_A_PERSON: f32 = 0.5;
        const SHARE_OF_TYPICAL: f32 = 0.05;
        HALF_A_PERSON + SHARE_OF_TYPICAL * self.typical_level
    }
}
