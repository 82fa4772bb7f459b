//! The contract of `Estimator` and `Model`.

use seatcast_forecast::estimators::{self, ALL};
use seatcast_forecast::{History, Series};

use crate::{DAY, SEATS, counts, options, room};

const PUBLISHED: &str = "auto no-change profile day-average sine gradient-2 gradient-4 gradient-8 \
    gradient-16 weighted-hand weighted-ga holt holt-ga linear mlp svr window-ga ar1 ari11 arima \
    var markov histogram prior";

#[test]
fn every_published_name_is_registered_once_with_a_sentence_of_its_own() {
    for name in PUBLISHED.split(' ') {
        assert!(estimators::named(name).is_some(), "{name}");
    }
    for (index, estimator) in ALL.iter().enumerate() {
        assert!(estimator.summary.ends_with('.'), "{}", estimator.name);
        for other in &ALL[..index] {
            assert!(other.name != estimator.name && other.summary != estimator.summary);
        }
    }
}

#[test]
fn a_step_repeats_exactly_however_many_are_asked_for() {
    let series = room(9 * DAY + 40);
    let history = series.history(SEATS);
    let training = history.first(9 * DAY);
    for estimator in ALL {
        let fit = |steps| estimator.fit(&training, &options(steps)).expect(estimator.name);
        let (long, short) = (fit(DAY), fit(3));
        let day = long.predict(&history, DAY).expect(estimator.name);
        assert!(day.len() == DAY && day.iter().all(|mean| mean.is_finite()), "{}", estimator.name);
        assert_eq!(long.predict(&history, 5).unwrap(), day[..5], "{}", estimator.name);
        assert_eq!(short.predict(&history, 3).unwrap(), day[..3], "{}", estimator.name);
        assert_eq!(long.describe(), short.describe(), "{}", estimator.name);
        assert!(long.describe().iter().all(|(_, number)| number.is_finite()), "{}", estimator.name);
    }
}

#[test]
fn a_room_that_never_changes_is_forecast_not_to() {
    for count in [0.0, 7.0, SEATS] {
        let series = Series::from_values(vec![count; 9 * DAY]);
        let history = series.history(SEATS);
        for estimator in ALL {
            let model = estimator.fit(&history, &options(8)).expect(estimator.name);
            let path = model.predict(&history, 8).expect(estimator.name);
            let steady = path.iter().all(|mean| (mean - count).abs() < 0.05);
            assert!(steady, "{} makes {path:?} of {count}", estimator.name);
        }
    }
}

#[test]
fn no_two_estimators_are_the_same_method() {
    let series = room(9 * DAY + 40);
    let history = series.history(SEATS);
    let mut paths = Vec::new();
    for estimator in ALL {
        let model = estimator.fit(&history.first(9 * DAY), &options(4)).unwrap();
        let path = [0, 5, 9].map(|back| model.predict(&history.first(history.len() - back), 4));
        assert!(!paths.contains(&path), "{}", estimator.name);
        paths.push(path);
    }
}

#[test]
fn the_learners_beat_no_change_two_hours_ahead_where_there_is_a_daily_cycle() {
    let series = room(12 * DAY);
    let history = series.history(SEATS);
    let squares = |name| {
        let model = estimators::named(name).unwrap().fit(&history.first(10 * DAY), &options(8));
        let model = model.unwrap();
        let error = |slots: usize| {
            let mean = model.predict(&history.first(slots), 8).unwrap()[7].clamp(0.0, SEATS);
            (mean - history.occupied[slots + 7]).powi(2)
        };
        (10 * DAY..12 * DAY - 8).map(error).sum::<f32>()
    };
    let yardstick = squares("no-change");
    for name in
        ["auto", "profile", "prior", "weighted-ga", "linear", "mlp", "svr", "window-ga", "arima"]
    {
        let ratio = squares(name) / yardstick;
        assert!(ratio < 0.9, "{name}: {ratio}");
    }
}

fn odd_histories() -> Vec<Vec<f32>> {
    let with_gaps = |keep: fn(usize) -> bool| {
        let counts = counts(8 * DAY + 1, 3).into_iter().enumerate();
        counts.map(|(slot, count)| if keep(slot) { count } else { f32::NAN }).collect()
    };
    let mut histories: Vec<_> = [0, 1, 2, 5, 9, 17, 60, DAY, DAY + 1].map(|n| counts(n, 3)).into();
    histories.extend([
        with_gaps(|_| false),
        with_gaps(|slot| slot == 8 * DAY),
        with_gaps(|slot| slot % 2 == 0),
        with_gaps(|slot| slot % DAY < 20),
        with_gaps(|slot| slot > 7 * DAY),
        with_gaps(|slot| !(2 * DAY..8 * DAY).contains(&slot)),
        (0..=8 * DAY).map(|slot| (slot % 2) as f32 * 100_000.0).collect(),
        (0..=8 * DAY).map(|slot| f32::from(slot == 8 * DAY)).collect(),
        (0..30).map(|slot| 1.45_f32.powi(slot).round()).collect(),
    ]);
    histories
}

/// Each estimator gives a whole, finite path or says what it lacks.
fn check_sound(history: &History) {
    for estimator in ALL {
        let Ok(model) = estimator.fit(history, &options(2)) else { continue };
        let ends = [1, 2, history.len() / 2, history.len()].into_iter();
        for slots in ends.filter(|&slots| slots > 0 && history.get(slots - 1).is_some()) {
            if let Ok(path) = model.predict(&history.first(slots), 2) {
                let sound = path.len() == 2 && path.iter().all(|mean| mean.is_finite());
                assert!(sound, "{} makes {path:?} of {:?}", estimator.name, history.occupied);
            }
        }
    }
}

#[test]
fn odd_histories_give_a_forecast_or_a_reason() {
    for (index, values) in odd_histories().into_iter().enumerate() {
        let (plain, seats) = (Series::from_values(values.clone()), [SEATS, 0.0, 100_000.0]);
        let second = [values, Vec::new(), vec![3.0; 4 * DAY]][index % 3].clone();
        check_sound(&plain.history(seats[index % 3]));
        check_sound(&plain.with_second(second).history(seats[(index + 1) % 3]));
    }
}
