//! A room's machines where they stand.

use seatcast_feed::{Area, Machine, State};
use seatcast_web::{Node, run, tag};

use super::sentences::{STATES, joined, state_names};
use super::viewport::{legend, placed, sheet, viewport};
use super::{Screen, machine, paragraph, span};
use crate::address::Route;
use crate::map::RoomLayout;
use crate::text::Phrase;

pub fn room_map(screen: &Screen) -> Node {
    let Some(room) = screen.shown_room().map(|room| screen.room(room)) else { return run() };
    if room.machines.is_empty() {
        return run();
    }
    let (app, label) = (screen.app, screen.say(Phrase::MapOf, &[&room.label()]));
    let map = layout(screen).map_or_else(run, |_| viewport(screen, label, seats));
    tag("div", "map card")
        .with(map)
        .with(app.live(key))
        .with(
            tag("div", "")
                .attr("id", "machine")
                .attr("tabindex", "-1")
                .attr("role", "status")
                .with(app.live(machine::details)),
        )
        .with(
            tag("details", "")
                .with(tag("summary", "").text(&screen.word(Phrase::MachineList)))
                .with(app.later(machine::room_list)),
        )
}

fn layout(screen: &Screen) -> Option<(usize, RoomLayout)> {
    let room = screen.shown_room()?;
    Some((room, RoomLayout::new(screen.room(room))?))
}

/// The seats to highlight for a group.
fn together(screen: &Screen, room: usize, layout: &RoomLayout) -> Option<Vec<usize>> {
    let states = screen.feed().statuses(screen.room(room));
    let is_free = |seat: usize| states[seat] == State::Free;
    let wanted = screen.wish.seats as usize;
    if wanted > 1 { layout.side_by_side(wanted, &is_free) } else { None }
}

/// How many bytes all the names begin with, short of a number that tells them apart.
fn shared_prefix(machines: &[Machine]) -> usize {
    let first = machines.first().map_or("", |machine| &machine.id);
    let ends = first.char_indices().filter(|(_, next)| !next.is_alphabetic()).map(|(end, _)| end);
    let shared = |&end: &usize| {
        let prefix = &first[..end];
        !prefix.ends_with(|last: char| last.is_ascii_digit())
            && machines
                .iter()
                .all(|machine| machine.id.len() > end && machine.id.starts_with(prefix))
    };
    ends.filter(shared).max().unwrap_or(0)
}

fn seats(screen: &Screen) -> Node {
    let Some((index, layout)) = layout(screen) else { return run() };
    let (app, room) = (screen.app, screen.room(index));
    let together = together(screen, index, &layout).unwrap_or_default();
    let around = |(x, y): (f32, f32)| Area { x: x - 0.5, y: y - 0.5, width: 1.0, height: 1.0 };
    let (prefix, states) = (shared_prefix(&room.machines), screen.feed().statuses(room));
    let mut contents = run();
    for (landmark, &at) in room.landmarks.iter().zip(&layout.landmarks) {
        contents.push(placed("landmark", around(at), span("", landmark.label.clone())));
    }
    for (seat, (machine, &at)) in room.machines.iter().zip(&layout.seats).enumerate() {
        let (state, words) = state_names(states[seat]);
        let class =
            format!("seat {state}{}", if together.contains(&seat) { " together" } else { "" });
        let label = format!("{}: {}", machine.id, screen.word(words));
        let pressed = if screen.machine == Some(seat) { "true" } else { "false" };
        let stop = if screen.machine.unwrap_or(0) == seat { "0" } else { "-1" };
        let chosen = Some(machine.id.clone()).filter(|_| screen.machine != Some(seat));
        let route = Route::Room(room.id.clone(), chosen);
        let button = tag("button", &class)
            .attr("aria-label", &label)
            .attr("title", &label)
            .attr("aria-pressed", pressed)
            .attr("tabindex", stop)
            .on("click", move |_: &_| app.go(route.clone()))
            .with(span("", machine.id[prefix..].into()));
        contents.push(placed("place", around(at), button));
    }
    sheet(screen, layout.sheet, room.plan.as_ref(), contents)
}

/// The legend, and all else that is needed to read the map.
fn key(screen: &Screen) -> Node {
    let Some((index, layout)) = layout(screen) else { return run() };
    let machines = &screen.room(index).machines;
    let states = screen.feed().statuses(screen.room(index));
    let present =
        |state: &State| matches!(state, State::Free | State::InUse) || states.contains(state);
    let entries = STATES.into_iter().filter(present).map(state_names);
    let entries = entries.map(|(class, words)| (format!("key {class}"), screen.word(words)));
    let group = match (screen.wish.seats, together(screen, index, &layout)) {
        (1, _) => String::new(),
        (seats, None) => screen.say(Phrase::NotTogether, &[&seats]),
        (seats, Some(line)) => {
            let names: Vec<_> = line.iter().map(|&seat| machines[seat].id.clone()).collect();
            let phrase = if layout.unplaced == machines.len() {
                Phrase::NextInList
            } else {
                Phrase::Together
            };
            screen.say(phrase, &[&seats, &joined(&names, ", ")])
        }
    };
    let schematic = match layout.unplaced {
        0 => String::new(),
        count if count < machines.len() => screen.word(Phrase::PartlySchematic),
        _ => screen.word(Phrase::Schematic),
    };
    let read =
        screen.prospects[index].count.map(|(_, time)| time).filter(|&time| !screen.is_live(time));
    let as_of = read.map(|time| screen.say(Phrase::AsOf, &[&screen.time(time)]));
    run()
        .with(legend(entries.collect()))
        .with(paragraph("strong", group))
        .with(paragraph("small muted", joined(&[as_of.unwrap_or_default(), schematic], " ")))
}
