//! The site file, and the commands around it: `init`, `check` and `machines`.

use seatcast_feed::{Access, Feed, State};

use crate::desk::{Desk, assert_mentions, at, machine, rooms};

fn bookings(feed: &Feed, room: &str) -> Vec<String> {
    let describe = |booking: &seatcast_feed::Booking| {
        let hours = (booking.end - booking.start) / 3600;
        format!(
            "{} {hours}h {}",
            &booking.start.to_string()[5..16],
            booking.title.as_deref().unwrap_or("-")
        )
    };
    feed.room(room).unwrap().bookings.iter().map(describe).collect()
}

#[test]
fn names_maps_and_equipment() {
    let (feed, _) = Desk::new().import("logins.csv --site site.toml");
    assert_eq!(rooms(&feed), "east:3 cafe:6");
    assert_eq!((&*feed.site.name, feed.site.thresholds.stale_minutes), ("Example Library", 45));
    let (east, cafe) = (&feed.rooms[0], &feed.rooms[1]);
    assert_eq!((east.label(), east.floor.as_deref()), ("East Wing", Some("2")));
    assert_eq!(feed.floors[0].plan.as_ref().unwrap().width, 1600.0);
    let positions = ["ash", "elm", "fir", "oak"]
        .map(|id| machine(&feed, id))
        .map(|m| (m.x.unwrap(), m.y.unwrap()));
    assert_eq!(positions, [(0.0, 0.0), (2.0, 0.0), (0.0, 2.0), (120.0, 80.5)]);
    assert_eq!((&*east.landmarks[0].label, east.landmarks[0].x), ("Main door", 1.0));
    assert_eq!(cafe.plan.as_ref().unwrap().image.as_deref(), Some("cafe.png"));
    assert_eq!(machine(&feed, "elm").hardware, ["GPU"]);
    assert_eq!(machine(&feed, "fir").state, State::OutOfOrder);
    assert_eq!(machine(&feed, "fir").usage.unwrap().hours, 0.0);
}

#[test]
fn a_floor_layout_replaces_the_plan_and_the_areas_of_its_floor() {
    let desk = Desk::new();
    let floor = |id: &str, room: &str| {
        format!(
            "[[floor_layouts]]\nfloor = {id}\nplan = {{ width = 90, height = 60 }}\n\
             areas.\"{room}\" = {{ x = 1, y = 2, width = 30, height = 40 }}\n"
        )
    };
    desk.write("layout.toml", floor("2", "east") + &floor("2", "CAFÉ"));
    let (feed, _) = desk.import("logins.csv --site site.toml");
    let (east, cafe, second) = (&feed.rooms[0], &feed.rooms[1], &feed.floors[0]);
    assert_eq!((east.floor.as_deref(), east.area), (Some("2"), None));
    assert_eq!((cafe.floor.as_deref(), cafe.area.unwrap().height), (Some("2"), 40.0));
    assert_eq!(second.name.as_deref(), Some("Second floor"));
    assert_eq!((feed.floors.len(), second.plan.as_ref().unwrap().width), (1, 90.0));

    desk.write("layout.toml", floor("3", "attic"));
    assert_mentions(&desk.run("check site.toml").out, "\"attic\" is not among the [[rooms]]");
}

#[test]
fn opening_hours() {
    let (feed, _) = Desk::new().import("logins.csv --site site.toml");
    let zone = seatcast_feed::Zone::fixed(0);
    for (room, time, open) in [
        ("east", "2025-12-01T21:00Z", true),
        ("east", "2025-12-03T13:00Z", false),
        ("east", "2025-12-04T01:00Z", true),
        ("east", "2025-12-06T12:00Z", false),
        ("cafe", "2025-12-06T12:00Z", true),
        ("cafe", "2025-12-29T12:00Z", false),
    ] {
        let access = feed.access(feed.room(room).unwrap(), &zone, at(time));
        assert_eq!(access == Access::Open, open, "{room} at {time}");
    }
}

#[test]
fn bookings_follow_their_rules_through_the_change_of_clocks() {
    let (feed, _) = Desk::new().import("logins.csv --site site.toml");
    let class = |time| format!("{time} Statistics, part one");
    assert_eq!(
        bookings(&feed, "east"),
        ["10-14T08:00 2h", "10-29T14:00 1h", "11-04T09:00 2h"].map(class)
    );
    assert_eq!(bookings(&feed, "cafe"), ["10-25T23:00 25h Open day", "10-28T09:00 16h -"]);
}

