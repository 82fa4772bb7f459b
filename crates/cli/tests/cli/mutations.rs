//! Damaged copies of every sample give a valid feed or a message, and never a crash.

use std::fs;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use seatcast_feed::Feed;

use crate::desk::Desk;

const SPLINTERS: &[&str] = &[
    "",
    "\"",
    ",",
    ";",
    ":",
    "\n",
    " ",
    "-",
    "0",
    "9",
    "9999",
    "4294967295",
    "1e99",
    "é",
    "\0",
    "[",
    "{",
    "null",
    "/",
    "=",
];

/// Each file, with the arguments that read it.
const TARGETS: [(&str, &str); 26] = [
    ("doors.csv", "doors.csv"),
    ("hours-across.csv", "hours-across.csv"),
    ("form.csv", "form.csv"),
    ("home-assistant.csv", "home-assistant.csv"),
    ("logon-script.txt", "logon-script.txt"),
    ("security-events.csv", "security-events.csv"),
    ("security-events.xml", "security-events.xml"),
    ("rooms.xml", "rooms.xml"),
    ("nested.json", "nested.json"),
    ("lines.jsonl", "lines.jsonl"),
    ("logins.csv", "logins.csv"),
    ("logins.xlsx", "logins.xlsx"),
    ("labstats-logins.csv", "labstats-logins.csv"),
    ("changes.csv", "changes.csv"),
    ("inventory.csv", "changes.csv --inventory inventory.csv"),
    ("counts.csv", "counts.csv"),
    ("percentages.tsv", "percentages.tsv --capacity 9"),
    ("wide.csv", "wide.csv --values free --blank unchanged"),
    ("labstats.json", "labstats.json"),
    ("waitz.json", "waitz.json"),
    ("seatfinder.json", "seatfinder.json"),
    ("feed.json", "feed.json"),
    ("checkins/ash.log", "checkins"),
    ("site.toml", "logins.csv --site site.toml"),
    ("layout.toml", "logins.csv --site site.toml"),
    ("timetable.ics", "logins.csv --site site.toml"),
];

#[test]
fn damaged_samples() {
    let desk = Desk::new();
    desk.run("import logins.csv --site site.toml --out feed.json");
    let edits = prop::collection::vec((any::<Index>(), 0..4_usize, select(SPLINTERS)), 1..4);
    // PROPTEST_CASES asks for a longer search.
    let cases = std::env::var("PROPTEST_CASES").map_or(20, |cases| cases.parse().unwrap());
    for ((file, arguments), seed) in TARGETS.into_iter().zip(0..) {
        let original = fs::read(desk.path(file)).unwrap();
        let config = Config {
            cases,
            rng_seed: RngSeed::Fixed(seed),
            failure_persistence: None,
            ..Config::default()
        };
        let outcome = TestRunner::new(config).run(&edits, |edits| {
            let mut bytes = original.clone();
            for (place, length, splinter) in edits {
                let from = place.index(bytes.len());
                bytes.splice(from..bytes.len().min(from + length), splinter.bytes());
            }
            desk.write(file, &bytes);
            let output = desk
                .command(&format!("import {arguments} --timezone Europe/London --out -"))
                .output()?;
            let sound = match output.status.code() {
                Some(0) => Feed::from_json(&output.stdout).is_ok(),
                code => code == Some(1) && output.stdout.is_empty(),
            };
            prop_assert!(
                sound,
                "{}\n{}",
                String::from_utf8_lossy(&output.stderr),
                String::from_utf8_lossy(&bytes)
            );
            Ok(())
        });
        outcome.unwrap_or_else(|failure| panic!("{file}: {failure}"));
        desk.write(file, original);
    }
}
