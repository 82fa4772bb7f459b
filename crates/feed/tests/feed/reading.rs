use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use seatcast_feed::{Feed, limits};
use serde_json::{Value, json};

use crate::{FROZEN, frozen};

fn refusal(json: &[u8]) -> String {
    Feed::from_json(json).unwrap_err().to_string()
}

fn with(pointer: &str, value: Value) -> Vec<u8> {
    let mut feed: Value = serde_json::from_str(FROZEN).unwrap();
    *feed.pointer_mut(pointer).unwrap() = value;
    serde_json::to_vec(&feed).unwrap()
}

#[track_caller]
fn check(pointer: &str, value: Value, expected: &str) {
    let message = refusal(&with(pointer, value));
    assert!(message.contains(expected), "{message}");
}

#[test]
fn version_1_opens_whole() {
    assert_eq!(
        serde_json::to_value(frozen()).unwrap(),
        serde_json::from_str::<Value>(FROZEN).unwrap()
    );
}

#[test]
fn unknown_fields_and_a_byte_order_mark_are_ignored() {
    let extended = FROZEN.replace("\"capacity\": 30", "\"capacity\": 30, \"lifts\": [{}]");
    assert_eq!(Feed::from_json(format!("\u{feff}{extended}").as_bytes()), Ok(frozen()));
}

#[test]
fn whole_numbers_may_be_written_with_a_point() {
    assert_eq!(Feed::from_json(&with("/rooms/0/occupied", json!([12.0, 14, null]))), Ok(frozen()));
    assert_eq!(Feed::from_json(&with("/rooms/0/capacity", json!(30.0))), Ok(frozen()));
}

