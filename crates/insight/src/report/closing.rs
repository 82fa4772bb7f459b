//! The hours at which a room could close, or half of it would do.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::week::{HourOfWeek, Week};
use crate::hourly::WEEK;
use crate::stats::quantile;
use crate::words::Unit;

/// An hour of the week is judged once it has been measured on so many days.
const FEWEST_DAYS: usize = 3;
/// It is judged by its highest count, leaving out the busiest day in so many.
const ONE_OFF: usize = 10;
/// A room could close with up to this share of its busy level in it. If its users can go to
/// another room, this share of its seats is few enough.
const FEW: f32 = 0.1;
/// The other rooms must have so many free seats for each of those users.
const SEATS_EACH: f32 = 2.0;
/// Half a room would do with up to this share of the whole in use.
const UNDER_HALF: f32 = 0.4;
/// Days that are given the same hours, counted from Monday.
const LIKE_DAYS: [Range<usize>; 4] = [0..4, 4..5, 5..6, 6..7];
/// Nobody shuts a room for part of an afternoon. A stretch begins or ends the day, or has this hour.
const DEAD_OF_NIGHT: usize = 4;
/// Nor does anybody open one for fewer hours than this between two stretches. The shorter is dropped.
const SHORTEST_OPENING: usize = 3;
/// It is worth changing the hours for so many on each of its days, and so many in the week.
const FEWEST_HOURS_A_DAY: usize = 2;
const FEWEST_HOURS_A_WEEK: usize = 4;
/// Halving is worth telling if it adds so many hours a week to those of closing.
const FEWEST_HALVED_HOURS: usize = 10;

/// Some hours of the week at which a room, or half of it, could be shut.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cutback {
    /// The hours at which it is open now, counted from Monday 00:00.
    pub hours: Vec<usize>,
    /// For each day from Monday, the stretches of hours, with those around them at which it is
    /// closed already.
    pub days: [Vec<Range<usize>>; 7],
    /// The highest count that those hours had.
    pub peak: u32,
    /// Their share of the room's use.
    pub share_of_use: f32,
    /// Whether it relies on people going to the site's other rooms.
    pub needs_other_rooms: bool,
}

/// A room with enough data for advice.
pub(super) struct Candidate<'a> {
    pub week: &'a Week,
    pub capacity: u32,
    pub unit: Unit,
}

impl Candidate<'_> {
    /// The count to plan for in an hour of the week, if that is open, unbooked and well measured.
    fn demand(&self, place: usize) -> Option<f32> {
        let HourOfWeek { samples, was_booked, .. } = &self.week.hours[place];
        let mut peaks: Vec<_> = samples.iter().map(|sample| sample.count.peak).collect();
        peaks.sort_unstable();
        let highest = *peaks.iter().rev().nth(peaks.len() / ONE_OFF)?;
        (peaks.len() >= FEWEST_DAYS && !was_booked).then_some(highest as f32)
    }

    /// The seats that it could offer to other rooms' users.
    fn spare(&self, place: usize) -> f32 {
        let demand = self.demand(place).filter(|_| self.unit == Unit::Seats);
        demand.map_or(0.0, |demand| (self.capacity as f32 - demand).max(0.0))
    }

    /// The stretches made of hours whose demand passes a test.
    fn cutback(&self, passes: impl Fn(usize, f32) -> bool) -> Option<Cutback> {
        let is_open = |place: usize| self.week.hours[place].open_days() > 0;
        let is_quiet = |place: usize| {
            !is_open(place) || self.demand(place).is_some_and(|demand| passes(place, demand))
        };
        let mut days: [Vec<Range<usize>>; 7] = Default::default();
        let mut hours = Vec::new();
        for alike in LIKE_DAYS {
            let places = |hour: usize| alike.clone().map(move |day| 24 * day + hour);
            for stretch in stretches(|hour| places(hour).all(is_quiet)) {
                let open = stretch.clone().flat_map(places).filter(|&place| is_open(place));
                if open.clone().count() >= FEWEST_HOURS_A_DAY * alike.len() {
                    hours.extend(open);
                    days[alike.clone()].iter_mut().for_each(|day| day.push(stretch.clone()));
                }
            }
        }
        if hours.len() < FEWEST_HOURS_A_WEEK {
            return None;
        }
        hours.sort_unstable();
        let samples = || hours.iter().flat_map(|&place| &self.week.hours[place].samples);
        let all: f32 = self.week.samples().map(|sample| sample.count.mean()).sum();
        Some(Cutback {
            peak: samples().map(|sample| sample.count.peak).max()?,
            share_of_use: samples().map(|sample| sample.count.mean()).sum::<f32>() / all.max(1.0),
            days,
            needs_other_rooms: false,
            hours,
        })
    }

    /// The hours at which half of it would do, if they go well beyond those at which it could close.
    pub fn halving(&self, closing: Option<&Cutback>) -> Option<Cutback> {
        let halving = self.cutback(|_, demand| demand <= UNDER_HALF * self.capacity as f32)?;
        let closed = closing.map_or(0, |closing| closing.hours.len());
        (halving.hours.len() >= closed + FEWEST_HALVED_HOURS).then_some(halving)
    }
}

/// The runs of a day's quiet hours that would open a room later, close it earlier, or close it for
/// the night.
fn stretches(is_quiet: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let hours: Vec<_> = (0..24).filter(|&hour| is_quiet(hour)).collect();
    let runs = hours.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[0] + run.len());
    let mut runs: Vec<_> =
        runs.filter(|run| [0, DEAD_OF_NIGHT, 23].iter().any(|hour| run.contains(hour))).collect();
    while let Some(at) =
        runs.windows(2).position(|pair| pair[1].start - pair[0].end < SHORTEST_OPENING)
    {
        runs.remove(if runs[at].len() < runs[at + 1].len() { at } else { at + 1 });
    }
    runs
}

/// When each room could close, such that all of them can. The least used rooms close first.
pub(super) fn closings(rooms: &[Candidate]) -> Vec<Option<Cutback>> {
    // The free seats in the rooms that stay open, less those promised to the others' users.
    let mut free: [f32; WEEK] = std::array::from_fn(|h| rooms.iter().map(|r| r.spare(h)).sum());
    let mut order: Vec<_> = (0..rooms.len()).collect();
    order.sort_by_cached_key(|&index| rooms[index].week.total(|s| s.count.mean()) as u64);
    let mut closings = vec![None; rooms.len()];
    for index in order {
        let room = &rooms[index];
        let peaks = room.week.samples().map(|sample| sample.count.peak as f32);
        let hardly_anyone = FEW * quantile(peaks, 0.95);
        let few =
            if room.unit == Unit::Seats { (FEW * room.capacity as f32).max(1.0) } else { 0.0 };
        let moved = |demand: f32| if demand <= hardly_anyone { 0.0 } else { SEATS_EACH * demand };
        let closing = room.cutback(|place, demand| {
            demand <= hardly_anyone.max(few) && free[place] - room.spare(place) >= moved(demand)
        });
        closings[index] = closing.map(|mut closing| {
            for &place in &closing.hours {
                let promised = room.demand(place).map_or(0.0, moved);
                closing.needs_other_rooms |= promised > 0.0;
                free[place] -= room.spare(place) + promised;
            }
            closing
        });
    }
    closings
}
