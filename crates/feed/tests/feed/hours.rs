use seatcast_feed::Access::{self, Booked, Closed, Open};
use seatcast_feed::Zone;

use crate::{frozen, time};

fn london() -> Zone {
    Zone::named("Europe/London", time("2026-10-01T00:00:00Z"), time("2027-01-31T00:00:00Z"))
        .unwrap()
}

#[track_caller]
fn check(room: &str, at: &str, expected: Access) {
    let (feed, at) = (frozen(), time(at));
    let room = feed.room(room).unwrap();
    assert_eq!(feed.access(room, &london(), at), expected);
    assert_eq!(
        feed.access_by_slot(room, &london(), at.slot() - 200..at.slot() + 200)[200],
        expected
    );
}

#[test]
fn hours_follow_the_sites_clock_through_its_change() {
    check("5-west", "2026-10-19T06:45:00Z", Closed);
    check("5-west", "2026-10-19T07:00:00Z", Open);
    check("5-west", "2026-10-26T07:00:00Z", Closed);
    check("5-west", "2026-10-26T08:00:00Z", Open);
}

#[test]
fn a_day_may_have_a_break_or_run_past_midnight() {
    check("5-west", "2026-10-13T12:30:00+01:00", Closed);
    check("5-west", "2026-10-17T01:45:00+01:00", Open);
    check("5-west", "2026-10-17T02:00:00+01:00", Closed);
    check("5-west", "2026-10-17T23:45:00+01:00", Open);
    check("5-west", "2026-10-18T00:00:00+01:00", Closed);
}

#[test]
fn the_last_exception_that_covers_a_day_holds() {
    check("5-west", "2026-12-24T12:00:00Z", Closed);
    check("5-west", "2026-12-28T12:00:00Z", Open);
    check("5-west", "2026-12-28T15:00:00Z", Closed);
}

#[test]
fn unknown_hours_are_not_closed() {
    check("cafe", "2026-10-18T03:00:00+01:00", Open);
    check("cafe", "2026-10-13T12:00:00+01:00", Closed);
}

#[test]
fn a_booking_that_reaches_midnight_holds_until_then() {
    check("5-west", "2026-10-12T20:45:00+01:00", Open);
    check("5-west", "2026-10-12T23:45:00+01:00", Booked);
    check("5-west", "2026-10-13T00:00:00+01:00", Closed);
}

#[test]
fn closures_are_joined_across_days() {
    let feed = frozen();
    let weekend = time("2026-10-17T12:00:00+01:00")..time("2026-10-19T12:00:00+01:00");
    let sunday = time("2026-10-18T00:00:00+01:00")..time("2026-10-19T08:00:00+01:00");
    assert_eq!(feed.closures(&feed.rooms[1], &london(), weekend), [sunday]);
}
