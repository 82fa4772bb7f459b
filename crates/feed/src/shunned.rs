//! Machines that nobody picks while their neighbours are busy, and so are probably broken.

use crate::time::DAY_SECONDS;
use crate::{Feed, Machine, Room, State, Usage};

/// A machine that is off for longer than a long weekend has gone silent.
const SILENT_DAYS: i64 = 4;
/// How many of the nearest machines are a machine's neighbours, where positions are known.
const NEIGHBOURS: usize = 6;
/// Neighbours are busy if their median is this many hours in the week.
const BUSY_HOURS: f32 = 10.0;
/// The same for a room's median over the whole history.
const BUSY_LIFETIME_HOURS: f32 = 40.0;
/// Less than this share of the neighbours' hours is only people trying a machine and moving on.
const SHUNNED_SHARE: f32 = 0.05;
/// A machine that had under this share of its room's usual hours is unpopular. It often has a week
/// with nobody, so it must stand idle for so many days.
const UNPOPULAR_SHARE: f32 = 1.0 / 3.0;
const UNPOPULAR_DAYS: i64 = 14;

impl Feed {
    /// Whether a machine is out of order by its own reports, or has been off for days.
    pub fn is_down(&self, machine: &Machine) -> bool {
        let off_for = machine.seen.or(machine.since).map_or(0, |last| self.updated - last);
        match self.status(machine) {
            State::OutOfOrder => true,
            State::Asleep => off_for > SILENT_DAYS * DAY_SECONDS,
            _ => false,
        }
    }

    /// The machines of a room that are probably broken although they do not say so: the index of
    /// each, and the median of its neighbours' hours in the last seven days. It takes a week of
    /// history to tell.
    pub fn shunned(&self, room: &Room) -> Vec<(usize, f32)> {
        if self.updated - self.history_start < 7 * DAY_SECONDS {
            return Vec::new();
        }
        let working: Vec<(usize, &Machine, Usage)> = (room.machines.iter().enumerate())
            .filter(|(_, machine)| !self.is_down(machine))
            .filter_map(|(index, machine)| Some((index, machine, machine.usage?)))
            .collect();
        let usages = || working.iter().map(|&(_, _, usage)| usage);
        let busiest = usages().map(|usage| usage.week_hours).fold(0.0, f32::max);
        let is_little_used = |usage: Usage| usage.week_hours < SHUNNED_SHARE * busiest;
        if !usages().any(is_little_used) {
            return Vec::new();
        }
        let room_hours = median(&mut usages().map(|usage| usage.week_hours));
        let lifetime = median(&mut usages().map(|usage| usage.hours));
        let shunned = |&(index, machine, own): &(usize, &Machine, Usage)| {
            let neighbours = nearby_hours(machine, &working).unwrap_or(room_hours);
            // A quiet week proves nothing, unless the machine has never been picked.
            let never = lifetime >= BUSY_LIFETIME_HOURS && own.hours < SHUNNED_SHARE * lifetime;
            let was_popular =
                own.hours - own.week_hours >= UNPOPULAR_SHARE * (lifetime - room_hours);
            let idle_days = machine.since.map_or(0, |since| self.updated - since) / DAY_SECONDS;
            let is_telling =
                neighbours >= BUSY_HOURS && (was_popular || idle_days >= UNPOPULAR_DAYS);
            ((is_telling || never) && own.week_hours < SHUNNED_SHARE * neighbours)
                .then_some((index, neighbours))
        };
        working.iter().filter(|(_, _, usage)| is_little_used(*usage)).filter_map(shunned).collect()
    }
}

/// The median hours of the nearest machines, if enough of them have positions.
fn nearby_hours(machine: &Machine, working: &[(usize, &Machine, Usage)]) -> Option<f32> {
    let (x, y) = machine.x.zip(machine.y)?;
    let mut nearest: Vec<(f32, f32)> = Vec::new();
    for (_, other, usage) in working.iter().filter(|(_, other, _)| other.id != machine.id) {
        let Some((across, down)) = other.x.zip(other.y) else { continue };
        let distance = (across - x) * (across - x) + (down - y) * (down - y);
        let place = nearest.partition_point(|&(nearer, _)| nearer <= distance);
        nearest.insert(place, (distance, usage.week_hours));
        nearest.truncate(NEIGHBOURS);
    }
    (nearest.len() == NEIGHBOURS).then(|| median(&mut nearest.iter().map(|&(_, hours)| hours)))
}

/// The middle value, or the lower of two. They are kept in order by insertion, because a sort is
/// 3 KB more to download.
fn median(values: &mut dyn Iterator<Item = f32>) -> f32 {
    let mut sorted: Vec<f32> = Vec::new();
    for value in values {
        sorted.insert(sorted.partition_point(|&less| less <= value), value);
    }
    sorted.get(sorted.len().saturating_sub(1) / 2).copied().unwrap_or(0.0)
}
