//! Rooms that have more seats than they need, and the crowded rooms that could take them.

use std::cmp::Reverse;

use seatcast_feed::{Feed, Room};
use serde::{Deserialize, Serialize};

use super::RoomReport;
use crate::words::Unit;

/// A room keeps its highest count, and one more seat for every so many of those.
const MARGIN: u32 = 5;
/// It is worth shrinking by one seat in so many, and by at least two.
const WORTH_SHRINKING: u32 = 10;
/// A room is short of seats if it is crowded for so many hours a week.
const CROWDED_HOURS: f32 = 5.0;
/// Those who find it full are in no log. It is offered one more seat for every so many that it has.
const GROWTH: u32 = 10;

/// Seats, with their machines if they have any, that one room could give to another.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Move {
    /// The id of the room that can spare them.
    pub from: String,
    /// The id of the crowded room.
    pub to: String,
    /// How many.
    pub seats: u32,
    /// The ids of the least used machines that work, if the feed has their totals.
    pub machines: Vec<String>,
}

/// The capacity that would do for a highest count, if that is worth the change.
pub(super) fn smaller_capacity(peak: u32, capacity: u32) -> Option<u32> {
    let needed = peak + peak.div_ceil(MARGIN).max(1);
    (needed + capacity.div_ceil(WORTH_SHRINKING).max(2) <= capacity).then_some(needed)
}

struct Giver<'a> {
    room: &'a Room,
    spare: u32,
    /// The least used last.
    machines: Vec<&'a str>,
}

/// The most crowded room chooses first, from the room with most to spare. Machines go only to rooms
/// that have machines.
pub(super) fn moves(feed: &Feed, reports: &[RoomReport]) -> Vec<Move> {
    let rooms = feed.rooms.iter().zip(reports);
    let rooms = rooms.filter(|(_, report)| report.is_advised && report.unit == Unit::Seats);
    let mut givers: Vec<_> =
        rooms.clone().filter_map(|(room, r)| Giver::of(feed, room, r)).collect();
    let crowded = |report: &RoomReport| report.usage.crowded_hours.unwrap_or(0.0);
    let mut takers: Vec<_> = rooms.filter(|(_, report)| crowded(report) >= CROWDED_HOURS).collect();
    takers.sort_by(|a, b| crowded(b.1).total_cmp(&crowded(a.1)));
    let mut moves = Vec::new();
    for (taker, report) in takers {
        let mut wanted = report.capacity.div_ceil(GROWTH);
        givers.sort_by_key(|giver| Reverse(giver.spare));
        for giver in &mut givers {
            let seats = wanted.min(giver.spare);
            if seats == 0 || giver.room.machines.is_empty() != taker.machines.is_empty() {
                continue;
            }
            (wanted, giver.spare) = (wanted - seats, giver.spare - seats);
            let machines =
                (0..seats).filter_map(|_| giver.machines.pop()).map(String::from).collect();
            moves.push(Move { from: giver.room.id.clone(), to: taker.id.clone(), seats, machines });
        }
    }
    moves
}

impl<'a> Giver<'a> {
    fn of(feed: &Feed, room: &'a Room, report: &RoomReport) -> Option<Self> {
        let working = report.capacity.min(feed.offered_seats(room, feed.updated));
        let spare = working.checked_sub(report.smaller_capacity?)?;
        let shunned = feed.shunned(room);
        let mut machines: Vec<_> = (room.machines.iter().enumerate())
            .filter(|&(index, m)| !feed.is_down(m) && shunned.iter().all(|other| other.0 != index))
            .filter_map(|(_, machine)| Some((machine.id.as_str(), machine.usage?.hours)))
            .collect();
        machines.sort_by(|a, b| b.1.total_cmp(&a.1));
        Some(Self { room, spare, machines: machines.into_iter().map(|(id, _)| id).collect() })
    }
}
