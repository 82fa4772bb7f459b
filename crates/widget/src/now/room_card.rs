//! A room at a glance, and the parts of that which totals and the room's own page share.

use std::fmt::Write;

use leptos::prelude::*;
use seatcast_feed::State;

use super::sentences::{STATES, joined, shade, state_names};
use super::{Screen, View, nothing, optional, paragraph, span};
use crate::advice::Prospect;
use crate::forecasts::Subject;
use crate::map::RoomLayout;
use crate::text::Phrase;

const ROOMS_AT_A_TIME: usize = 12;

/// Some rooms in the order given, after the favourites among them.
pub fn room_cards(screen: &Screen, rooms: &[usize]) -> AnyView {
    let those =
        |favourite| rooms.iter().filter(move |&&room| screen.is_favourite(room) == favourite);
    let (shown, more) = screen.some_of(rooms.len(), ROOMS_AT_A_TIME);
    let rooms = those(true).chain(those(false)).take(shown);
    let cards: Vec<_> = rooms.map(|&room| room_card(screen, room)).collect();
    view! { <ul class="rooms">{cards}</ul> {more} }.into_any()
}

pub fn room_card(screen: &Screen, room: usize) -> AnyView {
    let (subject, prospect) = (Subject::Room(room), &screen.prospects[room]);
    let name = span("", screen.label(subject));
    let (name, star) = match screen.setup.view {
        View::Full => (
            screen.link(screen.route(subject), "open", format!("room-{room}"), name),
            star(screen, room),
        ),
        _ => (name, nothing()),
    };
    view! {
        <li class=format!("room card {}", shade(prospect))>
            <div class="name">
                <h4>{name}</h4>
                {span("small muted", screen.floor_of(room))}
                {star}
            </div>
            <div class="glance">{count(screen, prospect)} {thumbnail(screen, room)}</div>
            {outlook(screen, subject, prospect)}
        </li>
    }
    .into_any()
}

pub fn star(screen: &Screen, room: usize) -> AnyView {
    let (app, id) = (screen.app, screen.room(room).id.clone());
    let (pressed, glyph) =
        if screen.is_favourite(room) { ("true", "★") } else { ("false", "☆") };
    let label = screen.say(Phrase::Favourite, &[&screen.room(room).label()]);
    view! {
        <button class="star" id=format!("star-{room}") aria-label=label aria-pressed=pressed on:click=move |_| app.toggle_favourite(&id)>
            {glyph}
        </button>
    }
    .into_any()
}

/// The free seats in large type, over the rest of the count.
pub fn count(screen: &Screen, prospect: &Prospect) -> AnyView {
    let (number, words) = screen.headline(prospect);
    let class = match prospect.count {
        _ if number.is_empty() => "count shut",
        Some((_, time)) if !screen.is_live(time) => "count old",
        _ => "count",
    };
    view! {
        <div>
            <p class=class>
                {span("number", number)} " " {span("words", words)} " " {span("small muted", screen.asleep(prospect))}
            </p>
            {paragraph("small muted", screen.breakdown(prospect))}
        </div>
    }
    .into_any()
}

/// What the visitor will find on arrival, and what to do about it.
pub fn outlook(screen: &Screen, subject: Subject, prospect: &Prospect) -> AnyView {
    let mut parts = vec![
        bar(prospect),
        paragraph("forecast", screen.forecast(subject, prospect)),
        paragraph("note obstacle", screen.obstacle(prospect)),
    ];
    if let Subject::Room(room) = subject {
        parts.push(paragraph("note", screen.wait_for(room)));
        let chance = if prospect.obstacle.is_none() { chance(screen, prospect) } else { nothing() };
        let alternative = optional(alternative(screen, room));
        parts.push(view! { <div class="verdict">{chance} {alternative}</div> }.into_any());
    }
    parts.into_any()
}

pub fn chance(screen: &Screen, prospect: &Prospect) -> AnyView {
    paragraph("chance", screen.chance(prospect))
}

fn alternative(screen: &Screen, room: usize) -> Option<AnyView> {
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
pub fn bar(prospect: &Prospect) -> AnyView {
    let Some((tally, _)) = prospect.count.filter(|_| prospect.shut.is_none()) else {
        return nothing();
    };
    let share = |seats: u32| format!("{}%", seats * 100 / tally.capacity().max(1));
    view! {
        <div class="bar">
            <span class="free" style:width=share(tally.free)></span>
            <span class="asleep" style:width=share(tally.asleep)></span>
        </div>
    }
    .into_any()
}

/// The room's map in miniature: one path for each state, so that many rooms stay cheap.
pub fn thumbnail(screen: &Screen, room: usize) -> AnyView {
    let machines = &screen.room(room).machines;
    let Some(layout) = RoomLayout::new(screen.room(room)) else { return nothing() };
    let tenths = |length: f32| (length * 10.0) as i32;
    let path = |state: State| {
        let mut outline = String::new();
        for (machine, &(x, y)) in machines.iter().zip(&layout.seats) {
            if screen.feed().status(machine) == state {
                let shape = match state {
                    State::Asleep => "m0-3 3 3-3 3-3-3z",
                    State::OutOfOrder => "m-3-3 6 6m0-6-6 6",
                    _ => "h.01",
                };
                _ = write!(outline, "M{} {}{shape}", tenths(x), tenths(y));
            }
        }
        view! { <path class=state_names(state).0 d=outline /> }.into_any()
    };
    let frame = format!("0 0 {} {}", tenths(layout.sheet.width), tenths(layout.sheet.height));
    let label = screen.say(Phrase::MapOf, &[&screen.room(room).label()]);
    let class = if screen.prospects[room].shut.is_some() { "thumbnail shut" } else { "thumbnail" };
    let paths: Vec<_> = STATES.into_iter().map(path).collect();
    view! { <svg class=class role="img" aria-label=label viewBox=frame>{paths}</svg> }.into_any()
}
