//! The small views: `compact` for a sidebar, and `badge` for a line of text.

use seatcast_web::{Node, run, tag};

use super::best_bet::best_bet;
use super::pages::room_status;
use super::room_card::bar;
use super::sentences::{joined, shade};
use super::{Screen, header, paragraph, span};
use crate::forecasts::Subject;

const ROWS_AT_A_TIME: usize = 8;

pub fn compact(screen: &Screen) -> Node {
    let app = screen.app;
    let body = app.live(|screen| match screen.subject {
        Subject::Room(_) => room_status(screen),
        Subject::Site | Subject::Floor(_) => run().with(best_bet(screen)).with(rows(screen)),
    });
    let zone = app.live(|screen| paragraph("small muted", header::zone_note(screen)));
    tag("div", "frame").with(app.live(header::header)).with(body).with(zone)
}

fn rows(screen: &Screen) -> Node {
    let row = |&room: &usize| {
        let (subject, prospect) = (Subject::Room(room), &screen.prospects[room]);
        let count = [screen.headline_text(prospect), screen.asleep(prospect)];
        let next = match (&prospect.obstacle, &prospect.shut) {
            (None, _) => screen.forecast(subject, prospect),
            (obstacle, shut) if obstacle == shut => screen.breakdown(prospect),
            _ => screen.obstacle(prospect),
        };
        tag("li", shade(prospect))
            .with(span("level strong", screen.label(subject)))
            .text(" ")
            .with(span("figure", joined(&count, " ")))
            .with(bar(prospect))
            .with(paragraph("small muted", next))
    };
    let rooms = screen.rooms_of(screen.subject);
    let (shown, more) = screen.some_of(rooms.len(), ROWS_AT_A_TIME);
    run().with(tag("ul", "rows card").with(rooms[..shown].iter().map(row).collect())).with(more)
}

pub fn badge(screen: &Screen) -> Node {
    let (subject, total) = (screen.subject, screen.total(screen.subject));
    let name = if subject == Subject::Site { screen.site_name() } else { screen.label(subject) };
    let next = joined(&[screen.forecast(subject, &total), screen.obstacle(&total)], " · ");
    let next = if next.is_empty() { screen.breakdown(&total) } else { next };
    let first_line = tag("p", "")
        .with(span("level", name))
        .text(" ")
        .with(span("strong", screen.headline_text(&total)))
        .text(" ")
        .with(span("small muted", screen.asleep(&total)));
    tag("div", &format!("pill {}", shade(&total)))
        .with(first_line)
        .with(paragraph("small", next))
        .with(header::facts(screen))
}
