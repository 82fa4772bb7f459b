//! Logs that stop, machines that nobody picks, and what the commands say that forecasts rest on.

use std::fmt::Write;

use seatcast_feed::{Feed, State, Timestamp};
use serde_json::Value;

use crate::desk::{Desk, assert_mentions, at, series};

const DAY: i64 = 86_400;
const FIRST_MONDAY: &str = "2025-10-06T00:00:00Z";
const UTC: &str = "--timezone UTC";

fn on(day: i64, hour: i64) -> Timestamp {
    at(FIRST_MONDAY) + day * DAY + hour * 3600
}

/// On the workdays among some days, a room's machines are taken in turn from 09:00 to 17:00.
fn logins(room: &str, machines: &[u32], days: std::ops::Range<i64>) -> String {
    let mut rows = String::new();
    for day in days.filter(|day| day % 7 < 5) {
        for (turn, machine) in (0..32).zip(machines.iter().cycle()) {
            let start = on(day, 9) + turn * 900 - 300;
            writeln!(rows, "{room}-{machine},{room},{start},{}", start + 2400).unwrap();
        }
    }
    rows
}

fn table(rows: &[String]) -> String {
    format!("machine,room,start,end\n{}", rows.concat())
}

/// North goes on to the third Friday. South stops after the third Monday.
fn one_room_stops() -> String {
    table(&[logins("north", &[1, 2, 3, 4], 0..19), logins("south", &[1, 2, 3, 4], 0..15)])
}

/// When South's last login ends.
fn last_logout() -> Timestamp {
    on(14, 17) + 1200
}

fn silent_since(feed: &Feed) -> Vec<Option<Timestamp>> {
    feed.rooms.iter().map(|room| room.silent_since).collect()
}

fn forecast(desk: &Desk) -> Value {
    serde_json::from_str(&desk.run("forecast feed.json --steps 1 --format json").out).unwrap()
}

#[test]
fn a_room_whose_log_has_stopped_is_unknown_from_then_on() {
    let desk = Desk::new();
    desk.write("log.csv", one_room_stops());
    let said =
        desk.run(&format!("import log.csv {UTC} --until {} -q --out feed.json", on(15, 14))).err;
    assert_mentions(&said, &format!("south: the log has been silent since {}", last_logout()));
    assert_mentions(&desk.run("check feed.json").out, "may be a fault or a holiday");

    let feed = desk.feed();
    assert_eq!(silent_since(&feed), [None, Some(last_logout())]);
    assert_eq!(feed.tally(&feed.rooms[1]), None);
    assert!(feed.rooms[1].machines.iter().all(|machine| machine.state == State::Unknown));
    let exported = desk.run("export feed.json").out;
    assert_mentions(exported.lines().rfind(|row| row.contains("south")).unwrap(), "10-20T17:15");
    let south = &forecast(&desk)["rooms"][1];
    assert_eq!((&south["basis"], &south["occupied"]), (&"old-data".into(), &Value::Null));
}

#[test]
fn a_whole_log_that_has_stopped_is_not_an_empty_building() {
    for days_later in [1, 30, 100] {
        let until = on(18 + days_later + 2, 14);
        let (feed, _) =
            Desk::new().import_text(one_room_stops(), &format!("{UTC} --until {until}"));
        assert_eq!(silent_since(&feed), [Some(on(18, 17) + 1200), Some(last_logout())]);
    }
}

#[test]
fn a_log_of_changes_stops_in_the_same_way() {
    let mut changes = String::from("machine,state,time\n");
    for row in logins("lab", &[1, 2, 3, 4], 0..15).lines() {
        let cells: Vec<_> = row.split(',').collect();
        writeln!(changes, "{0},in-use,{1}\n{0},available,{2}", cells[0], cells[2], cells[3])
            .unwrap();
    }
    let (feed, _) = Desk::new().import_text(changes, &format!("{UTC} --until {}", on(15, 14)));
    assert_eq!(silent_since(&feed), [Some(last_logout())]);
}

#[test]
fn a_quiet_night_or_weekend_is_no_fault_even_the_first() {
    let desk = Desk::new();
    for (day, hour) in [(1, 8), (6, 23), (7, 8), (13, 23), (14, 8)] {
        let (feed, _) =
            desk.import_text(one_room_stops(), &format!("{UTC} --until {}", on(day, hour)));
        assert_eq!(silent_since(&feed), [None, None], "day {day}");
    }
}

