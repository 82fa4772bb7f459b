//! `insights`, `headroom`, `headroom-study` and `place`.

use serde_json::{Value, json};

use crate::desk::{Desk, assert_mentions};

/// A desk with a feed of so many days up to Monday 16 November 2026 in Tokyo. Both rooms have 20
/// people from 09:00 to 17:00, and `grows` gains one every other day after 21 October.
fn with_feed(days: usize) -> Desk {
    let room = |id: &str, growth: usize| {
        let count = |slot: usize| {
            let open = (9..17).contains(&(slot % 96 / 4));
            usize::from(open) * (20 + growth * (slot / 96).saturating_sub(30) / 2)
        };
        json!({ "id": id, "capacity": 40, "occupied": (0..=days * 96).map(count).collect::<Value>() })
    };
    let updated = crate::desk::at("2026-11-16T00:00:00+09:00");
    let feed = json!({
        "version": 1,
        "site": { "name": "Library", "timezone": "Asia/Tokyo" },
        "updated": updated,
        "history_start": updated - days as i64 * 24 * 3600,
        "rooms": [room("steady", 0), room("grows", 1)],
    });
    let desk = Desk::new();
    desk.write("feed.json", feed.to_string());
    desk
}

#[track_caller]
fn json_of(desk: &Desk, arguments: &str) -> Value {
    serde_json::from_str(&desk.run(&format!("{arguments} --format json")).out).unwrap()
}

#[test]
fn insights_rank_rooms_and_date_their_trends() {
    let desk = with_feed(56);
    let rooms = &json_of(&desk, "insights feed.json")["rooms"];
    assert_eq!([&rooms[0]["id"], &rooms[1]["id"]], ["grows", "steady"]);
    assert!(rooms[0]["extra_value"].as_f64().unwrap() > 100.0);
    assert_eq!(rooms[0]["trend"]["since"], "2026-10-22T00:00:00+09:00");
    assert_eq!(rooms[0]["trend"]["full_by"], "2026-12-01T00:00:00+09:00");
    assert_eq!(
        rooms[0]["trend"]["full_between"],
        json!(["2026-11-24T00:00:00+09:00", "2026-12-09T00:00:00+09:00"])
    );
    assert_eq!([&rooms[1]["extra_value"], &rooms[1]["trend"]], [&json!(0.0), &Value::Null]);
    assert_mentions(
        &desk.run("insights feed.json").out,
        "1. grows is on course to fill between 24 Nov and 9 Dec 2026",
    );
}

#[test]
fn a_dead_counter_is_a_fault_whether_or_not_its_room_is_asked_for_alone() {
    let desk = with_feed(35);
    let mut feed: Value = serde_json::from_str(&desk.read("feed.json")).unwrap();
    feed["rooms"][0]["occupied"].as_array_mut().unwrap()[28 * 96..].fill(json!(0));
    desk.write("feed.json", feed.to_string());
    for flags in ["", "--room steady"] {
        let insights = json_of(&desk, &format!("insights feed.json {flags}"));
        let (room, finding) = (&insights["rooms"][0], &insights["findings"][0]);
        assert_eq!(
            [&room["unusual"], &room["faults"][0]["symptom"]],
            [&Value::Null, &json!("empty")]
        );
        assert_eq!([&finding["room"], &finding["seat_hours"]], [&json!("steady"), &json!(1120.0)]);
    }
}

#[test]
fn one_room_has_a_what_if_and_a_fit_against_a_driver() {
    let desk = with_feed(56);
    desk.write(
        "n.csv",
        "\u{FEFF}day;n\r\n2026-10-21;0\r\n2026-10-27;3,0\r\n2026-11-02;6\r\n2026-11-08;9\r\n",
    );
    let room =
        &json_of(&desk, "insights feed.json --room grows --seats 20 --driver n.csv")["rooms"][0];
    assert_eq!(room["what_if"]["hours_full_per_week"], 56.0);
    assert!((room["driver"]["full_at"].as_f64().unwrap() - 19.0).abs() < 2.0, "{}", room["driver"]);
    assert_eq!(room["hours"].as_array().unwrap().len(), 168);

    desk.write("n.csv", "day,n\n10/11/2026,4\n");
    desk.refuses(
        "insights feed.json --driver n.csv",
        "n.csv: line 2: \"10/11/2026\" is not a date",
    );
    desk.refuses("insights feed.json --room east", "the feed has \"steady\", \"grows\"");
}

#[test]
fn a_short_history_is_an_answer_and_not_an_error() {
    let desk = with_feed(10);
    assert_mentions(&desk.run("insights feed.json").out, "trends need 18 more days of history.");
    assert_eq!(json_of(&desk, "insights feed.json")["rooms"][0]["days_needed"], 18);
    assert_mentions(&desk.run("headroom feed.json").out, "Needs 4 more days of history");
}

