//! JSON, JSON Lines and XML are tables too.

use crate::check::{import, import_files};

const A: &str = "2026-02-03T10:00:00Z";
const B: &str = "2026-02-03T10:15:00Z";

fn timed(text: &str) -> String {
    text.replace("@A", A).replace("@B", B)
}

#[test]
fn every_arrangement_of_the_same_readings() {
    for text in [
        r#"[{"gym":"oak","at":"@A","people":5},{"gym":"elm","at":"@A","people":1},{"gym":"oak","at":"@B","people":7},{"gym":"elm","at":"@B","people":2}]"#,
        r#"{"generated":"2026-02-04T00:00:00Z","data":{"rows":[{"id":1,"name":"oak","ts":"@A","people":5},{"id":2,"name":"elm","ts":"@A","people":1},{"id":3,"name":"oak","ts":"@B","people":7},{"id":4,"name":"elm","ts":"@B","people":2}]}}"#,
        r#"{"rooms":[{"name":"oak","history":[{"t":"@A","people":5},{"t":"@B","people":7}]},{"name":"elm","history":[{"t":"@A","people":1},{"t":"@B","people":2}]}]}"#,
        r#"{"oak":[{"time":"@A","occupancy":{"value":5}},{"time":"@B","occupancy":{"value":7}}],"elm":[{"time":"@A","occupancy":{"value":1}},{"time":"@B","occupancy":{"value":2}}]}"#,
        r#"{"@A":{"oak":{"people":5},"elm":{"people":1}},"@B":{"oak":{"people":7},"elm":{"people":2}}}"#,
        r#"{"columns":["time","room","people"],"data":[["@A","oak",5],["@A","elm",1],["@B","oak",7],["@B","elm",2]]}"#,
        r#"[{"name":"oak","time":["@A","@B"],"people":[5,7]},{"name":"elm","time":["@A","@B"],"people":[1,2]}]"#,
        "{\"time\":\"@A\",\"areas\":[{\"name\":\"oak\",\"people\":5},{\"name\":\"elm\",\"people\":1}]}\n{\"time\":\"@B\",\"areas\":[{\"name\":\"oak\",\"people\":7},{\"name\":\"elm\",\"people\":2}]}\n",
        "{\"time\":\"@A\",\"oak\":{\"people\":5},\"elm\":{\"people\":1}}\n{\"time\":\"@B\",\"oak\":{\"people\":7},\"elm\":{\"people\":2}}",
        r#"<?xml version="1.0"?><log><poll at="@A"><room name="oak" people="5"/><room name="elm" people="1"/></poll><poll at="@B"><room name="oak" people="7"/><room name="elm" people="2"/></poll></log>"#,
        r#"<x:log xmlns:x="urn:x"><r><room>oak</room><time>@A</time><people>5</people></r><r><room><![CDATA[elm]]></room><time>@A</time><people>1</people></r><r><room>&#111;ak</room><time>@B</time><people>7</people></r><r><room>elm</room><time>@B</time><people>2</people></r></x:log>"#,
    ] {
        let outcome = import(&timed(text), "");
        let rooms = &outcome.at(&["2026-02-03 10:00", "2026-02-03 10:15"]).feed().rooms;
        let read: Vec<_> =
            rooms.iter().map(|room| (room.label().to_lowercase(), room.occupied.clone())).collect();
        assert_eq!(
            read,
            [("elm".into(), vec![Some(1), Some(2)]), ("oak".into(), vec![Some(5), Some(7)])],
            "{text}"
        );
    }
}

#[test]
fn a_bike_scheme_asks_which_count_is_meant() {
    let text = r#"{"last_updated":1770112800,"ttl":10,"data":{"stations":[
        {"station_id":"1","status":"active","num_bikes_available":1,"num_docks_available":11,"last_reported":86400,
         "vehicle_types_available":[{"vehicle_type_id":"a","count":1},{"vehicle_type_id":"b","count":0}]},
        {"station_id":"2","status":"active","num_bikes_available":8,"num_docks_available":12,"last_reported":1770112700,
         "vehicle_types_available":[{"vehicle_type_id":"a","count":6},{"vehicle_type_id":"b","count":2}]}]}}"#;
    import(text, "")
        .is_refused("--column free=num_docks_available")
        .says("--column free=num_bikes_available");
    let both = "columns = ['occupied=num_bikes_available', 'free=num_docks_available']";
    import(text, both).has("1/12: 1; 2/20: 8").at(&["2026-02-03 10:00"]);
}

#[test]
fn the_innermost_areas_are_the_rooms_and_a_closed_one_has_no_count() {
    let text = timed(
        r#"{"data":{"name":"Library","count":50,"capacity":300,"timestamp":"@A","childCounts":[
        {"name":"Floor 1","count":20,"capacity":100,"isActive":true},
        {"name":"Floor 2","count":30,"capacity":150,"isActive":true},
        {"name":"Floor 3","count":0,"capacity":50,"isActive":false}]}}"#,
    );
    import(&text, "").has("floor-1/100: 20; floor-2/150: 30");
    import(&text, "records = '.'").has("library/300: 50");
}

