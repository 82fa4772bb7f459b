//! `seatcast window-study`

use serde_json::Value;

use crate::desk::{Desk, assert_mentions};

/// Twenty days of January and two of February, in which `load` follows the hour before's `visits`.
fn desk() -> Desk {
    let visits = |hour: u64| 100 + hour * hour * hour % 89;
    let row = |hour: u64| {
        let date = jiff::civil::date(2026, 1, 12) + jiff::Span::new().days((hour / 24) as i64);
        format!("{date}T{:02}:00:00Z,{},{}\n", hour % 24, visits(hour + 1), 3 * visits(hour))
    };
    let desk = Desk::new();
    desk.write(
        "load.csv",
        "time,visits,load\n".to_string() + &(0..22 * 24).map(row).collect::<String>(),
    );
    desk
}

#[test]
fn each_month_is_scored_by_itself() {
    let study = "window-study load.csv --series load --second visits --window 8";
    let rows: Value =
        serde_json::from_str(&desk().run(&format!("{study} --format json")).out).unwrap();
    let error = |method: &str| rows[0][method].as_f64().unwrap();
    assert!(error("no_change") > 10.0);
    for exact in ["least_squares", "linear", "window_ga"] {
        assert!(error(exact) < 1e-6, "{exact}: {}", error(exact));
    }
    assert!(error("mlp") < 3.0 && error("svr") < 3.0, "{rows}");
    assert!(rows[1]["month"] == "2026-02" && rows[1]["least_squares"].is_null());
    assert_mentions(&desk().run(study).out, "0.00%");
}

#[test]
fn what_cannot_be_studied_is_explained() {
    let desk = desk();
    desk.refuses(
        "window-study load.csv --series bytes",
        r#"no column "bytes"; its columns are "time""#,
    );
    desk.refuses("window-study load.csv --series load --window 168", "try a shorter --window");
    desk.write("back.csv", "time,load\n2026-01-02T00:00:00Z,1\n2026-01-01T00:00:00Z,2\n");
    desk.refuses("window-study back.csv --series load", "line 3");
    desk.write("one.csv", "time,load\n2026-01-02T00:00:00Z,1\n");
    desk.refuses("window-study one.csv --series load", "no month of one.csv has enough values");
}