#[test]
fn headroom_leaves_room_for_the_coming_peak() {
    let desk = with_feed(28);
    let room = |flags| json_of(&desk, &format!("headroom feed.json {flags}"))["rooms"][0].clone();
    assert_eq!([&room("--hours 8")["lendable"], &room("--hours 10")["lendable"]], [40, 20]);
    assert_eq!(room("--hours 1 --at 2026-11-15T12:00:00+09:00")["lendable"], 20);
    assert_eq!(room("")["survival"], 1.0);
    assert!(room("")["utilization"].as_f64().unwrap() > 0.99);
}

/// Two traces of 100 rows, steady but for one spike near the end of the first.
fn traces(separator: &str, decimal: &str) -> String {
    let row =
        |row| format!("{}{decimal}000{separator}40{decimal}5\n", if row == 95 { 90 } else { 20 });
    format!("a{separator}b\n{}", (0..100).map(row).collect::<String>())
}

const STUDY: &str = "headroom-study --max max.csv --window 1 --train 50 --model markov";

#[test]
fn a_study_scores_all_traces_together_however_the_file_is_saved() {
    let desk = Desk::new();
    let remarks = traces(",", ".").replace('\n', ",fine\n").replacen('\n', "\n%,%\n", 1);
    for text in [traces(",", "."), format!("CPU use\n\n{}", traces(";", ",")), remarks] {
        desk.write("max.csv", text);
        let scores = json_of(&desk, STUDY);
        assert_eq!([&scores["survival"], &scores["windows_lent"]], [&json!(0.99), &json!(100)]);
        let utilization = (49.0 + 50.0 * 50.0 / 59.5) / 100.0;
        assert!((scores["utilization"].as_f64().unwrap() - utilization).abs() < 1e-6);
    }
}

#[test]
fn a_study_refuses_what_it_cannot_use() {
    let desk = Desk::new();
    desk.write("max.csv", traces(",", "."));
    desk.refuses("headroom-study --max max.csv", "max.csv needs 752 more rows");
    desk.refuses("headroom-study --max max.csv --model var", "give --avg FILE");
    desk.refuses(&format!("{STUDY} --trim 0.1"), "this model has no residuals");
    for (text, mention) in [
        ("b,c\n1,2\n", "has the column \"a\", but avg.csv lacks it"),
        ("a,b\n1,2\n", "has 100 rows and avg.csv has 1"),
        ("a,b\n1,2\n1,high\n", "line 3: \"high\" under \"b\" is not a number"),
        ("a,b\n#REF!,2\n1,2\n", "line 2: \"#REF!\" under \"a\" is not a number"),
        ("a,b\n1,250\n", "line 2: \"250\" under \"b\" is not a percentage"),
        ("1.5,2.5\n1,2\n", "line 1 holds values where the columns' names should be"),
    ] {
        desk.write("avg.csv", text);
        desk.refuses(&format!("{STUDY} --avg avg.csv"), mention);
    }
}

fn with_jobs() -> Desk {
    let desk = with_feed(28);
    desk.write("past.csv", format!("machines,frames,hours\n{}", "5,10,0.5\n5,900,12\n".repeat(40)));
    desk
}

#[test]
fn a_long_job_is_placed_only_where_it_will_outlast_the_morning() {
    let desk = with_jobs();
    desk.write("jobs.csv", "name,frames,machines\nstill,12,30\nfilm,800,30\nshort film,800,20\n");
    let jobs = &json_of(&desk, "place jobs.csv --past past.csv --feed feed.json")["jobs"];
    let hosts = [0, 1, 2].map(|index| jobs[index]["host"].as_str());
    assert_eq!(hosts, [Some("steady"), None, Some("grows")]);

    desk.refuses(
        "place jobs.csv --past jobs.csv --feed feed.json",
        "named duration, minutes or hours",
    );
    desk.refuses("place past.csv --learn 80 --feed feed.json", "leaves none of the 80 jobs");
    desk.write("jobs.csv", "name,machines\nstill,-3\n");
    desk.refuses("place jobs.csv --past past.csv --feed feed.json", "line 2: the size is \"-3\"");
}

#[test]
fn a_replay_sets_the_forecast_beside_a_placement_without_one() {
    let scores =
        json_of(&with_jobs(), "place past.csv --past past.csv --feed feed.json --replay 384");
    let survival = [&scores, &scores["no_forecast"]].map(|s| s["survival"].as_f64().unwrap());
    assert!(survival[0] == 1.0 && survival[1] < 0.95, "{scores}");
}

#[test]
fn a_replay_longer_than_its_traces_names_the_flags_that_shorten_it() {
    let desk = with_jobs();
    desk.write("max.csv", traces(",", "."));
    desk.refuses(
        "place past.csv --past past.csv --max max.csv --replay",
        "more rows; or lower --train-rows or --replay",
    );
}
