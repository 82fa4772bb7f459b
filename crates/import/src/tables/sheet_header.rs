//! The row of hours or of days that heads a head-count sheet.

use seatcast_table::{Row, time_of_day};

use super::content::{Content, Years};
use super::times::DAY_MILLIS;

const HOUR_MILLIS: u32 = 3_600_000;

/// The columns that a row heads with times of day, each with its time.
pub fn hours(row: &Row) -> Vec<(usize, u32)> {
    let numbered = || row.cells().enumerate();
    let written: Vec<_> =
        numbered().filter_map(|(at, cell)| Some((at, time_of_day(cell)?.0))).collect();
    let bare: Vec<_> = numbered().filter_map(|(at, cell)| Some((at, bare_hour(cell)?))).collect();
    let follows = |pair: &[(usize, u32)]| {
        (pair[0].1 + HOUR_MILLIS) % (DAY_MILLIS / 2) == pair[1].1 % (DAY_MILLIS / 2)
    };
    let are_hours = bare.len() >= 3.max(written.len() + 1)
        && bare.windows(2).all(follows)
        && days(row).is_empty();
    let mut clock = Clock::default();
    let hours = if are_hours { bare } else { written };
    hours.into_iter().map(|(at, time)| (at, clock.next(time, row.get(at)))).collect()
}

/// `9`, `0900` or `9-10`.
pub fn bare_hour(cell: &str) -> Option<u32> {
    let start = cell.split(['-', '–']).next()?.trim();
    let start = start.strip_suffix("00").filter(|_| start.len() > 2).unwrap_or(start);
    start.parse().ok().filter(|&hour: &u32| hour <= 24).map(|hour| hour * HOUR_MILLIS)
}

/// The columns that a row heads with dates.
pub fn days(row: &Row) -> Vec<usize> {
    (0..row.width()).filter(|&at| Content::of(row.get(at), Years::Optional).is_dated()).collect()
}

/// Follows the hours of one day, so that 1:00 after 12:00 is in the afternoon, and 1am after 11pm
/// is on the next day.
#[derive(Default)]
pub struct Clock {
    previous: u32,
}

impl Clock {
    pub fn next(&mut self, time: u32, written: &str) -> u32 {
        let is_of_either_half = time <= DAY_MILLIS / 2 + HOUR_MILLIS
            && !written.contains(['m', 'M'])
            && !written.starts_with('0');
        let step = if is_of_either_half { DAY_MILLIS / 2 } else { DAY_MILLIS };
        let later = (0..4).map(|steps| time + steps * step).find(|&later| later >= self.previous);
        // A long step is a new start, as in a second room's hours.
        self.previous =
            later.filter(|later| later - self.previous <= 5 * HOUR_MILLIS).unwrap_or(time);
        self.previous
    }
}
