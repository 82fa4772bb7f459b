//! How far what visitors are told can be trusted, going by a backtest.
//!
//! Misses and ranges count only while the room was in use, since an empty night is too easy. Odds
//! always count, since a class can fill an empty room.

use std::collections::BTreeSet;

use seatcast_feed::{Measure, Zone};

use super::trial::Point;

/// With fewer forecasts than this there is no record.
pub const FEWEST_FORECASTS: usize = 50;
/// With fewer forecasts than this in a band of odds, its share is not given.
const FEWEST_IN_A_BAND: usize = 20;
/// The percentages that divide the bands of odds.
const BAND_EDGES: [u32; 7] = [0, 20, 40, 60, 80, 95, 100];

/// How some forecasts fared. Amounts are in the room's own unit.
#[derive(Debug, Clone, PartialEq)]
pub struct TrackRecord {
    /// Those made while the room was in use.
    pub forecasts: usize,
    /// The days on which they fell.
    pub days: usize,
    /// The miss that 8 in 10 of them did not exceed.
    pub usual_miss: u32,
    /// The same for assuming that the count stays as it is.
    pub usual_change: u32,
    /// The share of outcomes in the range that is meant to hold 8 times in 10.
    pub range_held: f64,
    /// The median distance between that range's ends.
    pub range_width: u32,
    /// All the outcomes, and those at which no seat was free.
    pub readings: usize,
    pub times_full: usize,
    /// The bands that have any forecasts, from the lowest odds.
    pub odds: Vec<OddsBand>,
}

/// The forecasts that gave a chance of a seat from one percentage up to another.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct OddsBand {
    pub from: u32,
    pub to: u32,
    pub forecasts: usize,
    pub mean_chance: f64,
    /// How many of them were followed by a free seat.
    pub seats_found: usize,
}

/// Why there is no record.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NoRecord {
    /// There are only so many forecasts to check.
    TooFew(usize),
    /// The count never moved, as when a sensor is stuck.
    NeverChanged,
}

fn with_seats(points: &[Point]) -> impl Iterator<Item = &Point> {
    points.iter().filter(|point| point.capacity > 0)
}

fn in_use(points: &[Point]) -> impl Iterator<Item = &Point> {
    with_seats(points).filter(|point| point.now > 0.0)
}

/// The share of outcomes in the range that visitors see.
pub fn range_held(points: &[Point]) -> Option<f64> {
    let held = in_use(points).filter(|point| point.range_80.contains(&(point.actual as u32)));
    let count = in_use(points).count();
    (count > 0).then(|| held.count() as f64 / count as f64)
}

impl TrackRecord {
    pub fn of(points: &[Point], measure: Measure, zone: &Zone) -> Result<Self, NoRecord> {
        let forecasts = in_use(points).count();
        if forecasts < FEWEST_FORECASTS {
            return Err(NoRecord::TooFew(forecasts));
        } else if in_use(points).all(|point| point.actual == point.now) {
            return Err(NoRecord::NeverChanged);
        }
        // The amount that so many tenths of the forecasts do not exceed.
        let quantile = |tenths: usize, amount: fn(&Point) -> f32| {
            let in_unit = |point: &Point| match measure {
                Measure::Percent => 100.0 * amount(point).abs() / point.capacity as f32,
                _ => amount(point).abs(),
            };
            let mut amounts: Vec<_> = in_use(points).map(|it| in_unit(it).ceil() as u32).collect();
            *amounts.select_nth_unstable((forecasts * tenths).div_ceil(10) - 1).1
        };
        let dates = in_use(points).map(|point| zone.local(point.time).date);
        let bands = BAND_EDGES.windows(2).filter_map(|ends| OddsBand::of(points, ends[0], ends[1]));
        Ok(Self {
            forecasts,
            days: dates.collect::<BTreeSet<_>>().len(),
            usual_miss: quantile(8, |point| point.actual - point.mean.round()),
            usual_change: quantile(8, |point| point.actual - point.now),
            range_held: range_held(points).unwrap_or_default(),
            range_width: quantile(5, |point| {
                (point.range_80.end() - point.range_80.start()) as f32
            }),
            readings: with_seats(points).count(),
            times_full: with_seats(points).filter(|point| !point.had_a_seat()).count(),
            odds: bands.collect(),
        })
    }

    /// The band nearest to 70% that has enough forecasts. If the room was seldom full, being right
    /// that there would be a seat proves nothing, so the highest band will not do.
    pub fn telling_odds(&self) -> Option<OddsBand> {
        let tells = |band: &OddsBand| {
            band.share_found().is_some() && (band.to < 100 || self.times_full >= FEWEST_IN_A_BAND)
        };
        let distance = |band: &OddsBand| (band.mean_chance - 0.7).abs();
        self.odds.iter().copied().filter(tells).min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }
}

impl OddsBand {
    fn of(points: &[Point], from: u32, to: u32) -> Option<Self> {
        let is_within =
            |point: &&Point| (from..to).contains(&((100.0 * point.chance) as u32).min(99));
        let within: Vec<_> = with_seats(points).filter(is_within).collect();
        let chances: f64 = within.iter().map(|point| f64::from(point.chance)).sum();
        (!within.is_empty()).then(|| Self {
            from,
            to,
            forecasts: within.len(),
            mean_chance: chances / within.len() as f64,
            seats_found: within.iter().filter(|point| point.had_a_seat()).count(),
        })
    }

    /// How often there was a seat, if there are enough forecasts to say.
    pub fn share_found(&self) -> Option<f64> {
        let share = self.seats_found as f64 / self.forecasts as f64;
        (self.forecasts >= FEWEST_IN_A_BAND).then_some(share)
    }
}
