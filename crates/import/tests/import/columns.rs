//! Columns are known by their words, in several languages, and by what they hold.

use seatcast_feed::Measure;

use crate::check::{import, import_files, table};

#[test]
fn headings_in_other_words_and_languages() {
    for header in [
        "timestamp,location,current_count,max_count",
        "Zeitpunkt,Standort,Besucherzahl,Kapazität",
        "Horodatage,Salle,Places occupées,Capacité",
        "Fecha y hora,Sala,Ocupación,Aforo máximo",
        "Data e ora,Aula,Posti occupati,Posti totali",
        "Tijdstip,Zaal,Bezetting,Capaciteit",
        "polledAt,divisionName,inUseCount,totalCount",
    ] {
        import(&table(header, &["@,A,4,20|@,B,1,9", "@,A,9,20|@,B,2,9"]), "")
            .has("a/20: 4 9; b/9: 1 2");
    }
    for header in [
        "Zeit;Freie Plätze;Plätze gesamt",
        "Heure;Places libres;Places",
        "tid;lediga platser;antal platser totalt",
    ] {
        import(&table(header, &["@;4;20", "@;9;20"]), "").has("main/20: 16 11");
    }
    import(&table("time,% free", &["@,70", "@,25"]), "capacity = 200").has("main/200: 60 150");
    import(&table("time,visitors", &["@,12/90", "@,7 of 90"]), "").has("main/90: 12 7");
    import(&table("Datum, Auslastung in %", &["@,30", "@,31"]), "").has("main/100: 30 31");
}

#[test]
fn a_heading_does_not_outweigh_its_cells() {
    let share =
        table("time,current_visitors,capacity,occupancy", &["@,10,40,25.0", "@,30,40,75.0"]);
    import(&share, "").has("main/40: 10 30");
    let flag = table("time,occupancy,occupant_count", &["@,1,7", "@,0,0", "@,1,4"]);
    import(&flag, "").has("main/7: 7 0 4");
    let peak = table("time,people,max_occupancy", &["@,3,5", "@,6,9", "@,2,7"]);
    import(&peak, "").has("main/6: 3 6 2");
    let device = table("time,device,occupied", &["@,A,37|@,B,8", "@,A,40|@,B,9"]);
    import(&device, "capacity = 50").has("a/50: 37 40; b/50: 8 9");
}

#[test]
fn rooms_under_any_heading_are_found_by_being_counted_side_by_side() {
    let apart = "time,what,occupancy\n2026-02-03 09:59:05,Harbour,90\n2026-02-03 09:59:20,Hilltop,40\n\
                 2026-02-03 10:14:05,Harbour,91\n2026-02-03 10:14:20,Hilltop,41\n2026-02-03 10:15:00,Hilltop,41\n";
    import(apart, "").has("harbour/91: 90 91; hilltop/41: 40 41");
    let (first, second) = ("2026-02-03 10:00,7,12\n".repeat(1200), "2026-02-03 10:00,8,30\n");
    import(&format!("time,library_id,people\n{first}{second}"), "").has("7/12: 12; 8/30: 30");
}

#[test]
fn whoever_counted_is_no_room() {
    for heading in ["Name", "Counted by", "xyz"] {
        let text =
            table(&format!("time,{heading},people"), &["@,Quill,4", "@,Rook,5", "@,Quill,6"]);
        import(&text, "").has("main/6: 4 5 6").lacks("quill");
    }
}

#[test]
fn two_who_count_at_once_are_no_rooms() {
    let rows = ["@,Quill,-,4|@,Rook,-,4"];
    for header in
        ["time,Librarian on duty,x,people", "time,Name,Email,people", "time,Name,x,Head count"]
    {
        import(&table(header, &rows), "").has("main/4: 4").lacks("quill");
    }
    import(&table("time,xyz,x,people", &rows), "").says("\"xyz\" are published as rooms' names");
}

#[test]
fn a_remark_on_the_room_is_no_room() {
    for (heading, first, second) in
        [("Level", "Low", "High"), ("Floor condition", "wet", "dry"), ("sensor", "old", "new")]
    {
        let text = table(
            &format!("time,{heading},people"),
            &[&format!("@,{first},4"), &format!("@,{second},5")],
        );
        import(&text, "").has("main/5: 4 5");
    }
}

