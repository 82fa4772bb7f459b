//! The answer: which room to head for, and how sure that is.

use seatcast_forecast::Basis;
use seatcast_web::{Node, run, tag};

use super::room_card::chance;
use super::sentences::{joined, shade};
use super::{Screen, View, paragraph, span};
use crate::advice::{Block, Cause};
use crate::forecasts::Subject;
use crate::text::Phrase;

pub fn best_bet(screen: &Screen) -> Node {
    let time = screen.time(screen.arrival);
    let Some(room) = screen.best(screen.subject) else { return no_bet(screen, &time) };
    let (subject, prospect) = (Subject::Room(room), &screen.prospects[room]);
    let now = joined(
        &[screen.floor_of(room), screen.headline_text(prospect), screen.asleep(prospect)],
        " · ",
    );
    let doubt = (prospect.basis != Some(Basis::Sound)).then(|| screen.basis(room));
    let link = match screen.setup.view {
        View::Full => {
            let text = span("", screen.word(Phrase::SeeRoom));
            screen.link(screen.route(subject), "go", "best".into(), text)
        }
        _ => run(),
    };
    tag("div", &format!("best card {}", shade(prospect)))
        .with(paragraph("eyebrow", screen.say(Phrase::BestBet, &[&time])))
        .with(tag("p", "answer").attr("role", "status").text(&screen.label(subject)))
        .with(paragraph("muted", now))
        .with(paragraph("forecast", screen.forecast(subject, prospect)))
        .with(paragraph("note", screen.wait_for(room)))
        .with(tag("div", "verdict").with(chance(screen, prospect)).with(link))
        .with(paragraph("basis small muted", doubt.unwrap_or_default()))
}

fn no_bet(screen: &Screen, time: &str) -> Node {
    let total = screen.total(screen.subject);
    let answer = match (&total.obstacle, total.count) {
        (Some(Block { cause: Cause::UsuallyIdle, .. }), _) => screen.say(Phrase::AllIdle, &[&time]),
        (Some(_), _) => screen.say(Phrase::NothingOpen, &[&time]),
        (None, None) => screen.no_count(&total),
        (None, Some(_)) => {
            let seats = screen.say(Phrase::Seats, &[&screen.wish.seats]);
            screen.say(Phrase::NothingSuits, &[&seats, &time])
        }
    };
    let opens = total.obstacle.map(|block| screen.reopening(&block));
    tag("div", "best card none")
        .with(tag("p", "answer long").attr("role", "status").text(&answer))
        .with(paragraph("forecast", opens.unwrap_or_default()))
}
