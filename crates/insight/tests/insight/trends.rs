use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use seatcast_feed::Room;
use seatcast_insight::{Days, Direction, Insights, Measure, Settings};

use crate::sites::{campus, date, examine, examine_alone, headlines, office, plant, room, site};

/// Each of these rooms has at least doubled its use, so its manager must hear of every one. A start
/// is of use if it is right to within a week, as that is how causes are looked up.
#[test]
fn a_room_that_doubles_among_deadlines_and_seasons_is_always_reported() {
    let (mut errors, mut rooms) = (Vec::new(), 0);
    for start in ["2026-10-12", "2026-10-21", "2026-10-29"].map(date) {
        let mut feed = campus();
        for index in 0..feed.rooms.len() {
            feed.rooms[index].capacity = 200;
            plant(&mut feed, index, start, |count, days| count * (1.0 + 0.06 * days));
        }
        let mut unreported: Vec<_> = feed.rooms.iter().map(|room| room.id.clone()).collect();
        rooms += unreported.len();
        errors
            .extend(examine(&feed).rooms.iter().filter_map(|room| Some(room.trend?.since - start)));
        while feed.zone().unwrap().local(feed.updated).date > start {
            for room in examine(&feed).rooms {
                let is_busy =
                    room.exception().is_some_and(|spell| spell.direction == Direction::Busy);
                let is_rising = room.trend.is_some_and(|trend| trend.per_week > 0.0);
                unreported.retain(|id| *id != room.id || !(is_busy || is_rising));
            }
            feed.rewind(feed.updated - 7 * 24 * 3600);
        }
        assert_eq!(unreported, [""; 0], "from {start}");
    }
    let dated = errors.iter().filter(|error| error.abs() <= 7).count();
    println!("of {rooms} rooms, {} have a trend, {dated} dated within a week", errors.len());
    assert!(dated * 10 >= errors.len() * 9, "{errors:?}");
}

/// A room of 100 seats and 100 people. From a day on, the chance that each is there in an hour grows
/// by so much a day.
fn by_chance(seed: usize, days: usize, start: usize, growth: f64) -> Room {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(seed as u64);
    let count = |hour: usize| {
        let growth = 1.0 + growth * (hour / 24).saturating_sub(start) as f64;
        let chance = growth * f64::from(office(hour / 24, hour % 24).unwrap()) / 100.0;
        (0..100).filter(|_| dice.random_bool(chance.min(1.0))).count() as u32
    };
    let hours: Vec<_> = (0..days * 24).map(count).collect();
    Room {
        capacity: 100,
        ..room(&seed.to_string(), days, |day, hour| Some(hours[day * 24 + hour]))
    }
}

/// With nothing but chance in the way, there is no excuse for missing one, or for the wrong week.
#[test]
fn growth_in_steady_rooms_is_always_found_and_dated_to_within_half_a_week() {
    for seed in 0..40 {
        let start = 25 + seed / 2;
        let since = examine_alone(by_chance(seed, 63, start, 0.04)).trend.unwrap().since;
        assert!((since - (date("2026-09-14") + start as i64)).abs() <= 3, "{seed}: {since}");
    }
}

/// A range is a promise, which a planner needs kept nine times in ten.
#[test]
fn a_growing_room_first_fills_within_its_range_of_dates() {
    let (mut given, mut held) = (0, 0);
    for seed in 0..40 {
        let mut feed = site(vec![Room { capacity: 70, ..by_chance(seed, 112, 30, 0.04) }]);
        let first_full = feed.rooms[0].occupied.iter().position(|&count| count >= Some(69));
        let filled = date("2026-07-27") + first_full.unwrap() as i64 / 96;
        feed.rewind(feed.history_start + 56 * 24 * 3600);
        if let Some((first, last)) = examine(&feed).rooms[0].full_between() {
            given += 1;
            held += usize::from((first..=last).contains(&filled));
        }
    }
    println!("of 40 growing rooms, {given} were given dates, and {held} filled within them");
    assert!(given > 0 && held * 10 >= given * 9, "{held} of {given}");
}

