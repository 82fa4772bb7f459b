//! `forecast`, `backtest` and `estimators`.

use seatcast_forecast::estimators;
use seatcast_simulate::Simulation;
use serde_json::Value;

use crate::desk::{Desk, assert_mentions, at, finish};

const LAST_MORNING: &str = "--from 2026-11-10T09:00:00Z --to 2026-11-10T12:00:00Z";

/// Two rooms with a week of history, read between two slots.
fn desk() -> Desk {
    let mut feed = Simulation::building(1).weeks(1).feed(at("2026-11-10T14:20:00Z"));
    feed.rooms.truncate(2);
    feed.rooms[1].id = "=west".into();
    let desk = Desk::new();
    desk.write("feed.json", serde_json::to_vec(&feed).unwrap());
    desk
}

fn json(desk: &Desk, arguments: &str) -> Value {
    serde_json::from_str(&desk.run(&format!("{arguments} --format json")).out).unwrap()
}

#[test]
fn columns_line_up_after_chinese_and_korean_names() {
    let desk = Desk::new();
    let rows = ["图书馆", "열람실", "Annexe"].map(|room| format!("2025-10-13 09:00,{room},3,20\n"));
    desk.write("counts.csv", format!("time,room,occupied,capacity\n{}", rows.concat()));
    desk.run("import counts.csv --timezone UTC --out feed.json");
    let table = desk.run("forecast feed.json").out;
    // Each name takes six cells of a terminal, so the same padding follows each.
    for room in ["图书馆", "열람실", "Annexe"] {
        assert_mentions(&table, &format!("\n{room}        20   17"));
    }
}

#[test]
fn a_forecast_runs_for_a_day_from_the_newest_reading_and_repeats_exactly() {
    let desk = desk();
    let forecast = json(&desk, "forecast feed.json");
    assert_eq!(forecast["origin"], "2026-11-10T14:20:00Z");
    let room = &forecast["rooms"][0];
    assert_eq!(room["occupied"], desk.feed().rooms[0].latest.unwrap().occupied);
    assert_eq!(room["steps"][0]["time"], "2026-11-10T14:35:00Z");
    assert_eq!(room["steps"][95]["time"], "2026-11-11T14:20:00Z");
    let fields: Vec<_> = room["steps"][0].as_object().unwrap().keys().map(String::as_str).collect();
    assert_eq!(fields.join(" "), "chance_free mean q05 q10 q25 q50 q75 q90 q95 time");
    assert_eq!(forecast, json(&desk, "forecast feed.json"));
}

#[test]
fn a_backtests_rows_are_those_of_a_forecast_at_the_same_origin() {
    let desk = desk();
    desk.run(&format!("backtest feed.json {LAST_MORNING} --predictions rows.csv"));
    let rows = desk.read("rows.csv");
    assert_eq!(rows.lines().next(), Some("room,origin,horizon,mean,q05,q10,q25,q50,q75,q90,q95"));
    assert_eq!(rows.lines().count(), 1 + 2 * 12 * 4);

    let forecast = desk.run("forecast feed.json --at 2026-11-10T10:15:00Z --format csv").out;
    let same_origin: Vec<_> = rows.lines().filter(|row| row.contains("T10:15")).collect();
    assert_eq!(same_origin.len(), 8);
    same_origin.iter().for_each(|row| assert_mentions(&forecast, &format!("\n{row}\n")));
    assert_mentions(&forecast, "\n'=west,");
}

#[test]
fn a_backtest_scores_what_can_be_worked_out_by_hand() {
    let desk = Desk::new();
    desk.write(
        "feed.json",
        r#"{ "version": 1, "site": { "timezone": "UTC" },
             "history_start": "2026-11-10T09:00:00Z", "updated": "2026-11-10T10:15:00Z",
             "rooms": [{ "id": "a", "capacity": 9, "occupied": [1, 4, 3, null, 5, 9] }] }"#,
    );
    // The errors of "no change" are 3, -1 and 4.
    let row = &json(&desk, "backtest feed.json --from 2026-11-10T09:00:00Z --estimator profile")[0];
    assert_eq!((&row["cases"], &row["fallbacks"]), (&3.into(), &3.into()));
    let expected = [
        ("mean_error", 2.0),
        ("mse", 26.0 / 3.0),
        ("standard_deviation", (14.0_f64 / 3.0).sqrt()),
        ("mse_ratio", 1.0),
    ];
    for (name, value) in expected {
        assert!((row[name].as_f64().unwrap() - value).abs() < 1e-9, "{name}: {row}");
    }
    let printed = desk.run("forecast feed.json --estimator profile");
    assert_mentions(
        &printed.err,
        "profile cannot run on the history of \"a\", so its forecast is no-change",
    );
    assert_mentions(&printed.out, "no-change");
}

#[test]
fn every_estimator_is_listed_and_scored_in_one_table() {
    let desk = desk();
    let first_words = |text: String| {
        text.lines().map(|line| line.split(' ').next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    let names: Vec<_> = estimators::ALL.iter().map(|estimator| estimator.name).collect();
    assert_eq!(first_words(desk.run("estimators").out), names);
    let all =
        format!("backtest feed.json {LAST_MORNING} --estimator all --horizons 15 --room commons");
    assert_eq!(first_words(desk.run(&all).out)[1..], names);
}

#[test]
fn mistakes_are_named() {
    let desk = desk();
    let before = desk.read("feed.json");
    desk.refuses("forecast none.json", "cannot read none.json");
    desk.refuses("forecast feed.json --at 2020-01-01T00:00:00Z", "no reading at or before 2020");
    desk.refuses(
        "backtest feed.json --from 2027-01-01T00:00:00Z",
        "no reading from 2027-01-01T00:00:00Z on;",
    );
    desk.refuses(&format!("backtest feed.json {LAST_MORNING} --room east"), "no room \"east\"");
    desk.refuses(
        &format!("backtest feed.json {LAST_MORNING} --predictions ./feed.json"),
        "would overwrite the feed",
    );
    assert_eq!(desk.read("feed.json"), before);
    for (flags, mention) in
        [("--estimator best", "the estimators are auto, "), ("--at noon", "\"noon\" is not a time")]
    {
        assert_mentions(
            &finish(&mut desk.command(&format!("forecast feed.json {flags}")), 2).err,
            mention,
        );
    }
}
