use std::cmp::Ordering;

use seatcast_feed::{Booking, Exception, Hours};

use super::*;
use crate::sample::{Site, room, today};

fn booking(from: &str, to: &str) -> Booking {
    Booking { start: today(from), end: today(to), title: Some("Algorithms".into()) }
}

fn open_today(span: &str) -> Option<Hours> {
    let from = "2026-10-12".parse().unwrap();
    let today = Exception { from, to: None, open: vec![span.parse().unwrap()] };
    Some(Hours { weekly: None, exceptions: vec![today] })
}

fn big_and_small() -> Site {
    Site::new(vec![room("big", 40, |_| 10), room("small", 10, |_| 5)])
}

#[test]
fn the_room_with_more_space_wins_unless_a_favourite_is_as_sure() {
    let mut site = big_and_small();
    assert_eq!(site.advice().best(Subject::Site), Some(0));
    site.wish.favourites = vec!["small".into()];
    assert_eq!(site.advice().best(Subject::Site), Some(1));
    site.wish.seats = 9;
    assert_eq!(site.advice().best(Subject::Site), Some(0));
    site.wish.seats = 41;
    assert_eq!(site.counts().best(Subject::Site), None);
}

#[test]
fn a_later_arrival_changes_the_ranking_and_a_filling_room_points_elsewhere() {
    let afternoons = room("afternoons", 40, |hour| if hour >= 14 { 40 } else { 5 });
    let mut site = Site::new(vec![afternoons, room("steady", 20, |_| 8)]);
    assert_eq!((site.advice().ranking, site.advice().alternative(0)), (vec![0, 1], None));
    site.wish = Wish { arrival: Arrival::At(today("17:00")), seats: 6, ..site.wish };
    let advice = site.advice();
    assert_eq!(advice.ranking, [1, 0]);
    assert!(advice.is_filling(0));
    assert_eq!(advice.alternative(0), Some(1));
}

#[test]
fn a_room_that_shuts_soon_after_arrival_is_not_recommended() {
    let mut closing = big_and_small();
    closing.feed.rooms[0].hours = open_today("08:00-12:45");
    let mut booked = big_and_small();
    booked.feed.rooms[0].bookings = vec![booking("12:45", "14:00")];
    for mut site in [closing, booked] {
        let advice = site.advice();
        assert_eq!(advice.best(Subject::Site), Some(1));
        assert_eq!(advice.prospects[0].obstacle.as_ref().unwrap().start, today("12:45"));
        site.feed.rooms.pop();
        assert_eq!(site.counts().best(Subject::Site), None);
    }
}

#[test]
fn a_class_that_ends_on_arrival_is_no_obstacle() {
    let mut site = big_and_small();
    site.feed.rooms[0].bookings = vec![booking("11:00", "12:15")];
    let advice = site.advice();
    assert!(advice.prospects[0].shut.is_some());
    assert_eq!(advice.best(Subject::Site), Some(0));
}

#[test]
fn a_room_is_shut_until_the_last_of_a_run_of_blocks_ends() {
    let mut site = big_and_small();
    site.feed.rooms[0].bookings = vec![booking("13:00", "18:00"), booking("11:00", "13:00")];
    site.feed.rooms[0].hours = open_today("08:00-18:00");
    assert_eq!(site.counts().prospects[0].shut.as_ref().unwrap().end, Some(today("00:00") + DAY));
}

#[test]
fn a_total_leaves_out_shut_rooms() {
    let mut site = big_and_small();
    assert_eq!(site.counts().total(Subject::Site).unoccupied(), 35);
    site.feed.rooms[0].bookings = vec![booking("11:00", "14:00")];
    let total = site.advice().total(Subject::Site);
    assert_eq!((total.unoccupied(), &total.shut), (5, &None));
    let odds = total.odds.unwrap();
    assert!(odds.low <= 5 && (5..=10).contains(&odds.high), "{odds:?}");

    site.feed.rooms[1].hours = open_today("13:00-18:00");
    let total = site.advice().total(Subject::Site);
    assert_eq!((total.shut.unwrap().end, total.odds), (Some(today("13:00")), None));
}

#[test]
fn a_total_leaves_out_a_room_whose_reports_have_stopped() {
    let mut site = big_and_small();
    site.feed.rooms[0].occupied.truncate(1000);
    assert_eq!(site.counts().total(Subject::Site).unoccupied(), 5);
}

#[test]
fn a_room_that_has_not_reported_for_days_is_not_recommended() {
    let mut site = big_and_small();
    site.feed.rooms[0].occupied.truncate(1000);
    assert_eq!(site.advice().best(Subject::Site), Some(1));
}

