//! The 168-hour control chart, and extra value: the signed area outside its limits.

use std::ops::Range;

use seatcast_feed::Date;
use serde::{Deserialize, Serialize};

use super::Change;
use super::baseline::Baseline;
use crate::Shortfall;
use crate::hourly::{Clock, Hourly, WEEK};

/// The weeks of baseline that a week is judged against, at least.
pub(super) const FEWEST_WEEKS: usize = 3;
/// How far back extra value is worked out.
const MOST_WEEKS: usize = 26;
/// Some hours stray in every week. A spell's area is at least this share of a day's spread,
/// and this many seat-hours.
const ALARM_SPREAD: f32 = 0.6;
const ALARM_SEAT_HOURS: f32 = 8.0;
/// A day belongs to an exception if it has this share of the extra value of the worst day.
const EPISODE_SHARE: f32 = 0.2;

/// A room's last seven days against what is usual for it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ControlChart {
    /// The last 168 hours, oldest first.
    pub hours: Vec<ChartHour>,
    /// Their extra value in seat-hours: the area above the upper limit less that below the lower.
    pub extra_value: f32,
    /// Extra value by day for up to 26 weeks, each week judged against the weeks before it.
    pub by_day: Vec<(Date, f32)>,
    /// Holidays, outages and other odd days that were kept out of the baseline.
    pub left_out: Vec<Date>,
    /// What was unusual, if anything was: the larger of a busy and a quiet spell first. Spells that
    /// are small for this room, that the week before had too, or that come of faults are left out.
    pub exceptions: Vec<Exception>,
}

/// An hour of a [`ControlChart`].
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ChartHour {
    /// Its day.
    pub date: Date,
    /// Which hour of that day it is on the site's clock, from 0.
    pub hour: u32,
    /// Seats occupied on average, unless it has no reading.
    pub actual: Option<f32>,
    /// What is usual, if at least two earlier weeks show it.
    pub usual: Option<Limits>,
}

/// An hour's baseline, in occupied seats.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Limits {
    /// The mean.
    pub mean: f32,
    /// The lower control limit.
    pub lower: f32,
    /// The upper control limit.
    pub upper: f32,
}

/// Which side of its limits a room was on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    /// Above the upper limit.
    Busy,
    /// Below the lower limit.
    Quiet,
}

/// A spell outside the limits that is large enough to act on.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Exception {
    /// Which way.
    pub direction: Direction,
    /// The week's area on that side, which is never negative.
    pub seat_hours: f32,
    /// The first day of the main spell.
    pub from: Date,
    /// Its last day.
    pub to: Date,
    /// Its hour that lay farthest outside.
    pub worst: ChartHour,
    /// The use on the days of the main spell.
    #[serde(default)]
    pub(crate) change: Change,
}

impl Direction {
    pub(crate) fn sign(self) -> f32 {
        if self == Self::Busy { 1.0 } else { -1.0 }
    }
}

impl ChartHour {
    /// How far it lay above the upper limit or, negatively, below the lower. Otherwise 0.
    pub fn extra_value(&self) -> f32 {
        let Some((actual, usual)) = self.actual.zip(self.usual) else { return 0.0 };
        (actual - usual.upper).max(0.0) + (actual - usual.lower).min(0.0)
    }

    fn is_judged(&self) -> bool {
        self.actual.is_some() && self.usual.is_some()
    }
}

/// Some hours, each beside what the weeks before them make usual.
pub(super) struct Week {
    pub hours: Vec<ChartHour>,
    baseline: Baseline,
}

impl Week {
    pub fn of(hourly: &Hourly, clock: &Clock, hours: Range<usize>, deviations: f32) -> Self {
        let baseline = Baseline::of(&hourly.means[..hours.start]);
        let hours = hours.map(|hour| ChartHour {
            date: clock.date(hour),
            hour: hour as u32 % 24,
            actual: hourly.at(hour),
            usual: baseline.limits(hour, deviations),
        });
        Self { hours: hours.collect(), baseline }
    }

