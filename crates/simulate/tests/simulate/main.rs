//! The simulated sites are valid, consistent with themselves, and behave like real ones.

use seatcast_feed::{Access, Feed, Room, State, Timestamp};
use seatcast_simulate::Simulation;

/// A Tuesday afternoon, two days after the clocks went back.
const AFTERNOON: &str = "2026-10-27T14:20:00Z";

fn time(text: &str) -> Timestamp {
    text.parse().unwrap()
}

fn building(at: &str) -> Feed {
    Simulation::building(1).weeks(2).feed(time(at))
}

fn count(feed: &Feed, room: &Room, state: State) -> u32 {
    room.machines.iter().filter(|machine| feed.status(machine) == state).count() as u32
}

/// The mean share of seats taken in the slots with some access.
fn share(feed: &Feed, room: &Room, wanted: Access) -> f64 {
    let slots = feed.first_slot()..feed.updated.slot();
    let access = feed.access_by_slot(room, &feed.zone().unwrap(), slots);
    let readings = feed.history(room).zip(access).filter(|&(_, access)| access == wanted);
    let counts: Vec<u32> = readings.map(|(reading, _)| reading.occupied).collect();
    f64::from(counts.iter().sum::<u32>()) / f64::from(room.capacity * counts.len() as u32)
}

#[test]
fn the_building_is_a_valid_feed_with_every_kind_of_machine() {
    let feed = building(AFTERNOON);
    assert_eq!(Feed::from_json(&serde_json::to_vec(&feed).unwrap()).unwrap(), feed);
    assert_eq!((feed.rooms.len(), feed.floor_ids().len()), (8, 3));
    assert_eq!(feed.rooms.iter().map(|room| room.machines.len()).sum::<usize>(), 309);
    for state in [State::Free, State::InUse, State::Asleep, State::OutOfOrder] {
        assert!(feed.rooms.iter().any(|room| count(&feed, room, state) > 0), "none is {state:?}");
    }
}

#[test]
fn machines_series_and_totals_agree() {
    let feed = building("2026-10-27T14:15:00Z");
    for room in &feed.rooms {
        assert_eq!(room.occupied.last(), Some(&Some(count(&feed, room, State::InUse))));
        for (pair, arrivals) in room.occupied.windows(2).zip(&room.arrivals[1..]) {
            let [before, after, arrivals] = [pair[0], pair[1], *arrivals].map(Option::unwrap);
            assert!(arrivals <= after && after <= (before + arrivals).min(room.capacity));
        }
        let by_machine: f32 = room.machines.iter().map(|seat| seat.usage.unwrap().hours).sum();
        let by_slot = room.occupied.iter().flatten().sum::<u32>() as f32 / 4.0;
        assert!((by_machine / by_slot - 1.0).abs() < 0.05, "{by_machine} against {by_slot}");
    }
}

#[test]
fn the_past_stays_as_it_was() {
    let (earlier, later) = (building("2026-10-22T09:07:00Z"), building(AFTERNOON));
    let dropped = (later.first_slot() - earlier.first_slot()) as usize;
    for (old, new) in earlier.rooms.iter().zip(&later.rooms) {
        assert!(new.occupied.starts_with(&old.occupied[dropped..]), "{}", old.id);
        assert!(new.arrivals.starts_with(&old.arrivals[dropped..]), "{}", old.id);
    }
}

#[test]
fn another_seed_gives_another_history() {
    let other = Simulation::building(2).weeks(2).feed(time(AFTERNOON));
    assert_ne!(other.rooms[0].occupied, building(AFTERNOON).rooms[0].occupied);
}

#[test]
fn rooms_are_empty_when_closed_and_fill_for_a_class() {
    let feed = building(AFTERNOON);
    let room = feed.room("teaching").unwrap();
    assert_eq!(share(&feed, room, Access::Closed), 0.0);
    assert!(share(&feed, room, Access::Booked) > 1.8 * share(&feed, room, Access::Open));
    assert!(room.bookings.last().unwrap().start > feed.updated + 7 * 24 * 3600);
}

#[test]
fn a_larger_campus_begins_with_the_smaller_one() {
    let campus = |rooms| Simulation::campus(1, rooms).weeks(1).feed(time(AFTERNOON));
    let (small, large) = (campus(3), campus(12));
    large.validate().unwrap();
    assert!(large.rooms.starts_with(&small.rooms));
    assert_eq!(large.rooms.iter().map(|room| room.machines.len()).sum::<usize>(), 12 * 25);
    assert_ne!(large.rooms[0].occupied, large.rooms[8].occupied);
}
