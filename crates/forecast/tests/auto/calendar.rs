use seatcast_feed::{Booking, Date, Exception, Hours, Week};
use seatcast_forecast::ga::Dice;

use crate::{DAY, HOUR, assert_near, during, outlook, room, score, time};

#[test]
fn the_morning_rush_follows_the_sites_clock_through_both_changes() {
    for half_past_eight in [
        "2026-03-29T08:30:00+01:00",
        "2026-03-30T08:30:00+01:00",
        "2026-10-25T08:30:00Z",
        "2026-10-26T08:30:00Z",
    ] {
        let steps = outlook(&room(28, half_past_eight, |at| during(9..11, 20, at))).steps;
        assert_near(steps[0].mean(), 0.0, 1.0);
        assert_near(steps[1].mean(), 20.0, 1.0);
    }
}

#[test]
fn a_booking_foretells_a_class_at_an_unusual_hour() {
    let first_day: Date = "2026-11-02".parse().unwrap();
    let class_hour = |days: i64| 9 + (days * days * 3 + days) as u32 % 11;
    let mut feed = room(35, "2026-12-07T07:45:00Z", |at| {
        let hour = class_hour(at.date - first_day);
        1 + during(hour..hour + 1, 22, at)
    });
    let class = |start| Booking { start, end: start + HOUR, title: None };
    let start =
        |days| time("2026-11-02T00:00:00Z") + days * DAY + i64::from(class_hour(days)) * HOUR;
    feed.rooms[0].bookings = (0..35).map(|days| class(start(days))).collect();
    assert_near(outlook(&feed).steps[1].mean(), 1.0, 2.0);
    feed.rooms[0].bookings.push(class(time("2026-12-07T08:00:00Z")));
    assert_near(outlook(&feed).steps[1].mean(), 23.0, 4.0);
}

fn closed_today(open: &str) -> Hours {
    let day = || vec![open.parse().unwrap()];
    Hours {
        weekly: Some(Week {
            mon: day(),
            tue: day(),
            wed: day(),
            thu: day(),
            fri: day(),
            sat: day(),
            sun: day(),
        }),
        exceptions: vec![Exception {
            from: "2026-11-10".parse().unwrap(),
            to: None,
            open: Vec::new(),
        }],
    }
}

#[test]
fn nobody_is_expected_on_a_day_when_the_room_is_closed() {
    let mut feed = room(28, "2026-11-10T08:45:00Z", |at| during(9..17, 20, at));
    assert_near(outlook(&feed).steps[3].mean(), 20.0, 1.0);
    feed.site.hours = Some(closed_today("09:00-17:00"));
    assert_near(outlook(&feed).steps[3].mean(), 0.0, 1.0);
}

#[test]
fn hours_that_people_ignore_are_ignored() {
    let mut feed = room(28, "2026-11-10T08:45:00Z", |at| during(9..17, 20, at));
    feed.site.hours = Some(closed_today("12:00-13:00"));
    assert_near(outlook(&feed).steps[3].mean(), 20.0, 1.0);
}

#[test]
fn arrivals_tell_when_people_will_leave() {
    let (mut dice, mut came) = (Dice::new(2), Vec::new());
    // Everyone stays for an hour.
    let mut feed = room(21, "2026-11-10T00:00:00Z", |_| {
        came.push(dice.below(7));
        came.iter().rev().take(4).sum()
    });
    let last_days = feed.updated - 3 * DAY..feed.updated;
    let without = score(&feed, last_days.clone(), 1).mse().unwrap();
    feed.rooms[0].arrivals = came.into_iter().map(Some).collect();
    let with = score(&feed, last_days, 1).mse().unwrap();
    assert!(with < 0.9 * without, "{with} and {without}");
}