#[test]
fn floors_that_every_building_has_stay_apart() {
    let text =
        table("time,building,floor,occupied", &["@,Arts,1,4|@,Arts,2,5|@,Law,1,6|@,Law,2,7"]);
    import(&text, "").has("arts-1/4: 4; arts-2/5: 5; law-1/6: 6; law-2/7: 7");
}

#[test]
fn other_sensors_are_not_rooms() {
    let header = "timestamp,air_temperature,indoor_co2,occupant_presence,occupant_count";
    let text = table(header, &["@,24.0,500.5,1,3", "@,24.1,540.5,1,5"]);
    for settings in ["", "values = 'occupied'"] {
        let outcome = import(&text, settings);
        assert_eq!(outcome.has("main/5: 3 5").feed().rooms[0].measure(), Measure::People);
    }
    let rows = ["@,3,21.5,9,40", "@,5,21.7,0,41", "@,0,22.1,4,45", "@,1,21.9,4,44"];
    import(&table("time,North,T1,South,Humidity", &rows), "values = 'occupied'")
        .has("north/5: 3 5 0 1; south/9: 9 0 4 4")
        .says("warning: input: left out what does not look like a room: \"T1\", \"Humidity\"");
}

#[test]
fn a_column_per_room_may_say_what_it_counts() {
    let text = table(
        "time,North free,North total,South free,South total",
        &["@,3,10,5,20", "@,4,10,0,20"],
    );
    let outcome = import(&text, "");
    outcome.has("north-free/10: 7 6; south-free/20: 15 20");
    assert_eq!(outcome.feed().rooms[0].label(), "North");
    let form =
        table("time,2nd Floor: Enter the number of people,B107: how many people?", &["@,3,4"]);
    let names: Vec<_> =
        import(&form, "").feed().rooms.iter().map(|room| room.label().to_owned()).collect();
    assert_eq!(names, ["2nd Floor", "B107"]);
    let summed = table("time,North,South,Total people", &["@,3,4,7", "@,5,1,6"]);
    import(&summed, "").has("north/5: 3 5; south/4: 4 1");
    let areas = table("time,Computers,Tables,Floor A,Open space", &["@,3,4,9,1", "@,2,4,8,0"]);
    import(&areas, "values = 'occupied'")
        .has("computers/3: 3 2; floor-a/9: 9 8; open-space/1: 1 0; tables/4: 4 4");
    import(&table("time,Computers,Tables", &["@,3,4"]), "values = 'occupied'")
        .has("computers/3: 3; tables/4: 4");
    let hall = table("time,Entrance Hall,Exit Lounge,Energy", &["@,3,4,9", "@,2,1,8"]);
    import(&hall, "values = 'occupied'")
        .has("energy/9: 9 8; entrance-hall/3: 3 2; exit-lounge/4: 4 1");
    let gym = table("time,Free weights,Cardio,Students", &["@,3,4,9"]);
    import(&gym, "values = 'occupied'").has("cardio/4: 4; free-weights/3: 3; students/9: 9");
}

#[test]
fn an_unclear_table_is_shown_in_each_of_its_readings() {
    let text = table("time,room,count", &["@,East,5", "@,East,7"]);
    import(&text, "").is_refused(
        "error: cannot import input: it can be read in more than one way. Add the flags of the right one:

  --values occupied
      line 2: 2026-02-03 10:00, room \"East\", 5 occupied
      line 3: 2026-02-03 10:15, room \"East\", 7 occupied

  --values free
      line 2: 2026-02-03 10:00, room \"East\", 5 free
      line 3: 2026-02-03 10:15, room \"East\", 7 free
",
    );
}

