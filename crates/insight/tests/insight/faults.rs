use seatcast_feed::Room;
use seatcast_insight::{Direction, Symptom};

use crate::sites::{campus, examine, examine_alone, headlines, room, site, weekly_headlines};

/// A hall that fills and empties smoothly, and never has quite the same count for long.
fn crowd(slot: usize) -> u32 {
    let from_two = (slot % 96).abs_diff(56) as u32;
    120_u32.saturating_sub(4 * from_two) + slot as u32 % 3
}

/// Six weeks of that hall, of 200 places. In the last, a count is changed by a function of itself
/// and of the hours since Monday 9 November began.
fn hall(id: &str, spoil: impl Fn(u32, usize) -> Option<u32>) -> Room {
    let count = |slot: usize| match slot.checked_sub(35 * 96) {
        Some(since) => spoil(crowd(slot), since / 4),
        None => Some(crowd(slot)),
    };
    Room { capacity: 200, occupied: (0..42 * 96).map(count).collect(), ..room(id, 0, |_, _| None) }
}

fn sound(id: &str) -> Room {
    hall(id, |count, _| Some(count))
}

#[track_caller]
fn check(spoil: impl Fn(u32, usize) -> Option<u32>, expected: &[&str]) {
    assert_eq!(headlines(&site(vec![hall("east", spoil), sound("west")])), expected);
}

#[test]
fn a_stuck_count_is_a_fault_and_neither_busy_nor_quiet_nor_full() {
    for stuck_at in [25, 110, 200] {
        check(
            |count, hour| Some(if (34..110).contains(&hour) { stuck_at } else { count }),
            &["east had a stuck count from Tue 10 Nov to Fri 13 Nov"],
        );
    }
    check(
        |count, hour| Some(if (34..42).contains(&hour) { 70 } else { count }),
        &["east had a stuck count on Tue 10 Nov"],
    );
}

#[test]
fn days_without_readings_are_a_fault_and_nights_are_not() {
    check(
        |count, hour| (hour < 120).then_some(count),
        &["east sent no readings from Sat 14 Nov to Sun 15 Nov"],
    );
    check(|count, hour| (7..22).contains(&(hour % 24)).then_some(count), &[]);
}

#[test]
fn a_counter_that_gains_every_day_is_drifting() {
    check(
        |count, hour| Some(count + hour as u32 * 2 / 5),
        &["east had a drifting count from Tue 10 Nov to Sun 15 Nov"],
    );
}

#[test]
fn a_crowd_or_longer_opening_is_no_drift() {
    let spoils: [fn(u32) -> u32; 2] =
        [|count| 20 + count * 3 / 2, |count| count.max(30 + count % 3)];
    for spoil in spoils {
        let east = examine_alone(hall("east", |count, _| Some(spoil(count))));
        assert_eq!(east.faults, []);
        assert_eq!(east.exception().unwrap().direction, Direction::Busy);
    }
}

#[test]
fn a_count_that_leaps_about_is_erratic() {
    let mut east = sound("east");
    let tuesday = east.occupied[36 * 96..37 * 96].iter_mut().enumerate();
    tuesday.for_each(|(slot, count)| *count = Some(slot as u32 * 70 % 200));
    assert_eq!(headlines(&site(vec![east])), ["east had an erratic count on Tue 10 Nov"]);
}

#[test]
fn a_leap_to_full_is_a_fault_if_it_lasts_all_night_and_not_for_a_lecture() {
    check(
        |count, hour| Some(if (25..31).contains(&hour) { 200 } else { count }),
        &["east had an erratic count on Tue 10 Nov"],
    );
    let lecture = hall("east", |count, hour| Some(if hour / 2 == 16 { 200 } else { count }));
    let east = examine_alone(lecture);
    assert_eq!((east.load.unwrap().hours_full, east.faults), (2.0, vec![]));
}

#[test]
fn a_count_that_stays_high_until_a_reset_at_night_is_no_busy_day() {
    let until_reset = |count, hour| Some(if (12..28).contains(&hour) { count + 75 } else { count });
    check(until_reset, &["east had an erratic count from Mon 9 Nov to Tue 10 Nov"]);
    let from_reset = |count, hour| Some(if (28..44).contains(&hour) { count + 75 } else { count });
    check(from_reset, &["east had an erratic count on Tue 10 Nov"]);
}

#[test]
fn blips_to_full_are_erratic() {
    let mut east = sound("east");
    [30, 70, 80].into_iter().for_each(|slot| east.occupied[36 * 96 + slot] = Some(200));
    assert_eq!(headlines(&site(vec![east])), ["east had an erratic count on Tue 10 Nov"]);
}

#[test]
fn an_empty_room_is_a_fault_unless_the_whole_site_was_quiet() {
    check(|_, _| Some(0), &["east counted nobody in or out from Mon 9 Nov to Sun 15 Nov"]);
    let rooms = vec![hall("east", |_, _| Some(0)), hall("west", |count, _| Some(count / 4))];
    assert_eq!(
        headlines(&site(rooms)),
        ["The site was unusually quiet from Mon 9 Nov to Sun 15 Nov"]
    );
}

#[test]
fn a_lone_room_that_stays_empty_is_quiet_at_first_and_never_the_new_normal() {
    let mut east = sound("east");
    east.occupied[28 * 96..].fill(Some(0));
    assert_eq!(
        weekly_headlines(&site(vec![east]), 2),
        [
            ["east was unusually quiet from Mon 2 Nov to Sun 8 Nov"],
            ["east counted nobody in or out from Mon 2 Nov to Sun 15 Nov"],
        ]
    );
}

#[test]
fn an_outage_of_the_whole_site_is_one_finding() {
    let rooms = ["a", "b", "c"].map(|id| hall(id, |count, hour| (hour < 72).then_some(count)));
    let insights = examine(&site(rooms.to_vec()));
    assert_eq!(insights.rooms[0].faults[0].symptom, Symptom::Silent);
    assert_eq!(headlines(&site(rooms.into())), ["3 rooms sent no readings"]);
}

#[test]
fn a_campus_with_sound_logs_has_no_faults() {
    assert!(examine(&campus()).rooms.iter().all(|room| room.faults.is_empty()));
}
