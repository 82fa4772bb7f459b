use std::sync::Arc;

use seatcast_feed::{Feed, Measure, Timestamp, Zone};
use seatcast_forecast::backtest::{self, Score};
use seatcast_forecast::{Request, estimators};
use seatcast_web::Dataset;

use super::figures::{Column, Sort, forecasts_csv, scores_csv};
use super::plots::Figure;
use super::search::Recipe;
use super::track_record::{NoRecord, TrackRecord};
use super::trial::{Point, test_days};
use super::*;
use crate::chart::{Axis, Mark, Plot};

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
    let point = |(slot, error)| Point {
        time: time(slot),
        now: 9.0,
        capacity: 14,
        mean: 10.0,
        range_80: 8..=12,
        range_90: 0..=14,
        chance: 1.0,
        actual: 10.0 + error,
    };
    errors.iter().enumerate().map(point).collect()
}

fn last_line(plot: &Plot) -> &[(f64, f64)] {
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
    let forecasts = String::from_utf8(forecasts_csv("east", &trial).unwrap()).unwrap();
    assert!(forecasts.lines().nth(5).unwrap().starts_with("east,2026-10-05T01:00:00Z,15,0,"));
    let scores =
        String::from_utf8(scores_csv("@east", &[None, Some(Arc::new(trial))]).unwrap()).unwrap();
    let first = scores.lines().nth(1).unwrap();
    assert!(first.starts_with("'@east,no-change,15,11,0,1,2,0.181818,0.181818,"), "{first}");
    for file in [forecasts, scores] {
        let widths: Vec<_> = file.lines().map(|line| line.split(',').count()).collect();
        assert!(widths.iter().all(|&width| width == widths[0]));
    }
}

#[test]
fn a_restarted_worker_gives_the_same_generations() {
    let data = dataset(9 * 96);
    let recipe = Recipe { scope: Scope(0), search: 0, paper_settings: false, seed: 5 };
    let (mut steady, next) = (SearchRunner::default(), Evolve { recipe, skip: 3, count: 100 });
    steady.answer(&data, &Evolve { recipe, skip: 0, count: 3 }).unwrap();
    let rest = steady.answer(&data, &next).unwrap();
    assert_eq!(rest.costs.len(), 78);
    assert_eq!(SearchRunner::default().answer(&data, &next).unwrap(), rest);
}

#[test]
fn the_error_plots_show_the_errors() {
    let points = points(&[0.0, 0.2, -2.0, 1.0, 4.0, -4.0, 4.0, 4.0]);
    let histogram = plots::error_histogram(&points).plot;
    let [Mark::Bars { points: bars, .. }] = &histogram.marks[..] else { panic!("no bars") };
    let bar = |error: f64| bars.iter().find(|bar| bar.0 == error).unwrap().1;
    assert_eq!([bar(-2.0), bar(0.0), bar(2.0), bar(4.0)], [12.5, 25.0, 0.0, 37.5]);

    let Figure { plot: by_hour, gist } = plots::error_by_hour(&points, &Zone::fixed(3600));
    assert_eq!(last_line(&by_hour)[2], (2.5, 4.0));
    assert!(last_line(&by_hour)[0].1.is_nan() && gist.contains("from 02:00"), "{gist}");

    let Figure { gist, .. } = plots::cumulative_error(&points, &points[..3], Default::default());
    assert!(gist.starts_with("Its misses add up to 19, and those of no-change to 2."));
}

#[test]
fn a_gap_in_the_readings_is_a_gap_in_the_line() {
    let mut points = points(&[1.0; 4]);
    points.remove(2);
    let x = Axis::hours(time(0)..time(3), &Zone::default(), |_| String::new());
    let Figure { plot, .. } = plots::against_actual(&points, x);
    let gaps: Vec<_> = last_line(&plot).iter().map(|point| point.1.is_nan()).collect();
    assert_eq!(gaps, [false, false, true, false]);
}

fn record(points: &[Point], measure: Measure) -> Result<TrackRecord, NoRecord> {
    TrackRecord::of(points, measure, &Zone::default())
}

#[test]
fn the_usual_miss_is_that_of_eight_in_ten_forecasts_while_the_room_is_in_use() {
    let mut points = points(&[0.0, 0.0, 1.0, -1.0, 1.0, 2.0, -2.0, -3.0, -7.0, -9.0].repeat(10));
    let night = Point { now: 0.0, mean: 0.0, range_80: 0..=0, actual: 0.0, ..points[0].clone() };
    points.extend(vec![night; 500]);
    let headline =
        |measure| answers::closeness(&record(&points, measure).unwrap(), measure, 15).headline;
    assert_eq!(headline(Measure::Seats), "Usually right to within 3 seats, 15 minutes ahead.");
    assert!(headline(Measure::People).contains("within 3 people,"));
    assert!(headline(Measure::Percent).contains("within 22 percentage points,"));
    let record = record(&points, Measure::Seats).unwrap();
    assert_eq!((record.forecasts, record.range_held, record.range_width), (100, 0.7, 4));
    assert!(answers::basis(&record).ends_with("these figures are rough."));
}

#[test]
fn odds_are_set_beside_how_often_there_was_a_seat() {
    let headline = |points: &[Point]| {
        answers::odds(&record(points, Measure::Seats).unwrap(), Measure::Seats).headline
    };
    let mut points = points(&[0.0; 100]);
    assert_eq!(headline(&points), "It never filled, so the odds are untested.");
    points[..10].iter_mut().for_each(|point| (point.now, point.actual) = (0.0, 14.0));
    points[..19].iter_mut().for_each(|point| point.chance = 0.7);
    assert_eq!(headline(&points), "It filled too seldom to tell.");
    points[..25].iter_mut().for_each(|point| point.chance = 0.7);
    assert_eq!(headline(&points), "When it said about 70%, there was a seat 60% of the time.");
}

#[test]
fn a_short_or_a_stuck_series_has_no_record() {
    assert_eq!(record(&points(&[1.0; 49]), Measure::Seats), Err(NoRecord::TooFew(49)));
    assert_eq!(record(&points(&[-1.0; 200]), Measure::Seats), Err(NoRecord::NeverChanged));
}

#[test]
fn what_comes_later_changes_no_earlier_forecast() {
    let (data, mut altered) = (dataset(4 * 96), dataset(4 * 96));
    let cut = 3 * 96 + 40;
    altered.feed.rooms.iter_mut().for_each(|room| room.occupied[cut..].fill(Some(20)));
    let said = |data: &Dataset| {
        let [points, ..] = trial(data, Scope(0), "auto").points;
        points
            .into_iter()
            .map(|point| Point { actual: 0.0, ..point })
            .partition::<Vec<_>, _>(|point| point.time <= time(cut))
    };
    let ((before, after), (altered_before, altered_after)) = (said(&data), said(&altered));
    assert!(before == altered_before && after != altered_after);
}
