//! Whether a rising line can be trusted to give a date, and how far off that date may be.
//!
//! Most real rises are a term getting under way, and level off. So the line is replayed: fitted as
//! it would have been one and two weeks ago, it must have foretold the rise since.

use serde::{Deserialize, Serialize};

use crate::stats::{Line, mean, square};

/// The days ago from which the line is replayed, and the days that it needs before each.
const REPLAYS: [f32; 2] = [7.0, 14.0];
const FEWEST_DAYS: f32 = 7.0;
/// The rise that followed must be within this factor of the one foretold, give or take what chance
/// does to so few days. A range of dates allows for the same factor.
const TOLERANCE: f32 = 1.5;
const STANDARD_ERRORS: f32 = 1.0;
/// A date is at most this many times as far ahead as the rise is old.
const REACH: f32 = 2.0;
/// A room first fills on a day this many standard deviations above the line.
const BUSY_DAY: f32 = 2.0;

/// A rise that has held up in replay.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct Pace {
    level: f32,
    per_day: f32,
    /// The standard deviation of the days about the line.
    scatter: f32,
    age: f32,
}

impl Pace {
    /// From a line and its points, which are days up to 0 and seats, oldest first.
    pub fn replayed(line: Line, points: &[(f32, f32)]) -> Option<Self> {
        let age = -points.first()?.0;
        let held = |ago: f32| age - ago >= FEWEST_DAYS && foretold(points, -ago) == Some(true);
        let scatter = REPLAYS.into_iter().all(held).then(|| scatter(line, points))?;
        Some(Self { level: line.intercept, per_day: line.slope, scatter, age })
    }

    /// The fewest and the most days until so many seats are first taken, unless they already are or
    /// that is too far off.
    pub fn days_until(self, seats: u32) -> Option<[i64; 2]> {
        let days = (seats as f32 - self.level) / self.per_day;
        let soonest = (days - BUSY_DAY * self.scatter / self.per_day) / TOLERANCE;
        (days > 0.0 && days <= REACH * self.age)
            .then(|| [soonest.floor().max(1.0) as i64, (days * TOLERANCE).ceil() as i64])
    }
}

/// Whether the line through the points up to some day foretold the average of those after it.
fn foretold(points: &[(f32, f32)], day: f32) -> Option<bool> {
    let (before, after) = points.split_at(points.partition_point(|point| point.0 <= day));
    let line = Line::through(before)?;
    let middle = |points: &[(f32, f32)]| mean(points.iter().map(|point| point.0));
    let foretold = line.at(middle(after)) - line.at(day);
    let followed = mean(after.iter().map(|point| point.1)) - line.at(day);

    let centre = middle(before);
    let leverage = square(middle(after) - centre)
        / before.iter().map(|point| square(point.0 - centre)).sum::<f32>();
    let samples = 1.0 / before.len() as f32 + 1.0 / after.len() as f32;
    let chance = STANDARD_ERRORS * scatter(line, before) * (samples + leverage).sqrt();
    let allowed = foretold / TOLERANCE - chance..=foretold * TOLERANCE + chance;
    Some(foretold > 0.0 && followed > 0.0 && allowed.contains(&followed))
}

/// The standard deviation of some points about the line that was fitted to them.
fn scatter(line: Line, points: &[(f32, f32)]) -> f32 {
    let squares: f32 = points.iter().map(|point| square(point.1 - line.at(point.0))).sum();
    (squares / points.len().saturating_sub(2).max(1) as f32).sqrt()
}
