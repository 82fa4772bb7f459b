use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use seatcast_insight::Archive;
use seatcast_insight::lending::jobs::{BINS, Clustering, Durations, Host, Job, Policy, Replay};
use seatcast_insight::lending::{Headroom, Terms};
use seatcast_insight::report::{Period, Report};
use seatcast_insight::words::{self, tables};

use crate::sites::{examine, room, site};

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_valid_feed_gives_words_and_numbers_that_make_sense(
        counts in prop::collection::vec(prop::option::weighted(0.7, prop_oneof![0..3_u32, 0..100_000_u32]), 1..400),
        days in prop_oneof![0..3_usize, 0..60_usize],
        (capacity, late) in (0..50_u32, prop_oneof![0..90_000_i64, 0..2_000_000_i64]),
        zone in prop::sample::select(&["UTC", "Pacific/Kiritimati", "Asia/Kathmandu", "America/Havana"][..]),
    ) {
        let mut feed = site(vec![room("east", days, |day, hour| counts[(day * 24 + hour) % counts.len()])]);
        (feed.rooms[0].capacity, feed.updated, feed.site.timezone) = (capacity, feed.updated + late, zone.into());
        feed.validate().unwrap();
        let (insights, zone) = (examine(&feed), feed.zone().unwrap());
        let east = &insights.rooms[0];
        let headroom = Headroom::of(&feed, &zone, &feed.rooms[0], Terms::default());
        prop_assert!(headroom.iter().all(|headroom| headroom.lendable <= capacity));

        let jobs = [Job { size: 1.0, duration: 3.0, features: vec![] }];
        let durations = Durations::learn(&jobs, &BINS, Clustering::Mixture { most_clusters: 3, seed: 1 }).unwrap();
        let hosts: Vec<_> = Host::room((&feed, &zone), &feed.rooms[0], 0.01, &durations, 50).into_iter().collect();
        let period = Period::latest(&feed, &zone);
        let report = Report::of(&feed, &zone, Archive::default(), period, period.before());
        let text = format!(
            "{:?}",
            (
                (&insights, words::findings(&insights), words::shortfalls(&insights), words::room_week(east)),
                (tables::rooms(&insights), tables::week(&insights.week()), east.what_if(1), headroom),
                (&report, words::report::summary(&report), words::report::advice(&report)),
                Replay::default().run(&jobs, &hosts, &durations, Policy::Forecast),
            )
        );
        prop_assert!(!text.contains("NaN") && !text.contains("inf"));
    }
}
