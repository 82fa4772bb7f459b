//! From a room's counts to its series.

use seatcast_feed::{EarlierCapacity, Reading, Room};

use super::window::Window;
use crate::log::{Amount, Count};

/// What is known of a room's capacity from outside its counts.
#[derive(Clone, Copy)]
pub struct Capacities {
    /// From the site file, which outranks the counts.
    pub fixed: Option<u32>,
    /// For counts that give none.
    pub fallback: Option<u32>,
}

/// How a room's capacity was found.
#[derive(PartialEq, Eq)]
pub enum Basis {
    Given,
    /// It is the highest count.
    Inferred,
}

/// Fills a room's `occupied`, `latest` and capacities. Of two counts at one time the later holds.
pub fn fill(
    room: &mut Room,
    mut counts: Vec<Count>,
    capacities: Capacities,
    window: Window,
) -> Basis {
    if !counts.is_sorted_by_key(|count| count.time) {
        counts.sort_by_key(|count| count.time);
    }
    let stated = counts.iter().find_map(|count| count.capacity);
    let highest = counts.iter().filter_map(|count| seats(count.amount)).max();
    let outside = capacities.fixed.or(capacities.fallback);
    let mut carried = stated.or(outside).or(highest).unwrap_or(0);
    room.occupied = vec![None; window.slots()];
    let mut current = None;
    for slot in counts.chunk_by(|a, b| a.time.next_slot() == b.time.next_slot()) {
        let count = slot[slot.len() - 1];
        let least = seats(count.amount).unwrap_or(0);
        carried = count.capacity.or(outside).unwrap_or(carried.max(least));
        if count.time.next_slot() < window.first {
            continue;
        }
        let capacity = capacities.fixed.unwrap_or(carried);
        let occupied = match count.amount {
            Amount::Occupied(occupied) => occupied,
            Amount::Free(free) => carried.saturating_sub(free),
            Amount::Share(share) => {
                ((share * capacity as f32).round() as u32).min(seatcast_feed::limits::SEATS)
            }
        };
        match room.occupied.get_mut(window.index(count.time)) {
            Some(value) => *value = Some(occupied),
            None => room.latest = Some(Reading { time: count.time, occupied }),
        }
        if let Some(earlier) = current.replace(capacity).filter(|&earlier| earlier != capacity) {
            let until = count.time.next_slot().time().min(window.updated);
            room.earlier_capacities.push(EarlierCapacity { until, capacity: earlier });
        }
    }
    room.capacity = capacities.fixed.unwrap_or(carried);
    if stated.or(outside).is_some() { Basis::Given } else { Basis::Inferred }
}

fn seats(amount: Amount) -> Option<u32> {
    match amount {
        Amount::Occupied(seats) | Amount::Free(seats) => Some(seats),
        Amount::Share(_) => None,
    }
}
