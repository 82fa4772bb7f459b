//! What the app offers where it has no feed, which makes any copy of it a demo.

use leptos::prelude::*;
use seatcast_feed::Error;
use seatcast_web::Fault;

use super::{App, SETUP};
use crate::forecasts::SharedSite;
use crate::text::Phrase;

#[component]
pub fn Welcome(app: App) -> impl IntoView {
    let pinned = app.element.read_value().get_attribute("now").map(|now| now.parse()).transpose();
    let source = SharedSite::at(&app.feed_address().ok()?, pinned.ok()?).source;
    // For a file that is not there, some hosts forbid it, and some send their home page.
    let has_no_feed = move || match source.fault.get() {
        _ if source.data.read().is_some() || app.page.get().is_some() => false,
        Some(Fault::Refused(Error::TooNew(_))) => false,
        fault => matches!(fault, Some(Fault::Status(403 | 404 | 410) | Fault::Refused(_))),
    };
    Some(view! {
        <section class="welcome" hidden=move || !has_no_feed()>
            <h2>{app.word(Phrase::Welcome)}</h2>
            <p>{app.word(Phrase::WelcomeHint)}</p>
            <p class="ways">
                <a class="primary" href=SETUP.hash()>{app.word(Phrase::UseOwnLog)}</a>
                <a href="?demo">{app.word(Phrase::SeeSimulation)}</a>
            </p>
        </section>
    })
}
