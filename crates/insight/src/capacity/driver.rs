//! A room's use against something that drives it, such as enrolment.

use std::fmt;

use seatcast_feed::Date;
use serde::{Deserialize, Serialize};

use crate::stats::{Line, mean, median, present};
use crate::words::counted;
use crate::{Days, Measure, RoomInsight};

/// Fewer points than this fit a line too easily.
const FEWEST_PERIODS: usize = 4;
/// A fit that explains less than this is not carried on to the capacity.
const LEAST_R_SQUARED: f32 = 0.5;

/// A dated series. Each value holds until the next, and the last for as long as is typical.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Driver {
    pub(super) name: String,
    /// Oldest first.
    pub(super) values: Vec<(Date, f32)>,
}

/// A straight line from a driver's value to a room's daily use.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DriverFit {
    /// For each period, the driver's value and the room's average day, in seats.
    pub points: Vec<(f32, f32)>,
    /// Seats occupied when the driver is 0.
    pub intercept: f32,
    /// Seats more for each unit of the driver.
    pub slope: f32,
    /// The share of the variation between periods that the line explains.
    pub r_squared: f32,
    /// The driver's value at which the room is full, if the line rises and explains at least half.
    pub full_at: Option<f32>,
    /// The first date after the room's history on which the driver has reached that value. A room
    /// that has been full in the last four weeks has none.
    pub full_by: Option<Date>,
}

/// Why a driver cannot be fitted. Its `Display` form completes "This room …".
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum NoFit {
    /// So many more of the driver's periods must overlap the room's history.
    MorePeriods(u32),
    /// The driver has the same value throughout the room's history.
    Constant,
}

impl Driver {
    /// What it measures: the heading of its column.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Fits a room's days of its busier kind, averaged over each of the driver's periods.
    ///
    /// # Errors
    /// If the two overlap too little, or the driver never changes.
    pub fn fit(&self, room: &RoomInsight, measure: Measure) -> Result<DriverFit, NoFit> {
        let kind = Days::busier(&room.days, measure);
        let typical = median(self.values.windows(2).map(|pair| (pair[1].0 - pair[0].0) as f32));
        let periods = self.values.iter().enumerate().filter_map(|(index, &(from, value))| {
            let to = self.values.get(index + 1).map_or(from + typical.max(1.0) as i64, |v| v.0);
            let days = room.days[room.days.partition_point(|day| day.date < from)..].iter();
            let days = days.take_while(|day| day.date < to).filter(|day| kind.include(day.date));
            Some((value, present(mean(days.map(|day| measure.of(day))))?))
        });
        let points: Vec<_> = periods.collect();
        if points.len() < FEWEST_PERIODS {
            return Err(NoFit::MorePeriods((FEWEST_PERIODS - points.len()) as u32));
        }
        let Line { intercept, slope, r_squared } = Line::through(&points).ok_or(NoFit::Constant)?;
        let full_at = (slope > 0.0 && r_squared >= LEAST_R_SQUARED)
            .then(|| (room.seats as f32 - intercept) / slope);
        let last = room.days.last().map(|day| day.date);
        let is_to_come = |_: &_| !room.has_filled(room.seats);
        let full_by = (self.values.iter())
            .find(|&&(date, value)| Some(date) > last && full_at.is_some_and(|at| value >= at))
            .filter(is_to_come)
            .map(|&(date, _)| date);
        Ok(DriverFit { points, intercept, slope, r_squared, full_at, full_by })
    }
}

impl fmt::Display for NoFit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::MorePeriods(count) => {
                write!(f, "needs history for {} in the file", counted(count, "more date"))
            }
            Self::Constant => f.write_str("has seen only one value of the series"),
        }
    }
}

impl std::error::Error for NoFit {}
