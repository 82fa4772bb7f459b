//! The small views: `compact` for a sidebar, and `badge` for a line of text.

use leptos::prelude::*;

use super::best_bet::best_bet;
use super::pages::room_status;
use super::room_card::bar;
use super::sentences::{joined, shade};
use super::{Screen, header, paragraph, span};
use crate::forecasts::Subject;

const ROWS_AT_A_TIME: usize = 8;

pub fn compact(screen: &Screen) -> AnyView {
    let app = screen.app;
    let body = app.live(|screen| match screen.subject {
        Subject::Room(_) => room_status(screen),
        Subject::Site | Subject::Floor(_) => vec![best_bet(screen), rows(screen)].into_any(),
    });
    let zone = app.live(|screen| paragraph("small muted", header::zone_note(screen)));
    view! { <div class="frame">{app.live(header::header)} {body} {zone}</div> }.into_any()
}

fn rows(screen: &Screen) -> AnyView {
    let row = |&room: &usize| {
        let (subject, prospect) = (Subject::Room(room), &screen.prospects[room]);
        let count = [screen.headline_text(prospect), screen.asleep(prospect)];
        let next = match (&prospect.obstacle, &prospect.shut) {
            (None, _) => screen.forecast(subject, prospect),
            (obstacle, shut) if obstacle == shut => screen.breakdown(prospect),
            _ => screen.obstacle(prospect),
        };
        view! {
            <li class=shade(prospect)>
                {span("level strong", screen.label(subject))} " "
                {span("figure", joined(&count, " "))}
                {bar(prospect)}
                {paragraph("small muted", next)}
            </li>
        }
        .into_any()
    };
    let rooms = screen.rooms_of(screen.subject);
    let (shown, more) = screen.some_of(rooms.len(), ROWS_AT_A_TIME);
    view! { <ul class="rows card">{rooms[..shown].iter().map(row).collect::<Vec<_>>()}</ul> {more} }
        .into_any()
}

pub fn badge(screen: &Screen) -> AnyView {
    let (subject, total) = (screen.subject, screen.total(screen.subject));
    let name = if subject == Subject::Site { screen.site_name() } else { screen.label(subject) };
    let next = joined(&[screen.forecast(subject, &total), screen.obstacle(&total)], " · ");
    let next = if next.is_empty() { screen.breakdown(&total) } else { next };
    view! {
        <div class=format!("pill {}", shade(&total))>
            <p>
                {span("level strong", screen.headline_text(&total))} " "
                {span("small muted", screen.asleep(&total))} " "
                {span("", name)}
            </p>
            {paragraph("small", next)}
            <p class="facts">{header::facts(screen)}</p>
        </div>
    }
    .into_any()
}
