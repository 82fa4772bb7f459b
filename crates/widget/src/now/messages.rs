//! What stands in for the view while it loads, and when it cannot be shown.

use seatcast_feed::Error;
use seatcast_web::{Fault, Source};
use seatcast_web::{Node, tag};

use super::sentences::joined;
use super::{Screen, paragraph};
use crate::text::{Language, Phrase};

pub fn waiting(screen: &Screen) -> Node {
    let (cause, detail) = match (&screen.fault, &screen.setup.room) {
        (_, Some(room)) if screen.loaded => {
            (screen.say(Phrase::NoSuchRoom, &[room]), String::new())
        }
        (_, None) if screen.loaded => (screen.word(Phrase::NoRooms), String::new()),
        (Some(fault), _) => (cause(screen, fault), detail(screen, fault)),
        (None, _) => {
            let text = screen.word(Phrase::Loading);
            return tag("p", "message muted").attr("role", "status").text(&text);
        }
    };
    let detail = joined(&[detail, screen.setup.feed.clone()], "\n");
    error(screen.setup.language, cause, detail, Some(screen.app.site.source))
}

/// A fault in a visitor's words.
pub fn cause(screen: &Screen, fault: &Fault) -> String {
    match fault {
        Fault::Unreachable => screen.word(Phrase::Unreachable),
        Fault::Status(status @ (404 | 410)) => screen.say(Phrase::NotFound, &[status]),
        Fault::Status(status) => screen.say(Phrase::ServerFault, &[status]),
        Fault::Refused(Error::TooNew(version)) => screen.say(Phrase::TooNew, &[version]),
        Fault::Refused(_) | Fault::UnknownZone(_) => screen.word(Phrase::Unreadable),
    }
}

/// What the site's owner needs to know besides.
fn detail(screen: &Screen, fault: &Fault) -> String {
    match fault {
        Fault::Unreachable => screen.word(Phrase::UnreachableHint),
        Fault::Status(_) | Fault::Refused(Error::TooNew(_)) => String::new(),
        Fault::Refused(_) | Fault::UnknownZone(_) => fault.to_string(),
    }
}

/// The element's own content, such as a phone number, shows in the slot.
pub fn error(language: Language, cause: String, detail: String, source: Option<Source>) -> Node {
    let retry = source.map(|source| {
        tag("button", "")
            .on("click", move |_: &_| source.refresh())
            .text(language.word(Phrase::TryAgain))
    });
    tag("div", "message")
        .attr("role", "alert")
        .with(paragraph("strong", language.word(Phrase::Unavailable).into()))
        .with(paragraph("", cause))
        .with(paragraph("detail muted", detail))
        .with(tag("slot", ""))
        .with(retry.unwrap_or_default())
}
