use seatcast_feed::{Machine, Reading, State, Tally, Thresholds};

use crate::{frozen, time};

#[test]
fn silence_is_measured_up_to_the_feeds_own_time() {
    let mut feed = frozen();
    feed.site.thresholds = Thresholds::default();
    let status = |state, silence: Option<i64>| {
        let seen = silence.map(|seconds| feed.updated - seconds);
        feed.status(&Machine { state, seen, ..Machine::default() })
    };
    assert_eq!(status(State::InUse, Some(3600)), State::InUse);
    assert_eq!(status(State::InUse, Some(3601)), State::Asleep);
    assert_eq!(status(State::Free, Some(7 * 86_400)), State::Asleep);
    assert_eq!(status(State::Free, Some(7 * 86_400 + 1)), State::OutOfOrder);
    assert_eq!(status(State::OutOfOrder, Some(3601)), State::OutOfOrder);
    assert_eq!(status(State::Free, None), State::Free);
}

#[test]
fn sleeping_seats_stand_apart_and_broken_ones_leave_the_capacity() {
    let feed = frozen();
    let tally = feed.tally(&feed.rooms[1]).unwrap();
    assert_eq!(tally, Tally { free: 2, in_use: 2, asleep: 1, out_of_order: 1 });
    assert_eq!(tally.capacity(), 5);
    assert_eq!(
        feed.tally(&feed.rooms[0]),
        Some(Tally { free: 14, in_use: 14, asleep: 2, out_of_order: 0 })
    );
}

#[test]
fn an_overfull_room_has_no_free_seats() {
    let mut feed = frozen();
    feed.rooms[0].occupied[1] = Some(45);
    assert_eq!(feed.tally(&feed.rooms[0]), Some(Tally { in_use: 30, ..Tally::default() }));
}

#[test]
fn the_newest_reading_skips_gaps_and_the_future() {
    let feed = frozen();
    let reading = |at| {
        feed.reading(&feed.rooms[1], time(at)).map(|found| (found.time.to_string(), found.occupied))
    };
    assert_eq!(reading("2026-10-12T15:00:00Z"), Some(("2026-10-12T14:47:10Z".into(), 2)));
    assert_eq!(reading("2026-10-12T14:47:09Z"), Some(("2026-10-12T14:45:00Z".into(), 3)));
    assert_eq!(reading("2026-10-12T14:44:59Z"), Some(("2026-10-12T14:15:00Z".into(), 0)));
    assert_eq!(reading("2026-10-12T13:59:59Z"), None);
}

#[test]
fn machines_are_a_reading_only_when_all_are_known() {
    let mut feed = frozen();
    feed.rooms[1].latest = None;
    assert_eq!(feed.reading(&feed.rooms[1], feed.updated).unwrap().occupied, 3);
    feed.rooms[1].machines[5].state = State::Free;
    assert_eq!(
        feed.reading(&feed.rooms[1], feed.updated),
        Some(Reading { time: feed.updated, occupied: 2 })
    );
}

#[test]
fn a_rewound_feed_knows_nothing_later() {
    let mut feed = frozen();
    feed.rewind(time("2026-10-12T14:10:00Z"));
    feed.validate().unwrap();
    assert_eq!(feed.tally(&feed.rooms[1]), Some(Tally { free: 4, ..Tally::default() }));
    assert_eq!(feed.rooms[0].occupied, [Some(12)]);

    feed.rewind(time("2020-01-01T00:00:00Z"));
    feed.validate().unwrap();
    assert_eq!(feed.newest_reading(feed.updated), None);
}

#[test]
fn listed_floors_come_first() {
    assert_eq!(frozen().floor_ids(), ["5", "0"]);
}

#[test]
#[expect(deprecated, reason = "it was released")]
fn the_released_spreadsheet_text_still_works() {
    assert_eq!(["=1+1", "5-west"].map(seatcast_feed::spreadsheet_text), ["'=1+1", "5-west"]);
}
