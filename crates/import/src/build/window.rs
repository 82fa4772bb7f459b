//! The stretch of time that a feed covers, and the dates that lie too far from it to be believed.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use anyhow::Result;
use seatcast_feed::{Slot, Timestamp, Zone};

use crate::clock::DAY;
use crate::log::{Log, MachineLog};
use crate::notes::{Notes, counted};

/// The slots of a feed.
#[derive(Clone, Copy)]
pub struct Window {
    pub first: Slot,
    pub updated: Timestamp,
}

impl Window {
    pub fn slots(self) -> usize {
        (self.updated.slot() - self.first + 1).max(0) as usize
    }

    /// The place of the first slot at or after an instant, held within the series or just past it.
    pub fn index(self, time: Timestamp) -> usize {
        (time.next_slot() - self.first).clamp(0, self.slots() as i64) as usize
    }
}

/// The local midnight at or before an instant, or so many days before that.
pub fn midnight(zone: &str, time: Timestamp, days_before: u32) -> Result<Timestamp> {
    let days = i64::from(days_before);
    let zone = Zone::named(zone, time - (days + 3) * DAY, time + 3 * DAY)?;
    Ok(zone.midnight(zone.local(time).date - days))
}

/// The start of the history that a feed keeps, given its end.
pub fn kept_from(zone: &str, updated: Timestamp, weeks: u32) -> Result<Timestamp> {
    midnight(zone, updated, 7 * weeks)
}

/// The time up to which the log is known, if it holds anything.
///
/// Logins and changes have no heartbeat, so they hold until `--until`. Counts and check-ins hold
/// only for the slot that they fall in, so a collector that has died shows as old data.
pub fn updated(log: &Log, notes: Notes) -> Option<Timestamp> {
    let newest = log.times().max()?;
    let has_events = log.machines.iter().any(MachineLog::has_events);
    let known = match log.until {
        Some(until) if has_events => {
            if log.unseen == 0 && until - newest > 3 * DAY {
                notes.warn(format!(
                    "nothing is logged after {newest}; is the log still being written?"
                ));
            }
            until
        }
        Some(until) if newest.next_slot().time() <= until => newest.next_slot().time(),
        _ => newest,
    };
    Some(known.max(newest).max(log.continues.unwrap_or(newest)))
}

/// Drops the odd row that is weeks or months from all the rest. Kept, a late one would become the present
/// and push the history out, and an early one would pad it with zeros.
pub fn drop_strays(log: &mut Log, notes: Notes) {
    let mut days = vec![0_usize; (log.now.unix() / DAY + 1) as usize];
    for time in log.times() {
        if let Some(count) = days.get_mut((time.unix() / DAY) as usize) {
            *count += 1;
        }
    }
    let days: BTreeMap<i64, usize> = (0..).zip(days).filter(|&(_, count)| count > 0).collect();
    let today = log.now.unix() / DAY;
    let resumed = days.range(today - 1..).next().is_some();
    let first = edge(&days.iter().map(|(&day, &count)| (day, count)).collect::<Vec<_>>());
    let backwards: Vec<_> = days.iter().rev().map(|(&day, &count)| (day, count)).collect();
    let lonely = lonely_end(&backwards).filter(|_| log.continues.is_none());
    let last = edge(&backwards).into_iter().chain(lonely).min();
    let last = last.filter(|_| log.until.is_none() && !resumed);
    let from = Timestamp::from_unix(first.unwrap_or(0) * DAY);
    let believed = from..=last.map_or(log.now, |day| Timestamp::from_unix((day + 1) * DAY - 1));
    let before = log.times().count();
    let example = log.times().filter(|time| !believed.contains(time)).max();
    // An early count or check-in does no harm: it leaves a gap, or falls outside the history.
    for room in &mut log.rooms {
        room.counts.retain(|count| count.time <= *believed.end());
    }
    log.machines.iter_mut().for_each(|machine| keep(machine, &believed));
    if let (dropped @ 1.., Some(example)) = (before - log.times().count(), example) {
        let remedy = if last.is_some() { "; if it is right, add --until now" } else { "" };
        notes.warn(format!(
            "skipped {} far from all the others, such as {example}{remedy}",
            counted(dropped, "time")
        ));
    }
}

/// Going inwards from one end: the first day past the strays, if there are any.
fn edge(days: &[(i64, usize)]) -> Option<i64> {
    const MOST_STRAY_DAYS: usize = 5;
    let total: usize = days.iter().map(|&(_, count)| count).sum();
    let (mut outside, mut edge) = (0, None);
    for pair in days.windows(2).take(MOST_STRAY_DAYS) {
        outside += pair[0].1;
        let gap = (pair[1].0 - pair[0].0).abs();
        if (gap > 365 && outside * 3 <= total) || (gap > 56 && outside * 50 <= total) {
            edge = Some(pair[1].0);
        }
    }
    edge
}

/// Going back from the end: the last day of a log that would otherwise end on a row or two, weeks
/// after the rest. A machine that swaps day and month leaves such rows, a month apart.
fn lonely_end(days: &[(i64, usize)]) -> Option<i64> {
    const WEEKS_AWAY: i64 = 14;
    let total: usize = days.iter().map(|&(_, count)| count).sum();
    let gaps: Vec<i64> = days.windows(2).map(|pair| pair[0].0 - pair[1].0).collect();
    let strays = gaps.iter().take_while(|&&gap| gap > WEEKS_AWAY).count();
    let outside: usize = days[..strays].iter().map(|&(_, count)| count).sum();
    // Where such gaps are usual, one more means nothing.
    let mut usual = gaps[strays..].to_vec();
    usual.sort_unstable();
    let is_few =
        (outside <= 2 && outside * 4 <= total) || (outside <= 4 * strays && outside * 50 <= total);
    let is_far = strays > 0 && gaps[strays - 1] > 5 * usual.get(usual.len() / 2).unwrap_or(&1);
    (is_few && is_far).then(|| days[strays].0)
}

fn keep(machine: &mut MachineLog, believed: &RangeInclusive<Timestamp>) {
    machine.logins.retain(|login| believed.contains(&login.start));
    for login in &mut machine.logins {
        login.end = login.end.filter(|end| believed.contains(end));
    }
    machine.changes.retain(|report| believed.contains(&report.time));
    machine.checkins.retain(|report| report.time <= *believed.end());
}
