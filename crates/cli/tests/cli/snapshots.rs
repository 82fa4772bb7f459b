//! Each snapshot format, and the history that builds up from them.

use seatcast_feed::{Feed, State, Tally};

use crate::desk::{Desk, at, machine, rooms, series};

#[test]
fn labstats_builds_up_a_history_with_gaps() {
    let desk = Desk::new();
    desk.run("import labstats.json --timezone UTC --until 2025-10-13T09:05Z --out feed.json");
    let feed = desk.feed();
    assert_eq!(rooms(&feed), "open-lab-mac:10 kiosks:4");
    assert_eq!(
        feed.tally(&feed.rooms[0]),
        Some(Tally { free: 5, in_use: 3, asleep: 2, out_of_order: 0 })
    );
    for (time, in_use) in [("09:20", 4), ("09:25", 5), ("10:00", 6), ("09:40", 7)] {
        desk.write(
            "next.json",
            desk.read("labstats.json").replace("\"InUse\": 3", &format!("\"InUse\": {in_use}")),
        );
        desk.run(&format!("import next.json --until 2025-10-13T{time}Z --out feed.json"));
    }
    assert_eq!(series(&desk.feed(), "open-lab-mac", "2025-10-13T09:15Z"), "3 5 7 6");
    assert_eq!(desk.feed().rooms[0].label(), "Open Lab (Mac)");
    assert!(!desk.path("feed.json.1.bak").exists());
}

#[test]
fn a_count_may_be_text_or_have_a_point() {
    let (desk, flags) = (Desk::new(), "--timezone UTC --until 2025-10-13T09:00Z");
    let text = desk.read("labstats.json");
    let loose = text.replace(": 3,", ": \"3\",").replace(": 10 ", ": 10.0 ");
    assert_eq!(desk.import_text(loose, flags).0, desk.import_text(text, flags).0);
}

#[test]
fn an_old_file_does_not_pass_for_a_new_reading() {
    let desk = Desk::new();
    let saved = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_760_386_500);
    let file = std::fs::File::options().write(true).open(desk.path("waitz.json")).unwrap();
    file.set_modified(saved).unwrap();
    assert_eq!(desk.import("waitz.json --timezone UTC").0.updated, at("2025-10-13T20:15Z"));
}

#[test]
fn waitz_counts_each_seat_once() {
    let (feed, _) = Desk::new().import("waitz.json --timezone UTC --until 2025-10-13T09:00Z");
    assert_eq!(rooms(&feed), "library-1st-floor:100 gym:40");
    assert_eq!(series(&feed, "library-1st-floor", "2025-10-13T09:00Z"), "31");
    assert_eq!(feed.rooms[0].floor.as_deref(), Some("Library"));
    assert!(!format!("{feed:?}").contains("<b>"));
}

#[test]
fn seatfinder_brings_its_zone_names_and_hours() {
    let desk = Desk::new();
    let (feed, _) = desk.import("seatfinder.json");
    assert_eq!((rooms(&feed), &*feed.site.timezone), ("ls1:30".into(), "Europe/Berlin"));
    assert_eq!(series(&feed, "ls1", "2025-10-13T09:00Z"), "6");
    let room = &feed.rooms[0];
    assert_eq!((room.label(), room.latest.unwrap().occupied), ("Lesesaal Süd", 9));
    let week = room.hours.as_ref().unwrap().weekly.as_ref().unwrap();
    assert_eq!(
        [week.mon[0], week.tue[0]].map(|span| span.to_string()),
        ["08:00-24:00", "00:00-22:00"]
    );
    let parts: [serde_json::Value; 2] =
        serde_json::from_str(&desk.read("seatfinder.json")).unwrap();
    desk.write("counts.json", parts[0].to_string());
    desk.write("places.json", parts[1].to_string());
    assert_eq!(desk.import("counts.json places.json").0, feed);
    assert_eq!(
        desk.import_text(format!("callback({});", desk.read("seatfinder.json")), "").0,
        feed
    );
}

#[test]
fn our_own_needs_only_rooms() {
    let desk = Desk::new();
    for (time, east, ash) in [("09:10", 12, "in-use"), ("09:30", 15, "free")] {
        let machines = format!(
            r#"[{{ "id": "ash", "state": "{ash}" }}, {{ "id": "elm", "state": "in-use" }}]"#
        );
        let rooms = format!(
            r#"[{{ "id": "east", "capacity": 40, "occupied": {east} }}, {{ "id": "west", "machines": {machines} }}]"#
        );
        desk.write(
            "now.json",
            format!(r#"{{ "updated": "2025-10-13T{time}:00Z", "rooms": {rooms} }}"#),
        );
        desk.run("import now.json --timezone UTC --out feed.json");
    }
    let feed = desk.feed();
    assert_eq!(series(&feed, "east", "2025-10-13T09:15Z"), "12 15");
    assert_eq!(series(&feed, "west", "2025-10-13T09:15Z"), "2 1");
    assert_eq!(machine(&feed, "ash").state, State::Free);
}

#[test]
fn a_whole_feed_is_a_snapshot_that_loses_nothing() {
    let desk = Desk::new();
    desk.run("import logins.csv --site site.toml --out feed.json");
    assert_eq!(desk.import("feed.json").0, desk.feed());
}

#[test]
fn the_recent_part_is_written_and_removed() {
    let desk = Desk::new();
    desk.run("import counts.csv --timezone UTC --recent-file always --out feed.json");
    assert_eq!(desk.feed().recent.as_deref(), Some("feed.recent.json"));
    let part = Feed::from_json(desk.read("feed.recent.json").as_bytes()).unwrap();
    assert_eq!(part, desk.feed().recent_part());
    desk.refuses("import waitz.json --out feed.recent.json", "only the last day");
    desk.run("import counts.csv --append --out feed.json");
    assert!(desk.feed().recent.is_none() && !desk.path("feed.recent.json").exists());
}
