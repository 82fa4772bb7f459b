use seatcast_insight::Direction;
use seatcast_insight::words::{Finding, Topic, findings};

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

/// A manager goes on reading if false alarms come at most once a month, and would buy seats on a
/// date, so no date may be false.
#[test]
fn ordinary_weeks_on_a_campus_raise_an_alarm_at_most_monthly_and_give_no_date() {
    const WEEKS: i64 = 12;
    let (mut feed, mut alarms, mut trends) = (campus(), Vec::new(), 0);
    for back in 0..WEEKS {
        feed.rewind(end() - back * 7 * 24 * 3600);
        let insights = examine(&feed);
        assert!(insights.rooms.iter().all(|room| room.full_by().is_none()));
        trends += insights.rooms.iter().filter(|room| room.trend.is_some()).count();
        // Some of its rooms do fill, and some of its machines are broken.
        let is_true = |finding: &Finding| {
            let room = finding.room.as_ref().and_then(|id| insights.room(id));
            room.is_none_or(|room| finding.topic == Topic::Filling && room.filling().is_some())
        };
        alarms.extend(findings(&insights).into_iter().filter(|finding| !is_true(finding)));
    }
    println!("{} alarms and {trends} trends in {WEEKS} weeks", alarms.len());
    assert!(alarms.len() as i64 <= WEEKS / 4, "{alarms:#?}");
}
