//! Machines in words: one in detail, or many in a list.

use seatcast_feed::State;
use seatcast_web::{Node, run, tag};

use super::sentences::{joined, state_names};
use super::{Screen, paragraph, span};
use crate::address::{Route, report_link};
use crate::text::Phrase;

const MACHINES_AT_A_TIME: usize = 60;

/// "Software: MATLAB, R", from a room's list and a machine's.
pub fn equipment(screen: &Screen, kind: Phrase, shared: &[String], own: &[String]) -> Node {
    let all = joined(&[joined(own, ", "), joined(shared, ", ")], ", ");
    if all.is_empty() {
        return run();
    }
    tag("p", "").with(span("muted", screen.word(kind) + ": ")).text(&all)
}

pub fn details(screen: &Screen) -> Node {
    let Some((room, seat)) = screen.shown_room().zip(screen.machine) else { return run() };
    let room = screen.room(room);
    let machine = &room.machines[seat];
    let state = screen.feed().statuses(room)[seat];
    let (class, words) = state_names(state);
    let words = match machine.since.filter(|_| state == machine.state) {
        Some(since) => screen.say(Phrase::Since, &[&screen.word(words), &screen.time(since)]),
        None => screen.word(words),
    };
    let seen = machine.seen.filter(|_| state != machine.state);
    let seen = seen.map(|seen| screen.say(Phrase::LastSeen, &[&screen.time(seen)]));
    let hint = match state {
        _ if state != screen.feed().status(machine) => Some(screen.word(Phrase::ShunnedHint)),
        State::Asleep => Some(screen.word(Phrase::AsleepHint)),
        _ => None,
    };
    let pattern = screen.feed().site.report_url.as_ref();
    let report =
        pattern.and_then(|pattern| report_link(pattern, &room.id, &machine.id)).map(|href| {
            tag("a", "link")
                .attr("href", &href)
                .attr("target", "_blank")
                .attr("rel", "noreferrer")
                .text(&screen.word(Phrase::Report))
        });
    tag("div", "machine")
        .with(tag("h4", "").text(&machine.id))
        .with(tag("p", &format!("key {class}")).text(&words))
        .with(paragraph("small muted", hint.unwrap_or_default()))
        .with(paragraph("small muted", seen.unwrap_or_default()))
        .with(equipment(screen, Phrase::Hardware, &room.hardware, &machine.hardware))
        .with(equipment(screen, Phrase::Software, &room.software, &machine.software))
        .with(report.unwrap_or_default())
}

/// The text equivalent of a room's map.
pub fn room_list(screen: &Screen) -> Node {
    let Some(room) = screen.shown_room() else { return run() };
    let machines: Vec<_> = (0..screen.room(room).machines.len()).map(|seat| (room, seat)).collect();
    list(screen, &machines)
}

/// Machines by the indexes of their rooms and their own.
pub fn list(screen: &Screen, machines: &[(usize, usize)]) -> Node {
    let item = |(index, seat): (usize, usize), state: State| {
        let room = screen.room(index);
        let machine = &room.machines[seat];
        let (class, words) = state_names(state);
        let place = screen.choices.search.as_ref().map(|_| room.label().into());
        let extras = [joined(&machine.hardware, ", "), joined(&machine.software, ", ")];
        let about = [screen.word(words), place.unwrap_or_default(), joined(&extras, ", ")];
        let route = Route::Room(room.id.clone(), Some(machine.id.clone()));
        let name = span("", machine.id.clone());
        tag("li", &format!("key {class}"))
            .with(screen.link(route, "link", format!("machine-{index}-{seat}"), name))
            .text(" ")
            .with(span("small muted", joined(&about, " · ")))
    };
    let (shown, more) = screen.some_of(machines.len(), MACHINES_AT_A_TIME);
    let items = machines[..shown].chunk_by(|a, b| a.0 == b.0).flat_map(|same_room| {
        let states = screen.feed().statuses(screen.room(same_room[0].0));
        same_room.iter().map(move |&(room, seat)| item((room, seat), states[seat]))
    });
    run().with(tag("ul", "machines").with(items.collect())).with(more)
}
