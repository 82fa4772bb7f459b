use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use seatcast_feed::{Date, Timestamp, Weekday, Zone};

use crate::time;

fn zone(name: &str) -> Zone {
    Zone::named(name, time("2018-01-01T00:00:00Z"), time("2027-01-01T00:00:00Z")).unwrap()
}

fn instant(zone: &Zone, date: &str, clock: &str) -> String {
    zone.instant(date.parse().unwrap(), clock.parse().unwrap()).to_string()
}

#[test]
fn times_are_read_in_every_form_of_rfc_3339() {
    for text in [
        "2026-10-12T14:45:00Z",
        "2026-10-12t14:45:00z",
        "2026-10-12 14:45:00.999+00:00",
        "2026-10-12T20:15:00+05:30",
        "2026-10-12T09:45-05:00",
        "2026-10-12T20:15:00+0530",
    ] {
        assert_eq!(time(text).unix(), 1_791_816_300, "{text}");
    }
}

#[test]
fn a_time_that_is_ambiguous_or_impossible_is_refused() {
    for text in
        ["2026-10-12T14:45:00", "2026-02-29T00:00:00Z", "2026-10-12T25:00:00Z", "2026-10-12", "é"]
    {
        let error = text.parse::<Timestamp>().unwrap_err().to_string();
        assert_eq!(
            error,
            format!("\"{text}\" is not a time with a zone, like 2026-10-12T14:45:00Z")
        );
    }
}

#[test]
fn a_reading_fills_the_slot_at_or_after_it() {
    assert_eq!(time("2026-10-12T14:45:00Z").next_slot().time(), time("2026-10-12T14:45:00Z"));
    assert_eq!(time("2026-10-12T14:45:01Z").next_slot().time(), time("2026-10-12T15:00:00Z"));
    assert_eq!(time("1969-12-31T23:59:59Z").slot().time(), time("1969-12-31T23:45:00Z"));
}

#[test]
fn the_week_starts_on_the_sites_monday() {
    let local = zone("Asia/Kathmandu").local(time("2026-10-11T18:30:00Z"));
    assert_eq!((local.date.weekday(), local.slot_of_week()), (Weekday::Monday, 1));
}

#[test]
fn a_repeated_time_is_the_first_and_a_skipped_one_moves_on() {
    let london = zone("Europe/London");
    assert_eq!(instant(&london, "2026-10-25", "01:30"), "2026-10-25T00:30:00Z");
    assert_eq!(instant(&london, "2026-10-25", "02:00"), "2026-10-25T02:00:00Z");
    assert_eq!(instant(&london, "2026-03-29", "01:30"), "2026-03-29T01:30:00Z");
    // This day had no midnight: it began at 01:00.
    assert_eq!(instant(&zone("America/Sao_Paulo"), "2018-11-04", "00:00"), "2018-11-04T03:00:00Z");
}

#[test]
fn sampling_finds_a_change_to_the_second() {
    let zone = zone("Australia/Lord_Howe");
    let change = time("2026-10-03T15:30:00Z");
    assert_eq!((zone.offset(change - 1), zone.offset(change)), (37_800, 39_600));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn the_calendar_agrees_with_jiff(seconds in -62_000_000_000_i64..253_000_000_000) {
        let (ours, theirs) = (Timestamp::from_unix(seconds), jiff::Timestamp::from_second(seconds).unwrap());
        prop_assert_eq!(ours.to_string(), theirs.to_string());
        prop_assert_eq!(time(&theirs.to_string()), ours);
        let date = Zone::fixed(0).local(ours).date;
        let (year, month, day) = date.year_month_day();
        prop_assert_eq!(Date::new(year, month, day), Some(date));
        let weekday = jiff::tz::TimeZone::UTC.to_datetime(theirs).weekday();
        prop_assert_eq!(date.weekday() as i8, weekday.to_monday_zero_offset());
    }
}
