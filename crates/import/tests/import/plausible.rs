//! A result that no site could have is not written.

use crate::check::{import, table};

#[test]
fn fractions_that_are_called_percentages() {
    let text = table("", &["@,0.12", "@,0.25", "@,0.38", "@,0.81"]);
    import(&text, "values = 'percent'").is_refused("use --values fraction");
    import(&text, "values = 'percent'\nforce = true").has("main/100: 0 0 0 1");
    import(&text, "").has("main/100: 12 25 38 81");
}

#[test]
fn days_of_zeros() {
    let text = "time,people\n2026-02-03 10:00,0\n2026-02-03 14:00,0\n2026-02-05 10:00,0\n";
    import(text, "").is_refused("every count is zero in main");
    import(&table("time,people", &["@,0", "@,0", "@,0"]), "")
        .says("warning: every count is zero")
        .has("main/0: 0 0 0");
    // A feed that is running goes on through a holiday.
    import(&table("time,people", &["@,3"]), "").then(text, "").has("main/0: 0 0 0");
}

#[test]
fn free_seats_out_of_no_capacity() {
    let text = r#"[{"name":"A","free":3},{"name":"B","free":5},{"name":"C","free":1}]"#;
    import(text, "").is_refused("no capacity is known; add --capacity");
    import(text, "capacity = 9").has("a/9: 6; b/9: 4; c/9: 8");
}

#[test]
fn hundreds_of_rooms_that_come_up_once() {
    let rows = (0..240).map(|row| format!("2026-02-03 {}:{}0,visit{row},1\n", row / 10, row % 6));
    import(&format!("time,location,people\n{}", rows.collect::<String>()), "")
        .is_refused("there would be 240 rooms");
}

#[test]
fn temperatures_under_unknown_headings() {
    let text = table("time,T1,T2", &["@,21.5,19.1", "@,21.7,19.4", "@,22.1,19.2", "@,21.9,19.9"]);
    import(&text, "values = 'occupied'").is_refused("as temperatures do");
}

#[test]
fn force_overrules_a_doubt_and_changes_no_reading() {
    let text = table("time,North,South,Humidity", &["@,3,9,40", "@,5,0,41"]);
    import(&text, "values = 'occupied'\nforce = true").has("north/5: 3 5; south/9: 9 0");
}

#[test]
fn readings_that_overwrite_each_other() {
    let text = table("time,room,people", &["@,A,1|@,A,20", "@,A,2|@,A,21"]);
    import(&text, "").is_refused("a room has two counts for one time 2 times");
}
