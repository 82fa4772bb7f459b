use emath::{Pos2, Rect, pos2, vec2};
use seatcast_feed::{Feed, Landmark, Machine, Room};

use super::draft::{Draft, Kind};
use super::layout_file;
use super::maps::{History, Maps};
use super::moving::Selection;
use super::placement::{Block, Numbering, Placement};

/// A room whose machines have no positions, and are listed from the last to `pc1`.
fn room(machines: usize) -> Room {
    let machine = |number| Machine { id: format!("pc{number}"), ..Machine::default() };
    let machines = (1..=machines).rev().map(machine).collect();
    Room { id: "east".into(), machines, ..Room::default() }
}

fn on_a_plan(machines: usize) -> Draft {
    let mut draft = Draft::of_room(&room(machines));
    draft.use_plan("east.png".into(), "blob:1".into(), vec2(1200.0, 800.0));
    draft
}

fn at(draft: &Draft, name: &str) -> Option<(f32, f32)> {
    let centre = draft.markers.iter().find(|marker| marker.id == name)?.place?.center();
    Some((centre.x, centre.y))
}

fn block(draft: &Draft, per_row: usize, rows: Option<usize>, numbering: Numbering) -> Placement {
    Placement::Machines(Block::next(draft, &Selection::new(), per_row, rows, numbering).unwrap())
}

fn place(draft: &mut Draft, placement: &Placement, first: Pos2, second: Pos2) {
    placement.apply(draft, &placement.places(draft, first, second).unwrap());
}

fn place_rows(draft: &mut Draft, per_row: usize, rows: Option<usize>, first: Pos2, second: Pos2) {
    place(draft, &block(draft, per_row, rows, Numbering::AlongRows), first, second);
}

#[test]
fn a_block_runs_from_its_first_seat_to_the_opposite_corner_in_the_order_of_the_names() {
    for (numbering, second, tenth) in [
        (Numbering::AlongRows, (870.0, 100.0), (610.0, 270.0)),
        (Numbering::BackAndForth, (870.0, 100.0), (740.0, 270.0)),
        (Numbering::DownColumns, (1000.0, 270.0), (740.0, 270.0)),
    ] {
        let mut draft = on_a_plan(24);
        let block = block(&draft, 6, None, numbering);
        place(&mut draft, &block, pos2(1000.0, 100.0), pos2(350.0, 610.0));
        let places = ["pc1", "pc2", "pc10"].map(|name| at(&draft, name).unwrap());
        assert_eq!(places, [(1000.0, 100.0), second, tenth], "{numbering:?}");
    }
}

#[test]
fn a_row_may_slant_and_the_next_row_takes_the_next_machines() {
    let mut draft = on_a_plan(7);
    place_rows(&mut draft, 3, Some(1), pos2(100.0, 100.0), pos2(300.0, 200.0));
    place_rows(&mut draft, 3, Some(1), pos2(50.0, 700.0), pos2(50.0, 500.0));
    let places = ["pc2", "pc5", "pc7"].map(|name| at(&draft, name));
    assert_eq!(places, [Some((200.0, 150.0)), Some((50.0, 600.0)), None]);
}

#[test]
fn selected_machines_are_placed_before_those_off_the_map() {
    let block = Block::next(&on_a_plan(12), &[0, 3].into(), 6, None, Numbering::AlongRows).unwrap();
    assert_eq!((block.machines, block.rows, block.columns), (vec![3, 0], 1, 2));
}

#[test]
fn points_that_leave_no_space_place_nothing() {
    let (draft, first) = (on_a_plan(12), pos2(100.0, 100.0));
    let block = block(&draft, 6, None, Numbering::AlongRows);
    assert_eq!(block.places(&draft, first, pos2(900.0, 101.0)), None);
    assert_eq!(Placement::Room(0).places(&draft, first, first), None);
}

#[test]
fn on_a_grid_a_block_spreads_to_a_seat_apart_and_the_grid_grows() {
    let mut draft = Draft::of_room(&room(40));
    place_rows(&mut draft, 20, None, pos2(5.0, 1.0), pos2(1.0, 2.5));
    draft.grow();
    assert_eq!([at(&draft, "pc1"), at(&draft, "pc40")], [Some((19.0, 1.0)), Some((0.0, 2.5))]);
    assert_eq!(draft.size.x, 21.0);
}

