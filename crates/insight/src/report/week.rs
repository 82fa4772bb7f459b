//! A room's hours in a period, sorted by the hour of the week that they fall on.

use std::collections::BTreeSet;

use seatcast_feed::{Access, Date};

use super::Period;
use super::habits::Habits;
use crate::archive::{ArchivedDay, Count, Days};
use crate::hourly::WEEK;
use crate::stats::{mean, present};

/// Without opening hours, a room is taken to be closed when it shows no life on three days in
/// four, for so many hours in a row.
const LIFELESS_SHARE: f32 = 0.75;
const SHORTEST_CLOSURE: usize = 3;

/// An open hour that was measured.
#[derive(Debug, Clone, Copy)]
pub(super) struct Sample {
    pub date: Date,
    pub count: Count,
    pub capacity: u32,
}

/// All of a period's Mondays at 09:00, say.
#[derive(Debug, Clone, Default)]
pub(super) struct HourOfWeek {
    pub samples: Vec<Sample>,
    /// On how many days it was open, but has no count that can be believed.
    pub missed: usize,
    /// On how many it was closed.
    closed: usize,
    pub was_booked: bool,
}

impl HourOfWeek {
    /// On how many days it was open.
    pub fn open_days(&self) -> usize {
        self.samples.len() + self.missed
    }

    /// The share of its days that those are.
    pub fn open_share(&self) -> f32 {
        self.open_days() as f32 / (self.open_days() + self.closed).max(1) as f32
    }

    /// The mean of something over the days on which it was measured, if there were any.
    pub fn mean(&self, value: impl Fn(&Sample) -> f32) -> Option<f32> {
        present(mean(self.samples.iter().map(value)))
    }
}

pub(super) struct Week {
    pub period: Period,
    /// From Monday 00:00.
    pub hours: Vec<HourOfWeek>,
    /// The days that are left out because nobody was counted.
    pub dead_days: usize,
    /// The hours that are left out because the count was faulty.
    pub faulty_hours: usize,
    /// Whether any hours were taken to be closed, without opening hours that say so.
    pub guesses_hours: bool,
}

impl Week {
    pub fn of(period: Period, days: &Days) -> Self {
        let habits = Habits::around(period, days);
        let is_idle = idle_hours(period, days, &habits);
        let hours = vec![HourOfWeek::default(); WEEK];
        let mut week = Self { period, hours, dead_days: 0, faulty_hours: 0, guesses_hours: false };
        let unknown = ArchivedDay::default();
        for date in period.dates() {
            let day = days.get(&date).unwrap_or(&unknown);
            let is_dead = habits.dead_days.contains(&date);
            week.dead_days += usize::from(is_dead);
            for (number, hour) in day.hours.iter().enumerate() {
                let place = 24 * date.weekday() as usize + number;
                let count = hour.count.filter(|_| !hour.is_faulty && !is_dead);
                let seems_closed = match count {
                    Some(count) => is_idle[place] && habits.is_low(count),
                    None => is_idle[place] || !habits.is_counted[number],
                };
                if hour.access.map_or(seems_closed, |access| access == Access::Closed) {
                    week.guesses_hours |= hour.access.is_none() && hour.count.is_some();
                    week.hours[place].closed += 1;
                    continue;
                }
                week.faulty_hours += usize::from(hour.is_faulty);
                let open = &mut week.hours[place];
                open.was_booked |= hour.access == Some(Access::Booked);
                match count {
                    Some(count) => {
                        open.samples.push(Sample { date, count, capacity: day.capacity })
                    }
                    None => open.missed += 1,
                }
            }
        }
        week
    }

    pub fn samples(&self) -> impl Iterator<Item = &Sample> {
        self.hours.iter().flat_map(|hour| &hour.samples)
    }

    /// On how many days it was measured while open.
    pub fn days(&self) -> usize {
        self.samples().map(|sample| sample.date).collect::<BTreeSet<_>>().len()
    }

    /// A total over the open hours. One that was missed counts as the mean of its hour of the week,
    /// so that gaps at night, say, do not raise an average.
    pub fn total(&self, value: impl Fn(&Sample) -> f32) -> f32 {
        let total = |hour: &HourOfWeek| Some(hour.mean(&value)? * hour.open_days() as f32);
        self.hours.iter().filter_map(total).fold(0.0, |sum, total| sum + total)
    }

    /// A total over the period, as so much a week.
    pub fn per_week(&self, total: f32) -> f32 {
        7.0 * total / self.period.days() as f32
    }
}

/// For each hour of the week, whether the room seems to be closed then.
fn idle_hours(period: Period, days: &Days, habits: &Habits) -> [bool; WEEK] {
    let (mut lifeless, mut seen) = ([0.0; WEEK], [0.0; WEEK]);
    let mut before = None;
    for (date, day) in days.range(period.from..=period.to) {
        for (place, hour) in (24 * date.weekday() as usize..).zip(&day.hours) {
            let is_sound = !hour.is_faulty && !habits.dead_days.contains(date);
            if let Some(count) = hour.count.filter(|_| is_sound) {
                seen[place] += 1.0;
                lifeless[place] += f32::from(habits.is_lifeless(count, before.replace(count)));
            }
        }
    }
    let shows_no_life: [bool; WEEK] = std::array::from_fn(|place| match seen[place] {
        0.0 => !habits.is_counted[place % 24],
        days => lifeless[place] >= LIFELESS_SHARE * days,
    });
    let mut is_idle = [false; WEEK];
    for run in runs(&shows_no_life).into_iter().filter(|run| run.len() >= SHORTEST_CLOSURE) {
        run.into_iter().for_each(|place| is_idle[place] = true);
    }
    is_idle
}

/// The runs of hours for which something holds. Sunday night runs on into Monday.
fn runs(holds: &[bool; WEEK]) -> Vec<Vec<usize>> {
    let start = holds.iter().position(|&holds| !holds).unwrap_or(0);
    let places: Vec<_> = (start..start + WEEK).map(|place| place % WEEK).collect();
    let runs = places.split(|&place| !holds[place]).filter(|run| !run.is_empty());
    runs.map(<[usize]>::to_vec).collect()
}
