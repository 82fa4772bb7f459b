//! The page's work without its views: from files and choices to what is shown and downloaded.

use std::collections::BTreeMap;

use seatcast_feed::Feed;
use seatcast_import::Role;
use seatcast_simulate::Simulation;

use crate::accuracy::{last_week, verdict};
use crate::choices::{Choices, Purpose, RoomDescription};
use crate::file::File;
use crate::flags::{FLAGS, Kind};
use crate::importing::{self, Order, Outcome};
use crate::package;
use crate::schedule::{Places, Scheduler};

const COUNTS: &str = "time,room,free,seats\n\
                      2026-02-03 10:00,East,4,30\n2026-02-03 10:00,West,9,10\n\
                      2026-02-03 10:15,East,6,30\n2026-02-03 10:15,West,8,10\n";
const STATES: &str = "pc1,in-use,2026-02-03 10:01\npc2,in-use,2026-02-03 10:02\n\
                      pc1,available,2026-02-03 10:31\npc2,available,2026-02-03 10:40\n";

fn run(files: &[(&str, &str)], choose: impl FnOnce(&mut Choices)) -> Outcome {
    let mut choices = Choices::default();
    choices.reading.timezone = "Europe/London".into();
    choose(&mut choices);
    importing::run(&Order {
        files: files.iter().map(|&(name, text)| File::new(name, text)).collect(),
        choices,
        images: BTreeMap::from([("plan.png".into(), "blob:plan".into())]),
        now: "2026-06-30T12:00:00Z".parse().unwrap(),
    })
}

fn feed(outcome: &Outcome) -> Feed {
    let errors = (&outcome.logs, &outcome.overall, &outcome.description_error);
    let site = outcome.site.as_ref().unwrap_or_else(|| panic!("{errors:?}"));
    Feed::from_json(&site.published[0].bytes).unwrap()
}

fn roles(outcome: &Outcome, log: &str) -> Vec<Option<Role>> {
    let preview = outcome.logs[log].preview.as_ref().unwrap();
    preview.columns.iter().map(|column| column.role).collect()
}

fn room<'a>(choices: &'a mut Choices, id: &str) -> &'a mut RoomDescription {
    choices.description.rooms.entry(id.into()).or_default()
}

#[test]
fn a_log_is_shown_with_what_each_column_is_taken_for() {
    let outcome = run(&[("a.csv", COUNTS)], |_| {});
    let expected = [Role::Time, Role::Room, Role::Free, Role::Capacity];
    assert_eq!(roles(&outcome, "a.csv"), expected.map(Some));
    let preview = outcome.logs["a.csv"].preview.as_ref().unwrap();
    assert_eq!(preview.rows[0], ["2026-02-03 10:00", "East", "4", "30"]);
    assert_eq!(feed(&outcome).rooms[0].occupied, [Some(26), Some(24)]);
}

