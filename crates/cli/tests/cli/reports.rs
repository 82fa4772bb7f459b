//! `report`, and the archive that `import` keeps for it.

use std::fs::File;
use std::ops::Range;

use serde_json::Value;

use crate::desk::{Desk, assert_mentions, at, finish};

const IMPORT: &str = "import log.csv --timezone UTC --keep-weeks 2 --out feed.json";
const ARCHIVE: &str = "feed.archive.json";
/// The first four weeks of [`log`].
const JANUARY: &str = "report feed.json --from 2025-01-06 --to 2025-02-02";

/// Hourly counts for some days from Monday 6 January 2025. Of 40 seats, so many are in use from
/// 09:00 to 17:00.
fn log(days: Range<i64>, count: u32) -> String {
    let rows = (24 * days.start..24 * days.end).map(|hour| {
        let count = if (9..17).contains(&(hour % 24)) { count } else { 0 };
        format!("{},east,{count},40\n", at("2025-01-06T00:00Z") + 3600 * hour)
    });
    format!("time,room,occupied,capacity\n{}", rows.collect::<String>())
}

fn imported(days: Range<i64>) -> Desk {
    let desk = Desk::new();
    desk.write("log.csv", log(days, 10));
    desk.run(IMPORT);
    desk
}

/// The use of the only room, and the share of its hours that were measured, in percent.
#[track_caller]
fn usage(desk: &Desk, report: &str) -> (Option<f64>, f64) {
    let report: Value =
        serde_json::from_str(&desk.run(&format!("{report} --format json")).out).unwrap();
    let period = &report["rooms"][0]["period"];
    (period["use_percent"].as_f64(), period["measured_percent"].as_f64().unwrap())
}

const WHOLE: (Option<f64>, f64) = (Some(25.0), 100.0);

#[test]
fn a_term_is_set_beside_one_that_has_left_the_feed() {
    let desk = imported(0..70);
    desk.write("log.csv", log(70..141, 15));
    desk.run(IMPORT);
    let printed = desk.run("report feed.json --from 2025-03-17 --to 2025-05-25").out;
    assert_mentions(&printed, "38% full on average while open. Use was 50% higher than from 6 Jan");
    let csv = desk.run(&format!("{JANUARY} --earlier-from 2025-04-07 --format csv")).out;
    assert_mentions(
        &csv,
        "2025-01-06,2025-02-02,25.0,10.0,10,2240,56.0,0.0,100.0,2025-04-07,2025-05-04,37.5",
    );
}

#[test]
fn a_piped_log_fills_the_archive_too_and_the_feed_is_the_same_without_one() {
    let desk = imported(0..70);
    let mut piped = desk.command("import - --timezone UTC --keep-weeks 2 --out piped.json");
    finish(piped.stdin(File::open(desk.path("log.csv")).unwrap()), 0);
    assert_eq!(desk.read("piped.archive.json"), desk.read(ARCHIVE));

    desk.run(&IMPORT.replace("feed.json", "bare.json --archive never"));
    assert_eq!(desk.read("bare.json"), desk.read("feed.json"));
    assert!(!desk.path("bare.archive.json").exists());
    assert_mentions(&desk.run(&JANUARY.replace("feed", "bare")).out, "There is no data for 6 Jan");
}

#[test]
fn imports_that_overlap_add_up_to_the_whole_log() {
    let desk = imported(0..20);
    for days in [10..40, 5..15, 35..70] {
        desk.write("log.csv", log(days, 10));
        desk.run(IMPORT);
    }
    assert_eq!(desk.read(ARCHIVE), imported(0..70).read(ARCHIVE));
}

#[test]
fn a_corrected_log_is_read_again_and_an_older_one_on_request() {
    let desk = imported(28..70);
    desk.write("log.csv", log(0..70, 10));
    desk.run(&format!("{IMPORT} --archive refill"));
    assert_eq!(usage(&desk, JANUARY), WHOLE);
    desk.write("log.csv", log(0..70, 20));
    desk.run(IMPORT);
    assert_eq!(usage(&desk, JANUARY), (Some(50.0), 100.0));
}

#[test]
fn a_damaged_archive_is_copied_and_loses_no_whole_line() {
    let desk = imported(0..70);
    let whole = desk.read(ARCHIVE);
    let damaged = &whole[..whole.len() - 200];
    desk.write(ARCHIVE, damaged);
    assert_mentions(&desk.run(JANUARY).err, "the archive is damaged (it is cut short)");
    assert_eq!(usage(&desk, JANUARY), WHOLE);

    desk.write("log.csv", log(69..70, 10));
    assert_mentions(&desk.run(IMPORT).err, "a copy in");
    assert_eq!([desk.read(ARCHIVE), desk.read("feed.archive.json.1.bak")], [&*whole, damaged]);
}

#[test]
fn an_archive_from_a_later_release_is_left_alone_and_the_feed_goes_on() {
    let desk = imported(0..20);
    let later = r#"{ "seatcast_archive": 2, "weeks": {} }"#;
    desk.write(ARCHIVE, later);
    desk.write("log.csv", log(0..21, 10));
    assert_mentions(&desk.run(IMPORT).err, "update Seatcast");
    assert_eq!((&*desk.read(ARCHIVE), desk.feed().updated), (later, at("2025-01-26T23:00Z")));
}

#[test]
fn dates_that_make_no_period_are_refused() {
    let desk = imported(0..20);
    desk.refuses("report feed.json --from 2025-02-01 --to 2025-01-01", "is before the first");
    desk.refuses("report feed.json --from 0001-01-01", "over the limit of 520 weeks");
}
