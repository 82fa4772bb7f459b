//! The full view: the site, a floor, a room or search results, under controls that stay put.

use leptos::prelude::*;

use super::best_bet::best_bet;
use super::chart::chart;
use super::floor_map::{floor_map, has_map};
use super::room_card::{count, outlook, room_cards, star};
use super::room_map::room_map;
use super::sentences::{joined, shade};
use super::{Screen, controls, header, machine, nothing, paragraph, results, span};
use crate::advice::{DAY, blocks};
use crate::forecasts::Subject;
use crate::text::Phrase;

pub fn full(screen: &Screen) -> AnyView {
    let app = screen.app;
    if screen.setup.links {
        Effect::new(move || document().set_title(&title(&app.screen())));
    }
    let page = app.when(Screen::page_key, |screen| match screen.subject {
        _ if screen.choices.search.is_some() => results::results(screen),
        Subject::Room(_) => room_page(screen),
        Subject::Site | Subject::Floor(_) => overview(screen),
    });
    view! {
        <div class="frame">
            {app.live(header::header)}
            <div class="controls">{controls::search(screen)} {controls::wish(screen)}</div>
            {page}
            {app.live(header::footer)}
        </div>
    }
    .into_any()
}

fn title(screen: &Screen) -> String {
    let place = (screen.subject != Subject::Site).then(|| screen.label(screen.subject));
    joined(&[place.unwrap_or_default(), screen.site_name()], " · ")
}

fn overview(screen: &Screen) -> AnyView {
    let app = screen.app;
    let map_key = |screen: &Screen| format!("{} {}", has_map(screen), screen.label(screen.subject));
    view! {
        <div class="page">
            <div class="lead">{app.live(best_bet)} {app.live(total)}</div>
            {app.live(floors)}
            {app.when(map_key, floor_map)}
            {app.live(|screen| room_cards(screen, &screen.rooms_of(screen.subject)))}
            {chart(screen)}
        </div>
    }
    .into_any()
}

pub fn total(screen: &Screen) -> AnyView {
    let (subject, total) = (screen.subject, screen.total(screen.subject));
    let some_shut =
        screen.rooms_of(subject).iter().any(|&room| screen.prospects[room].shut.is_some());
    let scope = (some_shut && total.shut.is_none()).then(|| screen.word(Phrase::OpenRoomsOnly));
    view! {
        <div class="total card">
            <div class="name">
                <h3 id="title" tabindex="-1">{screen.label(subject)}</h3>
                {span("small muted", scope.unwrap_or_default())}
            </div>
            {count(screen, &total)}
            {outlook(screen, subject, &total)}
        </div>
    }
    .into_any()
}

fn links(screen: &Screen, class: &'static str, label: Phrase, subjects: &[Subject]) -> AnyView {
    let link = |(index, &subject): (usize, &Subject)| {
        let text = span("", screen.label(subject));
        screen.link(screen.route(subject), "tab", format!("tab-{index}"), text)
    };
    let links: Vec<_> = subjects.iter().enumerate().map(link).collect();
    view! { <div class=class role="group" aria-label=screen.word(label)>{links}</div> }.into_any()
}

fn floors(screen: &Screen) -> AnyView {
    let mut subjects = vec![Subject::Site];
    subjects.extend((0..screen.feed().floor_ids().len()).map(Subject::Floor));
    if subjects.len() > 1 { links(screen, "tabs", Phrase::Floors, &subjects) } else { nothing() }
}

fn way_back(screen: &Screen) -> AnyView {
    let room = screen.shown_room().filter(|_| screen.home == Some(Subject::Site));
    let Some(room) = room.map(|room| screen.room(room)) else { return nothing() };
    let floor = screen.feed().floor_ids().iter().position(|&id| Some(id) == room.floor.as_deref());
    let mut subjects = vec![Subject::Site];
    subjects.extend(floor.map(Subject::Floor));
    links(screen, "tabs back", Phrase::WayBack, &subjects)
}

fn room_page(screen: &Screen) -> AnyView {
    let app = screen.app;
    let machines = |screen: &Screen| {
        screen.shown_room().map_or(0, |room| screen.room(room).machines.len()).to_string()
    };
    view! {
        <div class="page">
            {app.live(way_back)}
            <div class="columns">
                {app.live(room_status)}
                {app.when(machines, room_map)}
                {chart(screen)}
                {app.live(room_plans)}
            </div>
        </div>
    }
    .into_any()
}

pub fn room_status(screen: &Screen) -> AnyView {
    let Some(room) = screen.shown_room() else { return nothing() };
    let prospect = &screen.prospects[room];
    let star = if screen.home == Some(Subject::Site) { star(screen, room) } else { nothing() };
    view! {
        <div class=format!("status card {}", shade(prospect))>
            <div class="name">
                <h3 id="title" tabindex="-1">{screen.label(screen.subject)}</h3>
                {span("small muted", screen.floor_of(room))}
                {star}
            </div>
            {count(screen, prospect)}
            {outlook(screen, screen.subject, prospect)}
        </div>
    }
    .into_any()
}

/// What helps in planning a visit: the quiet times, what is coming up, and the equipment.
fn room_plans(screen: &Screen) -> AnyView {
    let Some(index) = screen.shown_room() else { return nothing() };
    let (room, mut parts) = (screen.room(index), Vec::new());
    let heading = |phrase| view! { <h4>{screen.word(phrase)}</h4> }.into_any();
    let quiet = |&(start, free): &(_, u32)| {
        let (time, free) = (screen.time(start), screen.say(Phrase::AboutFree, &[&free]));
        view! { <li>{span("strong", time)} " " {span("small muted", free)}</li> }.into_any()
    };
    let quiet: Vec<_> = screen.quiet_hours(index).iter().map(quiet).collect();
    if !quiet.is_empty() {
        parts.extend([
            heading(Phrase::QuietTimes),
            view! { <ul class="quiet">{quiet}</ul> }.into_any(),
        ]);
    }
    let mut blocks = blocks(&screen.data, room, screen.now);
    blocks.retain(|block| block.start < screen.now + DAY);
    parts.extend(blocks.first().map(|_| heading(Phrase::ComingUp)));
    for block in blocks.iter().take(4) {
        let begun = block.start <= screen.now;
        let reopens = block
            .end
            .filter(|_| !begun)
            .map(|end| screen.say(Phrase::OpenFrom, &[&screen.time(end)]));
        parts.push(paragraph(
            "",
            joined(&[screen.block(block, begun), reopens.unwrap_or_default()], " · "),
        ));
    }
    if parts.is_empty() && room.hardware.is_empty() && room.software.is_empty() {
        return nothing();
    }
    parts.push(machine::equipment(screen, Phrase::Hardware, &room.hardware, &[]));
    parts.push(machine::equipment(screen, Phrase::Software, &room.software, &[]));
    view! { <div class="plans card">{parts}</div> }.into_any()
}
