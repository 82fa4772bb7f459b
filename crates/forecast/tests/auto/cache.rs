//! Models that are kept from one forecast to the next.

use seatcast_feed::Feed;
use seatcast_forecast::{Forecaster, ModelCache, Request};
use seatcast_simulate::Simulation;

use crate::time;

/// Forecasts two rooms and their total with a cache, and checks that it changes nothing.
fn fits_after(feed: &Feed, cache: &mut ModelCache) -> u64 {
    let (zone, mut request) = (feed.zone().unwrap(), Request::default());
    request.steps = 8;
    let forecaster = Forecaster::new(feed, &zone, request);
    let rooms: Vec<_> = feed.rooms.iter().map(|room| forecaster.room_cached(room, cache)).collect();
    let site = forecaster.total_cached(None, &rooms, cache);
    let afresh = forecaster.forecast();
    assert_eq!((rooms, site), (afresh.rooms, afresh.site));
    cache.fits()
}

fn campus(at: &str) -> Feed {
    Simulation::campus(1, 2).weeks(2).feed(time(at))
}

#[test]
fn models_are_fitted_once_a_day() {
    let cache = &mut ModelCache::default();
    assert_eq!(fits_after(&campus("2026-11-10T09:00:00Z"), cache), 3);
    assert_eq!(fits_after(&campus("2026-11-10T09:05:00Z"), cache), 3);
    assert_eq!(fits_after(&campus("2026-11-10T23:45:00Z"), cache), 3);
    assert_eq!(fits_after(&campus("2026-11-11T00:15:00Z"), cache), 6);
}

#[test]
fn a_corrected_past_is_learnt_afresh() {
    let (mut feed, cache) = (campus("2026-11-10T09:00:00Z"), &mut ModelCache::default());
    fits_after(&feed, cache);
    // The other room learns from this one too, and so does the total.
    feed.rooms[0].occupied[1000] = feed.rooms[0].occupied[1000].map(|count| count + 1);
    assert_eq!(fits_after(&feed, cache), 6);
}

#[test]
fn a_site_with_too_many_rooms_keeps_as_many_models_as_fit() {
    let mut feed = crate::room(0, "2026-11-10T09:00:00Z", |_| 3);
    let room = feed.rooms.remove(0);
    let numbered = |number| seatcast_feed::Room { id: format!("room-{number}"), ..room.clone() };
    feed.rooms = (0..600).map(numbered).collect();
    let (zone, mut request) = (feed.zone().unwrap(), Request::default());
    request.steps = 1;
    let (forecaster, mut cache) = (Forecaster::new(&feed, &zone, request), ModelCache::default());
    for room in feed.rooms.iter().chain(&feed.rooms) {
        forecaster.room_cached(room, &mut cache);
    }
    let fitted_again = cache.fits() - 600;
    assert!((600 - 512..=600 - 500).contains(&fitted_again), "{fitted_again}");
}
