//! The view for a screen on a wall: large, with nothing to operate, and never scrolling.

use gloo::timers::callback::Interval;
use leptos::prelude::*;
use seatcast_web::keep;

use super::best_bet::best_bet;
use super::chart::chart;
use super::pages::{room_status, total};
use super::room_card::{room_card, thumbnail};
use super::sentences::{STATES, state_names};
use super::viewport::legend;
use super::{Screen, header, nothing, span};
use crate::text::Phrase;

const ROOMS_A_PAGE: usize = 8;
const TURN_MILLISECONDS: u32 = 12_000;

pub fn kiosk(screen: &Screen) -> AnyView {
    let app = screen.app;
    keep(Interval::new(TURN_MILLISECONDS, move || {
        if untrack(|| pages(&app.screen())) > 1 {
            app.choose(&|choices| choices.turn += usize::from(!choices.paused));
        }
    }));
    let body = app.when(Screen::page_key, |screen| {
        let app = screen.app;
        let map = |screen: &Screen| {
            screen.shown_room().map_or_else(nothing, |room| thumbnail(screen, room))
        };
        let (lead, rest) = match screen.shown_room() {
            Some(_) => (vec![app.live(room_status), chart(screen)], app.live(map)),
            None => (vec![app.live(best_bet), app.live(total)], app.live(rooms)),
        };
        view! { <div class="lead">{lead}</div> {rest} }.into_any()
    });
    view! { <div class="frame">{app.live(header::header)} {body} {app.live(footer)}</div> }
        .into_any()
}

fn pages(screen: &Screen) -> usize {
    screen.rooms_of(screen.subject).len().div_ceil(ROOMS_A_PAGE).max(1)
}

/// In the feed's order, so that passers-by find a room where it was yesterday.
fn rooms(screen: &Screen) -> AnyView {
    let (count, pages) = (screen.feed().rooms.len(), pages(screen));
    let each = count.div_ceil(pages);
    let rooms = (0..count).skip(screen.choices.turn % pages * each).take(each);
    let cards: Vec<_> = rooms.map(|room| room_card(screen, room)).collect();
    let columns = if each <= 3 { each } else { each.div_ceil(2) };
    view! { <ul class="rooms" style=("--columns", columns.to_string())>{cards}</ul> }.into_any()
}

fn footer(screen: &Screen) -> AnyView {
    let (app, pages) = (screen.app, pages(screen));
    let mut parts = Vec::new();
    if screen.rooms_of(screen.subject).iter().any(|&room| !screen.room(room).machines.is_empty()) {
        let entries = STATES[..4].iter().map(|&state| state_names(state));
        parts.push(legend(
            entries.map(|(class, words)| (format!("key {class}"), screen.word(words))).collect(),
        ));
    }
    if pages > 1 {
        let pressed = if screen.choices.paused { "true" } else { "false" };
        let pause = move |_| app.choose(&|choices| choices.paused = !choices.paused);
        parts.push(span(
            "muted",
            screen.say(Phrase::PageOf, &[&(screen.choices.turn % pages + 1), &pages]),
        ));
        parts.push(view! { <button aria-pressed=pressed on:click=pause>{screen.word(Phrase::Pause)}</button> }.into_any());
    }
    parts.push(span("small muted", header::zone_note(screen)));
    parts.push(span("clock", screen.clock.time(screen.now)));
    view! { <div class="footer">{parts}</div> }.into_any()
}
