use seatcast_feed::{Feed, Machine, Room};
use seatcast_insight::words::{all_clear, findings, room_week, shortfalls};

use crate::sites::{examine, office, room, site};

fn headlines(feed: &Feed) -> Vec<String> {
    findings(&examine(feed)).into_iter().map(|finding| finding.headline).collect()
}

/// An office that has so many people on the last Thursday and Friday.
fn odd(id: &str, people: u32) -> Room {
    room(id, 35, |day, hour| {
        office(day, hour).map(|n| if n > 0 && (31..33).contains(&day) { people } else { n })
    })
}

#[test]
fn a_sentence_says_what_happened_and_when() {
    assert_eq!(
        room_week(&examine(&site(vec![odd("east", 0)])).rooms[0]),
        "east was unusually quiet from Thu 12 Nov to Fri 13 Nov. At 16:00 on Fri 13 Nov, it was \
         empty, against a usual 20. The week's use was 36% below usual."
    );
}

#[test]
fn of_two_hundred_rooms_the_first_five_findings_cover_each_kind() {
    let mut rooms: Vec<_> =
        (0..197).map(|n| odd(&format!("r{n}"), 20 + n * u32::from(n < 12))).collect();
    rooms.push(room("full", 35, |day, hour| Some(2 * office(day, hour)?)));
    rooms.push(room("mute", 35, |day, hour| office(day, hour).filter(|_| day < 20)));
    rooms.push(room("grows", 35, |day, hour| {
        office(day, hour).map(|n| n + n.min(1) * day.saturating_sub(20) as u32)
    }));
    assert_eq!(
        headlines(&site(rooms))[..5],
        [
            "grows is on course to be full by 21 Nov 2026",
            "r11 was unusually busy from Thu 12 Nov to Fri 13 Nov",
            "1 room sent no readings all week",
            "full was full for 40 hours",
            "r10 was unusually busy from Thu 12 Nov to Fri 13 Nov",
        ]
    );
}

#[test]
fn a_holiday_is_one_finding_and_not_one_for_each_room() {
    let rooms = vec![odd("a", 0), odd("b", 0), odd("c", 1), odd("d", 30)];
    assert_eq!(
        headlines(&site(rooms)),
        [
            "3 of 4 rooms were unusually quiet from Thu 12 Nov to Fri 13 Nov",
            "d was unusually busy from Thu 12 Nov to Fri 13 Nov",
        ]
    );
}

#[test]
fn an_ordinary_week_says_so() {
    let insights = examine(&site(vec![odd("a", 20), odd("b", 20)]));
    assert_eq!(findings(&insights), []);
    assert_eq!(all_clear(&insights), "Nothing needs attention: 2 rooms had an ordinary week.");
}

#[test]
fn each_part_says_how_much_more_history_it_needs() {
    let needs = |days| {
        let east = Room { machines: vec![Machine::default()], ..room("east", days, office) };
        shortfalls(&examine(&site(vec![east])))
    };
    assert_eq!(
        needs(3),
        [
            "Control charts and trends need 25 more days of history.",
            "Heat maps and what-ifs need 4 more days of history.",
            "Finding broken machines needs 4 more days of history.",
        ]
    );
    assert_eq!(needs(27), ["Control charts and trends need 1 more day of history."]);
    assert_eq!(needs(28), [""; 0]);
}

#[test]
fn a_new_room_or_one_back_from_a_long_gap_is_named() {
    let new = room("new", 140, |day, hour| office(day, hour).filter(|_| day >= 130));
    let back =
        room("back", 140, |day, hour| office(day, hour).filter(|_| !(10..130).contains(&day)));
    assert_eq!(
        shortfalls(&examine(&site(vec![room("old", 140, office), new, back]))),
        ["Control charts and trends need 5 to 18 more days of history in back and new."]
    );
}
