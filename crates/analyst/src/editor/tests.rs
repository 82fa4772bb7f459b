use seatcast_feed::{Landmark, Machine, Room};

use super::draft::{Draft, Point};
use super::layout_file;

fn room(machines: &[(&str, Option<Point>)]) -> Room {
    let machine = |&(id, at): &(&str, Option<Point>)| {
        let (x, y) = at.unzip();
        Machine { id: id.into(), x, y, ..Machine::default() }
    };
    Room { id: "east".into(), machines: machines.iter().map(machine).collect(), ..Room::default() }
}

fn places(draft: &Draft) -> Vec<Point> {
    draft.markers.iter().map(|marker| marker.at).collect()
}

#[test]
fn machines_without_a_position_take_free_places() {
    let draft =
        Draft::of(&room(&[("a", Some((-10.0, 0.0))), ("b", None), ("c", Some((0.0, 0.0)))]));
    assert_eq!(places(&draft), [(1.0, 1.0), (2.0, 1.0), (3.0, 1.0)]);

    let names: Vec<_> = (0..300).map(|number| format!("pc{number}")).collect();
    let crowd = Draft::of(&room(&names.iter().map(|name| (&name[..], None)).collect::<Vec<_>>()));
    let mut places: Vec<_> = places(&crowd).iter().map(|at| (at.0 as u32, at.1 as u32)).collect();
    places.sort_unstable();
    places.dedup();
    assert_eq!(places.len(), 300);
}

#[test]
fn a_plan_keeps_the_arrangement_and_holds_the_markers() {
    let mut draft = Draft::of(&room(&[("a", None), ("b", None)]));
    draft.use_plan("east.png".into(), "blob:1".into(), (1400.0, 1000.0));
    assert_eq!(places(&draft), [(100.0, 100.0), (200.0, 100.0)]);
    draft.move_to(0, (437.0, 5000.0), true);
    draft.nudge(1, (-3.0, 0.5));
    assert_eq!(places(&draft), [(450.0, 1000.0), (0.0, 150.0)]);
}

#[test]
fn a_sheet_without_a_plan_grows_as_markers_near_its_edge() {
    let mut draft = Draft::of(&room(&[("a", None)]));
    (0..30).for_each(|_| draft.nudge(0, (1.0, 0.0)));
    assert_eq!((places(&draft)[0].0, draft.size.0), (31.0, 33.0));
}

#[test]
fn a_machine_is_added_only_once() {
    let mut draft = Draft::of(&room(&[("pc-01", None), ("pc-02", None)]));
    assert_eq!(draft.add(" PC-01 ", true), Err("PC-01 is already on the map.".into()));
    assert_eq!([draft.add("Door", false), draft.add("Door", false)], [Ok(()), Ok(())]);
    assert_eq!(draft.shared_prefix(), 3);
}

#[test]
fn names_stay_inside_their_quotes() {
    let mut room = room(&[("a\"] \\\n", Some((0.0, 0.0)))]);
    room.landmarks.push(Landmark { label: "Tür".into(), x: 1.256, y: 2.0 });
    let file = layout_file::write([&Draft::of(&room)]);
    assert_eq!(
        file.split_once("\n\n").unwrap().1,
        r#"[[layouts]]
room = "east"
landmarks = [
  { label = "Tür", x = 2.26, y = 3 },
]

[layouts.positions]
"a\"] \\\u000A" = [1, 1]
"#
    );
}
