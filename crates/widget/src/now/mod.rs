//! The Now view.
//!
//! The feed, its forecasts, the clock and the visitor's choices make one [`Screen`]. Each part of
//! the view is a function of that, and Leptos patches the DOM when it changes. Keeping to a
//! handful of signals keeps the download small, since each type of signal is compiled separately.

mod app;
mod best_bet;
mod chart;
mod controls;
mod embeds;
mod floor_map;
mod header;
mod kiosk;
mod machine;
mod messages;
mod pages;
mod results;
mod room_card;
mod room_map;
mod screen;
mod sentences;
mod viewport;

use leptos::prelude::*;
use seatcast_feed::Timestamp;

use self::app::App;
pub use self::app::{Setup, View};
use self::screen::Screen;
use crate::advice::Freshness;
use crate::site::Site;
use crate::text::Phrase;

pub fn app(setup: Setup) -> AnyView {
    let language = setup.language;
    let class = match setup.view {
        View::Full => "seatcast full",
        View::Compact => "seatcast compact",
        View::Badge => "seatcast badge",
        View::Kiosk => "seatcast kiosk",
    };
    let pinned = setup.now.as_deref().map(str::parse::<Timestamp>).transpose();
    let content = match pinned {
        Ok(pinned) if !setup.feed.is_empty() => {
            content(App::new(Site::shared(&setup.feed, pinned), setup))
        }
        _ => {
            setup.announce(&"error".into());
            let phrase = if pinned.is_ok() { Phrase::NoFeed } else { Phrase::BadNow };
            let cause = language.say(phrase, &[&setup.now.unwrap_or_default()]);
            messages::error(language, cause, String::new(), None)
        }
    };
    view! { <div class=class lang=language.tag()>{content}</div> }.into_any()
}

fn content(app: App) -> AnyView {
    let state = Memo::new(move |_| state(app));
    Effect::new(move || app.setup().announce(&STATES[state.get()].into()));
    Effect::new(move || {
        let report = app.site.report.get();
        if !report.is_null() {
            app.setup().announce(&report);
        }
    });
    app.when(
        |screen| screen.is_showable().to_string(),
        |screen| match screen.setup.view {
            _ if !screen.is_showable() => screen.app.live(messages::waiting),
            View::Full => pages::full(screen),
            View::Compact => embeds::compact(screen),
            View::Badge => screen.app.live(embeds::badge),
            View::Kiosk => kiosk::kiosk(screen),
        },
    )
}

const STATES: [&str; 4] = ["loading", "error", "ready", "stale"];

/// An index into [`STATES`].
fn state(app: App) -> usize {
    let screen = app.screen();
    match screen.is_showable() {
        false => usize::from(screen.loaded || screen.fault.is_some()),
        true => 2 + usize::from(screen.freshness != Freshness::Live),
    }
}

/// A part of the view that is left out.
fn nothing() -> AnyView {
    ().into_any()
}

/// A part of the view that may be left out.
fn optional(view: Option<AnyView>) -> AnyView {
    view.unwrap_or_else(nothing)
}

/// A paragraph, unless there is nothing to say.
fn paragraph(class: &'static str, text: String) -> AnyView {
    if text.is_empty() { nothing() } else { view! { <p class=class>{text}</p> }.into_any() }
}

fn span(class: &'static str, text: String) -> AnyView {
    view! { <span class=class>{text}</span> }.into_any()
}

type Part = fn(&Screen) -> AnyView;
