//! Exports from Grafana, InfluxDB and Home Assistant.

use crate::check::{import, table};

#[test]
fn grafana_with_a_column_for_each_series() {
    let text = "sep=,\n\"Time\",\"occupancy {room=\"\"Oak\"\"}\",\"occupancy {room=\"\"Elm\"\"}\",\"temperature {room=\"\"Oak\"\"}\"\n\
                1770112800000,4 people,1 people,21.5 °C\n1770113700000,6.4 people,,21.6 °C\n";
    import(text, "")
        .has("occupancy-room-elm/1: 1; occupancy-room-oak/6: 4 6")
        .at(&["2026-02-03 10:00"]);
}

#[test]
fn grafana_with_a_row_for_each_series() {
    let text = table(
        "Series;Time;Value",
        &["Oak free;@;4|Elm free;@;1|Oak CO2;@;640", "Oak free;@;6|Elm free;@;0|Oak CO2;@;655"],
    );
    import(&text, "capacity = 10")
        .has("elm-free/10: 9 10; oak-free/10: 6 4")
        .says("does not count people or seats: Oak CO2");
}

#[test]
fn influxdb_with_a_column_of_quantities() {
    let header = "#datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,double,string,string,string\n,result,table,_start,_time,_value,_field,_measurement,room";
    let row = |people: u32| {
        format!(
            ",,0,2026-02-01T00:00:00Z,@,21.5,temperature,iot,oak|,,1,2026-02-01T00:00:00Z,@,{people},people,iot,oak"
        )
    };
    import(&table(header, &[&row(4), &row(6)]), "")
        .has("oak/6: 4 6")
        .says("where \"_field\" is \"people\"");
}

#[test]
fn rows_can_be_chosen() {
    let text = table("time,kind,room,n", &["@,pc,Oak,4|@,desk,Oak,30", "@,pc,Oak,5|@,desk,Oak,28"]);
    import(&text, "values = 'occupied'").is_refused("--only");
    import(&text, "values = 'occupied'\nonly = ['kind=pc']").has("oak/5: 4 5");
}

#[test]
fn home_assistant_holds_a_value_until_it_changes_or_is_lost() {
    let text = "entity_id,state,last_changed
sensor.library_temperature,21.5,2026-02-03T10:00:00.000Z
sensor.library_people,4,2026-02-03T09:58:00.000Z
sensor.library_people,9,2026-02-03T10:40:00.000Z
sensor.library_people,unavailable,2026-02-03T10:50:00.000Z
sensor.library_people,2,2026-02-03T11:30:00.000Z
binary_sensor.booth_occupancy,on,2026-02-03T11:00:00.000Z
binary_sensor.booth_occupancy,off,2026-02-03T11:20:00.000Z
";
    let outcome = import(text, "");
    outcome.has("binary_sensor.booth_occupancy/1: 1 1 0; sensor.library_people/9: 4 4 4 9 2");
    let names: Vec<_> = outcome.feed().rooms.iter().map(|room| room.label()).collect();
    assert_eq!(names, ["Booth", "Library"]);
    let json = r#"[[{"entity_id":"sensor.library_people","state":"4","attributes":{"friendly_name":"People"},"last_changed":"2026-02-03T10:00:00+00:00"},
        {"entity_id":"sensor.library_people","state":"9","attributes":{"friendly_name":"People"},"last_changed":"2026-02-03T10:30:00+00:00"}]]"#;
    import(json, "").has("sensor.library_people/9: 4 4 9");
}
