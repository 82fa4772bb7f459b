//! The page of search results, under its filters.

use seatcast_web::{Node, run, tag};

use super::controls::select;
use super::room_card::room_cards;
use super::sentences::{STATES, joined, state_names};
use super::{Screen, machine, paragraph};
use crate::forecasts::Subject;
use crate::search::Found;
use crate::text::Phrase;

fn found(screen: &Screen) -> Found {
    let rooms = screen.rooms_of(screen.home.unwrap_or(Subject::Site));
    screen.choices.search.as_ref().map(|query| query.find(screen, &rooms)).unwrap_or_default()
}

pub fn results(screen: &Screen) -> Node {
    let app = screen.app;
    let any = || (String::new(), screen.word(Phrase::Any));
    let states = STATES[..4].iter().map(|&state| state_names(state));
    let states = states.map(|(name, words)| (name.into(), screen.word(words)));
    let options = [any()].into_iter().chain(states).collect();
    let state = select(app, screen.word(Phrase::StateLabel), options, "", |choices, value| {
        let state = STATES.into_iter().find(|&state| state_names(state).0 == value);
        choices.search.get_or_insert_default().state = state;
    });
    let mut options = vec![any()];
    options.extend(screen.feed().floor_ids().iter().map(|&id| (id.into(), screen.floor_label(id))));
    let floor = match options.len() {
        3.. if screen.home == Some(Subject::Site) => {
            select(app, screen.word(Phrase::FloorLabel), options, "", |choices, value| {
                choices.search.get_or_insert_default().floor =
                    (!value.is_empty()).then(|| value.into());
            })
        }
        _ => run(),
    };
    let close = move |_: &_| {
        app.choose(&|choices| (choices.search, choices.more) = (None, 0));
        app.focus("search");
    };
    tag("div", "page")
        .with(app.live(matches_title))
        .with(
            tag("div", "wish filters")
                .with(state)
                .with(floor)
                .with(tag("button", "").on("click", close).text(&screen.word(Phrase::CloseSearch))),
        )
        .with(app.live(matches))
}

fn matches_title(screen: &Screen) -> Node {
    let found = found(screen);
    let machines = (!found.machines.is_empty())
        .then(|| screen.say(Phrase::MachinesFound, &[&found.machines.len()]));
    let text =
        [screen.say(Phrase::RoomsFound, &[&found.rooms.len()]), machines.unwrap_or_default()];
    tag("div", "")
        .attr("role", "status")
        .with(tag("h3", "").attr("id", "title").attr("tabindex", "-1").text(&joined(&text, ", ")))
}

/// The shorter list comes first, as the likelier thing to have been looked for.
fn matches(screen: &Screen) -> Node {
    let found = found(screen);
    if found.rooms.is_empty() {
        return paragraph("card", screen.word(Phrase::NothingFound));
    }
    let rooms = room_cards(screen, &found.rooms);
    let machines = || tag("div", "card").with(machine::list(screen, &found.machines));
    match found.machines.len() {
        0 => run().with(rooms),
        count if count > 3 * found.rooms.len() => run().with(rooms).with(machines()),
        _ => run().with(machines()).with(rooms),
    }
}