    /// The main spell on each side of the limits where more than a few hours strayed, larger first.
    pub fn spells(&self) -> Vec<Exception> {
        let alarm = (ALARM_SPREAD * self.baseline.daily_spread()).max(ALARM_SEAT_HOURS);
        let mut spells: Vec<_> = [Direction::Busy, Direction::Quiet]
            .into_iter()
            .filter_map(|direction| Exception::find(&self.hours, direction))
            .filter(|spell| spell.seat_hours >= alarm)
            .collect();
        spells.sort_by(|a, b| b.seat_hours.total_cmp(&a.seat_hours));
        spells
    }
}

impl ControlChart {
    /// The chart of all the readings, with no exceptions: those are a [`Verdict`](super::Verdict)'s.
    pub(crate) fn of(hourly: &Hourly, clock: &Clock, deviations: f32) -> Result<Self, Shortfall> {
        hourly.require(7 * (FEWEST_WEEKS + 1), clock)?;
        let judge = |hours| Week::of(hourly, clock, hours, deviations);
        let Week { hours, baseline } = judge(clock.last_weeks(1));
        if !hours.iter().any(ChartHour::is_judged) {
            // The readings have resumed after a long gap, and each hour needs two earlier weeks.
            let weeks = hourly.means[clock.last_weeks(3)].iter();
            let resumed = weeks.skip_while(|value| value.is_nan()).count() / 24;
            return Err(Shortfall::MoreDays(15_usize.saturating_sub(resumed).max(1) as u32));
        }

        let weeks = ((clock.end - hourly.start()) / WEEK - FEWEST_WEEKS).min(MOST_WEEKS);
        let starts = (2..=weeks).rev().map(|back| clock.end - back * WEEK);
        let mut all: Vec<_> = starts.flat_map(|start| judge(start..start + WEEK).hours).collect();
        all.extend(&hours);

        Ok(Self {
            extra_value: hours.iter().map(ChartHour::extra_value).sum(),
            by_day: daily_totals(&all, ChartHour::extra_value),
            left_out: baseline.odd_days.iter().map(|day| clock.date(day * 24)).collect(),
            exceptions: Vec::new(),
            hours,
        })
    }

    /// The week's use and the usual use, in seat-hours, over the hours that have both.
    pub fn seat_hours(&self) -> (f32, f32) {
        let Change { actual, usual } = self.change(|_| true);
        (actual, usual)
    }

    /// The same on some of its days.
    pub(crate) fn change(&self, is_wanted: impl Fn(Date) -> bool) -> Change {
        Change::of(self.hours.iter().filter(|hour| is_wanted(hour.date)))
    }
}

fn daily_totals(hours: &[ChartHour], value: impl Fn(&ChartHour) -> f32) -> Vec<(Date, f32)> {
    let days = hours.chunk_by(|a, b| a.date == b.date);
    days.filter(|day| day.iter().any(ChartHour::is_judged))
        .map(|day| (day[0].date, day.iter().map(&value).sum()))
        .collect()
}

impl Exception {
    pub(crate) fn includes(&self, date: Date) -> bool {
        (self.from..=self.to).contains(&date)
    }

    fn find(hours: &[ChartHour], direction: Direction) -> Option<Self> {
        let outside = |hour: &ChartHour| (hour.extra_value() * direction.sign()).max(0.0);
        let days = daily_totals(hours, outside);
        let top = (0..days.len()).max_by(|&a, &b| days[a].1.total_cmp(&days[b].1))?;
        let belongs = |day: &&(Date, f32)| day.1 >= EPISODE_SHARE * days[top].1;
        let from = days[..=top].iter().rev().take_while(belongs).last()?.0;
        let to = days[top..].iter().take_while(belongs).last()?.0;
        let spell = hours.iter().filter(|hour| (from..=to).contains(&hour.date));
        let change = Change::of(spell.clone());
        let worst = *spell.max_by(|a, b| outside(a).total_cmp(&outside(b)))?;
        let seat_hours = days.iter().map(|day| day.1).sum();
        Some(Self { direction, seat_hours, from, to, worst, change })
    }
}
