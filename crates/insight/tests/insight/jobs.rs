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

/// What a host offers at its first step must not depend on what happens after it.
#[test]
fn a_hosts_headroom_never_sees_its_future() {
    let first_offers =
        |host: Host| format!("{host:?}").split('[').map(first_item).collect::<Vec<_>>();
    fn first_item(list: &str) -> String {
        list.split([',', ']']).next().unwrap().into()
    }
    let calm = noisy(1300, |_| 30.0);
    let wild: Vec<_> =
        calm.iter().enumerate().map(|(row, &v)| if row > 1200 { 95.0 } else { v }).collect();
    for model in [Model::Ar1, Model::Autopilot] {
        let mut method = Method::default();
        method.model = model;
        let host = |rows: &[f64]| {
            Host::trace(&Trace::new(rows.into(), vec![]), method, 1200, &learned(), 100)
        };
        assert_eq!(first_offers(host(&calm).unwrap()), first_offers(host(&wild).unwrap()));
    }
    let spoilt =
        room(
            "office",
            42,
            |day, hour| if day == 41 && hour > 0 { Some(39) } else { office(day, hour) },
        );
    let hosts = rooms(&site(vec![room("calm", 42, office), spoilt]), 94);
    assert_eq!(first_offers(hosts[0].clone()), first_offers(hosts[1].clone()));
}