#[test]
fn a_broken_calendar_warns_an_import_and_fails_a_check() {
    let desk = Desk::new();
    desk.write("timetable.ics", &desk.read("timetable.ics")[..400]);
    assert_mentions(&desk.import("logins.csv --site site.toml").1, "cut short");
    desk.refuses("check site.toml", "cut short");
}

#[test]
fn what_is_deleted_from_the_file_leaves_a_feed_that_is_added_to() {
    let desk = Desk::new();
    desk.run("import logins.csv --site site.toml --out feed.json");
    let site = desk.read("site.toml").replace("out_of_order = true", "").replace("\"GPU\"", "");
    desk.write("site.toml", site.replace("calendars =", "#"));
    desk.run("import logins.csv --site site.toml --append --out feed.json");
    assert_eq!(desk.feed(), desk.import("logins.csv --site site.toml").0);
}

#[test]
fn an_inventory_gives_features_and_what_is_ignored_is_left_out() {
    let desk = Desk::new();
    let site = "timezone = 'UTC'\n[inventory]\nfile = 'inventory.csv'\nhardware = { largeMonitor = 'Large screen' }\n\
                [[rooms]]\nid = 'tower'\nignore = true\n[[machines]]\nnames = ['pc2']\nignore = true";
    desk.write("site.toml", site);
    let (feed, _) = desk.import("changes.csv --site site.toml");
    assert_eq!(rooms(&feed), "reading-room:1");
    assert_eq!(machine(&feed, "pc1").hardware, ["Large screen"]);
}

#[test]
fn a_draft_needs_no_editing_and_remembers_its_flags() {
    let desk = Desk::new();
    for input in [
        "logins.csv",
        "changes.csv --inventory inventory.csv",
        "wide.csv --values free --column time=1 --capacity 12",
    ] {
        desk.write("draft.toml", desk.run(&format!("init {input} --timezone Europe/London")).out);
        assert_mentions(&desk.run("check draft.toml").out, "nothing is wrong");
        let (drafted, _) =
            desk.import(&format!("{} --site draft.toml", input.split(' ').next().unwrap()));
        let (plain, _) = desk.import(&format!("{input} --timezone Europe/London"));
        assert_eq!(rooms(&drafted), rooms(&plain));
        assert_eq!(drafted.rooms[0].occupied, plain.rooms[0].occupied);
        assert!(drafted.rooms[0].machines.iter().all(|machine| machine.x.is_some()));
    }
    desk.refuses("init logins.csv --timezone UTC --out site.toml", "another --out");
}

#[test]
fn check_explains_a_site_file() {
    let desk = Desk::new();
    assert_mentions(&desk.run("check site.toml").out, "nothing is wrong");
    for (from, to, explanation) in [
        ("capacity", "capacty", "unknown field `capacty`"),
        ("Europe/London", "London", "not a time zone"),
        ("mon-fri", "mon-fry", "\"mon-fry\" is not a day"),
        ("08:00-22:00", "8 till late", "like 08:00-22:00"),
        ("\"cafe\"", "\"East\"", "two rooms"),
        ("fir [", "elm [", "there twice"),
        ("width = 700", "width = 0", "above 0"),
        ("layout.toml", "missing.toml", "missing.toml"),
    ] {
        desk.write("broken.toml", desk.read("site.toml").replace(from, to));
        desk.refuses("check broken.toml", explanation);
    }
    desk.write("layout.toml", desk.read("layout.toml").replace("120", "1200"));
    assert_mentions(&desk.run("check site.toml").out, "oak is outside the plan");
}

#[test]
fn check_explains_a_feed() {
    let desk = Desk::new();
    desk.run("import counts.csv --timezone UTC --out feed.json");
    assert_mentions(&desk.run("check feed.json").out, "5-west: more occupied than there are seats");
    desk.write("feed.json", desk.read("feed.json").replace("lab_2", "5-west"));
    desk.refuses("check feed.json", "two rooms have the id");
}

#[test]
fn machines_are_listed_by_state_room_and_hardware() {
    let desk = Desk::new();
    desk.run("import logins.csv --site site.toml --out feed.json");
    let list = |flags: &str| desk.run(&format!("machines feed.json {flags}")).out;
    assert_eq!(list("--format ids --state free,in-use"), "ash\nelm\noak\n");
    assert_eq!(list("--format ids --room cafe"), "oak\n");
    assert_eq!(list("--format ids --hardware gpu --software r"), "elm\n");
    assert_mentions(&list("--state out-of-order"), "fir      east  out-of-order");
    let json: serde_json::Value =
        serde_json::from_str(&list("--format json --state in-use")).unwrap();
    assert_eq!(json["machines"][0]["since"], "2025-10-13T09:40:00Z");
    desk.refuses("machines feed.json --room attic", "it has east, cafe");
}
