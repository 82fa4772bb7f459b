//! The contract of a forecast, whichever estimator makes it.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use seatcast_feed::{Feed, SLOT_SECONDS, Timestamp};
use seatcast_forecast::estimators::ALL;
use seatcast_forecast::{Estimator, Forecaster, Outlook, QUANTILES, Request, backtest};
use serde_json::json;

use crate::{DAY, SEATS, counts};

/// Two rooms with arrivals and some gaps. The clocks go back on the ninth day.
fn feed(slots: usize) -> Feed {
    let room = |(id, seed): (&str, u64)| {
        let known = |(slot, count): (usize, f32)| (slot % 97 != 50).then_some(count as u32);
        let occupied: Vec<_> = counts(slots, seed).into_iter().enumerate().map(known).collect();
        let arrivals: Vec<_> = occupied.iter().map(|count| count.map(|count| count / 4)).collect();
        json!({ "id": id, "capacity": SEATS as u32, "occupied": occupied, "arrivals": arrivals })
    };
    let feed = json!({
        "version": 1,
        "site": { "name": "Test", "timezone": "Europe/London" },
        "history_start": time(0),
        "updated": time(slots - 1),
        "rooms": ([("east", 1), ("west", 2)].map(room)),
    });
    Feed::from_json(feed.to_string().as_bytes()).unwrap()
}

fn time(slot: usize) -> Timestamp {
    "2026-10-16T23:00:00Z".parse::<Timestamp>().unwrap() + slot as i64 * SLOT_SECONDS
}

fn request(estimator: &'static Estimator, at: Option<Timestamp>) -> Request {
    let mut request = Request::default();
    (request.estimator, request.at, request.steps) = (estimator, at, 2);
    request
}

fn outlook(feed: &Feed, request: Request) -> Outlook {
    Forecaster::new(feed, &feed.zone().unwrap(), request).room(&feed.rooms[0])
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        max_shrink_iters: 8,
        ..ProptestConfig::default()
    })]

    #[test]
    fn changing_the_future_never_changes_a_forecast(
        origin in 8 * DAY..10 * DAY,
        seconds in 0..SLOT_SECONDS,
        future in prop::collection::vec(prop::option::of(0..=SEATS as u32), 3 * DAY),
    ) {
        let (real, at) = (feed(11 * DAY), time(origin) + seconds);
        let mut other = real.clone();
        for room in &mut other.rooms {
            for series in [&mut room.occupied, &mut room.arrivals] {
                series[origin + 1..].iter_mut().zip(&future).for_each(|(old, new)| *old = *new);
            }
        }
        for estimator in ALL {
            let [real, other] = [&real, &other].map(|feed| outlook(feed, request(estimator, Some(at))));
            prop_assert_eq!(&real.estimator, estimator.name);
            prop_assert_eq!(real, other);
        }
    }
}

#[test]
fn a_backtest_scores_what_a_visitor_would_have_seen() {
    let (feed, origin) = (feed(10 * DAY), 9 * DAY + 45);
    let (zone, then) = (feed.zone().unwrap(), self::feed(origin + 1));
    for estimator in ALL {
        let (request, room) = (request(estimator, None), &feed.rooms[0]);
        let day = backtest::days(&feed, &zone, time(origin - 3)..time(origin + 3)).next().unwrap();
        let mut cases = day.replay(&[room], &request, &[1, 2, 4]);
        cases.retain(|case| case.origin == time(origin) && case.steps < 4);
        let replayed: Vec<_> = cases.iter().map(|case| case.forecast).collect();
        assert_eq!(replayed, outlook(&then, request).steps, "{}", estimator.name);
        assert_eq!(cases[1].estimator, estimator.name);
        assert_eq!(cases[1].actual, room.occupied[origin + 2].map(|count| count as f32));
    }
}

#[test]
fn a_forecast_stays_in_the_room_and_its_quantiles_rise() {
    for feed in [1, 3, DAY + 30, 8 * DAY + 48].map(feed) {
        for estimator in ALL {
            let mut request = request(estimator, None);
            request.steps = 8;
            let outlook = outlook(&feed, request);
            assert_eq!(outlook.steps.len(), 8, "{}", estimator.name);
            for step in outlook.steps {
                let quantiles = QUANTILES.map(|level| step.quantile(level));
                let sound = (0.0..=SEATS).contains(&step.mean())
                    && quantiles.is_sorted()
                    && quantiles[6] <= SEATS as u32
                    && (0.0..=1.0).contains(&step.chance_free(1));
                assert!(sound, "{}: {step:?}", estimator.name);
            }
        }
    }
}

#[test]
fn a_fallback_goes_under_its_own_name() {
    let feed = feed(3);
    for name in ["day-average", "sine", "weighted-hand", "weighted-ga", "mlp", "arima", "markov"] {
        let estimator = seatcast_forecast::estimators::named(name).unwrap();
        assert_eq!(outlook(&feed, request(estimator, None)).estimator, "no-change", "{name}");
    }
}
