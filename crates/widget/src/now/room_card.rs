//! A room at a glance, and the parts of that which totals and the room's own page share.

use std::fmt::Write;

use seatcast_feed::State;
use seatcast_forecast::Basis;
use seatcast_web::{Node, run, tag};

use super::sentences::{STATES, joined, shade, state_names};
use super::{Screen, View, paragraph, span};
use crate::advice::Prospect;
use crate::forecasts::Subject;
use crate::map::RoomLayout;
use crate::text::Phrase;

const ROOMS_AT_A_TIME: usize = 12;

/// Some rooms in the order given, after the favourites among them.
pub fn room_cards(screen: &Screen, rooms: &[usize]) -> Node {
    let those =
        |favourite| rooms.iter().filter(move |&&room| screen.is_favourite(room) == favourite);
    let (shown, more) = screen.some_of(rooms.len(), ROOMS_AT_A_TIME);
    let rooms = those(true).chain(those(false)).take(shown);
    let cards: Node = rooms.map(|&room| room_card(screen, room)).collect();
    run().with(tag("ul", "rooms").with(cards)).with(more)
}

pub fn room_card(screen: &Screen, room: usize) -> Node {
    let (subject, prospect) = (Subject::Room(room), &screen.prospects[room]);
    let name = span("", screen.label(subject));
    let (name, star) = match screen.setup.view {
        View::Full => (
            screen.link(screen.route(subject), "open", format!("room-{room}"), name),
            star(screen, room),
        ),
        _ => (name, run()),
    };
    // What holds for every room is said once, in the header.
    let is_said = [Some(Basis::Sound), screen.shared_basis()].contains(&prospect.basis);
    let doubt = (!is_said).then(|| screen.basis(room));
    tag("li", &format!("room card {}", shade(prospect)))
        .with(
            tag("div", "name")
                .with(tag("h4", "").with(name))
                .with(span("small muted", screen.floor_of(room)))
                .with(star),
        )
        .with(tag("div", "glance").with(count(screen, prospect)).with(thumbnail(screen, room)))
        .with(outlook(screen, subject, prospect))
        .with(paragraph("basis small muted", doubt.unwrap_or_default()))
}

pub fn star(screen: &Screen, room: usize) -> Node {
    let (app, id) = (screen.app, screen.room(room).id.clone());
    let (pressed, glyph) =
        if screen.is_favourite(room) { ("true", "★") } else { ("false", "☆") };
    let label = screen.say(Phrase::Favourite, &[&screen.room(room).label()]);
    tag("button", "star")
        .attr("id", &format!("star-{room}"))
        .attr("aria-label", &label)
        .attr("aria-pressed", pressed)
        .on("click", move |_: &_| app.toggle_favourite(&id))
        .text(glyph)
}

/// The free seats in large type, over the rest of the count.
pub fn count(screen: &Screen, prospect: &Prospect) -> Node {
    let (number, words) = screen.headline(prospect);
    let class = match prospect.count {
        _ if number.is_empty() => "count shut",
        Some((_, time)) if !screen.is_live(time) => "count old",
        _ => "count",
    };
    tag("div", "tally")
        .with(
            tag("p", class)
                .with(span("number", number))
                .text(" ")
                .with(span("words", words))
                .text(" ")
                .with(span("small muted", screen.asleep(prospect))),
        )
        .with(paragraph("small muted", screen.breakdown(prospect)))
}

/// What the visitor will find on arrival, and what to do about it.
pub fn outlook(screen: &Screen, subject: Subject, prospect: &Prospect) -> Node {
    let mut parts = run()
        .with(bar(prospect))
        .with(paragraph("forecast", screen.forecast(subject, prospect)))
        .with(paragraph("note obstacle", screen.obstacle(prospect)));
    if let Subject::Room(room) = subject {
        parts.push(paragraph("note", screen.wait_for(room)));
        let chance = if prospect.obstacle.is_none() { chance(screen, prospect) } else { run() };
        let alternative = alternative(screen, room).unwrap_or_default();
        parts.push(tag("div", "verdict").with(chance).with(alternative));
    }
    parts
}

pub fn chance(screen: &Screen, prospect: &Prospect) -> Node {
    paragraph("chance", screen.chance(prospect))
}

fn alternative(screen: &Screen, room: usize) -> Option<Node> {
    let other = Subject::Room(screen.alternative(room)?);
    let filling = screen.is_filling(room).then(|| screen.word(Phrase::Filling));
    let text =
        [filling.unwrap_or_default(), screen.say(Phrase::TryInstead, &[&screen.label(other)])];
    let text = span("small", joined(&text, " "));
    Some(match (screen.setup.view, screen.home) {
        (View::Full, Some(Subject::Site)) => {
            screen.link(screen.route(other), "link", format!("instead-{room}"), text)
        }
        _ => text,
    })
}

/// The share of seats that are free, and then asleep. The words beside it say the same.
pub fn bar(prospect: &Prospect) -> Node {
    let Some((tally, _)) = prospect.count.filter(|_| prospect.shut.is_none()) else {
        return run();
    };
    let share = |seats: u32| format!("{}%", seats * 100 / tally.capacity().max(1));
    tag("div", "bar")
        .with(tag("span", "free").style("width", share(tally.free)))
        .with(tag("span", "asleep").style("width", share(tally.asleep)))
}

/// The room's map in miniature: one path for each state, so that many rooms stay cheap.
pub fn thumbnail(screen: &Screen, room: usize) -> Node {
    let states = screen.feed().statuses(screen.room(room));
    let Some(layout) = RoomLayout::new(screen.room(room)) else { return run() };
    let tenths = |length: f32| (length * 10.0) as i32;
    let path = |state: State| {
        let mut outline = String::new();
        for (&own, &(x, y)) in states.iter().zip(&layout.seats) {
            if own == state {
                let shape = match state {
                    State::Asleep => "m0-3 3 3-3 3-3-3z",
                    State::OutOfOrder => "m-3-3 6 6m0-6-6 6",
                    _ => "h.01",
                };
                _ = write!(outline, "M{} {}{shape}", tenths(x), tenths(y));
            }
        }
        tag("path", state_names(state).0).attr("d", &outline)
    };
    let frame = format!("0 0 {} {}", tenths(layout.sheet.width), tenths(layout.sheet.height));
    let label = screen.say(Phrase::MapOf, &[&screen.room(room).label()]);
    let class = if screen.prospects[room].shut.is_some() { "thumbnail shut" } else { "thumbnail" };
    let paths: Node = STATES.into_iter().map(path).collect();
    tag("svg", class)
        .attr("role", "img")
        .attr("aria-label", &label)
        .attr("viewBox", &frame)
        .with(paths)
}
