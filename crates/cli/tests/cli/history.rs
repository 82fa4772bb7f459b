//! The rules by which rows become slots.

use seatcast_feed::State;

use crate::desk::{Desk, assert_mentions, at, machine, rooms, series};

const HEADER: &str = "machine,room,start,end\n";

#[test]
fn nothing_after_until_is_seen() {
    let desk = Desk::new();
    let flags = "--timezone UTC --until 2025-10-13T09:15:00Z";
    let then = format!("{HEADER}ash,East Lab,2025-10-13 09:00,\nelm,East Lab,2025-10-13 09:05,\n");
    let (feed, _) = desk.import(&format!("logins.csv {flags}"));
    assert_eq!(feed, desk.import_text(then, flags).0);
    assert_eq!(rooms(&feed), "east-lab:2");
    desk.refuses(
        "import logins.csv --timezone UTC --until 2020-01-01T00:00Z --out -",
        "after --until",
    );
}

#[test]
fn until_extends_logins_but_not_counts_and_never_into_the_future() {
    let desk = Desk::new();
    let updated =
        |file| desk.import(&format!("{file} --timezone UTC --until 2025-10-14T00:00Z")).0.updated;
    assert_eq!(updated("logins.csv"), at("2025-10-14T00:00Z"));
    assert_eq!(updated("counts.csv"), at("2025-10-13T10:00Z"));
    let recent = jiff::Timestamp::now().as_second() - 60;
    let (feed, _) = desk.import_text(
        format!("{HEADER}ash,a,{recent},\n"),
        "--timezone UTC --until 9000-01-01T00:00Z",
    );
    assert!((recent..=jiff::Timestamp::now().as_second()).contains(&feed.updated.unix()));
}

#[test]
fn a_login_with_no_logout_ends_after_twelve_hours() {
    let desk = Desk::new();
    for (file, room, last_slot) in
        [("logins.csv", "café", "22:30"), ("changes.csv", "main", "21:15")]
    {
        let (feed, _) = desk.import(&format!("{file} --timezone UTC --until 2025-10-13T23:00Z"));
        assert!(series(&feed, room, &format!("2025-10-13T{last_slot}Z")).starts_with("1 0 0"));
    }
}

#[test]
fn overlapping_logins_take_one_seat() {
    let rows = "ash,a,2025-10-13 09:00,2025-10-13 10:00\nash,a,2025-10-13 09:10,2025-10-13 09:20\n";
    let (feed, _) = Desk::new().import_text(format!("{HEADER}{rows}"), "--timezone UTC");
    assert_eq!(series(&feed, "a", "2025-10-13T09:00Z"), "1 1 1 1 0");
}

#[test]
fn history_is_cut_at_a_local_midnight() {
    let rows = "ash,a,2025-10-01 09:00,2025-10-01 10:00\nash,a,2025-10-28 09:00,2025-10-28 10:00\n";
    let (feed, _) = Desk::new()
        .import_text(format!("{HEADER}{rows}"), "--timezone Europe/London --keep-weeks 1");
    assert_eq!(feed.history_start, at("2025-10-20T23:00Z"));
}

#[test]
fn a_machine_that_moves_is_one_seat_and_namesakes_are_two() {
    let rows = "ash,a,2025-10-01 09:00,2025-10-01 10:00\nash,b,2025-10-20 09:00,2025-10-20 10:00\n\
                pc1,a,2025-10-20 09:00,\npc1,b,2025-10-20 09:00,2025-10-20 09:30\n";
    let (feed, _) = Desk::new().import_text(format!("{HEADER}{rows}"), "--timezone UTC");
    assert_eq!(rooms(&feed), "a:1 b:2");
    assert_eq!(feed.rooms[0].capacity_at(at("2025-10-01T09:00Z")), 2);
    assert!(series(&feed, "a", "2025-10-01T09:00Z").starts_with("1 1 1 1 0"));
}

#[test]
fn stray_dates_change_nothing() {
    let desk = Desk::new();
    let (clean, _) = desk.import("logins.csv --timezone UTC");
    for year in [1970, 2001, 9999] {
        let stray = format!("yew,Attic,{year}-01-01 00:00:00,{year}-01-01 01:00:00\n");
        let (feed, said) = desk.import_text(desk.read("logins.csv") + &stray, "--timezone UTC");
        assert_eq!(feed, clean, "{year}");
        assert_mentions(&said, &format!("{year}-01-01"));
    }
    let old = desk.read("counts.csv").replace("2025", "2015");
    let (clean, _) = desk.import_text(&old, "--timezone UTC");
    assert_eq!(
        desk.import_text(old + "2025-01-01T00:00:00Z,lab_2,1,8\n", "--timezone UTC").0,
        clean
    );
}

#[test]
fn the_repeated_hour_is_told_by_the_order_of_the_rows() {
    let desk = Desk::new();
    let times = ["00:30", "01:00", "01:30", "01:00", "01:30", "02:00"];
    let rows = |order: [usize; 6]| {
        let rows = order.map(|index| format!("2025-10-26 {},a,{index},9\n", times[index]));
        format!("time,room,occupied,capacity\n{}", rows.concat())
    };
    for order in [[0, 1, 2, 3, 4, 5], [5, 4, 3, 2, 1, 0], [0, 1, 3, 2, 4, 5]] {
        let (feed, said) = desk.import_text(rows(order), "--timezone Europe/London");
        assert_eq!(series(&feed, "a", "2025-10-25T23:30Z"), "0 - 1 - 2 - 3 - 4 - 5", "{order:?}");
        assert_eq!(said.contains("came twice"), order[2] == 3 && order[0] == 0);
    }
    let login = format!("{HEADER}ash,a,2025-10-26 01:40,2025-10-26 01:10\n");
    let (feed, _) = desk.import_text(login, "--timezone Europe/London");
    assert_eq!(series(&feed, "a", "2025-10-26T00:30Z"), "0 1 1");
}

#[test]
fn appending_a_rotated_log_gives_the_same_history_as_the_whole() {
    for (file, header_lines, split) in
        [("logins.csv", 1, 4), ("changes.csv", 0, 2), ("counts.csv", 1, 3)]
    {
        let desk = Desk::new();
        let text = desk.read(file);
        let lines: Vec<_> = text.split_inclusive('\n').collect();
        desk.write("first", lines[..split].concat());
        desk.write("second", [&lines[..header_lines], &lines[split..]].concat().concat());
        desk.run("import first --timezone UTC --out feed.json");
        desk.run("import second --append --out feed.json");
        let appended = desk.run("export feed.json").out;
        desk.run(&format!("import {file} --timezone UTC --out whole.json"));
        assert_eq!(appended, desk.run("export whole.json").out, "{file}");
        desk.run(&format!("import {file} --append --out feed.json"));
        assert_eq!(appended, desk.run("export feed.json").out, "{file}, again");
        assert!(!desk.path("feed.json.1.bak").exists());
    }
}

#[test]
fn a_login_and_a_logout_in_the_same_minute_cancel_out() {
    let rows = "ash,login,2025-10-13 09:00\nash,login,2025-10-13 09:20\nash,logout,2025-10-13 09:20\n\
                elm,logout,2025-10-13 09:20\nelm,login,2025-10-13 09:20\n";
    let (feed, _) = Desk::new().import_text(rows, "--timezone UTC");
    assert_eq!(
        [machine(&feed, "ash").state, machine(&feed, "elm").state],
        [State::InUse, State::Free]
    );
}
