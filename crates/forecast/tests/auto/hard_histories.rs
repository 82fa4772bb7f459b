use seatcast_feed::EarlierCapacity;
use seatcast_forecast::ga::Dice;

use crate::{DAY, HOUR, assert_near, building, during, forget_before, outlook, room, score, time};

#[test]
fn with_weeks_of_history_it_beats_no_change_and_its_band_holds() {
    let feed = building(5);
    for (steps, most) in [(1, 0.8), (8, 0.5)] {
        let score = score(&feed, feed.updated - 3 * DAY..feed.updated, steps);
        assert!(score.mse_ratio().unwrap() < most, "{steps}: {:?}", score.mse_ratio());
        assert!(
            (0.88..0.97).contains(&score.coverage().unwrap()),
            "{steps}: {:?}",
            score.coverage()
        );
    }
}

#[test]
fn with_any_amount_of_history_it_is_no_worse_than_no_change() {
    let (whole, today) = (building(2), time("2026-11-19T00:00:00Z"));
    for days in [0, 1, 2, 3, 5, 8, 13] {
        let mut feed = whole.clone();
        forget_before(&mut feed, today - days * DAY);
        for steps in [1, 8] {
            let ratio = score(&feed, today..today + DAY, steps).mse_ratio().unwrap();
            assert!(ratio < 1.05, "{days} days, {steps} steps: {ratio}");
        }
    }
}

#[test]
fn it_finds_no_pattern_in_a_random_walk() {
    let (mut dice, mut level) = (Dice::new(5), 5000);
    let mut feed = room(30, "2026-11-10T00:00:00Z", |_| {
        level = level + dice.below(7) - 3;
        level
    });
    feed.rooms[0].capacity = 10_000;
    // On its first day any room is expected to behave as most do.
    let ratio = score(&feed, feed.history_start + DAY..feed.updated, 1).mse_ratio().unwrap();
    assert!(ratio < 1.02, "{ratio}");
}

#[test]
fn long_gaps_are_not_taken_for_an_empty_room() {
    let mut feed = room(42, "2026-11-10T08:45:00Z", |at| 5 + during(9..17, 15, at));
    let slots = feed.rooms[0].occupied.len();
    feed.rooms[0].occupied[1000..slots - 1].fill(None);
    let outlook = outlook(&feed);
    assert_eq!(outlook.estimator, "auto");
    assert_near(outlook.steps[3].mean(), 20.0, 2.0);
}

#[test]
fn a_room_with_no_reading_has_no_forecast() {
    let mut feed = room(3, "2026-11-10T08:45:00Z", |_| 0);
    feed.rooms[0].occupied.fill(None);
    let outlook = outlook(&feed);
    assert_eq!((outlook.reading, outlook.steps.len()), (None, 0));
}

#[test]
fn an_always_empty_room_stays_empty_and_an_always_full_one_full() {
    for (occupied, chance_free) in [(0, 1.0), (30, 0.0)] {
        for step in outlook(&room(21, "2026-11-10T12:00:00Z", |_| occupied)).steps {
            assert_eq!((step.quantile(0.05), step.quantile(0.95)), (occupied, occupied));
            assert_near(step.mean(), occupied as f32, 0.01);
            assert_near(step.chance_free(1), chance_free, 0.01);
        }
    }
}

#[test]
fn a_first_crowd_in_an_always_empty_room_gets_a_band() {
    let mut feed = room(21, "2026-11-10T12:00:00Z", |_| 0);
    *feed.rooms[0].occupied.last_mut().unwrap() = Some(20);
    let step = outlook(&feed).steps[0];
    assert_near(step.mean(), 20.0, 1.0);
    assert!(step.quantile(0.95) - step.quantile(0.05) >= 4);
}

#[test]
fn the_forecast_keeps_to_a_changed_capacity() {
    let mut feed = room(21, "2026-11-10T08:45:00Z", |at| during(9..17, 28, at));
    feed.rooms[0].capacity = 10;
    feed.rooms[0].earlier_capacities =
        vec![EarlierCapacity { until: feed.updated - HOUR, capacity: 30 }];
    let step = outlook(&feed).steps[3];
    assert_eq!((step.capacity(), step.mean(), step.quantile(0.95)), (10, 10.0, 10));
    assert!(step.chance_free(1) < 0.05);
}

#[test]
fn a_room_that_grows_is_followed_past_its_old_capacity() {
    let grown = time("2026-11-10T00:00:00Z");
    let mut feed = room(21, "2026-11-10T12:00:00Z", |at| {
        during(9..17, if at.date.to_string() == "2026-11-10" { 55 } else { 28 }, at)
    });
    feed.rooms[0].capacity = 60;
    feed.rooms[0].earlier_capacities = vec![EarlierCapacity { until: grown + 1, capacity: 30 }];
    assert_near(outlook(&feed).steps[0].mean(), 55.0, 5.0);
}

/// The squared error so many steps ahead from 10:00 on a Thursday that runs like a Sunday: over
/// that of "no change", and over that of the ordinary Thursday.
fn errors_on_a_holiday(steps: usize) -> (f64, f64) {
    let mut feed = building(5);
    let (holiday, sunday) = (time("2026-11-19T00:00:00Z"), time("2026-11-15T00:00:00Z"));
    let (to, from) = (feed.slots_until(holiday), feed.slots_until(sunday - 7 * DAY));
    for room in &mut feed.rooms {
        room.occupied.copy_within(from..from + 96, to);
        room.arrivals.copy_within(from..from + 96, to);
        room.bookings.retain(|booking| booking.start < holiday);
    }
    let after_ten = holiday + 10 * HOUR..holiday + 20 * HOUR;
    let [holiday, usual] = [feed, building(5)].map(|feed| score(&feed, after_ten.clone(), steps));
    (holiday.mse_ratio().unwrap(), holiday.mse().unwrap() / usual.mse().unwrap())
}

/// A forecast is worth showing only if it beats the count that the visitor can already see.
#[test]
fn on_a_holiday_the_next_hour_beats_no_change_by_mid_morning() {
    for steps in [2, 4] {
        let (over_no_change, _) = errors_on_a_holiday(steps);
        assert!(over_no_change < 1.0, "{steps}: {over_no_change}");
    }
}

/// At 15 minutes it does not beat "no change", as `docs/forecasting.md` says.
#[test]
fn a_holiday_is_forecast_no_worse_than_an_ordinary_day() {
    for steps in [1, 4] {
        let (_, over_usual) = errors_on_a_holiday(steps);
        assert!(over_usual < 1.0, "{steps}: {over_usual}");
    }
}

#[test]
fn the_chance_of_a_seat_learns_whether_the_last_one_gets_taken() {
    for (most, likely) in [(29, 0.9..1.0), (30, 0.3..0.55)] {
        let (mut dice, mut level) = (Dice::new(9), 20_u32);
        let mut feed = room(35, "2026-11-10T12:00:00Z", |_| {
            level = (level + dice.below(7)).saturating_sub(3).min(most);
            level
        });
        // From the top, 3 of the 7 moves leave a seat free in a room that does fill.
        *feed.rooms[0].occupied.last_mut().unwrap() = Some(most);
        let chance = outlook(&feed).steps[0].chance_free(1);
        assert!(likely.contains(&chance), "{most}: {chance}");
    }
}