#[test]
fn a_count_and_its_share_give_the_capacity() {
    let text = timed(
        r#"[{"name":"A","count":3,"percentage":0.05,"timestamp":"@A"},{"name":"A","count":31,"percentage":0.5,"timestamp":"@B"}]"#,
    );
    import(&text, "").has("a/62: 3 31").says("worked out from rounded percentages");
}

#[test]
fn a_snapshot_adds_to_the_feed() {
    let snapshot = |time: &str, free: u32| {
        format!(
            r#"<rooms><last-updated>Tuesday 3 February 2026 at {time}</last-updated><room free="{free}" seats="11" location="Lab 1" rid="L1"/><room free="2" seats="12" location="Lab 2" rid="L2"/></rooms>"#
        )
    };
    import(&snapshot("10:00", 1), "")
        .then(&snapshot("10:15", 4), "")
        .has("lab-1/11: 10 7; lab-2/12: 10 10");
}

#[test]
fn snapshots_with_no_time_are_dated_by_their_names() {
    let snapshot = |free: u32| {
        format!(
            r#"[{{"divisionName":"East","availableCount":{free},"totalCount":30,"offCount":2}}]"#
        )
    };
    let files = [
        ("labs-2026-02-03T10-00.json", &*snapshot(9)),
        ("labs-2026-02-03T10-15.json", &*snapshot(4)),
    ];
    import_files(&files, "").has("east/30: 21 26").at(&["2026-02-03 10:00", "2026-02-03 10:15"]);
    import(&snapshot(9), "")
        .at(&["2026-06-30 12:00"])
        .says("taken to be from 2026-06-30T12:00:00Z, the present");
}

#[test]
fn a_list_of_machines_is_a_snapshot_without_their_users() {
    let text = r#"{"computers":[{"hostname":"ash","lab":"East","status":"in use","user":"quill"},{"hostname":"elm","lab":"East","status":"available","user":null}]}"#;
    import(text, "").has("east/2: 1").lacks("quill");
    let named = text.replace("hostname", "name");
    import(&named, "").has("east/2: 1");
    import(&named.replace("computers", "members"), "").is_refused("--column");
}

#[test]
fn a_vendors_keys_do_not_make_a_history_a_snapshot() {
    for text in [
        r#"{"data":[{"name":"oak","people":5,"time":"@A"},{"name":"oak","people":7,"time":"@B"}]}"#,
        r#"{"rooms":[{"id":"oak","name":"oak","occupied":5,"time":"@A"},{"id":"oak","name":"oak","occupied":7,"time":"@B"}]}"#,
    ] {
        import(&timed(text), "").has("oak/7: 5 7");
    }
}

#[test]
fn a_broken_line_costs_only_itself() {
    let text = timed(
        "{\"time\":\"@A\",\"people\":5}\n<html>502</html>\n{\"time\":\"@B\",\"people\":7}\n{\"time\":",
    );
    import(&text, "")
        .has("main/7: 5 7")
        .says("skipped 2 lines of broken JSON, beginning with 2, 4");
}

#[test]
fn json_as_scripts_and_chats_leave_it() {
    let text = timed(
        "// Saved today\n```json\n[{\"time\": \"@A\", \"people\": NaN},\n {\"time\": \"@B\", \"people\": 7}]\n```\n",
    );
    import(&text, "").has("main/7: 7").says("1 empty cell");
}

#[test]
fn what_is_too_deep_or_too_large_is_refused() {
    import(&"[".repeat(100_000), "").is_refused("nested deeper than the limit of 32");
    import(&format!("{}</a>", "<a>".repeat(100_000)), "")
        .is_refused("nested deeper than the limit of 32");
    import(&format!("[{}{{}}]", "{},".repeat(1_000_000)), "")
        .is_refused("than the limit of 1000000");
    import(&format!("{{\"a\":\"{}\"}}", "x".repeat(64 << 20)), "").is_refused("limit of 64 MB");
    let fields: Vec<_> = (0..5000).map(|field| format!("\"f{field}\":1")).collect();
    import(&format!("{{{}}}", fields.join(",")), "")
        .is_refused("more fields than the limit of 4096");
}

#[test]
fn entities_are_not_expanded_and_damage_is_named() {
    let text = timed(
        r#"<!DOCTYPE r [<!ENTITY a "expanded">]><r><time>@A</time><room>&a; &amp; B</room><people>3</people></r>"#,
    );
    assert_eq!(import(&text, "").feed().rooms[0].label(), "&a; & B");
    import("<r>\n<room></r>", "").is_refused("it is not sound XML at line 2");
    import("<r><room a='1'/>", "").is_refused("<r> is never closed");
    import("<?xml version='1.0'?><Error><Code>AccessDenied</Code></Error>", "")
        .is_refused("an error from a server");
}
