use std::sync::Arc;

use seatcast_feed::{Feed, Timestamp, Zone};
use seatcast_forecast::backtest::{self, Score};
use seatcast_forecast::{Request, estimators};
use seatcast_web::{Dataset, Mark};

use super::breeding::Recipe;
use super::figures::{Column, Sort, forecasts_csv, scores_csv};
use super::trial::{Point, test_days};
use super::*;

/// Two rooms over so many slots from a Monday's midnight, in UTC.
fn dataset(slots: usize) -> Dataset {
    let counts = |pace: usize| (0..slots).map(|slot| slot * pace % 96 / 5).collect::<Vec<_>>();
    let json = format!(
        r#"{{"version": 1, "site": {{"name": "Test", "timezone": "UTC"}},
        "history_start": "{}", "updated": "{}", "rooms": [
        {{"id": "east", "capacity": 20, "occupied": {:?}}},
        {{"id": "west", "capacity": 20, "occupied": {:?}}}]}}"#,
        time(0),
        time(slots - 1),
        counts(1),
        counts(2)
    );
    Dataset { feed: Feed::from_json(json.as_bytes()).unwrap(), ..Dataset::default() }
}

fn time(slot: usize) -> Timestamp {
    "2026-10-05T00:00:00Z".parse::<Timestamp>().unwrap() + 900 * slot as i64
}

fn index_of(name: &str) -> usize {
    estimators::ALL.iter().position(|estimator| estimator.name == name).unwrap()
}

fn trial(data: &Dataset, scope: Scope, name: &str) -> Trial {
    let mut trial = Trial::default();
    for origins in test_days(data, 2) {
        let replay = Replay { scope, estimator: index_of(name), origins, scores: trial.scores };
        trial.extend(replay.run(data, || 0.0));
    }
    trial
}

fn points(errors: &[f32]) -> Vec<Point> {
    let point =
        |(slot, error)| Point { time: time(slot), mean: 10.0, band: (0, 20), actual: 10.0 + error };
    errors.iter().enumerate().map(point).collect()
}

fn last_line(plot: &seatcast_web::Plot) -> &[(f64, f64)] {
    let Some(Mark::Line { points, .. }) = plot.marks.last() else { panic!("no line on top") };
    points
}

#[test]
fn a_trial_made_a_day_at_a_time_equals_one_backtest() {
    let data = dataset(4 * 96 + 30);
    let mut request = Request::default();
    request.estimator = estimators::named("ar1").unwrap();
    let mut score = Score::default();
    for day in backtest::days(&data.feed, &data.zone, time(2 * 96 + 30)..time(9999)) {
        day.replay(&[&data.feed.rooms[1]], &request, &[4]).iter().for_each(|case| score.add(case));
    }
    let trial = trial(&data, Scope(1), "ar1");
    assert_eq!((trial.scores[2], trial.origins, trial.points[2].len()), (score, 192, 188));
    assert_eq!(trial.latest.unwrap().origin, data.feed.updated);
}

#[test]
fn the_whole_site_is_the_sum_of_its_rooms() {
    assert_eq!(trial(&dataset(31), Scope(2), "no-change").latest.unwrap().now, 6.0 + 12.0);
}

#[test]
fn a_method_that_cannot_run_is_counted_and_says_why() {
    let data = dataset(3 * 96);
    let trial = trial(&data, Scope(0), "weighted-hand");
    assert_eq!((trial.fallbacks, trial.origins), (192, 192));
    let learnt = Describe { scope: Scope(0), estimator: index_of("weighted-hand") }.run(&data);
    assert_eq!(learnt.unwrap_err(), "it needs a week of history");
}

#[test]
fn unfinished_rows_come_last_in_either_direction() {
    let timed = |milliseconds| Some(Arc::new(Trial { milliseconds, ..Trial::default() }));
    let trials = [None, timed(5.0), timed(2.0), None];
    let order = |descending| Sort { by: Some(Column::Time), descending }.order(&trials, 0);
    assert_eq!([order(false), order(true)], [[2, 1, 0, 3], [1, 2, 0, 3]]);
}

#[test]
fn downloads_have_a_field_under_every_heading() {
    let trial = trial(&dataset(12), Scope(0), "no-change");
    let forecasts = forecasts_csv("east", &trial);
    assert!(forecasts.lines().nth(5).unwrap().starts_with("east,2026-10-05T01:00:00Z,15,0,"));
    let scores = scores_csv("@east", &[None, Some(Arc::new(trial))]);
    let first = scores.lines().nth(1).unwrap();
    assert!(first.starts_with("'@east,no-change,15,11,0,1,2,0.181818,0.181818,"), "{first}");
    for file in [forecasts, scores] {
        let widths: Vec<_> = file.lines().map(|line| line.split(',').count()).collect();
        assert!(widths.iter().all(|&width| width == widths[0]));
    }
}

#[test]
fn a_restarted_worker_breeds_the_same_generations() {
    let data = dataset(9 * 96);
    let recipe = Recipe { scope: Scope(0), search: 0, paper_settings: false, seed: 5 };
    let (mut steady, next) = (Breeder::default(), Breed { recipe, skip: 3, count: 100 });
    steady.answer(&data, &Breed { recipe, skip: 0, count: 3 }).unwrap();
    let rest = steady.answer(&data, &next).unwrap();
    assert_eq!(rest.costs.len(), 78);
    assert_eq!(Breeder::default().answer(&data, &next).unwrap(), rest);
}

#[test]
fn the_error_plots_show_the_errors() {
    let points = points(&[0.0, 0.2, -2.0, 1.0, 4.0, -4.0, 4.0, 4.0]);
    let (histogram, _) = plots::error_histogram(&points);
    let bar =
        |error: f64| last_line(&histogram).iter().rfind(|side| side.0 == error - 0.5).unwrap().1;
    assert_eq!([bar(-2.0), bar(0.0), bar(2.0), bar(4.0)], [12.5, 25.0, 0.0, 37.5]);

    let (by_hour, gist) = plots::error_by_hour(&points, &Zone::fixed(3600));
    assert_eq!(last_line(&by_hour)[2], (2.5, 4.0));
    assert!(last_line(&by_hour)[0].1.is_nan() && gist.contains("from 02:00"), "{gist}");

    let (_, gist) = plots::cumulative_error(&points, &points[..3], Default::default());
    assert!(gist.starts_with("Its misses add up to 19 seats, and those of no-change to 2."));
}

#[test]
fn a_gap_in_the_readings_is_a_gap_in_the_line() {
    let mut points = points(&[1.0; 4]);
    points.remove(2);
    let x = crate::axes::hours(time(0)..time(3), &Zone::default(), |_| String::new());
    let (plot, _) = plots::against_actual(&points, x);
    let gaps: Vec<_> = last_line(&plot).iter().map(|point| point.1.is_nan()).collect();
    assert_eq!(gaps, [false, false, true, false]);
}
