//! The site's name, and how far its data can be trusted.

use seatcast_forecast::Basis;
use seatcast_web::{Node, run, tag};

use super::sentences::joined;
use super::{Screen, messages, paragraph, span};
use crate::advice::Freshness;
use crate::forecasts::Subject;
use crate::text::Phrase;

pub fn header(screen: &Screen) -> Node {
    run()
        .with(
            tag("div", "header").with(tag("h2", "").text(&screen.site_name())).with(facts(screen)),
        )
        .with(paragraph("notice", notice(screen)))
}

/// The age of the data, and whether it is thin, simulated or a replay. Every view shows these.
pub fn facts(screen: &Screen) -> Node {
    let replay =
        screen.data.pinned.map(|time| screen.say(Phrase::Replay, &[&screen.clock.date_time(time)]));
    let simulated = screen.feed().site.simulated.then(|| screen.word(Phrase::Simulated));
    let thin = match screen.shared_basis() {
        Some(Basis::StillLearning) => Some(screen.word(Phrase::StillLearning)),
        Some(Basis::SparseReadings) => Some(screen.word(Phrase::SparseReadings)),
        _ => None,
    };
    let flag = |text: Option<String>| text.map_or_else(run, |text| span("tag", text));
    let class = if screen.freshness == Freshness::Live { "age" } else { "age old" };
    tag("p", "facts")
        .with(span(class, screen.age()))
        .with(flag(thin))
        .with(flag(simulated))
        .with(flag(replay))
}

fn notice(screen: &Screen) -> String {
    let read = screen.time(screen.read);
    let all_silent = screen.total(Subject::Site).silent_since;
    let age = match screen.freshness {
        _ if let Some(since) = all_silent => screen.say(Phrase::AllSilent, &[&screen.time(since)]),
        Freshness::Old => screen.say(Phrase::OldData, &[&read]),
        Freshness::Unknown => {
            screen.say(Phrase::WrongClock, &[&screen.clock.date_time(screen.read)])
        }
        Freshness::Live if screen.fault.is_some() => screen.word(Phrase::ShowingLast),
        Freshness::Live => String::new(),
    };
    let fault = screen.fault.as_ref().map(|fault| messages::cause(screen, fault));
    let lost = screen.lost.then(|| screen.word(Phrase::NoSuchPlace));
    joined(&[fault.unwrap_or_default(), age, lost.unwrap_or_default()], " ")
}

/// For a visitor in another time zone, says which one the times are in.
pub fn zone_note(screen: &Screen) -> String {
    let own = js_sys::Date::new(&(screen.now.unix() as f64 * 1000.0).into()).get_timezone_offset();
    if (own * -60.0) as i32 == screen.data.zone.offset(screen.now) {
        return String::new();
    }
    screen.say(Phrase::ZoneNote, &[&screen.feed().site.timezone.replace('_', " ")])
}

pub fn footer(screen: &Screen) -> Node {
    paragraph("small muted", joined(&[zone_note(screen), screen.word(Phrase::RangeNote)], " "))
}
