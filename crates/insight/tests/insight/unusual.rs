use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use seatcast_feed::Room;
use seatcast_insight::{Days, Direction, Insights, Measure, Settings};

use crate::sites::{campus, date, end, examine, office, plant, room, site};

#[test]
fn extra_value_is_the_area_outside_the_limits() {
    // A baseline with no spread has limits one seat either side of its mean.
    let count = |day, hour| match (day, hour) {
        (50, 10..13) => Some(31),
        (52, 14) => Some(15),
        _ => office(day, hour),
    };
    let insights = examine(&site(vec![room("east", 56, count)]));
    let chart = insights.rooms[0].chart.as_ref().unwrap();
    assert_eq!((insights.from, insights.to), (date("2026-11-09"), date("2026-11-15")));
    assert_eq!((chart.hours.len(), chart.extra_value), (168, 3.0 * 10.0 - 4.0));
    let days: Vec<_> = chart.by_day.iter().filter(|day| day.1 != 0.0).copied().collect();
    assert_eq!(days, [(date("2026-11-10"), 30.0), (date("2026-11-12"), -4.0)]);
    assert_eq!(chart.by_day.len(), 35);
}

#[test]
fn outages_holidays_and_outliers_stay_out_of_the_baseline() {
    let count = |day, hour| match (day, hour) {
        (9, _) => None,
        (15, _) => Some(0),
        (24, 3) => Some(9),
        _ => office(day, hour),
    };
    let hours = |room| examine(&site(vec![room])).rooms.remove(0).chart.unwrap();
    let (spoilt, clean) = (hours(room("east", 56, count)), hours(room("east", 56, office)));
    assert_eq!(spoilt.hours, clean.hours);
    assert_eq!(spoilt.left_out, [date("2026-10-06")]);
}

#[test]
fn a_gap_in_the_last_week_is_not_a_drop() {
    let count = |day, hour| office(day, hour).filter(|_| day < 52);
    let room = examine(&site(vec![room("east", 56, count)])).rooms.remove(0);
    assert_eq!((room.exception(), room.chart.as_ref().unwrap().extra_value), (None, 0.0));
}

#[test]
fn hours_follow_the_sites_clock_through_a_change() {
    let mut feed = site(vec![room("east", 56, office)]);
    feed.site.timezone = "Europe/London".into();
    // Summer time ended on day 34. Until then, 09:00 there was 08:00 in UTC.
    feed.rooms[0] = room("east", 56, |day, hour| office(day, hour + usize::from(day < 34)));
    let chart = examine(&feed).rooms.remove(0).chart.unwrap();
    assert!(chart.by_day.iter().all(|day| day.1 == 0.0), "{:?}", chart.by_day);
}

#[test]
fn a_planted_surge_and_drop_are_found_and_ranked_first() {
    let mut feed = campus();
    plant(
        &mut feed,
        0,
        date("2026-11-10"),
        |count, days| if days < 2.0 { 2.0 * count + 4.0 } else { count },
    );
    plant(
        &mut feed,
        8,
        date("2026-11-11"),
        |count, days| if days < 3.0 { 0.1 * count } else { count },
    );
    let insights = examine(&feed);
    let spell = |rank: usize| {
        let (room, spell) = (&insights.rooms[rank], insights.rooms[rank].exception().unwrap());
        (room.id.as_str(), spell.direction, spell.from, spell.to, room.trend)
    };
    assert_eq!(spell(1), ("lab1", Direction::Busy, date("2026-11-10"), date("2026-11-11"), None));
    assert_eq!(spell(0), ("lab9", Direction::Quiet, date("2026-11-11"), date("2026-11-13"), None));
}

#[test]
fn ordinary_simulated_weeks_raise_few_alarms() {
    let (mut feed, mut weeks, mut alarms, mut trends) = (campus(), 0, 0, 0);
    for back in 0..9 {
        feed.rewind(end() - back * 7 * 24 * 3600);
        for room in examine(&feed).rooms {
            weeks += 1;
            alarms += usize::from(room.exception().is_some());
            trends += usize::from(room.trend.is_some());
        }
    }
    println!("{alarms} alarms and {trends} trends in {weeks} room-weeks");
    assert!(alarms * 20 <= weeks && trends * 100 <= weeks, "{alarms}, {trends} of {weeks}");
}

#[test]
fn growth_planted_among_deadlines_and_seasons_is_mostly_found_and_dated() {
    let mut errors = Vec::new();
    for start in ["2026-10-12", "2026-10-21", "2026-10-29"].map(date) {
        let mut feed = campus();
        for index in 0..feed.rooms.len() {
            feed.rooms[index].capacity = 200;
            plant(&mut feed, index, start, |count, days| count * (1.0 + 0.06 * days));
        }
        errors.extend(examine(&feed).rooms.iter().map(|room| Some(room.trend?.since - start)));
    }
    let found = errors.iter().flatten().count();
    let dated = errors.iter().flatten().filter(|error| error.abs() <= 3).count();
    println!("of {} trends, {found} found and {dated} dated within three days", errors.len());
    assert!(found * 5 >= errors.len() * 4 && dated * 3 >= found * 2, "{errors:?}");
}

#[test]
fn growth_planted_in_steady_rooms_is_dated_to_within_three_days() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(1);
    let starts: Vec<usize> = (0..40).map(|index| 25 + index / 2).collect();
    // Each of 100 people is there, in each hour, with a chance that grows by 4% a day.
    let rooms = starts.iter().enumerate().map(|(index, &start)| {
        let hours: Vec<_> = (0..63 * 24)
            .map(|hour| {
                let growth = 1.0 + 0.04 * usize::saturating_sub(hour / 24, start) as f64;
                let chance = growth * f64::from(office(hour / 24, hour % 24).unwrap()) / 100.0;
                (0..100).filter(|_| dice.random_bool(chance)).count() as u32
            })
            .collect();
        Room {
            capacity: 100,
            ..room(&index.to_string(), 63, |day, hour| Some(hours[day * 24 + hour]))
        }
    });
    let insights = examine(&site(rooms.collect()));
    let errors = starts.iter().enumerate().map(|(index, &start)| {
        let since = insights.room(&index.to_string()).unwrap().trend.unwrap().since;
        since - (date("2026-09-14") + start as i64)
    });
    let errors: Vec<_> = errors.collect();
    let dated = errors.iter().filter(|error| error.abs() <= 3).count();
    println!("of {} trends in steady rooms, {dated} dated within three days", errors.len());
    assert!(dated >= 38, "{errors:?}");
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
fn a_jump_to_a_new_level_is_an_exception_but_no_trend() {
    let count = |day, hour| Some(office(day, hour)? * if day >= 42 { 3 } else { 2 } / 2);
    let room = examine(&site(vec![room("east", 56, count)])).rooms.remove(0);
    assert_eq!((room.exception().unwrap().direction, room.trend), (Direction::Busy, None));
}
