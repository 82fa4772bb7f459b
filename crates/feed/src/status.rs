//! What a machine's last report means by now, and how a room's seats add up.

use std::iter::Sum;

use serde::{Deserialize, Serialize};

use crate::{Feed, Machine, Room, State, Timestamp};

/// How long a silence may last before it means something.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
pub struct Thresholds {
    /// A count older than this is shown with its time. Any value but the default also makes it
    /// the age at which the feed is out of date, in place of what each room's routine suggests.
    pub stale_minutes: u32,
    /// A machine that has not checked in for longer than this is asleep.
    pub asleep_minutes: u32,
    /// A machine that has not checked in for longer than this is out of order.
    pub out_of_order_days: u32,
}

impl Default for Thresholds {
    fn default() -> Self {
        Self { stale_minutes: 30, asleep_minutes: 60, out_of_order_days: 7 }
    }
}

/// Seats by what a visitor would find there.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Tally {
    /// Seats ready to use.
    pub free: u32,
    /// Seats taken.
    pub in_use: u32,
    /// Seats that nobody has, whose machines are off.
    pub asleep: u32,
    /// Seats that cannot be used.
    pub out_of_order: u32,
}

impl Tally {
    /// The seats that can be used.
    pub fn capacity(self) -> u32 {
        self.free + self.in_use + self.asleep
    }
}

impl Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        tallies.fold(Self::default(), |total, tally| Self {
            free: total.free + tally.free,
            in_use: total.in_use + tally.in_use,
            asleep: total.asleep + tally.asleep,
            out_of_order: total.out_of_order + tally.out_of_order,
        })
    }
}

impl Feed {
    /// The state to show for a machine. Silence is measured up to `updated`, so that a dead
    /// collector reads as old data and not as a building full of sleeping machines.
    pub fn status(&self, machine: &Machine) -> State {
        let thresholds = self.site.thresholds;
        let silence = machine.seen.map_or(0, |seen| self.updated - seen);
        if machine.state == State::OutOfOrder
            || silence > i64::from(thresholds.out_of_order_days) * 24 * 3600
        {
            State::OutOfOrder
        } else if silence > i64::from(thresholds.asleep_minutes) * 60 {
            State::Asleep
        } else {
            machine.state
        }
    }

    /// The state to show for each of a room's machines: its [status](Feed::status), except that
    /// one that is [shunned](Feed::shunned) is out of order, so that nobody is sent to it.
    pub fn statuses(&self, room: &Room) -> Vec<State> {
        let mut states: Vec<_> = room.machines.iter().map(|machine| self.status(machine)).collect();
        for (index, _) in self.shunned(room) {
            if matches!(states[index], State::Free | State::Asleep) {
                states[index] = State::OutOfOrder;
            }
        }
        states
    }

    /// How many of a room's machines have a status.
    pub(crate) fn count(&self, room: &Room, state: State) -> u32 {
        room.machines.iter().filter(|machine| self.status(machine) == state).count() as u32
    }

    /// A room's seats at its newest reading, unless it has none or its log has fallen silent. They
    /// add up to its capacity.
    pub fn tally(&self, room: &Room) -> Option<Tally> {
        let reading = self.reading(room, self.updated).filter(|_| room.silent_since.is_none())?;
        let (states, capacity) = (self.statuses(room), room.capacity_at(self.updated));
        let out_of_order = occurrences(&states, State::OutOfOrder).min(capacity);
        let usable = capacity - out_of_order;
        let in_use = reading.occupied.min(usable);
        let asleep =
            occurrences(&states, State::Asleep).saturating_add(room.asleep).min(usable - in_use);
        Some(Tally { free: usable - in_use - asleep, in_use, asleep, out_of_order })
    }

    /// A room's capacity less its machines that are out of order, as far as that was known at an
    /// instant: the feed has machines' states only as of `updated`.
    pub fn usable_seats(&self, room: &Room, at: Timestamp) -> u32 {
        let broken = if at >= self.updated { self.count(room, State::OutOfOrder) } else { 0 };
        room.capacity_at(at).saturating_sub(broken)
    }

    /// The seats that visitors are offered: the usable ones, less any that are probably broken.
    pub fn offered_seats(&self, room: &Room, at: Timestamp) -> u32 {
        let states = if at >= self.updated { self.statuses(room) } else { Vec::new() };
        room.capacity_at(at).saturating_sub(occurrences(&states, State::OutOfOrder))
    }
}

fn occurrences(states: &[State], wanted: State) -> u32 {
    states.iter().filter(|&&state| state == wanted).count() as u32
}
