use seatcast_feed::Room;
use seatcast_insight::words::{findings, room_week};

use crate::sites::{examine, examine_alone, headlines, office, room, site};

/// The office, full from noon on working days for so many hours in each of five weeks.
fn full_for(id: &str, hours: [usize; 5]) -> Room {
    room(id, 35, |day, hour| {
        let is_full = day % 7 < 5 && (12..12 + hours[day / 7]).contains(&hour);
        if is_full { Some(40) } else { office(day, hour).map(|count| count * 19 / 10) }
    })
}

#[test]
fn a_room_that_fills_is_told_with_how_often_and_whether_that_is_growing() {
    for (hours, change) in [
        ([1, 1, 1, 1, 2], "That is growing: the weeks before averaged 5 hours."),
        ([2, 2, 2, 2, 2], "That is steady: the weeks before averaged 10 hours."),
        ([0, 3, 4, 5, 2], "That is easing: the weeks before averaged 20 hours."),
        ([0, 0, 0, 0, 2], "It was not full in the weeks before."),
    ] {
        let finding = findings(&examine(&site(vec![full_for("east", hours)]))).remove(0);
        assert_eq!(finding.headline, "east was full for 10 hours, on 5 days");
        assert_eq!(finding.detail, format!("It has 40 usable seats. {change}"));
    }
}

#[test]
fn many_full_rooms_are_one_finding() {
    let rooms = ["a", "b", "c"].map(|id| full_for(id, [2; 5]));
    assert_eq!(headlines(&site(rooms.into())), ["3 rooms ran out of seats"]);
}

#[test]
fn hours_full_do_not_depend_on_how_often_a_room_is_counted() {
    for every in [1, 2, 4] {
        let mut east = full_for("east", [2; 5]);
        for (slot, count) in east.occupied.iter_mut().enumerate() {
            *count = count.filter(|_| slot % every == 0);
        }
        let east = examine_alone(east);
        assert_eq!(east.load.as_ref().unwrap().hours_full, 10.0, "{every}");
        assert_eq!(east.what_if(40).unwrap().hours_full, 10.0, "{every}");
    }
}

#[test]
fn a_sensor_that_stops_at_99_percent_still_shows_a_full_room() {
    let count = |day, hour| office(day, hour).map(|count| (5 * count).min(99));
    let east = examine_alone(Room { capacity: 100, ..room("east", 35, count) });
    assert!(room_week(&east).contains("at least 98% full for 40 hours, on 5 days"));
    assert_eq!((east.load.unwrap().hours_full, east.faults), (0.0, vec![]));
}
