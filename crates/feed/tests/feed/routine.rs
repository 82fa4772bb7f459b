//! What is learnt of a room's rate and hours, and when its readings are therefore out of date.

use seatcast_feed::{Exception, Feed, Hours, Room, Timestamp, Week, Zone};

use crate::time;

const MONDAY: &str = "2026-10-05T00:00:00Z";
const HOUR: i64 = 3600;

/// A time in the last week, in days from its Monday.
fn at(day: i64, clock: &str) -> Timestamp {
    time(&format!("2026-11-02T{clock}:00Z")) + day * 24 * HOUR
}

/// Over four weeks of a room's counts, given by the day of the week and the minute of the day.
fn feed(until: Timestamp, count: impl Fn(usize, usize) -> Option<u32>) -> Feed {
    let mut feed = Feed { history_start: time(MONDAY), updated: until, ..Feed::default() };
    let slots = 0..feed.slots_until(until);
    let occupied = slots.map(|slot| count(slot / 96 % 7, slot % 96 * 15)).collect();
    feed.rooms.push(Room { id: "hall".into(), capacity: 200, occupied, ..Room::default() });
    feed
}

fn by_day(minute: usize) -> bool {
    (8 * 60..20 * 60).contains(&minute)
}

fn is_out_of_date(feed: &Feed, now: Timestamp) -> bool {
    let zone = Zone::default();
    let routines: Vec<_> = feed.rooms.iter().map(|room| feed.routine(room, &zone, now)).collect();
    feed.is_out_of_date(&routines, &zone, now)
}

fn idle(feed: &Feed, from: Timestamp, to: Timestamp) -> Vec<(Timestamp, Timestamp)> {
    let (room, zone) = (&feed.rooms[0], Zone::default());
    let routine = feed.routine(room, &zone, feed.updated);
    let stretches = routine.idle_stretches(feed.hours(room), &zone, from..to);
    stretches.into_iter().map(|stretch| (stretch.start, stretch.end)).collect()
}

fn daily(span: &str) -> Option<Hours> {
    let day = || vec![span.parse().unwrap()];
    let week =
        Week { mon: day(), tue: day(), wed: day(), thu: day(), fri: day(), sat: day(), sun: day() };
    Some(Hours { weekly: Some(week), exceptions: Vec::new() })
}

#[test]
fn what_is_out_of_date_follows_the_rate_of_readings() {
    for (interval, patience) in [(15, 30), (30, 45), (60, 90), (180, 270)] {
        let feed = feed(at(1, "12:00"), |_, minute| (minute % interval == 0).then_some(9));
        assert!(!is_out_of_date(&feed, feed.updated + patience * 60), "{interval}");
        assert!(is_out_of_date(&feed, feed.updated + patience * 60 + 1), "{interval}");
    }
}

#[test]
fn a_threshold_that_the_site_sets_holds_whatever_the_rate() {
    let mut feed = feed(at(1, "12:00"), |_, minute| (minute % 60 == 0).then_some(9));
    feed.site.fixed_stale_minutes = true;
    assert!(is_out_of_date(&feed, at(1, "12:31")));
    (feed.site.fixed_stale_minutes, feed.site.thresholds.stale_minutes) = (false, 40);
    assert!(!is_out_of_date(&feed, at(1, "12:40")) && is_out_of_date(&feed, at(1, "12:41")));
}

#[test]
fn a_room_is_not_out_of_date_while_it_is_closed_or_not_usually_counted() {
    let counted_on_workdays =
        feed(at(4, "19:45"), |day, minute| (day < 5 && by_day(minute)).then_some(9));
    assert!(!is_out_of_date(&counted_on_workdays, at(7, "08:10")));
    assert!(is_out_of_date(&counted_on_workdays, at(7, "08:40")));

    let mut first_day = feed(time(MONDAY) + 20 * HOUR, |_, minute| by_day(minute).then_some(9));
    assert!(is_out_of_date(&first_day, first_day.updated + 6 * HOUR));
    first_day.site.hours = daily("08:00-20:00");
    assert!(!is_out_of_date(&first_day, first_day.updated + 6 * HOUR));
    assert!(is_out_of_date(&first_day, first_day.updated + 13 * HOUR));
}