#[test]
fn snapping_on_a_plan_only_lines_up_what_is_nearly_in_line() {
    let mut draft = on_a_plan(2);
    place_rows(&mut draft, 2, None, pos2(113.0, 207.0), pos2(193.0, 207.0));
    let snap = |draft: &Draft, x, y| draft.snap(Rect::from_pos(pos2(x, y)), &[0].into());
    assert_eq!(snap(&draft, 437.0, 519.0), vec2(0.0, 0.0));
    assert_eq!(snap(&draft, 195.0, 210.0), vec2(0.0, -3.0));
    draft.remove_plan();
    assert_eq!(snap(&draft, 4.25 + 0.125, 2.125), vec2(0.125, -0.125));
}

#[test]
fn a_selection_keeps_its_shape_at_the_edge() {
    let mut draft = on_a_plan(3);
    place_rows(&mut draft, 3, None, pos2(100.0, 100.0), pos2(300.0, 100.0));
    let selection =
        draft.within(Rect::from_two_pos(pos2(400.0, 0.0), pos2(150.0, 150.0))).collect();
    draft.shift(&selection, vec2(5000.0, -5000.0));
    let places = ["pc1", "pc2", "pc3"].map(|name| at(&draft, name).unwrap());
    assert_eq!(places, [(100.0, 100.0), (1100.0, 0.0), (1200.0, 0.0)]);
}

#[test]
fn a_machine_is_added_only_once() {
    let mut draft = Draft::of_room(&room(2));
    assert_eq!(draft.add(" PC1 ", Kind::Machine), Ok(1));
    assert_eq!(draft.add("pc1", Kind::Machine), Err("pc1 is already on the map.".into()));
    assert_eq!([(); 2].map(|()| draft.add("Door", Kind::Landmark)), [Ok(2), Ok(3)]);
    assert_eq!([at(&draft, "pc1"), at(&draft, "Door")], [Some((1.0, 1.0)), Some((2.0, 1.0))]);
    assert_eq!(draft.shared_prefix(), 2);
}

#[test]
fn a_room_is_on_one_floor_and_undo_puts_it_back() {
    let feed = Feed { rooms: vec![room(0)], ..Feed::default() };
    let (mut maps, mut history) = (Maps::of(&feed), History::default());
    let draw =
        |draft: &mut Draft| place(draft, &Placement::Room(0), pos2(9.0, 5.0), pos2(1.0, 2.0));
    let floors = |maps: &Maps| maps.changed().map(|it| at(it, "east")).collect::<Vec<_>>();
    assert_eq!(maps.rooms_to_draw(&feed), [0]);
    maps.edit(draw);
    maps.add_floor(&feed);
    assert_eq!(maps.rooms_to_draw(&feed), [0; 0]);
    history.record(maps.clone());
    maps.edit(draw);
    assert_eq!(floors(&maps), [None, Some((5.0, 3.5))]);

    let undone = history.undo(Maps { open: 0, ..maps.clone() }).unwrap();
    assert_eq!((floors(&undone), undone.open), (vec![Some((5.0, 3.5))], 2));
    assert_eq!(history.redo(undone), Some(maps));
}

#[test]
fn any_name_comes_back_from_the_file_as_it_was() {
    let name = "a\"] \\\n.b";
    let mut room = Room { name: Some("(East)".into()), ..room(2) };
    room.machines[0] =
        Machine { id: name.into(), x: Some(0.0), y: Some(0.0), ..Machine::default() };
    room.landmarks.push(Landmark { label: "Tür".into(), x: 1.256, y: 2.0 });
    let file: toml::Table = layout_file::write([&Draft::of_room(&room)]).unwrap().parse().unwrap();
    let expected = r#"[[layouts]]
        room = "(East)"
        landmarks = [{ label = "Tür", x = 2.26, y = 3.0 }]
        positions = { "a\"] \\\n.b" = [1.0, 1.0] }"#;
    assert_eq!(file, expected.parse().unwrap());
}
