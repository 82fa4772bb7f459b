//! What stands in for the view while it loads, and when it cannot be shown.

use leptos::prelude::*;
use seatcast_feed::Error;
use seatcast_web::{Fault, Source};

use super::sentences::joined;
use super::{Screen, optional, paragraph};
use crate::text::{Language, Phrase};

pub fn waiting(screen: &Screen) -> AnyView {
    let (cause, detail) = match (&screen.fault, &screen.setup.room) {
        (_, Some(room)) if screen.loaded => {
            (screen.say(Phrase::NoSuchRoom, &[room]), String::new())
        }
        (_, None) if screen.loaded => (screen.word(Phrase::NoRooms), String::new()),
        (Some(fault), _) => (cause(screen, fault), detail(screen, fault)),
        (None, _) => {
            let text = screen.word(Phrase::Loading);
            return view! { <p class="message muted" role="status">{text}</p> }.into_any();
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
pub fn error(language: Language, cause: String, detail: String, source: Option<Source>) -> AnyView {
    let retry = source.map(|source| {
        view! { <button on:click=move |_| source.refresh()>{language.word(Phrase::TryAgain)}</button> }.into_any()
    });
    view! {
        <div class="message" role="alert">
            {paragraph("strong", language.word(Phrase::Unavailable).into())}
            {paragraph("", cause)}
            {paragraph("detail muted", detail)}
            {leptos::html::slot()}
            {optional(retry)}
        </div>
    }
    .into_any()
}
