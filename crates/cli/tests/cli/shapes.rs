//! Each shape of table gives the figures that its rows add up to.

use seatcast_feed::{State, Usage};

use crate::desk::{Desk, assert_mentions, at, finish, machine, rooms, series};

#[test]
fn logins() {
    let (feed, said) = Desk::new().import("logins.csv --timezone Europe/London");
    assert_mentions(&said, "5 rows of logins");
    assert_eq!(rooms(&feed), "café:1 east-lab:2");
    assert_eq!(
        (feed.history_start, feed.updated),
        (at("2025-10-12T23:00Z"), at("2025-10-13T10:20Z"))
    );
    assert_eq!(series(&feed, "east-lab", "2025-10-13T07:45Z"), "0 1 2 1 1 2 2 1 1 1 1");
    assert_eq!(series(&feed, "café", "2025-10-13T09:30Z"), "0 1 1 1");
    let east = feed.room("east-lab").unwrap();
    assert_eq!((east.occupied[0], east.label()), (Some(0), "East Lab"));
    assert_eq!(east.arrivals[36..41], [1, 1, 0, 0, 1].map(Some));
    assert_eq!(east.latest.unwrap().occupied, 0);
    let (ash, oak) = (machine(&feed, "ash"), machine(&feed, "oak"));
    assert_eq!(ash.usage, Some(Usage { hours: 2.0, week_hours: 2.0 }));
    assert_eq!((ash.state, ash.seen), (State::Free, None));
    assert_eq!((oak.state, oak.since), (State::InUse, Some(at("2025-10-13T09:40Z"))));
}

#[test]
fn logins_with_a_length() {
    let desk = Desk::new();
    let text = "host,time,Duration (min)\nash,2025-10-13 09:00,20\nelm,2025-10-13 09:00,45\n";
    let (feed, _) = desk.import_text(text, "--timezone UTC");
    assert_eq!(series(&feed, "main", "2025-10-13T09:00Z"), "2 2 1 0");
    desk.write("input", text.replace(" (min)", ""));
    desk.refuses("import input --timezone UTC --out -", "minutes=");
    assert_eq!(desk.import("input --timezone UTC --column minutes=duration").0, feed);
}

#[test]
fn logins_with_no_header_and_a_column_of_users() {
    let desk = Desk::new();
    let (feed, said) = desk.import("labstats-logins.csv --timezone UTC");
    assert_eq!(rooms(&feed), "a1:2 b2:1");
    assert_eq!(series(&feed, "a1", "2025-10-13T11:45Z"), "0 1 2 1 1 0");
    assert!(!format!("{feed:?}{said}").contains("user0"));
    desk.write("unclear.csv", desk.read("labstats-logins.csv").replace(",A1,", ",North,"));
    desk.refuses("import unclear.csv --timezone UTC --out -", "--column machine=");
    let (feed, _) = desk.import("unclear.csv --timezone UTC --column machine=1 --column room=2");
    assert_eq!(rooms(&feed), "b2:1 north:2");
}

#[test]
fn a_column_of_users_is_never_the_machine() {
    let desk = Desk::new();
    desk.write("users.csv", desk.read("logins.csv").replace("machine", "username"));
    desk.refuses("import users.csv --timezone UTC --out -", "--column machine=");
    desk.write("users.csv", "17,user01,2025-10-13 09:00,2025-10-13 10:00\n");
    desk.refuses("import users.csv --timezone UTC --out -", "--column machine=");
}

#[test]
fn rooms_under_an_unknown_heading_are_not_merged() {
    let desk = Desk::new();
    let (feed, _) =
        desk.import_text(desk.read("counts.csv").replace("room", "saal"), "--timezone UTC");
    assert_eq!(feed, desk.import("counts.csv --timezone UTC").0);
}

#[test]
fn a_capacity_is_inferred_from_every_count() {
    let text = "time,A,B\n2025-10-13 09:05,9,1\n2025-10-13 09:10,4,\n2025-10-13 09:15,,2\n";
    let (feed, _) = Desk::new().import_text(text, "--timezone UTC --values free --blank unchanged");
    assert_eq!(series(&feed, "a", "2025-10-13T09:15Z"), "5");
}

#[test]
fn changes_of_state_with_an_inventory() {
    let (feed, _) = Desk::new().import("changes.csv --inventory inventory.csv --timezone UTC");
    assert_eq!(rooms(&feed), "reading-room:2 tower:2");
    assert_eq!(feed.history_start, at("2025-10-13T09:00Z"));
    assert_eq!(series(&feed, "reading-room", "2025-10-13T09:00Z"), "1 1 2 1 1");
    let states = ["pc1", "pc2", "pc3", "pc4"].map(|id| machine(&feed, id).state);
    assert_eq!(states, [State::Free, State::InUse, State::Asleep, State::Unknown]);
    assert_eq!(feed.room("tower").unwrap().floor.as_deref(), Some("4"));
    assert!(!format!("{feed:?}").contains("user0"));
}

#[test]
fn counts_survive_a_round_trip_with_their_gaps_and_capacities() {
    let desk = Desk::new();
    desk.run("import counts.csv --timezone UTC --out feed.json");
    assert_eq!(desk.run("export feed.json").out, desk.read("counts.csv"));
}

#[test]
fn free_seats() {
    let (feed, _) = Desk::new().import("free.csv --timezone America/Chicago");
    assert_eq!(series(&feed, "north", "2025-10-13T14:15Z"), "10 - -");
    let latest = feed.rooms[0].latest.unwrap();
    assert_eq!((latest.time, latest.occupied), (at("2025-10-13T14:47:10Z"), 0));
}