#[test]
fn a_feed_that_stopped_in_the_day_stays_out_of_date_through_the_night() {
    let feed = feed(at(1, "12:00"), |_, minute| by_day(minute).then_some(9));
    assert!(is_out_of_date(&feed, at(2, "02:30")));
}

#[test]
fn one_closed_room_does_not_hide_that_the_others_have_stopped() {
    let mut feed = feed(at(1, "19:45"), |_, minute| by_day(minute).then_some(9));
    let slots = feed.rooms[0].occupied.len();
    feed.rooms.push(Room {
        id: "all-night".into(),
        occupied: vec![Some(3); slots],
        ..Room::default()
    });
    assert!(is_out_of_date(&feed, at(1, "23:00")));
}

#[test]
fn a_room_is_idle_when_it_is_never_used_or_never_counted() {
    let night = [(at(1, "20:00"), at(2, "08:00"))];
    for at_night in [None, Some(0), Some(2), Some(10)] {
        let feed =
            feed(at(1, "12:00"), |_, minute| if by_day(minute) { Some(150) } else { at_night });
        assert_eq!(idle(&feed, at(1, "12:00"), at(2, "12:00")), night, "{at_night:?}");
    }
    let busy = feed(at(1, "12:00"), |_, minute| {
        Some(if by_day(minute) { 150 } else { 10 + minute as u32 % 4 })
    });
    assert_eq!(idle(&busy, at(1, "12:00"), at(2, "12:00")), []);
}

#[test]
fn the_time_between_rounds_and_a_lull_are_not_idle() {
    let rounds = feed(at(1, "12:00"), |_, minute| (minute % 240 == 0).then_some(9));
    let lunch = feed(at(1, "12:00"), |_, minute| Some(if minute / 120 == 6 { 0 } else { 9 }));
    for feed in [rounds, lunch] {
        assert_eq!(idle(&feed, at(1, "12:00"), at(3, "12:00")), []);
    }
}

#[test]
fn the_days_last_round_speaks_for_as_long_as_the_others() {
    let feed = feed(at(1, "12:00"), |_, minute| {
        [9, 12, 15].map(|hour| hour * 60).contains(&minute).then_some(9)
    });
    assert_eq!(idle(&feed, at(1, "12:00"), at(2, "12:00")), [(at(1, "18:00"), at(2, "09:00"))]);
}

#[test]
fn each_weekday_has_its_own_idle_times() {
    let feed = feed(at(1, "12:00"), |day, minute| (day != 6 && by_day(minute)).then_some(9));
    assert_eq!(idle(&feed, at(5, "12:00"), at(7, "12:00")), [(at(5, "20:00"), at(7, "08:00"))]);
}

#[test]
fn given_hours_outrank_what_is_usual() {
    let mut feed = feed(at(1, "12:00"), |_, minute| Some(if by_day(minute) { 9 } else { 0 }));
    let open = vec!["00:00-24:00".parse().unwrap()];
    let exceptions = vec![Exception { from: "2026-11-04".parse().unwrap(), to: None, open }];
    feed.site.hours = Some(Hours { weekly: None, exceptions });
    assert_eq!(idle(&feed, at(1, "12:00"), at(2, "12:00")), [(at(1, "20:00"), at(2, "00:00"))]);
    feed.site.hours = daily("00:00-24:00");
    assert_eq!(idle(&feed, at(1, "12:00"), at(2, "12:00")), []);
}

#[test]
fn people_who_come_at_an_idle_time_show_that_the_room_is_open_that_night() {
    let mut feed = feed(at(1, "22:00"), |_, minute| Some(if by_day(minute) { 9 } else { 0 }));
    assert_eq!(idle(&feed, feed.updated, at(2, "21:00")).len(), 2);
    *feed.rooms[0].occupied.last_mut().unwrap() = Some(6);
    assert_eq!(idle(&feed, feed.updated, at(2, "21:00")), [(at(2, "20:00"), at(2, "21:00"))]);
}