/// The office, growing by half a seat a day from Wednesday 21 October, with a holiday on day 46.
fn growing(day: usize, hour: usize) -> Option<u32> {
    let growth = if day % 7 < 5 { day.saturating_sub(30) as u32 / 2 } else { 0 };
    office(day, hour).map(|count| if count == 0 || day == 46 { 0 } else { count + growth })
}

#[test]
fn a_trend_has_its_start_its_slope_and_the_day_it_fills_the_room() {
    let room = examine(&site(vec![room("east", 56, growing)])).rooms.remove(0);
    let trend = room.trend.unwrap();
    assert!((trend.since - date("2026-10-21")).abs() <= 1, "{trend:?}");
    assert!((trend.per_week - 3.5).abs() < 0.2 && trend.days == Days::Working, "{trend:?}");
    // 20 more seats take 40 days.
    assert!((room.full_by().unwrap() - date("2026-11-30")).abs() <= 2, "{trend:?}");
    assert!((room.what_if(50).unwrap().full_by.unwrap() - date("2026-12-20")).abs() <= 3);
    assert_eq!(room.what_if(30).unwrap().full_by, Some(date("2026-11-15")));
    assert_eq!(room.what_if(4000).unwrap().full_by, None);
}

#[test]
fn a_date_is_given_as_a_range_around_the_line() {
    assert_eq!(
        headlines(&site(vec![room("east", 56, growing)])),
        ["east is on course to fill between 24 Nov and 9 Dec 2026"]
    );
}

#[test]
fn a_rise_that_is_young_or_slowing_gives_no_date() {
    let rises: [fn(usize) -> usize; 2] = [
        |day| day.saturating_sub(42),
        |day| (3.0 * (day.saturating_sub(21) as f32).sqrt()) as usize,
    ];
    for rise in rises {
        let count = |day, hour| office(day, hour).map(|n| n + n.min(1) * rise(day) as u32);
        let east = examine_alone(Room { capacity: 45, ..room("east", 56, count) });
        assert!(east.trend.unwrap().full_by(45).is_some());
        assert_eq!((east.full_by(), east.what_if(50).unwrap().full_by), (None, None));
    }
}

#[test]
fn a_room_that_has_already_been_full_gets_no_date() {
    let count = |day, hour| if (day, hour) == (44, 12) { Some(40) } else { growing(day, hour) };
    let east = examine_alone(room("east", 56, count));
    assert_eq!((east.full_by(), east.full_between()), (None, None));
    assert!(east.what_if(45).unwrap().full_by.is_some());
}

#[test]
fn a_trend_can_follow_daily_means() {
    let feed = site(vec![room("east", 56, growing)]);
    let mut settings = Settings::default();
    settings.measure = Measure::Mean;
    let trend = Insights::of(&feed, &feed.zone().unwrap(), settings).rooms[0].trend.unwrap();
    assert!((trend.per_week - 3.5 / 3.0).abs() < 0.1, "{trend:?}");
}

#[test]
fn growth_from_the_first_day_does_not_hide_in_its_own_baseline() {
    let count =
        |day, hour| office(day, hour).map(|count| count.min(1) * (count / 2 + day as u32 / 3));
    let trend = examine(&site(vec![room("east", 56, count)])).rooms[0].trend.unwrap();
    assert!(trend.since - date("2026-09-21") <= 3, "{trend:?}");
}

#[test]
fn a_decline_is_a_trend_that_never_fills_the_room() {
    let count =
        |day: usize, hour| Some(office(day, hour)? * (60 - day.saturating_sub(28) as u32) / 60);
    let room = examine(&site(vec![room("east", 56, count)])).rooms.remove(0);
    assert!(room.trend.unwrap().per_week < 0.0 && room.full_by().is_none());
}

#[test]
fn a_jump_to_a_new_level_is_no_trend() {
    for (from_day, percent, direction) in [(42, 150, Direction::Busy), (46, 20, Direction::Quiet)] {
        let percent = |day| if day >= from_day { percent } else { 100 };
        let east = examine_alone(room("east", 56, |day, hour| {
            Some(office(day, hour)? * percent(day) / 100)
        }));
        let way = east.exception().map(|spell| spell.direction).or(east.new_normal);
        assert_eq!((way, east.trend), (Some(direction), None));
    }
}
