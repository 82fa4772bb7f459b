//! A room's first hours and days, in which the prior leads.

use seatcast_feed::{Feed, Hours, Week};
use seatcast_forecast::estimators::{self, AUTO};
use seatcast_forecast::{Forecaster, Options, Request};

use crate::sparse::uneven_room;
use crate::{DAY, assert_near, building, forecast_with, forget_before, outlook, score, time};

#[test]
fn in_its_first_hour_a_room_that_is_filling_is_expected_to_go_on() {
    let mut feed = uneven_room(1, "2026-11-10T10:00:00Z");
    forget_before(&mut feed, time("2026-11-10T09:00:00Z"));
    feed.rooms[0].occupied = [2, 4, 7, 8, 11].map(Some).into();
    let outlook = outlook(&feed);
    assert_eq!(outlook.estimator, "auto");
    assert!(outlook.steps[3].mean() > 12.0, "{:?}", outlook.steps[3]);
    let width =
        |step: usize| outlook.steps[step].quantile(0.95) - outlook.steps[step].quantile(0.05);
    assert!(0 < width(0) && width(0) < width(7));

    let prior = estimators::named("prior").unwrap();
    let alone = forecast_with(&feed, |request| request.estimator = prior).rooms.remove(0);
    assert_eq!((&*alone.estimator, alone.steps), ("prior", outlook.steps));
}

#[test]
fn after_one_day_yesterdays_peak_is_expected_again() {
    let feed = uneven_room(1, "2026-11-10T09:00:00Z");
    let at_two = forecast_with(&feed, |request| request.steps = 20).rooms.remove(0).steps[19];
    assert!((at_two.quantile(0.1)..=at_two.quantile(0.9)).contains(&26), "{at_two:?}");
    assert!(at_two.mean() > 18.0, "{at_two:?}");
}

/// The demo's building comes from another simulator than the one that the prior was trained on.
#[test]
fn on_its_first_days_it_beats_no_change_and_its_band_holds() {
    let (whole, today) = (building(2), time("2026-11-19T00:00:00Z"));
    for (days, most) in [(0, 0.95), (1, 0.85), (3, 0.8)] {
        let mut feed = whole.clone();
        forget_before(&mut feed, today - days * DAY);
        let score = score(&feed, today..today + DAY, 4);
        assert!(score.mse_ratio().unwrap() < most, "{days} days: {:?}", score.mse_ratio());
        assert!(
            (0.85..0.98).contains(&score.coverage().unwrap()),
            "{days}: {:?}",
            score.coverage()
        );
    }
}

fn prior_share(feed: &Feed) -> f32 {
    let zone = feed.zone().unwrap();
    let (series, trained) =
        Forecaster::new(feed, &zone, Request::default()).series(&[&feed.rooms[0]]);
    let history = series.history(feed.rooms[0].capacity as f32).first(trained);
    let weights = AUTO.fit(&history, &Options::default()).unwrap().describe();
    let by_day = weights.iter().filter(|(name, _)| name.starts_with("day"));
    assert_near(by_day.map(|(_, weight)| weight).sum(), 1.0, 1e-4);
    weights.iter().find(|(name, _)| name == "day: prior").unwrap().1
}

#[test]
fn the_prior_leads_at_first_and_gives_way() {
    let shares = [1, 3, 42].map(|days| {
        let mut feed = building(6);
        forget_before(&mut feed, time("2026-11-20T00:00:00Z") - days * DAY);
        prior_share(&feed)
    });
    assert!(shares[0] == 1.0 && shares[1] > 0.5 && shares[2] < 0.5, "{shares:?}");
}

#[test]
fn a_young_room_is_expected_to_empty_when_it_closes() {
    let mut feed = uneven_room(1, "2026-11-10T14:00:00Z");
    assert!(outlook(&feed).steps[5].mean() > 15.0);
    let week = Week { tue: vec!["06:00-15:00".parse().unwrap()], ..Week::default() };
    feed.site.hours = Some(Hours { weekly: Some(week), exceptions: Vec::new() });
    let after_closing = outlook(&feed).steps[5];
    assert_eq!((after_closing.mean(), after_closing.quantile(0.95)), (0.0, 0));
}
