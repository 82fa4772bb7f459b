//! The view for a screen on a wall: large, with nothing to operate, and never scrolling.

use gloo::timers::callback::Interval;
use leptos::prelude::untrack;
use seatcast_web::{Node, keep, run, tag};

use super::best_bet::best_bet;
use super::chart::chart;
use super::pages::{room_status, total};
use super::room_card::{room_card, thumbnail};
use super::sentences::{STATES, state_names};
use super::viewport::legend;
use super::{Screen, header, span};
use crate::text::Phrase;

const ROOMS_A_PAGE: usize = 8;
const TURN_MILLISECONDS: u32 = 12_000;

pub fn kiosk(screen: &Screen) -> Node {
    let app = screen.app;
    keep(Interval::new(TURN_MILLISECONDS, move || {
        if untrack(|| pages(&app.screen())) > 1 {
            app.choose(&|choices| choices.turn += usize::from(!choices.paused));
        }
    }));
    let body = app.when(Screen::page_key, |screen| {
        let app = screen.app;
        let map =
            |screen: &Screen| screen.shown_room().map_or_else(run, |room| thumbnail(screen, room));
        let (lead, rest) = match screen.shown_room() {
            Some(_) => (run().with(app.live(room_status)).with(chart(screen)), app.live(map)),
            None => (run().with(app.live(best_bet)).with(app.live(total)), app.live(rooms)),
        };
        run().with(tag("div", "lead").with(lead)).with(rest)
    });
    tag("div", "frame").with(app.live(header::header)).with(body).with(app.live(footer))
}

fn pages(screen: &Screen) -> usize {
    screen.rooms_of(screen.subject).len().div_ceil(ROOMS_A_PAGE).max(1)
}

/// In the feed's order, so that passers-by find a room where it was yesterday.
fn rooms(screen: &Screen) -> Node {
    let (count, pages) = (screen.feed().rooms.len(), pages(screen));
    let each = count.div_ceil(pages);
    let rooms = (0..count).skip(screen.choices.turn % pages * each).take(each);
    let cards: Node = rooms.map(|room| room_card(screen, room)).collect();
    let columns = if each <= 3 { each } else { each.div_ceil(2) };
    tag("ul", "rooms").style("--columns", columns.to_string()).with(cards)
}

fn footer(screen: &Screen) -> Node {
    let (app, pages) = (screen.app, pages(screen));
    let mut parts = tag("div", "footer");
    if screen.rooms_of(screen.subject).iter().any(|&room| !screen.room(room).machines.is_empty()) {
        let entries = STATES[..4].iter().map(|&state| state_names(state));
        parts.push(legend(
            entries.map(|(class, words)| (format!("key {class}"), screen.word(words))).collect(),
        ));
    }
    if pages > 1 {
        let pressed = if screen.choices.paused { "true" } else { "false" };
        let pause = move |_: &_| app.choose(&|choices| choices.paused = !choices.paused);
        parts.push(span(
            "muted",
            screen.say(Phrase::PageOf, &[&(screen.choices.turn % pages + 1), &pages]),
        ));
        parts.push(
            tag("button", "")
                .attr("aria-pressed", pressed)
                .on("click", pause)
                .text(&screen.word(Phrase::Pause)),
        );
    }
    parts.push(span("small muted", header::zone_note(screen)));
    parts.push(span("clock", screen.clock.time(screen.now)));
    parts
}