#[test]
fn a_later_version_asks_for_an_update_whatever_its_shape() {
    let expected = "the feed has version 2, and this Seatcast reads version 1; update Seatcast";
    assert_eq!(refusal(&with("/version", json!(2))), expected);
    assert_eq!(refusal(br#"{ "rooms": "elsewhere", "version": 2 }"#), expected);
}

#[test]
fn what_is_not_a_feed_is_named() {
    for (json, cause) in [
        (&b" \n"[..], "it is empty"),
        (b"<!doctype html>", "it is a web page"),
        (b"\xFF\xFE{\0", "it is saved as UTF-16, and must be UTF-8"),
        (b"time,room", "it is not a JSON object"),
        (&FROZEN.as_bytes()[..900], "it is cut short"),
        (b"{}", "line 1: missing field `version`"),
        (b"{\"site\": \"caf\xE9\"}", "it is not saved as UTF-8"),
        (b"{\"version\": 1,\n}", "line 2, version: expected text in double quotes"),
        (
            b"{\"rooms\": [{\"occupied\": [1, NaN]}]}",
            "line 1, rooms[0].occupied[1]: expected a whole number, 0 or more",
        ),
    ] {
        assert_eq!(refusal(json), format!("this is not a Seatcast feed: {cause}"));
    }
}

#[test]
fn contradictions_are_named() {
    check("/history_start", json!("2026-10-12T14:01:00Z"), "must be on a quarter of an hour");
    check("/updated", json!("2026-10-12T13:00:00Z"), "history_start is after updated");
    check("/updated", json!("yesterday"), "\"yesterday\" is not a time");
    check("/rooms/0/id", json!("5-west"), "two rooms have the id \"5-west\"");
    check("/rooms/0/occupied", json!([1, 2, 3, 4, 5]), "room \"cafe\": occupied has 5 values");
    check("/rooms/0/occupied/0", json!(-1), "expected a whole number");
    check("/rooms/0/occupied/0", json!(1.5), "expected a whole number");
    check("/rooms/1/arrivals", json!([1]), "arrivals and occupied differ in length");
    check("/rooms/1/latest/time", json!("2026-10-12T15:00:00Z"), "latest.time is after updated");
    check("/rooms/1/machines/1/id", json!("ash"), "two machines have the id \"ash\"");
    check("/rooms/1/machines/1/state", json!("busy"), "unknown variant `busy`");
    check("/rooms/1/bookings/0/end", json!("2026-10-12T19:00:00Z"), "ends before it starts");
    check("/rooms/1/plan/width", json!(0), "must be above 0");
    check("/site/hours/weekly/mon/0", json!("8 to 10"), "is not a part of the day");
}

#[test]
fn limits_are_named_with_their_numbers() {
    check(
        "/history_start",
        json!("1970-01-01T00:00:00Z"),
        "2963 weeks of history, and the limit is 520",
    );
    check("/rooms/0/capacity", json!(100_001), "100001 seats in one room");
    let room = json!({ "id": "a", "capacity": 1, "occupied": [] });
    check("/rooms", json!(vec![room; limits::ROOMS + 1]), "2001 rooms, and the limit is 2000");
    assert!(
        refusal(format!("{{\"a\":{}", "[".repeat(40)).as_bytes()).contains("32 levels of nesting")
    );
    assert!(refusal(&vec![b' '; limits::BYTES + 1]).contains("too large"));
}

#[test]
fn escapes_are_read_as_python_writes_them() {
    let named =
        |name: &str| Feed::from_json(FROZEN.replace("Engineering Building", name).as_bytes());
    assert_eq!(named(r"Geb\u00e4ude \ud83d\udcbb \/").unwrap().site.name, "Gebäude 💻 /");
    for broken in [r"\ud83d", r"\ud83d\u0041", r"\udcbb", r"\x41", r"\u12", r"\é"] {
        assert!(named(broken).unwrap_err().to_string().contains("site.name: expected an escape"));
    }
}

#[test]
fn a_download_that_stops_anywhere_is_cut_short() {
    for length in 1..FROZEN.trim_end().len() {
        assert!(refusal(&FROZEN.as_bytes()[..length]).ends_with("it is cut short"), "{length}");
    }
    assert!(refusal(FROZEN.repeat(2).as_bytes()).ends_with("expected the end of the file"));
}

#[test]
fn brackets_in_a_name_are_not_nesting() {
    assert!(Feed::from_json(&with("/site/name", json!(format!("\"{}", "[".repeat(40))))).is_ok());
}

fn pointers(value: &Value, path: String, found: &mut Vec<String>) {
    match value {
        Value::Object(fields) => {
            fields.iter().for_each(|(key, field)| pointers(field, format!("{path}/{key}"), found))
        }
        Value::Array(items) => items
            .iter()
            .enumerate()
            .for_each(|(index, item)| pointers(item, format!("{path}/{index}"), found)),
        _ => {}
    }
    found.push(path);
}

/// Whatever is accepted can be used, and written and read again.
fn exercise(json: &[u8]) {
    let Ok(feed) = Feed::from_json(json) else { return };
    assert_eq!(Feed::from_json(&serde_json::to_vec(&feed).unwrap()).as_ref(), Ok(&feed));
    let zone = feed.zone().unwrap_or_default();
    for room in &feed.rooms {
        let tally = feed.tally(room).unwrap_or_default();
        assert!(tally.capacity() + tally.out_of_order <= room.capacity_at(feed.updated));
        let slot = feed.updated.slot();
        assert_eq!(feed.access_by_slot(room, &zone, slot..slot + 96).len(), 96);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn no_value_anywhere_causes_a_panic(place: Index, value in select(vec![
        json!(null), json!(0), json!(-1), json!(u32::MAX), json!(1e300), json!(""), json!("é"), json!([]), json!({}),
        json!("0000-01-01T00:00:00Z"), json!("9999-12-31T23:59:59-23:59"), json!("9999-12-31"), json!("24:00-24:00"),
    ])) {
        let mut places = Vec::new();
        pointers(&serde_json::from_str(FROZEN).unwrap(), String::new(), &mut places);
        exercise(&with(place.get::<String>(&places), value));
    }

    #[test]
    fn text_and_numbers_are_read_as_serde_json_writes_them(name: String, x in -1e6_f32..1e6, tiny in 0_f32..1e-9) {
        let mut feed = frozen();
        feed.site.name = name + "\u{1}\"\\\n";
        (feed.rooms[1].machines[0].x, feed.rooms[1].machines[0].y) = (Some(x), Some(tiny));
        prop_assert_eq!(Feed::from_json(&serde_json::to_vec(&feed).unwrap()), Ok(feed));
    }

    #[test]
    fn no_damaged_byte_causes_a_panic(place: Index, byte: u8) {
        let mut json = FROZEN.as_bytes().to_vec();
        *place.get_mut(&mut json) = byte;
        exercise(&json);
    }
}
