//! The answer: which room to head for, and how sure that is.

use leptos::prelude::*;

use super::room_card::chance;
use super::sentences::{joined, shade};
use super::{Screen, View, nothing, paragraph, span};
use crate::forecasts::Subject;
use crate::text::Phrase;

pub fn best_bet(screen: &Screen) -> AnyView {
    let time = screen.time(screen.arrival);
    let Some(room) = screen.best(screen.subject) else { return no_bet(screen, &time) };
    let (subject, prospect) = (Subject::Room(room), &screen.prospects[room]);
    let now = joined(
        &[screen.floor_of(room), screen.headline_text(prospect), screen.asleep(prospect)],
        " · ",
    );
    let link = match screen.setup.view {
        View::Full => {
            let text = span("", screen.word(Phrase::SeeRoom));
            screen.link(screen.route(subject), "go", "best".into(), text)
        }
        _ => nothing(),
    };
    view! {
        <div class=format!("best card {}", shade(prospect))>
            {paragraph("eyebrow", screen.say(Phrase::BestBet, &[&time]))}
            <p class="answer" role="status">{screen.label(subject)}</p>
            {paragraph("muted", now)}
            {paragraph("forecast", screen.forecast(subject, prospect))}
            {paragraph("note", screen.wait_for(room))}
            <div class="verdict">{chance(screen, prospect)} {link}</div>
        </div>
    }
    .into_any()
}

fn no_bet(screen: &Screen, time: &str) -> AnyView {
    let total = screen.total(screen.subject);
    let answer = match (&total.obstacle, total.count) {
        (Some(_), _) => screen.say(Phrase::NothingOpen, &[&time]),
        (None, None) => screen.word(Phrase::NoCount),
        (None, Some(_)) => {
            let seats = screen.say(Phrase::Seats, &[&screen.wish.seats]);
            screen.say(Phrase::NothingSuits, &[&seats, &time])
        }
    };
    let opens = total.obstacle.and_then(|block| block.end);
    let opens = opens.map(|end| screen.say(Phrase::OpenFrom, &[&screen.time(end)]));
    view! {
        <div class="best card none">
            <p class="answer long" role="status">{answer}</p>
            {paragraph("forecast", opens.unwrap_or_default())}
        </div>
    }
    .into_any()
}
