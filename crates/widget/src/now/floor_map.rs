//! A floor's rooms where they lie, shaded by their forecasts. The room cards say the same in words.

use seatcast_web::{Node, run, tag};

use super::sentences::{in_words, shade};
use super::viewport::{legend, placed, sheet, viewport};
use super::{Screen, paragraph, span};
use crate::forecasts::Subject;
use crate::map::FloorLayout;
use crate::text::Phrase;

/// A site without floors has a map of its own if it says where its rooms are.
pub fn has_map(screen: &Screen) -> bool {
    let feed = screen.feed();
    let drawn = feed.floor_ids().len() < 2 && feed.rooms.iter().any(|room| room.area.is_some());
    matches!(screen.subject, Subject::Floor(_)) || (screen.subject == Subject::Site && drawn)
}

pub fn floor_map(screen: &Screen) -> Node {
    if !has_map(screen) {
        return run();
    }
    let label = screen.say(Phrase::MapOf, &[&screen.label(screen.subject)]);
    tag("div", "map floor card").with(viewport(screen, label, rooms)).with(screen.app.live(key))
}

fn rooms(screen: &Screen) -> Node {
    let on_floor = screen.rooms_of(screen.subject);
    // In the feed's order, so that rooms laid out automatically do not move with their rank.
    let indexes: Vec<_> =
        (0..screen.feed().rooms.len()).filter(|room| on_floor.contains(room)).collect();
    let rooms: Vec<_> = indexes.iter().map(|&room| screen.room(room)).collect();
    let id = rooms.iter().find_map(|room| room.floor.as_ref());
    let floor = screen.feed().floors.iter().find(|floor| Some(&floor.id) == id);
    let plan = floor.and_then(|floor| floor.plan.as_ref());
    let layout = FloorLayout::new(&rooms, plan);
    let zone = |(&room, &area): (&usize, &_)| {
        let (subject, prospect) = (Subject::Room(room), &screen.prospects[room]);
        let odds = prospect.odds.filter(|_| prospect.obstacle.is_none());
        let verdict = match odds {
            Some(odds) if !prospect.has_firm_odds() => {
                span("chance", screen.word(in_words(odds.level())))
            }
            Some(odds) => span("chance", screen.say(Phrase::Percent, &[&odds.percent()])),
            None => span("", screen.obstacle(prospect)),
        };
        let content = tag("span", &format!("shade {}", shade(prospect)))
            .with(span("strong", screen.label(subject)))
            .text(" ")
            .with(span("", screen.headline_text(prospect)))
            .text(" ")
            .with(verdict);
        let link = screen.link(screen.route(subject), "zone", format!("zone-{room}"), content);
        placed("place", area, link)
    };
    sheet(screen, layout.sheet, plan, indexes.iter().zip(&layout.rooms).map(zone).collect())
}

fn key(screen: &Screen) -> Node {
    let shades = [
        ("level good", Phrase::Likely),
        ("level fair", Phrase::Maybe),
        ("level poor", Phrase::Unlikely),
        ("level none", Phrase::ShutOrUnknown),
    ];
    let entries = shades.iter().map(|&(class, words)| (class.into(), screen.word(words)));
    let note = screen.say(Phrase::ShadedFor, &[&screen.time(screen.arrival)]);
    run().with(legend(entries.collect())).with(paragraph("small muted", note))
}
