use proptest::prelude::*;
use seatcast_feed::{Feed, Zone};
use seatcast_insight::report::{Period, Report};
use seatcast_insight::{Archive, BadArchive};

use crate::sites::{date, end, office, room, site};

const FROZEN: &str = include_str!("../frozen/archive-1.json");

fn archive_of(feeds: &[&Feed]) -> Archive {
    let mut archive = Archive::default();
    for feed in feeds {
        archive.add(feed, &Zone::fixed(0));
    }
    archive
}

/// The stored hours of the room `east` on a date.
fn hours(archive: &Archive, date: &str) -> String {
    let json = archive.to_json();
    let line = json.lines().find(|line| line.starts_with(&format!("[\"{date}\",\"east\"")));
    line.unwrap().split('"').nth(5).unwrap().into()
}

#[test]
fn a_version_1_archive_keeps_its_meaning() {
    let archive = Archive::from_json(FROZEN.as_bytes()).unwrap();
    assert_eq!(archive.to_json(), FROZEN);
    let monday = Period::new(date("2025-10-13"), date("2025-10-13")).unwrap();
    let feed = site(vec![room("east", 1, office)]);
    let report = Report::of(&feed, &Zone::fixed(0), archive, monday, monday.before());
    let (east, usage) = (&report.rooms[0], &report.rooms[0].usage);
    // Of ten open hours, one is a gap and one is faulty.
    assert_eq!((east.capacity, usage.measured, usage.faulty_hours), (20, 0.8, 1));
    assert_eq!((usage.seat_hours, usage.peak, usage.occupancy), (80.0, Some(19), Some(0.5)));
}

#[test]
fn a_later_feed_corrects_hours_and_its_gaps_erase_none() {
    let first = site(vec![room("east", 3, office)]);
    let later = site(vec![room("east", 2, |day, hour| (day == 1 && hour > 11).then_some(7))]);
    let mut archive = archive_of(&[&first]);
    assert_eq!(archive.add(&first, &Zone::fixed(0)), None);
    assert_eq!(archive.add(&later, &Zone::fixed(0)), Some(date("2026-11-15")));
    assert_eq!(hours(&archive, "2026-11-14"), "0*9 20*8 0*7");
    // The later log may have begun partway through 12:00.
    assert_eq!(hours(&archive, "2026-11-15"), "0*9 20*4 7*11");
}

#[test]
fn a_log_of_logins_that_was_cut_at_noon_does_not_empty_the_morning() {
    let whole = site(vec![room("east", 3, office)]);
    let mut cut = whole.clone();
    cut.rooms[0].occupied[..96 + 48].fill(Some(0));
    cut.rooms[0].occupied[96 + 48..96 + 68].fill(Some(3));
    cut.rooms[0].arrivals = (0..3 * 96).map(|slot| Some(3 * u32::from(slot == 96 + 48))).collect();
    assert_eq!(archive_of(&[&whole, &cut]), archive_of(&[&whole]));
}

#[test]
fn the_zeros_of_a_log_that_turns_out_to_have_stopped_are_taken_back() {
    let mut feed = site(vec![room("east", 1, |_, hour| Some(if hour < 10 { 5 } else { 0 }))]);
    let mut archive = archive_of(&[&feed]);
    feed.rooms[0].silent_since = Some(end() - 14 * 3600 - 600);
    feed.rooms[0].occupied[40..].fill(None);
    archive.add(&feed, &Zone::fixed(0));
    assert_eq!(hours(&archive, "2026-11-15"), "5*10 -*14");
}

#[test]
fn a_stuck_count_stays_marked_once_its_start_has_left_the_feed() {
    let stuck = |day, hour| if (10..13).contains(&day) { Some(17) } else { office(day, hour) };
    let mut archive = archive_of(&[&site(vec![room("east", 28, stuck)])]);
    let mut later = site(vec![room("east", 16, |day, hour| stuck(day + 12, hour))]);
    later.rooms[0].occupied[..80].fill(None);
    archive.add(&later, &Zone::fixed(0));
    assert_eq!(hours(&archive, "2026-10-31"), "17f*24");
}

#[test]
fn damage_costs_only_the_lines_that_it_touches() {
    let salvaged = |text: &str| {
        let (archive, problem) = Archive::salvage(text.as_bytes());
        assert!(matches!(problem, Some(BadArchive::Damaged(_))), "{problem:?}");
        archive.to_json().lines().count() - 2
    };
    assert_eq!(salvaged(&FROZEN[..FROZEN.len() - 10]), 2);
    assert_eq!(salvaged(&FROZEN.replacen("0c*8", "0c*9", 1)), 2);
    assert_eq!(salvaged(&FROZEN[5..]), 3);
    let (archive, problem) = Archive::salvage(FROZEN.replacen(":1,", ":2,", 1).as_bytes());
    assert_eq!((archive, problem), (Archive::default(), Some(BadArchive::TooNew(2))));
}

proptest! {
    #[test]
    fn any_hours_are_refused_or_come_back_the_same(
        words in prop::collection::vec("(-|[0-9]{1,7}([.][0-9]{1,2})?(/[0-9]{1,7})?|NaN/3)[ocb]?f?([*](0|8|12|24|9{20}))?", 1..4),
    ) {
        let line = format!(r#"["2026-11-15","east",9,"{}"]"#, words.join(" "));
        let (archive, _) = Archive::salvage(line.as_bytes());
        prop_assert_eq!(Archive::from_json(archive.to_json().as_bytes()), Ok(archive));
    }
}
