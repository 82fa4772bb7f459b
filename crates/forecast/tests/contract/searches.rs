//! A search that is watched is the search that the estimator makes.

use seatcast_forecast::estimators::{self, Search};

use crate::{DAY, SEATS, options, room};

#[test]
fn a_watched_search_ends_with_what_the_estimator_learns() {
    let (series, options) = (room(10 * DAY), options(1));
    let history = series.history(SEATS);
    for (search, name, skipped) in [
        (Search::DayWeights, "weighted-ga", 0),
        (Search::NightWeights, "weighted-ga", 4),
        (Search::Window, "window-ga", 0),
    ] {
        let generations: Vec<_> = search.start(&history, &options).unwrap().collect();
        assert_eq!(generations.len() as u32, search.settings(options.effort).generations + 1);
        assert!(generations.is_sorted_by(|earlier, later| earlier.best_cost >= later.best_cost));
        let learnt = estimators::named(name).unwrap().fit(&history, &options).unwrap().describe();
        for (watched, learnt) in generations.last().unwrap().best.iter().zip(&learnt[skipped..]) {
            assert_eq!(watched.1, learnt.1, "{name}: {}", learnt.0);
        }
    }
}

#[test]
fn a_search_says_what_it_lacks() {
    let series = room(4);
    let lack = |search: Search| search.start(&series.history(SEATS), &options(1)).err().unwrap();
    assert_eq!(lack(Search::DayWeights).to_string(), "it needs eight days of history");
    assert_eq!(lack(Search::Smoothing).to_string(), "it needs a longer run of recent readings");
    assert_eq!(lack(Search::Window).to_string(), "it needs more readings to learn from");
}