#[test]
fn nor_is_a_holiday_that_the_site_file_gives() {
    let desk = Desk::new();
    desk.write(
        "closed.toml",
        "timezone = \"UTC\"\n[hours]\nexceptions = [{ from = 2025-10-21, open = \"closed\" }]\n",
    );
    let flags = format!("--site closed.toml --until {}", on(15, 20));
    assert_eq!(silent_since(&desk.import_text(one_room_stops(), &flags).0), [None, None]);
}

#[test]
fn once_the_log_resumes_its_past_stays_as_logged_and_nothing_is_set_aside() {
    let desk = Desk::new();
    desk.write("log.csv", one_room_stops() + &logins("south", &[1, 2, 3, 4], 17..18));
    for (day, hour) in [(15, 8), (15, 14), (17, 12)] {
        desk.run(&format!("import log.csv {UTC} --until {} --out feed.json", on(day, hour)));
    }
    let feed = desk.feed();
    assert_eq!(silent_since(&feed), [None, None]);
    assert!(series(&feed, "south", &on(15, 0).to_string()).starts_with(&"0 ".repeat(2 * 96)));
    assert!(!desk.path("feed.json.1.bak").exists());
}

#[test]
fn a_feed_that_is_added_to_keeps_a_silent_room_until_it_resumes() {
    let desk = Desk::new();
    desk.write("utc.toml", "timezone = \"UTC\"\n");
    let add = |rows: String, until: Timestamp| {
        desk.write("log.csv", rows);
        desk.run(&format!(
            "import log.csv --site utc.toml --append --until {until} --out feed.json"
        ));
        let south = desk.feed().rooms.remove(1);
        assert_eq!((south.capacity, south.machines.len()), (4, 4));
        south.silent_since
    };
    let north = |day| logins("north", &[1, 2, 3, 4], day..day + 1);
    assert_eq!(add(one_room_stops(), on(14, 23)), None);
    assert_eq!(add(table(&[north(15)]), on(15, 23)), Some(last_logout()));
    assert_eq!(add(table(&[north(16)]), on(16, 23)), Some(last_logout()));
    assert_eq!(add(table(&[north(17), logins("south", &[1], 17..18)]), on(17, 10)), None);
}

#[test]
fn a_machine_that_nobody_picks_is_not_offered() {
    let desk = Desk::new();
    desk.write(
        "log.csv",
        table(&[logins("lab", &[1, 2, 3, 4], 0..3), logins("lab", &[1, 2, 3], 3..15)]),
    );
    desk.run(&format!("import log.csv {UTC} --until {} --out feed.json", on(14, 8)));
    let free = desk.run("machines feed.json --state free --format ids").out;
    assert_eq!(free, "lab-1\nlab-2\nlab-3\n");
    assert_eq!(forecast(&desk)["rooms"][0]["capacity"], 3);
    assert_mentions(&desk.run("insights feed.json").out, "lab-4");
}

fn counts(days: i64, minutes: usize) -> String {
    let times = (0..days * 1440).step_by(minutes).map(|minute| on(0, 0) + minute * 60);
    times.fold("time,occupied,capacity\n".into(), |rows, time| format!("{rows}{time},7,20\n"))
}

#[test]
fn import_check_and_forecast_say_what_forecasts_rest_on() {
    for (days, minutes, basis, words) in [
        (1, 15, "still-learning", "still learning, from readings on 1 day"),
        (8, 60, "sparse-readings", "sparse readings, about one every 60 minutes"),
        (8, 15, "sound", "forecasts are sound"),
    ] {
        let desk = Desk::new();
        desk.write("log.csv", counts(days, minutes));
        assert_mentions(&desk.run(&format!("import log.csv {UTC} --out feed.json")).err, words);
        assert_mentions(&desk.run("check feed.json").out, words);
        assert_eq!(forecast(&desk)["rooms"][0]["basis"], basis);
        let exported = desk.run("export feed.json").out.lines().count() - 1;
        assert_eq!(exported, days as usize * 1440 / minutes);
    }
}

#[test]
fn a_site_file_can_fix_the_age_of_stale_data_at_its_default() {
    let desk = Desk::new();
    desk.write("strict.toml", "timezone = \"UTC\"\n[thresholds]\nstale_minutes = 30\n");
    assert!(desk.import_text(counts(1, 60), "--site strict.toml").0.site.fixed_stale_minutes);
    assert!(!desk.import_text(counts(1, 60), UTC).0.site.fixed_stale_minutes);
}
