//! A straight line through the recent days of a room that has strayed, and where it meets the capacity.

use seatcast_feed::Date;
use serde::{Deserialize, Serialize};

use super::onset::{Onset, by_weekday, ramp};
use super::pace::Pace;
use super::{ControlChart, Direction};
use crate::Day;
use crate::stats::{Line, mean};

/// A line through some weeks says nothing of a time further off than this.
const FARTHEST_DAYS: f32 = 730.0;
/// A line that has moved by less than this share of its height is not worth a mention.
const LEAST_CHANGE: f32 = 0.1;
/// Logs often begin with a term, whose use rises steadily for up to so many days and then stops.
const TERM_START_DAYS: i64 = 42;

/// What sums up a day.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Measure {
    /// The most seats occupied, which is what fills a room.
    #[default]
    Peak,
    /// The seats occupied on average.
    Mean,
}

/// One of the two kinds of day, which a fit never mixes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Days {
    /// Monday to Friday.
    Working,
    /// Saturday and Sunday.
    Weekend,
}

/// A steady rise or fall in a room's use.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trend {
    /// The day on which it began.
    pub since: Date,
    /// The last day that it was fitted to.
    pub until: Date,
    /// What it follows.
    pub measure: Measure,
    /// The days that it follows: the room's busier kind.
    pub days: Days,
    /// The line's height on the last day, in seats.
    pub level: f32,
    /// Its rise in a week, in seats.
    pub per_week: f32,
    #[serde(default)]
    pace: Option<Pace>,
}

impl Measure {
    /// A day's value.
    pub fn of(self, day: &Day) -> f32 {
        if self == Self::Peak { day.peak } else { day.mean }
    }
}

impl Days {
    /// Whether a date is of this kind.
    pub fn include(self, date: Date) -> bool {
        date.weekday().is_weekend() == (self == Self::Weekend)
    }

    /// The kind on which a room fills first. Weekends must be clearly busier, being fewer.
    pub(crate) fn busier(days: &[Day], measure: Measure) -> Self {
        let level = |kind: Self| {
            mean(days.iter().filter(|day| kind.include(day.date)).map(|day| measure.of(day)))
                .max(0.0)
        };
        if level(Self::Weekend) > 1.2 * level(Self::Working) {
            Self::Weekend
        } else {
            Self::Working
        }
    }
}

impl Trend {
    /// The trend behind a week outside the limits, if a trend explains it.
    pub(crate) fn of(
        days: &[Day],
        chart: &ControlChart,
        direction: Direction,
        measure: Measure,
    ) -> Option<Self> {
        let until = days.last()?.date;
        let Onset { date: since, mut days } = Onset::find(days, chart, direction)?;
        let is_start_seen = since - days.first()?.date >= 7;
        let kind = Days::busier(&days, measure);
        days.retain(|day| kind.include(day.date));

        // A quiet Friday at one end would tilt a short line, so each weekday's offset is taken out.
        let age = |day: &Day| ramp(day.date - since);
        let rough = Line::through(&points(&days, |day| (age(day), measure.of(day))))?;
        let offsets =
            by_weekday(&days, |day| measure.of(day) - rough.intercept - rough.slope * age(day));
        days.retain(|day| day.date >= since);
        let points = points(&days, |day| {
            ((day.date - until) as f32, measure.of(day) - offsets[day.date.weekday() as usize])
        });
        let line = Line::through(&points)?;
        let (level, per_week) = (line.intercept, 7.0 * line.slope);
        let pace = Pace::replayed(line, &points)
            .filter(|_| is_start_seen || until - since >= TERM_START_DAYS);
        let trend = Self { since, until, measure, days: kind, level, per_week, pace };
        let change = per_week * direction.sign() * (until - since) as f32 / 7.0;
        // A line that has fallen through zero has been fitted to a closure.
        (change > LEAST_CHANGE * level && level > 0.0).then_some(trend)
    }

    /// The line's height on a day.
    pub fn on(&self, date: Date) -> f32 {
        self.level + self.per_week * (date - self.until) as f32 / 7.0
    }

    /// When a rising line reaches so many seats, if that is within two years. It is
    /// [`until`](Self::until) if it already has. This is only where the line leads;
    /// [`RoomInsight::full_by`](crate::RoomInsight::full_by) gives it where it can be trusted.
    pub fn full_by(&self, seats: u32) -> Option<Date> {
        let days = (7.0 * (seats as f32 - self.level) / self.per_week).max(0.0).ceil();
        (self.per_week > 0.0 && days <= FARTHEST_DAYS).then(|| self.until + days as i64)
    }

    /// The days between which so many seats will first be taken, if the line has held up in replay.
    pub(crate) fn full_between(&self, seats: u32) -> Option<(Date, Date)> {
        let [soonest, latest] = self.pace?.days_until(seats)?;
        self.full_by(seats).map(|_| (self.until + soonest, self.until + latest))
    }
}

fn points(days: &[Day], point: impl Fn(&Day) -> (f32, f32)) -> Vec<(f32, f32)> {
    days.iter().map(point).collect()
}
