use seatcast_feed::Feed;
use seatcast_insight::lending::jobs::{
    BINS, Clustering, Durations, Host, Job, Policy, Replay, place,
};
use seatcast_insight::lending::study::{Method, Model, Trace};

use crate::sites::{office, room, site};
use crate::study::noisy;

/// Jobs of kind 0 take one step, and those of kind 1 take 48. The second feature means nothing.
fn job(size: f32, kind: usize, noise: usize) -> Job {
    Job {
        size,
        duration: [0.4, 48.0][kind],
        features: vec![kind as f32, (noise * 37 % 101) as f32],
    }
}

fn past() -> Vec<Job> {
    (0..400).map(|index| job(2.0, usize::from(index % 4 == 0), index)).collect()
}

fn learned() -> Durations {
    Durations::learn(&past(), &BINS, Clustering::Tree { least_jobs: 30 }).unwrap()
}

fn rooms(feed: &Feed, steps: usize) -> Vec<Host> {
    let (zone, durations) = (feed.zone().unwrap(), learned());
    feed.rooms
        .iter()
        .map(|r| Host::room((feed, &zone), r, 0.01, &durations, steps).unwrap())
        .collect()
}

#[test]
fn the_tree_and_the_mixture_tell_long_jobs_from_short() {
    let learn = |clustering| Durations::learn(&past(), &[50, 1, 10, 300], clustering).unwrap();
    let tree = learn(Clustering::Tree { least_jobs: 30 });
    assert_eq!((tree.bins(), tree.clusters()), (&[1, 10, 50][..], 2));
    for durations in [tree, learn(Clustering::Mixture { most_clusters: 6, seed: 1 })] {
        assert_eq!(durations.chances(&job(1.0, 0, 5)), [1.0, 0.0, 0.0]);
        assert_eq!(durations.chances(&job(1.0, 1, 5)), [0.0, 0.0, 1.0]);
    }
    for clustering in [Clustering::None, Clustering::Tree { least_jobs: 201 }] {
        assert_eq!(learn(clustering).chances(&job(1.0, 1, 5)), [0.75, 0.0, 0.25]);
    }
    assert!(Durations::learn(&[], &BINS, Clustering::None).is_none());
}

#[test]
fn the_discrepancy_shows_jobs_that_have_changed() {
    let durations =
        Durations::learn(&past(), &[1, 50], Clustering::Tree { least_jobs: 30 }).unwrap();
    let slower: Vec<_> = past().into_iter().map(|job| Job { duration: 48.0, ..job }).collect();
    assert_eq!([durations.discrepancy(&past()), durations.discrepancy(&slower)], [0.0, 0.75]);
}

#[test]
fn each_job_goes_to_the_tightest_room_that_will_hold_it_for_its_duration() {
    // At midnight the office has 40 to spare, but only 20 for twelve hours. The other has 30.
    let hosts =
        rooms(&site(vec![room("office", 42, office), room("steady", 42, |_, _| Some(10))]), 1);
    let hosts_of = |jobs: &[Job]| -> Vec<_> {
        place(jobs, &hosts, &learned()).iter().map(|fit| fit.map(|fit| fit.host)).collect()
    };
    assert_eq!(hosts_of(&[job(15.0, 0, 0)]), [Some(1)]);
    assert_eq!(hosts_of(&[job(15.0, 1, 0)]), [Some(0)]);
    assert_eq!(hosts_of(&[job(35.0, 0, 0), job(35.0, 1, 0)]), [Some(0), None]);
    // The largest goes first, and what it takes is gone.
    let jobs = [job(12.0, 1, 0), job(20.0, 1, 0), job(25.0, 1, 0)];
    assert_eq!(hosts_of(&jobs), [None, Some(0), Some(1)]);
}

#[test]
fn a_forecast_saves_the_jobs_that_the_morning_would_evict() {
    let hosts = rooms(&site(vec![room("office", 56, office)]), 7 * 96);
    let jobs: Vec<_> = (0..300).map(|index| job(4.0, index % 2, index)).collect();
    let run = |policy| Replay::default().run(&jobs, &hosts, &learned(), policy);
    let (forecast, plain) = (run(Policy::Forecast), run(Policy::NoForecast));
    assert!(forecast.survival().unwrap() > 0.99, "{forecast:?}");
    assert!(plain.survival().unwrap() < 0.95, "{plain:?}");
    assert!(forecast.utilization().unwrap() > 0.4, "{forecast:?}");
    assert_eq!(run(Policy::Forecast), forecast);
}

#[test]
fn a_replays_scores_add_up() {
    let host =
        Host::trace(&Trace::new(vec![50.0; 200], vec![]), Method::default(), 100, &learned(), 100);
    let jobs = [job(10.0, 0, 0), job(60.0, 0, 0), job(0.0, 0, 0)];
    let outcome = Replay::default().run(&jobs, &[host.unwrap()], &learned(), Policy::Forecast);
    assert_eq!((outcome.survival(), outcome.unscheduled()), (Some(1.0), Some(0.5)));
    assert_eq!((outcome.utilization(), outcome.load()), (Some(10.0 / 5000.0), Some(70.0 / 5000.0)));
}

/// What is offered to a short and to a long job at a host's first step, which is where a placement
/// beside a host of only one step is made.
fn first_offers(host: Host) -> [f32; 2] {
    let trace = Trace::new(vec![100.0; 200], vec![]);
    let busy = Host::trace(&trace, Method::default(), 100, &learned(), 1).unwrap();
    let hosts = [busy, host];
    [0, 1].map(|kind| {
        let placement = place(&[job(1.0, kind, 0)], &hosts, &learned())[0].unwrap();
        assert_eq!(placement.host, 1);
        placement.left + 1.0
    })
}

#[test]
fn a_traces_headroom_never_sees_its_future() {
    let calm = noisy(1300, |_| 30.0);
    let wild_after = |last_calm: usize| -> Vec<_> {
        calm.iter().enumerate().map(|(row, &v)| if row > last_calm { 60.0 } else { v }).collect()
    };
    for model in [Model::Ar1, Model::Autopilot] {
        let mut method = Method::default();
        method.model = model;
        let offers = |rows: Vec<f64>| {
            first_offers(
                Host::trace(&Trace::new(rows, vec![]), method, 1200, &learned(), 100).unwrap(),
            )
        };
        assert_eq!(offers(wild_after(1200)), offers(calm.clone()));
        assert_ne!(offers(wild_after(1199)), offers(calm.clone()));
    }
}

#[test]
fn a_rooms_headroom_never_sees_its_future() {
    let crowded_from = |from: usize| {
        let count =
            |day, hour| if day == 41 && hour >= from { Some(15) } else { office(day, hour) };
        first_offers(rooms(&site(vec![room("office", 42, count)]), 94).remove(0))
    };
    // The first of the last 94 steps is at 00:45 on a Sunday, when six people come.
    assert_eq!([crowded_from(24), crowded_from(1)], [[40.0, 34.0]; 2]);
    assert!(crowded_from(0)[0] <= 25.0);
}
