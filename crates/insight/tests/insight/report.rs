use seatcast_feed::{Booking, Feed, Hours, Machine, Measure, Room, State, Usage};
use seatcast_insight::Archive;
use seatcast_insight::report::{Period, Report, RoomReport};
use seatcast_insight::words::report as words;

use crate::sites::{date, end, office, room, site};

fn report_on(feed: &Feed, period: Period) -> Report {
    Report::of(feed, &feed.zone().unwrap(), Archive::default(), period, period.before())
}

/// The report on a site's last four weeks.
fn report(rooms: Vec<Room>) -> Report {
    let feed = site(rooms);
    report_on(&feed, Period::latest(&feed, &feed.zone().unwrap()))
}

fn alone(room: Room) -> RoomReport {
    report(vec![room]).rooms.remove(0)
}

fn open(span: &str, room: Room) -> Room {
    let days =
        ["mon", "tue", "wed", "thu", "fri", "sat", "sun"].map(|d| format!(r#""{d}":["{span}"]"#));
    let hours: Hours =
        serde_json::from_str(&format!(r#"{{"weekly":{{{}}}}}"#, days.join(","))).unwrap();
    Room { hours: Some(hours), ..room }
}

/// A room that is open from 08:00 to 22:00, with one count until 18:00 and another after it. Half as
/// many are there in its first hour.
fn evenings(id: &str, by_day: u32, by_evening: u32) -> Room {
    let count = |_, hour| match hour {
        8 => Some(by_day / 2),
        9..18 => Some(by_day),
        18..22 => Some(by_evening),
        _ => Some(0),
    };
    open("08:00-22:00", room(id, 56, count))
}

fn closing(report: &Report, id: &str) -> Option<String> {
    report.room(id).unwrap().closing.as_ref().map(words::when)
}

#[test]
fn use_is_set_beside_the_same_weekdays_before() {
    let east =
        alone(room("east", 56, |day, hour| office(day, hour).map(|n| n / (2 - day as u32 / 28))));
    assert_eq!((east.usage.occupancy, east.earlier.occupancy), (Some(0.4), Some(0.2)));
    assert_eq!((east.change, east.usage.peak, east.usage.open_hours), (Some(1.0), Some(20), 56.0));
    let ten_days = Period::new(date("2026-11-02"), date("2026-11-11")).unwrap();
    assert_eq!(ten_days.before().to_string(), "19 Oct to 28 Oct 2026");
}

#[test]
fn gaps_closures_and_faults_do_not_change_the_use() {
    let with = |days: std::ops::Range<usize>, count: Option<u32>| {
        room("east", 56, |day, hour| if days.contains(&day) { count } else { office(day, hour) })
    };
    let nights = room("east", 56, |day, hour| office(day, hour).filter(|&count| count > 0));
    for (name, room, dead_days, faulty_hours) in [
        ("a gap", with(35..40, None), 0, 0),
        ("a holiday", with(38..39, Some(0)), 1, 0),
        ("a dead counter", with(35..47, Some(0)), 12, 0),
        ("a stuck one", with(35..38, Some(9)), 0, 24),
        ("no counts at night", nights, 0, 0),
        ("opening hours", open("09:00-17:00", room("east", 56, office)), 0, 0),
    ] {
        let RoomReport { usage, change, .. } = alone(room);
        let found = (usage.occupancy, change, usage.dead_days, usage.faulty_hours);
        assert_eq!(found, (Some(0.4), Some(0.0), dead_days, faulty_hours), "{name}");
    }
}

#[test]
fn an_empty_hour_is_low_use_only_if_the_room_is_known_to_be_open() {
    let east = alone(open("09:00-01:00", room("east", 56, office)));
    assert_eq!((east.usage.occupancy, east.usage.guesses_hours), (Some(0.2), false));
    assert_eq!(words::when(&east.closing.unwrap()), "every day after 17:00");
    assert_eq!(alone(room("east", 56, office)).closing, None);
}

#[test]
fn little_data_is_said_and_gives_no_advice() {
    let young = report(vec![room("east", 10, office)]);
    assert!(
        words::summary(&young).starts_with("There is too little data for 19 Oct to 15 Nov 2026.")
    );
    assert!(words::cautions(&young)[0].ends_with("to go by: east (35%)."), "{young:?}");
    assert_eq!((young.rooms[0].smaller_capacity, words::advice(&young)), (None, vec![]));

    let feed = site(vec![room("east", 56, office)]);
    let fortnight = report_on(&feed, Period::new(date("2026-11-02"), date("2026-11-15")).unwrap());
    assert!(words::no_advice(&fortnight).is_some() && fortnight.change == Some(0.0));
    let last_year = report_on(&feed, Period::new(date("2025-11-02"), date("2025-12-15")).unwrap());
    assert!(words::summary(&last_year).ends_with("The data runs from 21 Sep to 15 Nov 2026."));

    let dead = report(vec![open("09:00-17:00", room("east", 56, |_, _| Some(0)))]);
    assert_eq!((dead.occupancy, closing(&dead, "east")), (None, None));
}

#[test]
fn rooms_close_only_while_another_has_space_for_their_users() {
    let report = report(vec![evenings("a", 20, 4), evenings("b", 22, 4), evenings("c", 24, 4)]);
    let moved = Some("every day after 18:00, if people use the other rooms".to_string());
    assert_eq!(["a", "b", "c"].map(|id| closing(&report, id)), [moved.clone(), moved, None]);

    let beside_a_full_room = self::report(vec![evenings("a", 20, 4), evenings("b", 36, 35)]);
    assert_eq!(closing(&beside_a_full_room, "a"), None);
    let pool = |id| Room { measure: Some(Measure::People), ..evenings(id, 20, 4) };
    assert_eq!(closing(&self::report(vec![pool("a"), pool("b")]), "a"), None);
}

#[test]
fn an_hour_that_was_booked_or_busy_once_or_is_seldom_measured_stays_open() {
    let mut east = evenings("east", 30, 1);
    let friday = end() - 3 * 86_400;
    east.bookings.push(Booking { start: friday + 18 * 3600, end: friday + 19 * 3600, title: None });
    east.occupied[54 * 96 + 84] = Some(25);
    for sunday in [34, 41] {
        east.occupied[sunday * 96 + 72..][..16].fill(None);
    }
    let when = closing(&report(vec![east]), "east");
    assert_eq!(when.unwrap(), "Mon–Thu after 18:00; Fri after 19:00");
}

#[test]
fn half_a_room_does_at_its_quieter_hours() {
    let east = alone(evenings("east", 36, 16));
    assert_eq!(east.closing, None);
    assert_eq!(words::when(&east.halving.unwrap()), "every day after 18:00");
}

#[test]
fn a_room_does_not_shrink_below_what_the_earlier_period_needed() {
    let vacation =
        |day, hour| office(day, hour).map(|count| if day < 28 { count } else { count / 4 });
    assert_eq!(alone(room("east", 56, vacation)).smaller_capacity, Some(24));
    assert_eq!(alone(evenings("east", 31, 5)).smaller_capacity, None);
}

#[test]
fn a_room_whose_count_was_stuck_does_not_shrink() {
    let stuck = |day, hour| if (35..38).contains(&day) { Some(9) } else { office(day, hour) };
    assert_eq!(alone(room("east", 56, stuck)).smaller_capacity, None);
}

#[test]
fn the_least_used_machines_that_work_go_to_the_crowded_room() {
    let with_machines = |room: Room| {
        let machine = |number: u32| Machine {
            id: format!("{}{number}", room.id),
            state: if number == 1 { State::OutOfOrder } else { State::Free },
            usage: Some(Usage { hours: 100.0 + number as f32, week_hours: 12.0 }),
            ..Machine::default()
        };
        Room { machines: (0..40).map(machine).collect(), ..room }
    };
    let labs =
        [evenings("a", 30, 9), evenings("b", 38, 9), evenings("=c", 29, 9)].map(with_machines);
    let report = report([&labs[..], &[evenings("desks", 10, 9)]].concat());
    let moves: Vec<_> =
        report.moves.iter().map(|m| (&*m.from, &*m.to, m.machines.join(" "))).collect();
    assert_eq!(moves, [("=c", "b", "=c0 =c2 =c3 =c4".into())]);
    let csv = words::spreadsheet(&report).to_csv();
    assert!(csv.contains("\r\n'=c,'=c,Seats in use,40,2026-10-19,2026-11-15,"), "{csv}");
    assert!(csv.contains(",35,\"4 to b (=c0, =c2, =c3, =c4)\",\r\n"), "{csv}");
}
