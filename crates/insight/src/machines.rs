//! Which machines need a visit, from their totals alone.

use seatcast_feed::{Date, Feed, Machine, Room, State, Zone};
use serde::{Deserialize, Serialize};

use crate::Shortfall;

const DAY_SECONDS: i64 = 24 * 3600;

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
    pub fault: Option<MachineFault>,
}

/// A reason to look at a machine.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum MachineFault {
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
    let insight = |machine: &Machine| MachineInsight {
        id: machine.id.clone(),
        hours: machine.usage.map(|usage| usage.hours),
        week_hours: machine.usage.map(|usage| usage.week_hours),
        fault: reported_fault(feed, zone, machine),
    };
    let mut insights: Vec<_> = room.machines.iter().map(insight).collect();
    for (index, neighbours_hours) in feed.shunned(room) {
        insights[index].fault = Some(MachineFault::Shunned { neighbours_hours });
    }
    insights
}

fn reported_fault(feed: &Feed, zone: &Zone, machine: &Machine) -> Option<MachineFault> {
    if machine.state == State::OutOfOrder {
        return Some(MachineFault::Marked);
    }
    let last = machine.seen.or(machine.since).filter(|_| feed.is_down(machine))?;
    Some(MachineFault::Silent { since: zone.local(last).date })
}
