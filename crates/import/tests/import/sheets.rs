//! Head counts that staff keep in a sheet or send through a form.

use crate::check::import;

#[test]
fn a_row_for_each_day() {
    for hours in [
        "11:00,12:00,13:00",
        "11am,Noon,1pm",
        "11,12,1",
        "1100,1200,1300",
        "11:00,12:00,1:00",
        "11-12pm,12-1pm,1-2pm",
        "11 Uhr,12 Uhr,13 Uhr",
    ] {
        let text = format!(
            "Head counts\n\nDate,Day,{hours},Total\n2026-02-03,Tue,4,9,,13\n2026-02-04,Wed,closed,8,9,17\nTotal,,4,17,9,30\n"
        );
        import(&text, "").has("main/9: 4 9 8 9").at(&[
            "2026-02-03 11:00",
            "2026-02-03 12:00",
            "2026-02-04 12:00",
            "2026-02-04 13:00",
        ]);
    }
    import("9am,10am,Floor,Date\n4,3,Upper,2026-02-03\n", "").has("upper/4: 4 3");
    import("Day,Date,9am,10am\nMon,2026-02-02,1,2\nTue,2026-02-03,3,4\nTotal,,4,6\n", "")
        .has("main/4: 1 2 3 4");
    import("Date,11pm,12am,1am\n2026-02-03,4,3,2\n", "").at(&[
        "2026-02-03 23:00",
        "2026-02-04 00:00",
        "2026-02-04 01:00",
    ]);
}

#[test]
fn rooms_below_a_merged_date() {
    let text = "Date,Floor,Counted by,9:00,10:00\n13/02/2026,Upper,Quill,4,5\n,Lower,Rook,1,2\n14/02/2026,Upper,Quill,6,7\n,Lower,Rook,3,0\n";
    import(text, "").has("lower/3: 1 2 3 0; upper/7: 4 5 6 7").lacks("quill");
    let initials = "Date,,9:00,10:00\n2026-02-13,Quill,4,5\n2026-02-14,Rook,6,7\n";
    import(initials, "").has("main/7: 4 5 6 7").lacks("quill");
}

#[test]
fn a_column_for_each_day_in_weekly_blocks() {
    let text = ",Mon 2 Feb,Tue 3 Feb\n12:00,4,5\n1:00,6,7\nAverage,5,6\n\n,Mon 9 Feb,Tue 10 Feb\n12:00,8,9\n";
    import(text, "").has("main/9: 4 6 5 7 8 9").at(&[
        "2026-02-02 12:00",
        "2026-02-02 13:00",
        "2026-02-03 12:00",
        "2026-02-03 13:00",
        "2026-02-09 12:00",
    ]);
}

#[test]
fn a_form_is_dated_by_its_round_and_not_by_when_it_was_sent() {
    let form = |header: &str, rows: &str| {
        import(&format!("Timestamp,Email Address,{header},People\n{rows}"), "")
    };
    let rounds = ["2026-03-16 17:30", "2026-03-16 23:30"];
    for heading in ["Time", "Time of count", "Which round?"] {
        form(heading, "3/16/2026 17:45:00,quill@example.edu,5:30 pm,40\n3/17/2026 0:10:00,rook@example.edu,11:30 pm (late),9\n").at(&rounds).lacks("quill");
    }
    form("Day of the week,Time", "3/17/2026 18:00:00,q@example.edu,Monday,5:30 pm,40\n")
        .at(&rounds[..1]);
    form("Date of count,Time of count", "3/20/2026 9:00:00,q@example.edu,3/16/2026,5:30 pm,40\n")
        .at(&rounds[..1]);
    form("Date and time of count", "3/20/2026 9:00:00,q@example.edu,3/16/2026 17:30,40\n")
        .at(&rounds[..1]);
}
