use seatcast_feed::Reading;
use seatcast_forecast::estimators::NO_CHANGE;

use crate::{DAY, HOUR, assert_near, building, during, forecast_with, forget_before, room, time};

#[test]
fn a_reading_after_the_last_slot_moves_the_forecast() {
    let mut feed = building(3);
    feed.updated = feed.updated + 600;
    let last = feed.rooms[0].occupied.last().unwrap().unwrap();
    let mut with_reading = |occupied| {
        feed.rooms.truncate(1);
        feed.rooms[0].latest = Some(Reading { time: feed.updated, occupied });
        let forecast = forecast_with(&feed, |_| {});
        assert_eq!((forecast.origin, forecast.rooms[0].start), (feed.updated, feed.updated + 900));
        forecast.rooms[0].steps[0].mean()
    };
    let difference = with_reading(last) - with_reading(last - 10);
    assert!((5.0..=11.0).contains(&difference), "{difference}");
}

#[test]
fn no_change_keeps_the_newest_reading_exactly() {
    let mut feed = room(3, "2026-11-10T12:07:00Z", |_| 4);
    feed.rooms[0].latest = Some(Reading { time: feed.updated, occupied: 9 });
    let steps =
        forecast_with(&feed, |request| request.estimator = &NO_CHANGE).rooms.remove(0).steps;
    assert_eq!(steps.iter().map(|step| step.mean()).collect::<Vec<_>>(), [9.0; 8]);
}

#[test]
fn a_reading_just_after_a_midnight_gap_is_the_starting_point() {
    let mut feed = room(14, "2026-11-10T00:05:00Z", |_| 0);
    *feed.rooms[0].occupied.last_mut().unwrap() = None;
    feed.rooms[0].latest = Some(Reading { time: feed.updated, occupied: 9 });
    assert_near(forecast_with(&feed, |_| {}).rooms[0].steps[0].mean(), 9.0, 1.0);
}

#[test]
fn a_room_that_fell_silent_is_forecast_further_ahead_with_a_wider_band() {
    let mut feed = building(3);
    feed.rooms.truncate(2);
    let width = |feed: &_| {
        let step = forecast_with(feed, |_| {}).rooms[0].steps[0];
        step.quantile(0.95) - step.quantile(0.05)
    };
    let fresh = width(&feed);
    let slots = feed.slots_until(feed.updated - 3 * HOUR);
    let silent = &mut feed.rooms[0];
    silent.occupied[slots..].fill(None);
    silent.latest = None;
    silent.machines.clear();
    assert!(width(&feed) > fresh);
}

#[test]
fn past_a_day_the_forecast_is_what_is_usual() {
    let feed = room(28, "2026-11-10T00:00:00Z", |at| {
        during(9..17, if at.date.weekday().is_weekend() { 3 } else { 20 }, at)
    });
    for (days, usual) in [(2, 20.0), (4, 3.0), (700, 20.0)] {
        let outlook = forecast_with(&feed, |request| request.skip = days * 96 + 44).rooms.remove(0);
        let noon = feed.updated + days as i64 * DAY + 12 * HOUR;
        assert_eq!(outlook.at(noon).unwrap().mean(), usual);
    }
}

#[test]
fn it_looks_back_eight_weeks_from_midnight_and_no_further() {
    let mut long = building(9);
    long.rooms.truncate(2);
    let mut short = long.clone();
    forget_before(&mut short, time("2026-09-25T00:00:00+01:00"));
    assert_eq!(forecast_with(&long, |_| {}), forecast_with(&short, |_| {}));
    forget_before(&mut short, time("2026-09-26T00:00:00+01:00"));
    assert_ne!(forecast_with(&long, |_| {}), forecast_with(&short, |_| {}));
}