#[test]
fn a_room_that_is_usually_empty_is_not_recommended_unless_its_hours_say_it_is_open() {
    let evenings = room("evenings", 40, |hour| if hour >= 17 { 20 } else { 0 });
    let mut site = Site::new(vec![evenings, room("small", 10, |_| 5)]);
    let advice = site.counts();
    let shut = advice.prospects[0].shut.clone().unwrap();
    assert_eq!((shut.cause, shut.end), (Cause::UsuallyIdle, Some(today("17:00"))));
    assert_eq!(advice.best(Subject::Site), Some(1));
    site.feed.rooms[0].hours = open_today("08:00-22:00");
    assert_eq!(site.counts().best(Subject::Site), Some(0));
}

#[test]
fn old_data_is_forecast_for_the_visitors_arrival() {
    let mut site = big_and_small();
    for (age, freshness, usual) in [
        (30 * MINUTE, Freshness::Live, false),
        (31 * MINUTE, Freshness::Old, false),
        (9 * HOUR, Freshness::Old, false),
        (400 * DAY, Freshness::Old, true),
        (-HOUR, Freshness::Unknown, false),
    ] {
        site.now = site.feed.updated + age;
        let advice = site.advice();
        assert_eq!(advice.arrival, site.feed.updated + age.max(0) + 15 * MINUTE);
        assert_eq!((advice.freshness, advice.prospects[0].odds.unwrap().usual), (freshness, usual));
    }
}

#[test]
fn turnover_shortens_the_wait_in_a_room_that_stays_full() {
    let mut site = Site::new(vec![room("full", 30, |_| 30)]);
    assert!(site.counts().is_full(0));
    assert_eq!(site.advice().wait(0), None);
    site.feed.rooms[0].arrivals = vec![Some(3); site.feed.rooms[0].occupied.len()];
    assert_eq!(site.advice().wait(0), Some(5));
    site.wish.seats = 4;
    assert_eq!(site.advice().wait(0), Some(20));
}

#[test]
fn today_is_compared_with_the_usual() {
    for (now, verdict) in [(30, Ordering::Greater), (12, Ordering::Equal), (1, Ordering::Less)] {
        let mut site = big_and_small();
        *site.feed.rooms[0].occupied.last_mut().unwrap() = Some(now);
        assert_eq!(site.advice().against_usual(Subject::Room(0)), Some((verdict, 10)));
    }
}

#[test]
fn quiet_hours_are_open_ones() {
    let mut site = Site::new(vec![room("lab", 40, |hour| if hour >= 16 { 2 } else { 30 })]);
    site.feed.rooms[0].hours = open_today("08:00-20:00");
    site.feed.rooms[0].bookings = vec![booking("17:30", "18:00")];
    let starts: Vec<_> = site.advice().quiet_hours(0).iter().map(|hour| hour.0).collect();
    assert_eq!(starts, ["16:00", "18:00", "19:00"].map(today));
}

#[test]
fn a_gap_in_one_room_is_not_a_dip_in_the_total() {
    let mut site = big_and_small();
    let last = site.feed.rooms[0].occupied.len() - 1;
    site.feed.rooms[0].occupied[last - 1] = None;
    let advice = site.counts();
    assert_eq!(advice.history(Subject::Site, today("11:45"))[0], (today("11:45"), 15.0));
    assert!(advice.history(Subject::Room(0), today("11:45"))[0].1.is_nan());
}

#[test]
fn hourly_readings_are_joined_but_an_outage_is_a_gap() {
    let mut site = Site::new(vec![room("hourly", 40, |_| 10)]);
    let eight_o_clock = site.feed.slots_until(today("08:00")) - 1;
    for (slot, count) in site.feed.rooms[0].occupied.iter_mut().enumerate() {
        *count = count.filter(|_| slot % 4 == 0 && slot != eight_o_clock);
    }
    let line = site.counts().joined_history(Subject::Room(0), today("06:00"));
    let pieces = line.split(|(_, seats)| seats.is_nan()).filter(|piece| !piece.is_empty());
    assert_eq!(pieces.map(<[_]>::len).collect::<Vec<_>>(), [2, 4]);
}

#[test]
fn a_silent_room_is_no_part_of_the_usual_or_of_the_history() {
    let mut site = big_and_small();
    site.feed.rooms[0].silent_since = Some(today("06:00"));
    let advice = site.advice();
    assert_eq!(advice.against_usual(Subject::Site), Some((Ordering::Equal, 5)));
    assert_eq!(advice.history(Subject::Site, today("11:45"))[0], (today("11:45"), 5.0));
}
