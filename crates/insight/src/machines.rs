//! Which machines need a visit, from their totals alone.

use seatcast_feed::{Date, Feed, Machine, Room, State, Usage, Zone};
use serde::{Deserialize, Serialize};

use crate::Shortfall;
use crate::stats::{median, square};

const DAY_SECONDS: i64 = 24 * 3600;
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

/// A machine's totals, and what seems wrong with it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MachineInsight {
    /// Its id.
    pub id: String,
    /// Hours in use over the whole history, if the feed has its totals.
    pub hours: Option<f32>,
    /// Hours in use in the last seven days.
    pub week_hours: Option<f32>,
    /// What seems wrong.
    pub fault: Option<Fault>,
}

/// A reason to look at a machine.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fault {
    /// Nobody picks it while its neighbours are busy, so it is probably broken.
    Shunned {
        /// The median of its neighbours' hours in the last seven days.
        neighbours_hours: f32,
    },
    /// It has not checked in, or has been off, for days.
    Silent {
        /// The day of its last report.
        since: Date,
    },
    /// It is already marked as out of order.
    Marked,
}

/// What the history lacks before machines' totals can be compared.
pub(crate) fn shortfall(feed: &Feed) -> Option<Shortfall> {
    Shortfall::check(((feed.updated - feed.history_start) / DAY_SECONDS).max(0) as usize, 7).err()
}

/// A room's machines, in the feed's order.
pub(crate) fn of(feed: &Feed, zone: &Zone, room: &Room) -> Vec<MachineInsight> {
    let reported: Vec<_> =
        room.machines.iter().map(|machine| reported_fault(feed, zone, machine)).collect();
    let working: Vec<(&Machine, f32)> = (room.machines.iter().zip(&reported))
        .filter(|(_, fault)| fault.is_none() && shortfall(feed).is_none())
        .filter_map(|(machine, _)| Some((machine, machine.usage?.week_hours)))
        .collect();
    let busiest = working.iter().map(|&(_, hours)| hours).fold(0.0, f32::max);
    let room_hours = median(working.iter().map(|&(_, hours)| hours));
    let lifetime = median(working.iter().filter_map(|(machine, _)| Some(machine.usage?.hours)));
    let shunned = |machine: &Machine| {
        let Usage { week_hours: own, hours } = machine.usage?;
        if own >= SHUNNED_SHARE * busiest {
            return None;
        }
        let neighbours_hours = nearby_hours(machine, &working).unwrap_or(room_hours);
        // A quiet week proves nothing, unless the machine has never been picked.
        let never = lifetime >= BUSY_LIFETIME_HOURS && hours < SHUNNED_SHARE * lifetime;
        ((neighbours_hours >= BUSY_HOURS || never) && own < SHUNNED_SHARE * neighbours_hours)
            .then_some(Fault::Shunned { neighbours_hours })
    };
    let insights = room.machines.iter().zip(reported).map(|(machine, fault)| MachineInsight {
        id: machine.id.clone(),
        hours: machine.usage.map(|usage| usage.hours),
        week_hours: machine.usage.map(|usage| usage.week_hours),
        fault: fault.or_else(|| shunned(machine)),
    });
    insights.collect()
}

fn reported_fault(feed: &Feed, zone: &Zone, machine: &Machine) -> Option<Fault> {
    if machine.state == State::OutOfOrder {
        return Some(Fault::Marked);
    }
    let last = machine.seen.or(machine.since)?;
    let silent = match feed.status(machine) {
        State::OutOfOrder => true,
        State::Asleep => feed.updated - last > SILENT_DAYS * DAY_SECONDS,
        _ => false,
    };
    silent.then(|| Fault::Silent { since: zone.local(last).date })
}

/// The median hours of the nearest machines, if enough of them have positions.
fn nearby_hours(machine: &Machine, working: &[(&Machine, f32)]) -> Option<f32> {
    let (x, y) = machine.x.zip(machine.y)?;
    let mut others: Vec<(f32, f32)> = (working.iter())
        .filter(|(other, _)| other.id != machine.id)
        .filter_map(|&(other, hours)| Some((square(other.x? - x) + square(other.y? - y), hours)))
        .collect();
    if others.len() < NEIGHBOURS {
        return None;
    }
    others.select_nth_unstable_by(NEIGHBOURS - 1, |a, b| a.0.total_cmp(&b.0));
    Some(median(others[..NEIGHBOURS].iter().map(|&(_, hours)| hours)))
}
