//! The full view: the site, a floor, a room or search results, under controls that stay put.

use leptos::prelude::document;
use seatcast_web::{Node, effect, run, tag};

use super::best_bet::best_bet;
use super::chart::chart;
use super::floor_map::{floor_map, has_map};
use super::room_card::{count, outlook, room_cards, star};
use super::room_map::room_map;
use super::sentences::{joined, shade};
use super::{Screen, controls, header, machine, paragraph, results, span};
use crate::advice::{DAY, blocks};
use crate::forecasts::Subject;
use crate::text::Phrase;

pub fn full(screen: &Screen) -> Node {
    let app = screen.app;
    if screen.setup.links {
        effect(move || document().set_title(&title(&app.screen())));
    }
    let page = app.when(Screen::page_key, |screen| match screen.subject {
        _ if screen.choices.search.is_some() => results::results(screen),
        Subject::Room(_) => room_page(screen),
        Subject::Site | Subject::Floor(_) => overview(screen),
    });
    tag("div", "frame")
        .with(app.live(header::header))
        .with(tag("div", "controls").with(controls::search(screen)).with(controls::wish(screen)))
        .with(page)
        .with(app.live(header::footer))
}

fn title(screen: &Screen) -> String {
    let place = (screen.subject != Subject::Site).then(|| screen.label(screen.subject));
    joined(&[place.unwrap_or_default(), screen.site_name()], " · ")
}

fn overview(screen: &Screen) -> Node {
    let app = screen.app;
    tag("div", "page")
        .with(tag("div", "lead").with(app.live(best_bet)).with(app.live(total)))
        .with(app.live(floors))
        .with(app.below(room_by_room))
}

fn room_by_room(screen: &Screen) -> Node {
    let app = screen.app;
    let map_key = |screen: &Screen| format!("{} {}", has_map(screen), screen.label(screen.subject));
    run()
        .with(app.when(map_key, floor_map))
        .with(app.live(|screen| room_cards(screen, &screen.rooms_of(screen.subject))))
        .with(chart(screen))
}

pub fn total(screen: &Screen) -> Node {
    let (subject, total) = (screen.subject, screen.total(screen.subject));
    let some_shut =
        screen.rooms_of(subject).iter().any(|&room| screen.prospects[room].shut.is_some());
    let scope = (some_shut && total.shut.is_none()).then(|| screen.word(Phrase::OpenRoomsOnly));
    tag("div", "total card")
        .with(
            tag("div", "name")
                .with(
                    tag("h3", "")
                        .attr("id", "title")
                        .attr("tabindex", "-1")
                        .text(&screen.label(subject)),
                )
                .with(span("small muted", scope.unwrap_or_default())),
        )
        .with(count(screen, &total))
        .with(outlook(screen, subject, &total))
}

fn links(screen: &Screen, class: &'static str, label: Phrase, subjects: &[Subject]) -> Node {
    let link = |(index, &subject): (usize, &Subject)| {
        let text = span("", screen.label(subject));
        screen.link(screen.route(subject), "tab", format!("tab-{index}"), text)
    };
    let links: Node = subjects.iter().enumerate().map(link).collect();
    tag("div", class).attr("role", "group").attr("aria-label", &screen.word(label)).with(links)
}

fn floors(screen: &Screen) -> Node {
    let mut subjects = vec![Subject::Site];
    subjects.extend((0..screen.feed().floor_ids().len()).map(Subject::Floor));
    if subjects.len() > 1 { links(screen, "tabs", Phrase::Floors, &subjects) } else { run() }
}

fn way_back(screen: &Screen) -> Node {
    let room = screen.shown_room().filter(|_| screen.home == Some(Subject::Site));
    let Some(room) = room.map(|room| screen.room(room)) else { return run() };
    let floor = screen.feed().floor_ids().iter().position(|&id| Some(id) == room.floor.as_deref());
    let mut subjects = vec![Subject::Site];
    subjects.extend(floor.map(Subject::Floor));
    links(screen, "tabs back", Phrase::WayBack, &subjects)
}

fn room_page(screen: &Screen) -> Node {
    let app = screen.app;
    let machines = |screen: &Screen| {
        screen.shown_room().map_or(0, |room| screen.room(room).machines.len()).to_string()
    };
    tag("div", "page").with(app.live(way_back)).with(
        tag("div", "columns")
            .with(app.live(room_status))
            .with(app.when(machines, room_map))
            .with(chart(screen))
            .with(app.live(room_plans)),
    )
}

pub fn room_status(screen: &Screen) -> Node {
    let Some(room) = screen.shown_room() else { return run() };
    let prospect = &screen.prospects[room];
    let star = if screen.home == Some(Subject::Site) { star(screen, room) } else { run() };
    tag("div", &format!("status card {}", shade(prospect)))
        .with(
            tag("div", "name")
                .with(
                    tag("h3", "")
                        .attr("id", "title")
                        .attr("tabindex", "-1")
                        .text(&screen.label(screen.subject)),
                )
                .with(span("small muted", screen.floor_of(room)))
                .with(star),
        )
        .with(count(screen, prospect))
        .with(outlook(screen, screen.subject, prospect))
        .with(paragraph("basis small muted", screen.basis(room)))
}

/// What helps in planning a visit: the quiet times, what is coming up, and the equipment.
fn room_plans(screen: &Screen) -> Node {
    let Some(index) = screen.shown_room() else { return run() };
    let room = screen.room(index);
    let hours = screen.quiet_hours(index);
    let mut blocks = blocks(&screen.data, index, screen.now);
    blocks.retain(|block| block.start < screen.now + DAY);
    if hours.len() + blocks.len() + room.hardware.len() + room.software.len() == 0 {
        return run();
    }
    let mut card = tag("div", "plans card");
    let heading = |phrase| tag("h4", "").text(&screen.word(phrase));
    if !hours.is_empty() {
        let hour = |&(start, free): &(_, u32)| {
            let (time, free) = (screen.time(start), screen.say(Phrase::AboutFree, &[&free]));
            tag("li", "").with(span("strong", time)).text(" ").with(span("small muted", free))
        };
        card.push(heading(Phrase::QuietTimes));
        card.push(tag("ul", "quiet").with(hours.iter().map(hour).collect()));
    }
    if !blocks.is_empty() {
        card.push(heading(Phrase::ComingUp));
    }
    for block in blocks.iter().take(4) {
        let begun = block.start <= screen.now;
        let reopens = (!begun).then(|| screen.reopening(block));
        let parts = [screen.block(block, begun), reopens.unwrap_or_default()];
        card.push(paragraph("", joined(&parts, " · ")));
    }
    if room.hardware.len() + room.software.len() > 0 {
        card.push(heading(Phrase::Equipment));
    }
    card.with(machine::equipment(screen, Phrase::Hardware, &room.hardware, &[]))
        .with(machine::equipment(screen, Phrase::Software, &room.software, &[]))
}
