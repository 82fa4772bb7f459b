//! The page of search results, under its filters.

use leptos::prelude::*;

use super::controls::select;
use super::room_card::room_cards;
use super::sentences::{STATES, joined, state_names};
use super::{Screen, machine, nothing, paragraph};
use crate::forecasts::Subject;
use crate::search::Found;
use crate::text::Phrase;

fn found(screen: &Screen) -> Found {
    let rooms = screen.rooms_of(screen.home.unwrap_or(Subject::Site));
    screen.choices.search.as_ref().map(|query| query.find(screen, &rooms)).unwrap_or_default()
}

pub fn results(screen: &Screen) -> AnyView {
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
        _ => nothing(),
    };
    let close = move |_| {
        app.choose(&|choices| (choices.search, choices.more) = (None, 0));
        app.focus("search");
    };
    view! {
        <div class="page">
            {app.live(matches_title)}
            <div class="wish filters">
                {state} {floor} <button on:click=close>{screen.word(Phrase::CloseSearch)}</button>
            </div>
            {app.live(matches)}
        </div>
    }
    .into_any()
}

fn matches_title(screen: &Screen) -> AnyView {
    let found = found(screen);
    let machines = (!found.machines.is_empty())
        .then(|| screen.say(Phrase::MachinesFound, &[&found.machines.len()]));
    let text =
        [screen.say(Phrase::RoomsFound, &[&found.rooms.len()]), machines.unwrap_or_default()];
    view! { <div role="status"><h3 id="title" tabindex="-1">{joined(&text, ", ")}</h3></div> }
        .into_any()
}

/// The shorter list comes first, as the likelier thing to have been looked for.
fn matches(screen: &Screen) -> AnyView {
    let found = found(screen);
    if found.rooms.is_empty() {
        return paragraph("card", screen.word(Phrase::NothingFound));
    }
    let mut lists = vec![room_cards(screen, &found.rooms)];
    if !found.machines.is_empty() {
        let machines = view! { <div class="card">{machine::list(screen, &found.machines)}</div> };
        lists
            .insert(usize::from(found.machines.len() > 3 * found.rooms.len()), machines.into_any());
    }
    lists.into_any()
}
