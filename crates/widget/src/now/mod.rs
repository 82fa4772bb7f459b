//! The Now view.
//!
//! [`Now`] holds one element's signals, and is in the context of every component below
//! [`NowView`]. `wording` turns its advice into text, and the components lay that out.

mod answer;
mod controls;
mod embeds;
mod equipment;
mod frame;
mod kiosk;
mod links;
mod machines;
mod maps;
mod messages;
mod options;
mod overview;
mod place;
mod room;
mod room_list;
mod state;
mod summary;
mod wording;

use leptos::prelude::*;
use seatcast_feed::Timestamp;

use self::embeds::{Badge, Compact};
use self::frame::{Footnote, Header};
use self::kiosk::Kiosk;
use self::messages::{Failure, Waiting};
pub use self::options::{ElementSetup, mount};
use self::options::{Form, Options};
use self::overview::Overview;
use self::room::RoomPage;
use self::room_list::ForEachId;
use self::state::Now;
use crate::advice::Freshness;
use crate::forecasts::SharedSite;
use crate::text::Phrase;

#[component]
fn NowView(options: Options) -> impl IntoView {
    let class = format!("seatcast {}", options.form.name());
    let language = options.words.tag().to_owned();
    let content = match options.now.as_deref().map(str::parse::<Timestamp>).transpose() {
        Ok(pinned) if !options.feed.is_empty() => {
            provide_context(Now::new(SharedSite::at(&options.feed, pinned), options));
            view! { <ChosenForm /> }.into_any()
        }
        pinned => {
            options.announce("error");
            let phrase = if pinned.is_ok() { Phrase::NoFeed } else { Phrase::BadNow };
            let cause = options.words.say(phrase, &[&options.now.unwrap_or_default()]);
            let heading = options.words.word(Phrase::Unavailable);
            view! { <Failure heading cause detail=String::new() /> }.into_any()
        }
    };
    view! { <div class=class lang=language>{content}</div> }
}

/// The site in the form that was asked for, once there is something to show.
#[component]
fn ChosenForm() -> impl IntoView {
    let now = Now::current();
    let source = now.site.source;
    let is_showable = Memo::new(move |_| now.place.read().is_showable);
    let state = Memo::new(move |_| match is_showable.get() {
        true if now.advice().freshness == Freshness::Live => "ready",
        true => "stale",
        false if source.data.read().is_some() || source.fault.read().is_some() => "error",
        false => "loading",
    });
    Effect::new(move || now.options().announce(state.get()));
    move || match now.options().form {
        _ if !is_showable.get() => view! { <Waiting /> }.into_any(),
        Form::Full => view! { <Full /> }.into_any(),
        Form::Compact => view! { <Compact /> }.into_any(),
        Form::Badge => view! { <Badge /> }.into_any(),
        Form::Kiosk => view! { <Kiosk /> }.into_any(),
    }
}

#[component]
fn Full() -> impl IntoView {
    let now = Now::current();
    if now.options().links {
        links::follow_with_title(now);
    }
    // Keyed, so that one room's zoom and opened lists do not pass to the next. No id is empty.
    let room = now.shown_room();
    let page = Signal::derive(move || vec![room.get().unwrap_or_default()]);
    view! {
        <div class="frame">
            <Header />
            <ForEachId ids=page children=|id: String| match id.is_empty() {
                true => view! { <Overview /> }.into_any(),
                false => view! { <RoomPage id /> }.into_any(),
            } />
            <Footnote />
        </div>
    }
}
