//! What all pages share: loading the feed, the heading, the worker and a few controls.

mod controls;
mod session;

use std::sync::Arc;

pub use controls::{Choose, Download, save};
use leptos::prelude::*;
use seatcast_feed::Timestamp;
use seatcast_web::{Dataset, Source};
use serde::Deserialize;
pub use session::{Analyst, CRASHED, Request, Response, Session};

pub use crate::chart::Chart;
use crate::editor::{self, OnLayout};
use crate::{insights, models};

/// One of the module's pages.
pub struct Page {
    name: &'static str,
    title: &'static str,
    /// Whether to offer newer data as it comes. Taking it starts the page afresh.
    follows_feed: bool,
    pub styles: &'static str,
    view: fn(Session) -> AnyView,
}

static PAGES: &[Page] = &[
    Page {
        name: "models",
        title: "Models",
        follows_feed: true,
        styles: include_str!("../models/view/models.css"),
        view: models::page,
    },
    Page {
        name: "insights",
        title: "Insights",
        follows_feed: true,
        styles: include_str!("../insights/view/insights.css"),
        view: insights::page,
    },
    Page {
        name: "editor",
        title: "Map editor",
        follows_feed: false,
        styles: include_str!("../editor/view/editor.css"),
        view: editor::page,
    },
];

impl Page {
    pub fn named(name: &str) -> Option<&'static Self> {
        PAGES.iter().find(|page| page.name == name)
    }
}

/// The options of `mount`.
#[derive(Deserialize)]
pub struct Setup {
    pub view: String,
    feed: String,
    now: Option<String>,
}

/// With `on_layout` the page is part of another, which has the heading and the margins.
pub fn app(page: &'static Page, setup: &Setup, on_layout: Option<OnLayout>) -> AnyView {
    let is_embedded = on_layout.map(provide_context).is_some();
    let content = match setup.now.as_deref().map(str::parse::<Timestamp>).transpose() {
        Ok(pinned) => with_feed(page, Source::open(&setup.feed, pinned), is_embedded),
        Err(error) => view! {
            <h2>{page.title}</h2>
            <p class="card" role="alert">"The time to replay is not valid: " {error.to_string()}</p>
        }
        .into_any(),
    };
    view! { <div class="seatcast page" class:embedded=is_embedded lang="en">{content}</div> }
        .into_any()
}

fn with_feed(page: &'static Page, source: Source, is_embedded: bool) -> AnyView {
    // A page works on one copy of the feed, so that figures do not change while they are read.
    let shown = RwSignal::new(None::<Arc<Dataset>>);
    Effect::new(move || {
        if let Some(data) = source.data.get().filter(|_| shown.with_untracked(Option::is_none)) {
            shown.set(Some(data));
        }
    });
    let outdated = move || match (shown.get(), source.data.get()) {
        (Some(shown), Some(newest)) => page.follows_feed && !Arc::ptr_eq(&shown, &newest),
        _ => false,
    };
    let fault = move || {
        if is_embedded && shown.get().is_some() {
            return None;
        }
        let lead =
            if shown.get().is_some() { "This is an earlier copy" } else { "There is no data" };
        let text = format!("{lead}: {}.", source.fault.get()?);
        Some(view! {
            <p class="card fault" role="alert">
                {text} <button on:click=move |_| source.refresh()>"Try again"</button>
            </p>
        })
    };
    let body = move || match shown.get() {
        Some(data) => (page.view)(Session::new(data)),
        None => view! {
            <p class="muted" role="status" hidden=move || source.fault.get().is_some()>
                "Loading the data…"
            </p>
        }
        .into_any(),
    };
    let masthead = move || {
        view! {
            <header class="masthead">
                <h2>{page.title}</h2>
                <p class="muted">{move || shown.get().map(|data| provenance(&data))}</p>
                <button hidden=move || !outdated() on:click=move |_| shown.set(source.data.get())>
                    "Use the newest data"
                </button>
            </header>
        }
    };
    view! { {(!is_embedded).then(masthead)} {fault} {body} }.into_any()
}

fn provenance(data: &Dataset) -> String {
    let (site, time) = (&data.feed.site, session::clock(data).date_time(data.feed.updated));
    let kind = if site.simulated { "Simulated data" } else { "Data" };
    let parts = [site.name.clone(), format!("{kind} up to {time}")];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
}
