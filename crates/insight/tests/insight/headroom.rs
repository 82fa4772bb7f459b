use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use seatcast_feed::{Booking, Feed, Machine, Reading, State};
use seatcast_insight::Shortfall;
use seatcast_insight::lending::{Headroom, Record, Terms};

use crate::sites::{campus, date, end, office, room, site};

fn headroom(feed: &Feed, room: usize, hours: u32) -> Result<Headroom, Shortfall> {
    Headroom::of(feed, &feed.zone().unwrap(), &feed.rooms[room], Terms { hours, risk: 0.01 })
}

#[test]
fn a_room_that_repeats_itself_lends_all_that_its_peak_leaves() {
    let feed = site(vec![room("east", 35, office)]);
    assert_eq!([8, 12].map(|hours| headroom(&feed, 0, hours).unwrap().lendable), [40, 20]);
    let record = headroom(&feed, 0, 4).unwrap().record;
    assert!(record.survival() == Some(1.0) && record.utilization().unwrap() > 0.85, "{record:?}");
}

#[test]
fn machines_in_use_broken_or_booked_are_not_lent() {
    let mut feed = site(vec![room("east", 35, office)]);
    feed.rooms[0].machines = vec![Machine { state: State::OutOfOrder, ..Machine::default() }];
    feed.rooms[0].latest = Some(Reading { time: end(), occupied: 7 });
    assert_eq!(headroom(&feed, 0, 4).unwrap().lendable, 32);

    let start = end() + 3 * 3600;
    feed.rooms[0].bookings.push(Booking { start, end: start + 3600, title: None });
    let offer = |hours| headroom(&feed, 0, hours).map(|offer| (offer.lendable, offer.booked));
    assert_eq!([offer(2), offer(4)], [Ok((32, false)), Ok((0, true))]);
}

#[test]
fn simulated_rooms_survive_as_often_as_the_risk_says() {
    let feed = campus();
    let mut totals = [Record::default(); 7];
    let mut risks = Vec::new();
    for room in 0..8 {
        let curve = headroom(&feed, room, 4).unwrap().curve;
        assert!(curve.is_sorted_by_key(|point| point.lendable));
        risks = curve.iter().map(|point| f64::from(point.risk)).collect();
        totals.iter_mut().zip(curve).for_each(|(total, point)| *total += point.record);
    }
    for (risk, total) in risks.into_iter().zip(totals) {
        assert!(1.0 - total.survival().unwrap() <= risk, "{risk}: {total:?}");
    }
    assert!(totals.is_sorted_by_key(Record::utilization), "{totals:?}");
    assert!(totals[2].utilization().unwrap() > 0.4, "{totals:?}");
}

/// The room is full all day, so loans are made only at night, and that is when the surprises come.
#[test]
fn the_risk_is_a_share_of_the_loans_made_and_not_of_all_windows() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(1);
    let crowds: Vec<u32> =
        (0..84 * 24).map(|_| (-4.0 * dice.random::<f32>().ln()) as u32).collect();
    let count =
        |day: usize, hour: usize| Some(if hour < 9 { crowds[day * 24 + hour].min(40) } else { 40 });
    let curve = headroom(&site(vec![room("east", 84, count)]), 0, 4).unwrap().curve;
    for point in curve.iter().filter(|point| [0.01, 0.05].contains(&point.risk)) {
        assert!(1.0 - point.record.survival().unwrap() <= point.risk.into(), "{point:?}");
    }
}

#[test]
fn a_room_that_fills_without_warning_lends_nothing() {
    let count = |day, hour| Some(if (day * 24 + hour) % 17 == 0 { 40 } else { 0 });
    let offer = headroom(&site(vec![room("east", 56, count)]), 0, 4).unwrap();
    assert_eq!((offer.lendable, offer.record.windows_lent()), (0, 0));
}

#[test]
fn too_little_or_too_old_a_history_is_named() {
    let stopped = room("stopped", 30, |day, hour| office(day, hour).filter(|_| day < 27));
    let young = room("young", 30, |day, hour| office(day, hour).filter(|_| day >= 25));
    let feed = site(vec![stopped, young]);
    assert_eq!(headroom(&feed, 0, 4), Err(Shortfall::SilentSince(date("2026-11-12"))));
    assert_eq!(headroom(&feed, 1, 4), Err(Shortfall::MoreDays(9)));
}
