//! The Now view.
//!
//! The feed, its forecasts, the clock and the visitor's choices make one [`Screen`]. Each part of
//! the view is a function of that, and Leptos patches the DOM when it changes.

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

use seatcast_feed::Timestamp;
use seatcast_web::{Derived, Node, effect, run, tag};

use self::app::App;
pub use self::app::{Setup, View};
use self::screen::Screen;
use crate::advice::Freshness;
use crate::site::Site;
use crate::text::Phrase;

pub fn app(setup: Setup) -> Node {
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
    tag("div", class).attr("lang", language.tag()).with(content)
}

fn content(app: App) -> Node {
    let state = Derived::new(move || state(&app.screen()));
    effect(move || app.setup().announce(&state.get().into()));
    effect(move || {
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

fn state(screen: &Screen) -> &'static str {
    match screen.is_showable() {
        false if screen.loaded || screen.fault.is_some() => "error",
        false => "loading",
        true if screen.freshness == Freshness::Live => "ready",
        true => "stale",
    }
}

/// A paragraph, unless there is nothing to say.
fn paragraph(class: &str, text: String) -> Node {
    if text.is_empty() { run() } else { tag("p", class).text(&text) }
}

fn span(class: &str, text: String) -> Node {
    tag("span", class).text(&text)
}

type Part = fn(&Screen) -> Node;