#[test]
fn head_counts_beside_a_misleading_timestamp() {
    let desk = Desk::new();
    let (feed, said) = desk.import("head-counts.csv --timezone America/Los_Angeles");
    assert_eq!(series(&feed, "main", "2025-10-14T00:00Z"), "12 30 25");
    assert_eq!(rooms(&feed), "main:30");
    assert_mentions(&said, "--capacity");
    let (feed, _) = desk.import("head-counts.csv --timezone UTC --room Gym --capacity 150");
    assert_eq!(rooms(&feed), "gym:150");
}

#[test]
fn percentages() {
    let desk = Desk::new();
    let flags = "--timezone UTC --capacity 80";
    let (feed, _) = desk.import(&format!("percentages.tsv {flags}"));
    assert_eq!(series(&feed, "hall", "2025-10-13T09:00Z"), "10 40");
    let shares = desk.read("percentages.tsv").replace("12,5", "0.125").replace("\t50", "\t0.5");
    assert_eq!(desk.import_text(shares, flags).0, feed);
}

#[test]
fn a_column_per_room() {
    let desk = Desk::new();
    desk.refuses("import wide.csv --timezone UTC --out -", "--values free");
    let (feed, said) = desk.import("wide.csv --timezone UTC --values occupied");
    assert_eq!(series(&feed, "north", "2025-10-13T09:00Z"), "10 - - 7");
    assert_mentions(&said, "--blank unchanged");
    let (feed, _) =
        desk.import("wide.csv --timezone UTC --values free --blank unchanged --capacity 12");
    assert_eq!(rooms(&feed), "north:12 south:12");
    let renamed = "time,Lab,Hall,Attic\n2025-10-13 09:00,1,2,3\n";
    assert_eq!(
        rooms(&desk.import_text(renamed, "--timezone UTC --values occupied").0),
        "attic:3 hall:2 lab:1"
    );
    let tabbed = desk.read("wide.csv").replace(',', "\t");
    assert_eq!(
        desk.import_text(tabbed, "--timezone UTC --values free --blank unchanged --capacity 12").0,
        feed
    );
    assert_eq!(series(&feed, "north", "2025-10-13T09:00Z"), "2 2 - 5");
    assert_eq!(series(&feed, "south", "2025-10-13T09:00Z"), "8 11 - 11");
}

#[test]
fn unusual_headings_are_named_by_flags() {
    let desk = Desk::new();
    desk.write("input", "Heure,Lieu,Libres,Places\n2025-10-13 09:00,Nord,3,10\n");
    desk.refuses("import input --timezone UTC --column free=Vides --out -", "\"Libres\"");
    let (feed, _) = desk
        .import("input --timezone UTC --column room=lieu --column free=Libres --column capacity=4");
    assert_eq!(series(&feed, "nord", "2025-10-13T09:00Z"), "7");
}

#[test]
fn names_stay_text_in_a_spreadsheet() {
    let desk = Desk::new();
    desk.write("site.toml", "timezone = 'UTC'\n[[rooms]]\nid = '=1+1'\naliases = ['lab_2']");
    desk.write("counts.csv", desk.read("counts.csv").replace("5-west", "-west"));
    desk.run("import counts.csv --site site.toml --out feed.json");
    let csv = desk.run("export feed.json").out;
    assert_mentions(&csv, ",'=1+1,0,8\n2025-10-13T09:00:00Z,'-west,3,20");
    assert_eq!(rooms(&desk.import_text(csv, "--site site.toml").0), "=1+1:8 -west:24");
}

#[test]
fn the_other_samples_need_no_flags() {
    let desk = Desk::new();
    for (file, expected, first) in [
        ("doors.csv", "main:32", "28 - - - 32 - - - 4"),
        ("home-assistant.csv", "sensor.library_people:9", "4 4 4 9"),
        ("logon-script.txt", "main:2", "1 2 2 1 1"),
        ("security-events.csv", "main:1", "1 1 1"),
        ("security-events.xml", "main:1", "1 1 1"),
        ("rooms.xml", "café:12 east-west:30", "10"),
        ("nested.json", "east:30 west:12", "4 7"),
        ("lines.jsonl", "east-free:30 west-free:12", "4 7"),
    ] {
        let (feed, _) = desk.import(&format!("{file} --timezone UTC"));
        assert_eq!(rooms(&feed), expected, "{file}");
        assert_eq!(
            series(&feed, &feed.rooms[0].id, &feed.history_start.to_string()),
            first,
            "{file}"
        );
        assert!(!format!("{feed:?}").contains("user0"));
    }
}

#[test]
fn the_flags_that_a_refusal_offers_each_give_their_reading() {
    let desk = Desk::new();
    desk.write("input", "time,room,a,b\n2025-10-13 09:00,East,30,40\n");
    let arguments = "input --timezone UTC --capacity 200";
    let refusal = finish(&mut desk.command(&format!("import {arguments} --out -")), 1).err;
    let read = refusal.lines().filter(|line| line.starts_with("  --")).map(|flags| {
        let room = desk.import(&format!("{arguments} {flags}")).0.rooms.remove(0);
        format!("{} {}", room.id, room.occupied[0].unwrap())
    });
    let expected =
        "east 30, east 170, east 60, east 40, east 160, east 80, east-a 30, east-a 170, east-a 60";
    assert_eq!(read.collect::<Vec<_>>().join(", "), expected, "{refusal}");
}
