//! Dates with no year, in parts, in unusual spellings and with zones.

use crate::check::import;

#[test]
fn dates_with_no_year_are_from_the_latest_year_that_fits() {
    let new_year = "time,people\nDec 31 23:45,4\nJan 1 00:00,5\n";
    import(new_year, "")
        .at(&["2025-12-31 23:45", "2026-01-01 00:00"])
        .says("taken to begin on 2025-12-31");
    import(new_year, "year = 2019").at(&["2019-12-31 23:45", "2020-01-01 00:00"]);
    import("time,people\n13/11 10:00,4\n", "").at(&["2025-11-13 10:00"]);
    let in_parts =
        "Month,day,weekday,time,occupancy\nFeb,3,Mon,10:00:00,100\nFeb,4,Tue,10:00:00,110\n";
    import(in_parts, "").at(&["2025-02-03 10:00", "2025-02-04 10:00"]);
}

#[test]
fn times_in_several_columns() {
    for text in [
        "year,month,day,hour,minute,people\n2026,2,3,9,30,4",
        "Date,Time,people\n2026-02-03,0930,4",
        "Date,Time,people\n2026-02-03,9.30,4",
        "Date,Time,people\n2026-02-03 00:00:00,9:30 AM,4",
        "Datum,Uhrzeit,Personen\n3. Februar 2026,9:30 Uhr,4",
        "Date,Period,people\n2026-02-03,09:30-10:00,4",
    ] {
        import(text, "").has("main/4: 4").at(&["2026-02-03 09:30"]);
    }
    import("Date,Hour,people\n2026-02-03,9,4", "").at(&["2026-02-03 09:00"]);
}

#[test]
fn any_other_spelling_can_be_described() {
    let text = "time,people\n03022026/0930,4\n";
    import(text, "").is_refused(
        "times such as \"03022026/0930\" are not understood; describe them with --time-format",
    );
    import(text, "time_format = '%d%m%Y/%H%M'").at(&["2026-02-03 09:30"]);
}

#[test]
fn a_zone_in_brackets_or_in_the_heading_is_heeded() {
    for (heading, cell) in [
        ("time", "2025-10-13 09:00 (UTC)"),
        ("time", "2025-10-13 11:00 (GMT+2)"),
        ("time", "2025-10-13 05:00 [America/New_York]"),
        ("time", "2025-10-13 02:00 (Pacific Daylight Time)"),
        ("time", "2025-10-13 10:00 (BST)"),
        ("time", "2025-10-13 10:00 (estimated)"),
        ("Time (UTC+2)", "2025-10-13 11:00"),
        ("time", "2025-10-13 11:00 (CEST)"),
        ("Time (ET)", "2025-10-13 05:00"),
        ("time,timezone", "2025-10-13 11:00,Europe/Rome"),
        ("Time (local)", "2025-10-13 10:00"),
        ("utc_time", "2025-10-13 09:00"),
    ] {
        import(&format!("{heading},people\n{cell},4"), "").at(&["2025-10-13 09:00"]);
    }
    import("time,people\n2025-10-13 11:00 (IST),4", "").is_refused("--log-timezone");
    import("time,people\n2025-10-13 05:00 (ET),4", "log_timezone = 'America/New_York'")
        .at(&["2025-10-13 09:00"]);
}

#[test]
fn the_end_of_a_log_does_not_rest_on_one_row() {
    let rows = (6..12).map(|day| format!("2026-04-{day:02} 10:00,{day}\n")).collect::<String>();
    let text = format!("time,people\n2026-06-04 10:00,99\n{rows}");
    import(&text, "").has("main/11: 6 7 8 9 10 11").says("skipped 1 time far from all the others");
    let monthly = "time,people\n2026-02-01 10:00,1\n2026-03-01 10:00,2\n2026-03-20 10:00,3\n2026-04-10 10:00,4\n";
    import(monthly, "").has("main/4: 2 3 4");
}
