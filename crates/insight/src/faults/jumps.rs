//! A count that moves faster than people do. Only a large room can show it, as a class fills a
//! small one in minutes.

use std::ops::Range;

use super::{Evidence, Spell, Symptom, hours_of};
use crate::hourly::{Reading, WEEK};
use crate::stats::{median, present};

const FEWEST_SEATS: u32 = 100;
/// A day is restless if, in most quarters of an hour, the count moves by this share of the seats.
const RESTLESS_STEP: f32 = 0.15;
const FEWEST_READINGS: usize = 24;
/// A leap is this share of the seats in a quarter of an hour.
const LEAP: f32 = 0.25;
/// No crowd fills a room for only so many readings, so many times in a day.
const BLIP_READINGS: usize = 2;
const BLIPS: usize = 3;
/// A lecture may fill a hall at once, for up to so many readings.
const LECTURE_READINGS: usize = 9;
/// No crowd comes or goes in these hours. Counters are reset in them, rightly or wrongly.
const SMALL_HOURS: Range<usize> = 3..6;

pub(super) fn find(evidence: &Evidence) -> Vec<Spell> {
    let days = evidence.readings.chunk_by(|a, b| a.hour / 24 == b.hour / 24);
    let restless = days.filter(|day| is_restless(day));
    let pinned = leaps_to_full(&evidence.readings).filter(|run| is_unlikely_crowd(evidence, run));
    let spoilt = restless.chain(pinned).chain(around_resets(evidence));
    spoilt.map(|run| Spell { symptom: Symptom::Erratic, hours: hours_of(run) }).collect()
}

fn is_restless(day: &[Reading]) -> bool {
    let steps = day.windows(2).map(|pair| step(&pair[0], &pair[1]));
    let blips = leaps_to_full(day).filter(|run| run.len() <= BLIP_READINGS);
    day.len() >= FEWEST_READINGS && median(steps) >= RESTLESS_STEP || blips.count() >= BLIPS
}

/// The runs of full readings that begin and end with a leap. Some counters read "full" while off.
fn leaps_to_full(readings: &[Reading]) -> impl Iterator<Item = &[Reading]> {
    let runs: Vec<_> = readings.chunk_by(|a, b| a.is_nearly_full() == b.is_nearly_full()).collect();
    let leaps = |from: &[Reading], to: &[Reading]| step(&from[from.len() - 1], &to[0]) >= LEAP;
    (1..runs.len().saturating_sub(1)).filter_map(move |index| {
        let (before, run, after) = (runs[index - 1], runs[index], runs[index + 1]);
        (run[0].is_nearly_full() && leaps(before, run) && leaps(run, after)).then_some(run)
    })
}

/// Whether the room was full for hours, unbooked, at a time of day when it is usually far from it.
/// A whole day of that is a stuck count.
fn is_unlikely_crowd(evidence: &Evidence, run: &[Reading]) -> bool {
    let middle = run[run.len() / 2];
    let usual = median(evidence.days().filter_map(|day| present(day[middle.hour % 24])));
    run.len() > LECTURE_READINGS
        && hours_of(run).len() < 24
        && !evidence.excused[middle.hour]
        && usual < (1.0 - LEAP) * middle.seats as f32
}

/// For each leap in the small hours, the readings on its high side for as long as they stay above
/// the usual by half of it.
fn around_resets<'a>(evidence: &'a Evidence) -> impl Iterator<Item = &'a [Reading]> {
    let readings = &evidence.readings[..];
    (1..readings.len()).filter_map(move |index| {
        let (from, to) = (&readings[index - 1], &readings[index]);
        if !SMALL_HOURS.contains(&(to.hour % 24)) || step(from, to) < LEAP {
            return None;
        }
        let usual = evidence.hourly.typical_week(from.hour);
        let is_high = |reading: &&Reading| {
            let excess = reading.occupied as f32 - usual[reading.hour % WEEK];
            excess >= from.occupied.abs_diff(to.occupied) as f32 / 2.0
        };
        let high = if to.occupied > from.occupied {
            &readings[index..][..readings[index..].iter().take_while(is_high).count()]
        } else {
            &readings[index - readings[..index].iter().rev().take_while(is_high).count()..index]
        };
        (!high.is_empty()).then_some(high)
    })
}

/// How fast the count moved, as a share of the seats in a quarter of an hour.
fn step(from: &Reading, to: &Reading) -> f32 {
    if to.seats < FEWEST_SEATS {
        return 0.0;
    }
    from.occupied.abs_diff(to.occupied) as f32 / to.seats as f32 / (to.slot - from.slot) as f32
}
