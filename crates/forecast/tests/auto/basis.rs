//! What a forecast says that it rests on.

use seatcast_feed::{Feed, Room};
use seatcast_forecast::{Basis, Forecaster, Report, Request};

use crate::{HOUR, keep_readings, room};

const NOON: &str = "2026-11-10T12:00:00Z";

fn report(feed: &Feed, seconds_later: i64) -> Report {
    let (zone, mut request) = (feed.zone().unwrap(), Request::default());
    (request.at, request.steps) = (Some(feed.updated + seconds_later), 1);
    let forecaster = Forecaster::new(feed, &zone, request);
    forecaster.report(&forecaster.forecast())
}

#[test]
fn it_follows_the_age_and_rate_of_the_readings() {
    for (days, minutes, later, basis) in [
        (10, 15, 0, Basis::Sound),
        (10, 15, HOUR, Basis::OldData),
        (10, 60, HOUR, Basis::SparseReadings),
        (10, 60, 2 * HOUR, Basis::OldData),
        (10, 240, 0, Basis::StillLearning),
        (2, 15, 0, Basis::StillLearning),
    ] {
        let mut feed = room(days, NOON, |_| 5);
        keep_readings(&mut feed, |at| at.time.minutes() % minutes == 0);
        let report = report(&feed, later);
        assert_eq!(
            [report.rooms[0].basis, report.site.basis],
            [Some(basis); 2],
            "{days} {minutes}"
        );
    }
}

#[test]
fn a_room_whose_log_fell_silent_has_no_forecast_and_is_left_out_of_the_total() {
    let mut feed = room(10, NOON, |_| 5);
    let since = feed.updated - 30 * HOUR;
    let mut silent =
        Room { id: "silent".into(), silent_since: Some(since), ..feed.rooms[0].clone() };
    silent.occupied.truncate(feed.slots_until(since));
    feed.rooms.push(silent);

    let Report { rooms, site, .. } = report(&feed, 0);
    assert_eq!((rooms[1].basis, rooms[1].silent_since), (Some(Basis::OldData), Some(since)));
    assert_eq!((rooms[1].occupied, rooms[1].steps.len()), (None, 0));
    assert_eq!((site.capacity, site.basis), (30, Some(Basis::Sound)));
    assert_eq!(report(&feed, -31 * HOUR).rooms[1].occupied, Some(5));
}