#[test]
fn the_rhythm_of_the_days_tells_people_from_free_seats() {
    let days = |counts: [u32; 6]| {
        let rows = (3..5).flat_map(|day| {
            (0..6).map(move |at| format!("2026-02-0{day} {}:00,{}\n", 8 + 2 * at, counts[at]))
        });
        format!("time,value\n{}", rows.collect::<String>())
    };
    import(&days([2, 20, 41, 38, 25, 6]), "")
        .has("main/41: 2 20 41 38 25 6 2 20 41 38 25 6")
        .says("rise through each day");
    import(&days([48, 30, 9, 12, 25, 44]), "").is_refused("--values free");
    import(&days([2, 20, 41, 58, 75, 96]), "").is_refused("--values occupied");
}

#[test]
fn closed_is_a_gap() {
    for closed in ["-1", "closed", "Geschlossen", "fermé", "CLOSED (holiday)"] {
        let row = format!("@,{closed},20");
        let text = table("time,current_seats,max_seats", &["@,8,20", &row, &row, &row, "@,9,20"]);
        import(&text, "")
            .has("main/20: 8 9")
            .at(&["2026-02-03 10:00", "2026-02-03 11:00"])
            .says("3 readings of a closed room");
    }
    import(&table("time,status,free,total", &["@,open,4,9", "@,closed,0,9"]), "").has("main/9: 5");
    import(&table("time,closed,people", &["@,0,4", "@,1,2"]), "").has("main/4: 4 2");
    let wide = table("time,A,B", &["@,4,1", "@,closed,2", "@,,3"]);
    import(&wide, "values = 'occupied'\nblank = 'unchanged'").has("a/4: 4; b/3: 1 2 3");
}

#[test]
fn a_file_for_each_room() {
    let (north, south) =
        (table("time,occupied", &["@,60", "@,61"]), table("time,occupied", &["@,5", "@,6"]));
    let both = "north/61: 60 61; south/6: 5 6";
    import_files(&[("north.csv", &north), ("south_2026-02.csv", &south)], "").has(both);
    import_files(&[("logs/north/counts.csv", &north), ("logs/south/counts.csv", &south)], "")
        .has(both);
    import_files(&[("room1.csv", &north), ("room2.csv", &south)], "")
        .has("room1/61: 60 61; room2/6: 5 6");
    import_files(&[("a.csv", &north), ("b.csv", &south)], "room = 'Hall'")
        .is_refused("b.csv overwrites 2 counts");
}

#[test]
fn the_parts_of_one_log_stay_one_room() {
    let whole = table("time,occupied", &["@,1", "@,2", "@,3", "@,4"]);
    let lines: Vec<_> = whole.lines().collect();
    let part = |rows: &[&str]| format!("time,occupied\n{}\n", rows.join("\n"));
    let next = part(&["2026-02-03 10:45,5", "2026-02-03 11:00,6", "2026-02-03 11:15,7"]);
    import_files(&[("old.csv", &whole), ("new.csv", &next)], "").has("main/7: 1 2 3 5 6 7");
    for (old, new) in [(&lines[1..3], &lines[3..]), (&lines[1..4], &lines[2..])] {
        import_files(&[("old.csv", &part(old)), ("new.csv", &part(new))], "")
            .has("main/4: 1 2 3 4");
    }
}

#[test]
fn a_layout_that_changes_is_named_by_its_line() {
    let text = table(
        "timestamp,library_id,people",
        &["@,east,12", "@,16,35,3,0,1,4,0", "@,17,37,3,0,1,4,1"],
    );
    import(&text, "")
        .is_refused("its layout changes at line 3, which has 8 cells where the header has 3");
    let text = table("time,A,B", &["@,1,2", "@,1,2", "time,B,A|@,3,4"]);
    import(&text, "values = 'occupied'").is_refused("line 4 is a header with other columns");
}

#[test]
fn an_ignored_column_is_not_read_whatever_its_heading() {
    let wide = table("time,East,West,Door alarms", &["@,4,7,1", "@,5,9,0"]);
    let settings =
        "values = 'occupied'\ncapacity = 20\ncolumns = ['ignore=Door alarms', 'ignore=2']";
    import(&wide, settings).has("west/20: 7 9");
    let long = table("time,room,people,capacity", &["@,Ann,4,99", "@,Bob,5,99"]);
    import(&long, "columns = ['ignore=room', 'ignore=capacity']").has("main/5: 4 5").lacks("ann");
}