#[test]
fn a_correction_changes_the_feed_and_is_kept_in_the_site_file() {
    let outcome = run(&[("a.csv", COUNTS)], |choices| {
        choices.reading.set_role("free", Role::Percent);
        choices.reading.set_role("free", Role::Occupied);
    });
    assert_eq!(feed(&outcome).rooms[0].occupied, [Some(4), Some(6)]);
    assert!(outcome.site.unwrap().site_file.contains(r#"columns = ["occupied=free"]"#));
}

#[test]
fn each_offered_reading_can_be_accepted() {
    let files =
        [("a.csv", "2026-02-03 10:00,4,17\n2026-02-03 10:15,6,12\n2026-02-03 10:30,9,15\n")];
    let asked = run(&files, |_| {});
    let offers = &asked.logs["a.csv"].preview.as_ref().unwrap().offers;
    assert!(asked.site.is_none() && offers.len() > 1);
    for offer in offers {
        let outcome = run(&files, |choices| choices.reading.accept(offer));
        assert_eq!(outcome.logs["a.csv"].error, None, "{offer:?}");
    }
}

#[test]
fn every_field_is_a_setting_that_the_importer_takes() {
    for flag in &FLAGS {
        let values = match flag.kind {
            Kind::Menu(values) => values.iter().map(|&(value, _)| value).collect(),
            Kind::Text(example) => vec![example],
            Kind::Number | Kind::Switch => vec!["2026"],
        };
        for value in values {
            let outcome =
                run(&[("a.csv", COUNTS)], |choices| choices.reading.set_flag(flag.name, value));
            assert!(outcome.logs.contains_key("a.csv"), "{}: {:?}", flag.name, outcome.overall);
        }
    }
}

#[test]
fn a_list_of_machines_is_noticed_and_gives_the_rooms() {
    let files = [("log.csv", STATES), ("list.csv", "computer,room\npc1,North\npc2,South\n")];
    assert_eq!(run(&files, |_| {}).inventories, ["list.csv"]);
    let outcome =
        run(&files, |choices| choices.reading.set_purpose("list.csv", Purpose::Inventory));
    let ids: Vec<_> = outcome.found.iter().map(|room| &room.name).collect();
    assert_eq!(ids, ["North", "South"]);
}

#[test]
fn describing_one_room_keeps_the_order_and_brings_back_no_room_that_has_gone() {
    let outcome = run(&[("a.csv", COUNTS)], |choices| {
        room(choices, "west").name = "The \"West\" Wing".into();
        room(choices, "west").capacity = "12".into();
        room(choices, "Gone").capacity = "5".into();
        choices.description.layouts =
            vec!["[[layouts]]\nroom = 'Gone'\npositions = { a = [1, 1] }".into()];
    });
    let feed = feed(&outcome);
    let rooms: Vec<_> = feed.rooms.iter().map(|room| (room.label(), room.capacity)).collect();
    assert_eq!(rooms, [("East", 30), ("The \"West\" Wing", 12)]);
}

#[test]
fn rooms_whose_names_have_punctuation_keep_their_counts_when_one_is_renamed() {
    let log = COUNTS.replace("East", "Café (East)").replace("West", "R&D: West");
    let outcome =
        run(&[("a.csv", &log)], |choices| room(choices, "café-east").name = "Cafe".into());
    let feed = feed(&outcome);
    let rooms: Vec<_> = feed.rooms.iter().map(|room| (room.label(), room.occupied[0])).collect();
    assert_eq!(rooms, [("Cafe", Some(26)), ("R&D: West", Some(1))]);
}

#[test]
fn a_room_that_is_named_for_a_part_of_its_heading_can_be_renamed() {
    let log = "time,East (number of people),West (number of people)\n\
               2026-02-03 10:00,4,9\n2026-02-03 10:15,6,8\n";
    let id = run(&[("a.csv", log)], |_| {}).found.remove(0).id;
    let outcome = run(&[("a.csv", log)], |choices| room(choices, &id).name = "Cafe".into());
    let first = feed(&outcome).rooms.remove(0);
    assert_eq!((&first.id, first.label(), first.occupied[0]), (&id, "Cafe", Some(4)));
}

#[test]
fn a_room_has_the_sites_hours_on_the_days_that_it_leaves_empty() {
    let outcome = run(&[("a.csv", COUNTS)], |choices| {
        choices.description.hours[..5].fill("08:00-22:00".into());
        room(choices, "west").hours[6] = "closed".into();
    });
    let text = outcome.site.unwrap().site_file;
    assert!(
        text.contains("[hours]\nmon-fri = \"08:00-22:00\"\nsat-sun = \"00:00-24:00\""),
        "{text}"
    );
    assert!(text.contains("\"08:00-22:00\"\nsat = \"00:00-24:00\"\nsun = \"closed\""), "{text}");
}

#[test]
fn a_faulty_description_is_reported_and_the_rooms_stay_to_be_mended() {
    let outcome = run(&[("a.csv", COUNTS)], |choices| choices.description.hours[0] = "soon".into());
    let error = outcome.description_error.unwrap();
    assert_eq!(error, r#""soon" is not a part of the day like 08:00-22:00"#);
    assert!(outcome.site.is_none());
    assert_eq!(outcome.found.len(), 2);
}

#[test]
fn only_the_preview_has_the_pages_address_for_a_plan() {
    let drawing = |x: u32| {
        format!(
            "[[layouts]]\nroom = 'main'\nplan = {{ image = 'plan.png', width = 9, height = 9 }}\n\
             positions = {{ pc1 = [{x}, 1] }}"
        )
    };
    let outcome = run(&[("a.csv", STATES)], |choices| {
        choices.description.layouts = vec![drawing(2), drawing(7)]
    });
    let (published, site) = (feed(&outcome), outcome.site.unwrap());
    let image = |feed: &Feed| feed.rooms[0].plan.clone().unwrap().image.unwrap();
    assert_eq!(image(&published), "plan.png");
    assert_eq!(image(&Feed::from_json(&site.preview.bytes).unwrap()), "blob:plan");
    assert_eq!(published.rooms[0].machines[0].x, Some(7.0));
    assert_eq!(site.site_file.matches("[[layouts]]").count(), 1);
}

#[test]
fn a_simulated_week_is_judged_and_a_single_reading_is_not() {
    let mut simulated =
        Simulation::campus(1, 1).weeks(2).feed("2026-10-27T14:20:00Z".parse().unwrap());
    let rooms = last_week(&serde_json::to_vec(&simulated).unwrap()).unwrap();
    let [Some(soon), Some(later)] = rooms[0].misses else { panic!("a step was not judged") };
    assert!(soon.forecast < later.forecast && later.forecast < later.no_change);
    assert!(verdict(&rooms).unwrap().contains("% less than"));

    simulated.rooms[0].occupied.fill(None);
    assert!(last_week(&serde_json::to_vec(&simulated).unwrap()).unwrap().is_empty());
}

#[test]
fn a_script_of_another_release_is_not_packed_but_an_edited_page_is() {
    let empty = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";
    let listed =
        package::listed(&format!(r#"const L="{empty} a.js\n{empty} b.html\n{empty} sw.js";"#));
    let [script, page] = &listed.unwrap()[..] else { panic!("two files are listed") };
    assert!(script.check(b"").is_ok() && page.check(b"edited").is_ok());
    assert!(script.check(b"other").unwrap_err().to_string().contains("a.js is of another release"));
}

#[test]
fn a_files_name_stays_one_word_in_a_scheduled_line() {
    let logs = ["it's 100% & $(more).csv".to_owned()];
    assert_eq!(
        Places::usual(Scheduler::Cron).line(&logs, true).unwrap(),
        r"*/5 * * * * /usr/local/bin/seatcast import '/srv/seatcast/it'\''s 100'\%' & $(more).csv' --site /srv/seatcast/site.toml --until now --quiet --out /var/www/seatcast/feed.json"
    );
    let task = Places::usual(Scheduler::Windows).line(&logs, false).unwrap();
    assert!(
        task.contains(r#" import \"C:\Seatcast\it's 100^% ^& $^(more^).csv\" --site "#),
        "{task}"
    );
    assert!(Places::usual(Scheduler::Cron).line(&["a\nb".into()], true).is_err());
    assert!(Places::usual(Scheduler::Windows).line(&["a".repeat(200)], true).is_err());
}
