//! A count that moves faster than people do. Only a large room can show it, as a class fills a
//! small one in minutes.

use super::{Evidence, Spell, Symptom, hours_of};
use crate::hourly::Reading;
use crate::stats::{median, present};

const FEWEST_SEATS: u32 = 100;
/// A day is erratic if, in most quarters of an hour, the count moves by this share of the seats.
const ERRATIC_STEP: f32 = 0.15;
const FEWEST_READINGS: usize = 24;
/// Some counters read "full" while they are off. They leap there and back by this share of the
/// seats, and stay for more readings than a lecture lasts.
const LEAP: f32 = 0.25;
const LECTURE_READINGS: usize = 9;

pub(super) fn find(evidence: &Evidence) -> Vec<Spell> {
    let readings = &evidence.readings[..];
    let days = readings.chunk_by(|a, b| a.hour / 24 == b.hour / 24).filter(|day| {
        let steps = day.windows(2).map(|pair| step(&pair[0], &pair[1]));
        day.len() >= FEWEST_READINGS && median(steps) >= ERRATIC_STEP
    });
    let runs: Vec<_> = readings.chunk_by(|a, b| a.is_nearly_full() == b.is_nearly_full()).collect();
    let leaps = |from: &[Reading], to: &[Reading]| step(&from[from.len() - 1], &to[0]) >= LEAP;
    let pinned = runs.windows(3).filter(|runs| leaps(runs[0], runs[1]) && leaps(runs[1], runs[2]));
    let pinned = pinned.map(|runs| runs[1]).filter(|run| is_unlikely_crowd(evidence, run));
    let spell = |run| Spell { symptom: Symptom::Erratic, hours: hours_of(run) };
    days.chain(pinned).map(spell).collect()
}

/// Whether the room was full for hours, unbooked, at a time of day when it is usually far from it.
/// A whole day of that is a stuck count.
fn is_unlikely_crowd(evidence: &Evidence, run: &[Reading]) -> bool {
    let middle = run[run.len() / 2];
    let usual = || median(evidence.days().filter_map(|day| present(day[middle.hour % 24])));
    middle.is_nearly_full()
        && run.len() > LECTURE_READINGS
        && hours_of(run).len() < 24
        && !evidence.excused[middle.hour]
        && usual() < (1.0 - LEAP) * middle.seats as f32
}

/// How fast the count moved, as a share of the seats in a quarter of an hour.
fn step(from: &Reading, to: &Reading) -> f32 {
    if to.seats < FEWEST_SEATS {
        return 0.0;
    }
    from.occupied.abs_diff(to.occupied) as f32 / to.seats as f32 / (to.slot - from.slot) as f32
}
