//! The estimators that no library has, on series whose answers can be worked out by hand.

use std::f32::consts::TAU;

use seatcast_forecast::{Series, estimators};

use crate::{DAY, options};

#[track_caller]
fn check(name: &str, values: &[f32], expected: &[f32], tolerance: f32) {
    let series = Series::from_values(values.to_vec());
    let history = series.history(1000.0);
    let model = estimators::named(name).unwrap().fit(&history, &options(expected.len())).unwrap();
    let path = model.predict(&history, expected.len()).unwrap();
    let close = path.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(close, "{name} gives {path:?}, not {expected:?}");
}

#[test]
fn day_average_takes_yesterday_at_the_target_time() {
    let mut values: Vec<_> = (0..2 * DAY).map(|slot| slot as f32).collect();
    check("day-average", &values, &[(191.0 + 96.0) / 2.0, (191.0 + 97.0) / 2.0], 0.0);
    values[97] = f32::NAN;
    check("day-average", &values, &[(191.0 + 96.0) / 2.0; 2], 0.0);
}

#[test]
fn a_gradient_is_added_for_each_step() {
    let squares: Vec<_> = (0..=20).map(|slot| (slot * slot) as f32).collect();
    for (slots, slope) in [(2, 38.0), (4, 36.0), (8, 32.0), (16, 24.0)] {
        check(&format!("gradient-{slots}"), &squares, &[400.0 + slope, 400.0 + 2.0 * slope], 0.0);
    }
    check("gradient-4", &[9.0, f32::NAN, 2.0, f32::NAN, f32::NAN, 8.0], &[10.0], 0.0);
}

#[test]
fn the_hand_weights_are_the_papers() {
    let mut values = vec![100.0; 7 * DAY];
    values.splice(7 * DAY - 5.., [10.0, 0.0, 12.0, 0.0, 22.0]);
    check("weighted-hand", &values, &[0.65 * 27.0 + 0.3 * 25.0 + 0.05 * 100.0], 1e-4);
}

#[test]
fn sine_carries_on_a_true_wave_from_any_phase() {
    for (period, phase) in [(48.0, 0.3), (32.0, 2.5), (96.0, 4.0)] {
        let wave = |slot: usize| 50.0 + 20.0 * (phase + TAU * slot as f32 / period).sin();
        let values: Vec<_> = (0..=DAY + 8).map(wave).collect();
        check("sine", &values[..=DAY], &values[DAY + 1..], 0.1);
    }
}

#[test]
fn holt_ga_tunes_itself_to_a_ramp() {
    let ramp: Vec<_> = (0..40).map(|slot| 5.0 * slot as f32).collect();
    check("holt-ga", &ramp, &[200.0, 205.0, 210.0], 1.0);
}

#[test]
fn the_histogram_halves_a_reading_each_hour() {
    check("histogram", &[30.0, f32::NAN, f32::NAN, f32::NAN, 600.0], &[410.0; 2], 5.0);
}

#[test]
fn weighted_ga_learns_yesterday_by_day_and_last_week_by_night() {
    let mut dice = seatcast_forecast::ga::Dice::new(0);
    let mut values: Vec<_> = (0..7 * DAY).map(|_| dice.below(50) as f32).collect();
    for slot in 7 * DAY..12 * DAY {
        values.push(values[slot - if (32..80).contains(&(slot % DAY)) { DAY } else { 7 * DAY }]);
    }
    let series = Series::from_values(values);
    let model = estimators::named("weighted-ga").unwrap().fit(&series.history(50.0), &options(1));
    for (name, weight) in model.unwrap().describe() {
        let whole = ["yesterday, by day", "last week, by night"].contains(&name.as_str());
        assert!((weight - f32::from(whole)).abs() < 0.02, "{name}: {weight}");
    }
}
