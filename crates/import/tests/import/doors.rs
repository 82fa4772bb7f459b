//! Door counters.

use seatcast_feed::Measure;

use crate::check::{import, import_files, table};

#[test]
fn an_interval_counts_from_its_end() {
    let text = table("Hour,IN,OUT", &["@,30,2", "@,50,10", "@,40,20", "@,10,38", "@,0,60"]);
    let outcome = import(&text, "capacity = 100");
    outcome
        .has("main/100: 28 68 88 60 0")
        .at(&["2026-02-03 10:15"])
        .says("130 people in, with no drift");
    assert_eq!(outcome.feed().rooms[0].measure(), Measure::People);
    import(&text, "columns = ['end=Hour']").at(&["2026-02-03 10:00"]);
}

#[test]
fn several_doors_are_one_room() {
    for text in [
        table(
            "time,North in,North out,South in,South out,Total in,Total out",
            &["@,5,1,5,1,10,2", "@,0,4,3,0,3,4", "@,1,2,0,5,1,7"],
        ),
        table(
            "time,sensor,entries,exits",
            &["@,n,5,1|@,s,5,1", "@,n,0,4|@,s,3,0", "@,n,1,2|@,s,0,5"],
        ),
        table(
            "time,location,Eintritte,Austritte",
            &[
                "@,Main gate,5,1|@,Side door,5,1",
                "@,Main gate,0,4|@,Side door,3,0",
                "@,Main gate,1,2|@,Side door,0,5",
            ],
        ),
        table(
            "time,door,direction,count",
            &["@,1,in,5|@,2,in,5|@,1,out,2", "@,2,in,3|@,1,out,4", "@,1,in,1|@,1,out,2|@,2,out,5"],
        ),
    ] {
        import(&text, "").has("main/8: 8 7 1");
    }
    let axis = table(
        "Interval start,Pedestrians coming in,Pedestrians going out",
        &["@,10,2", "@,3,4", "@,1,7"],
    );
    import(&axis, "").has("main/8: 8 7 1");
    let (north, south) = (
        table("time,in,out", &["@,5,1", "@,0,4", "@,1,2"]),
        table("time,in,out", &["@,5,1", "@,3,0", "@,0,5"]),
    );
    import_files(&[("north-door.csv", &north), ("south-door.csv", &south)], "")
        .has("main/8: 8 7 1");
    import_files(&[("north.csv", &north), ("south.csv", &south)], "room = 'Hall'")
        .has("hall/8: 8 7 1");
    import_files(&[("north.csv", &north), ("north.csv.1", &north)], "").has("main/4: 4 0 0");
}

#[test]
fn each_room_has_its_own_doors() {
    let rows = ["@,Arts,1,5,1|@,Arts,2,2,0|@,Law,1,9,0", "@,Arts,1,0,3|@,Arts,2,1,1|@,Law,1,1,4"];
    import(&table("time,building,door,in,out", &rows), "").has("arts/6: 6 3; law/9: 9 6");
}

#[test]
fn running_totals() {
    let totals = |base: u32| {
        let rows = [(30, 2), (80, 12), (120, 32), (130, 70), (130, 130)]
            .map(|(entered, left)| format!("@,{},{}", base + entered, base + left));
        table("time,in,out", &rows.each_ref().map(String::as_str))
    };
    import(&totals(0), "")
        .has("main/88: 28 68 88 60 0")
        .at(&["2026-02-03 10:00"])
        .says("read as running totals");
    // Who was there when a counter of many months was first read is not known.
    import(&totals(90_000), "").has("main/60: 0 40 60 32 0");
    let rebooted =
        table("time,total_in,total_out", &["@,10,0", "@,40,10", "@,60,30", "@,5,2", "@,9,20"]);
    import(&rebooted, "").has("main/33: 10 30 30 33 19");
    import(&table("time,in,out", &["@,3,1", "@,9,2"]), "").is_refused("--doors totals");
}

#[test]
fn drift_is_reset_when_the_place_must_be_empty() {
    let text = "time,in,out\n2026-02-03 17:00,50,10\n2026-02-03 18:00,0,33\n2026-02-03 19:00,0,0\n2026-02-03 20:00,0,0\n\
                2026-02-03 21:00,0,0\n2026-02-04 08:00,10,1\n2026-02-04 09:00,0,11\n";
    import(text, "").has("main/40: 40 7 7 7 0 9 0").says(
        "main: its doors counted 60 people in, and drifted by 9 (15.0%): the count was reset to zero \
         1 time, by 7 on average and 7 at most, and 2 exits from an empty room did not count",
    );
    let all_night =
        "time,in,out\n2026-02-03 02:00,9,1\n2026-02-03 03:00,2,3\n2026-02-03 04:00,2,1\n";
    import(all_night, "").has("main/8: 8 7 1").says("warning: main: its doors counted 13");
}

#[test]
fn a_row_for_each_person() {
    let text = "time,card,direction\n2026-02-03 09:50:01,quill,IN\n2026-02-03 09:50:01,rook,IN\n2026-02-03 10:07:09,quill,OUT\n2026-02-03 10:15:00,wren,IN\n";
    import(text, "").has("main/2: 2 2").lacks("quill");
}

#[test]
fn directions_may_be_codes() {
    let text = table("", &["7,@,1|9,@,6", "7,@,4|9,@,2", "7,@,0|9,@,1", "7,@,3|9,@,0"]);
    import(&text, "").is_refused("--column direction=1 --inward 9");
    import(&text, "columns = ['direction=1']\ninward = '9'").has("main/5: 5 3 4 1");
}

#[test]
fn what_cannot_show_how_full_a_room_is() {
    import(&table("time,Entries", &["@,5", "@,9"]), "").is_refused("entries alone cannot show");
    let daily = "time,in,out\n2026-02-03 23:00,500,490\n2026-02-04 23:00,400,404\n";
    import(daily, "").is_refused("counted only every 24 hours");
}

#[test]
fn the_counters_own_occupancy_is_preferred() {
    import(&table("time,in,out,occupancy", &["@,5,1,14", "@,0,4,10"]), "").has("main/14: 14 10");
}
