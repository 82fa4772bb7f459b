//! Rooms that are read seldom, irregularly or only by day.

use seatcast_feed::{Feed, LocalTime};
use seatcast_forecast::Distribution;
use seatcast_forecast::ga::Dice;

use crate::{assert_near, forecast_with, keep_readings, room};

/// Empty at night, and with 26 of its 30 seats taken at 14:00.
pub fn afternoon_peak(at: LocalTime) -> f32 {
    let from_peak = (at.time.minutes() as f32 / 60.0 - 14.0) / 3.0;
    26.0 * (-0.5 * from_peak * from_peak).exp()
}

/// Such a room, give or take two people by day.
pub fn uneven_room(days: i64, until: &str) -> Feed {
    let mut dice = Dice::new(4);
    room(days, until, |at| match afternoon_peak(at).round() as u32 {
        few @ ..3 => few,
        many => many + dice.below(5) - 2,
    })
}

fn day_ahead(feed: &Feed) -> Vec<Distribution> {
    let outlook = forecast_with(feed, |request| request.steps = 96).rooms.remove(0);
    assert_eq!((&*outlook.estimator, outlook.steps.len()), ("auto", 96));
    outlook.steps
}

#[track_caller]
fn assert_expects_the_peak(step: &Distribution) {
    assert_near(step.mean(), 26.0, 3.0);
    assert!((step.quantile(0.1)..=step.quantile(0.9)).contains(&26), "{step:?}");
}

#[test]
fn readings_at_any_steady_rate_foretell_the_afternoon() {
    for minutes in [30, 60, 120, 240] {
        let mut feed = uneven_room(21, "2026-11-10T06:00:00Z");
        keep_readings(&mut feed, |at| (at.time.minutes() + 120) % minutes == 0);
        assert_expects_the_peak(&day_ahead(&feed)[8 * 4 - 1]);
    }
}

#[test]
fn so_do_readings_at_random_times() {
    let (mut feed, mut dice) = (uneven_room(28, "2026-11-10T06:00:00Z"), Dice::new(1));
    keep_readings(&mut feed, |at| at.time.minutes() == 6 * 60 || dice.chance(0.12));
    assert_expects_the_peak(&day_ahead(&feed)[8 * 4 - 1]);
}

#[test]
fn between_hourly_readings_the_forecast_and_its_band_move_smoothly() {
    let mut feed = uneven_room(21, "2026-11-10T09:00:00Z");
    keep_readings(&mut feed, |at| at.time.minutes() % 60 == 0);
    let steps = day_ahead(&feed);
    // The room itself never moves by more than 1.4 seats in a step, and quantiles are rounded.
    for (step, pair) in steps.windows(2).enumerate() {
        assert!((pair[1].mean() - pair[0].mean()).abs() < 2.0, "{step}: {pair:?}");
        for level in [0.1, 0.9] {
            assert!(
                pair[1].quantile(level).abs_diff(pair[0].quantile(level)) <= 3,
                "{step}: {pair:?}"
            );
        }
    }
    assert!(steps[..20].iter().all(|step| step.quantile(0.9) > step.quantile(0.1)));
}

#[test]
fn hourly_counts_that_are_sometimes_logged_twice_do_not_pass_for_a_still_room() {
    let (mut feed, mut dice) = (uneven_room(21, "2026-11-10T10:00:00Z"), Dice::new(2));
    keep_readings(&mut feed, |at| at.time.minutes() % 60 == 0);
    let occupied = &mut feed.rooms[0].occupied;
    for slot in (1..occupied.len()).step_by(4).filter(|_| dice.chance(0.3)) {
        occupied[slot] = occupied[slot - 1];
    }
    let steps = day_ahead(&feed);
    assert_expects_the_peak(&steps[4 * 4 - 1]);
    assert!(steps[0].quantile(0.9) > steps[0].quantile(0.1));
}

#[test]
fn a_room_that_is_counted_only_by_day_is_forecast_across_the_night() {
    let mut feed = uneven_room(28, "2026-11-09T17:45:00Z");
    keep_readings(&mut feed, |at| (9..18).contains(&(at.time.minutes() / 60)));
    let steps = day_ahead(&feed);
    assert_expects_the_peak(&steps[20 * 4]);
    // At 03:00, which it has never seen, it does not expect the evening's dozen to be there still.
    assert!(steps[9 * 4].mean() < 4.0, "{:?}", steps[9 * 4]);
}
