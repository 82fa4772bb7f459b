//! The staff pages, whose modules are downloaded when they are first opened.

use js_sys::Function;
use leptos::html;
use leptos::prelude::*;
use seatcast_web::{OtherPage, keep, spawn_owned, to_js};
use serde::Serialize;
use wasm_bindgen::JsValue;
use web_sys::Element;

use super::{App, PageLink, STAFF_PAGES, StaffPage, assign, reload};
use crate::text::Phrase;

#[derive(Serialize)]
struct Options {
    view: &'static str,
    feed: String,
    now: Option<String>,
}

#[component]
pub fn StaffPages(app: App, load_page: Function) -> impl IntoView {
    let load = StoredValue::new(load_page);
    Effect::new(move || {
        let opened = app.page.get().filter(|page| page.holds_work);
        if let Some(page) = opened.filter(|page| !app.kept_pages.read_untracked().contains(page)) {
            app.kept_pages.write().push(page);
        }
    });
    let open_pages = move || {
        let is_open = |page: &StaffPage| {
            app.page.get() == Some(*page) || app.kept_pages.read().contains(page)
        };
        STAFF_PAGES.into_iter().filter(is_open).collect::<Vec<_>>()
    };
    let tabs = [None].into_iter().chain(STAFF_PAGES.map(Some));
    view! {
        <nav class="tabs" hidden=move || app.page.get().is_none()>
            {tabs.map(|page| view! { <PageLink app page /> }).collect_view()}
        </nav>
        {move || app.is_outdated.get().then(|| view! { <Notice app role="status" text=Phrase::Outdated /> })}
        <div id="analysis">
            <For each=open_pages key=|page| page.name let:page>
                <Page app page load />
            </For>
        </div>
    }
}

#[component]
fn Page(app: App, page: StaffPage, load: StoredValue<Function>) -> impl IntoView {
    let host = NodeRef::<html::Div>::new();
    let (is_loading, has_failed) = (RwSignal::new(true), RwSignal::new(false));
    let is_shown = move || app.page.get() == Some(page);
    Effect::new(move || {
        if let Some(host) = host.get() {
            assign(&host, "theme", &app.theme.get());
        }
    });
    Effect::new(move || {
        let Some(host) = host.get() else { return };
        let owner = Owner::current().unwrap_or_default();
        spawn_owned(async move {
            match show(app, page, &load.get_value(), &host).await {
                Ok(shown) => owner.with(|| keep(shown)),
                Err(error) => {
                    web_sys::console::error_1(&error);
                    has_failed.set(true);
                }
            }
            is_loading.set(false);
        });
    });
    view! {
        <p class="waiting" role="status" hidden=move || !(is_shown() && is_loading.get())>
            {app.word(Phrase::LoadingPage)}
        </p>
        {move || (is_shown() && has_failed.get()).then(|| view! { <Notice app role="alert" text=Phrase::PageFailed /> })}
        <div class="host" node_ref=host hidden=move || !is_shown() />
    }
}

async fn show(
    app: App,
    page: StaffPage,
    load: &Function,
    host: &Element,
) -> Result<OtherPage, JsValue> {
    let element = app.element.get_value();
    let feed = app.feed_address()?;
    let options = Options { view: page.name, feed, now: element.get_attribute("now") };
    OtherPage::mount(load, page.name, host, &to_js(&options)).await
}

/// A message that a reload answers.
#[component]
fn Notice(app: App, role: &'static str, text: Phrase) -> impl IntoView {
    view! {
        <div class="notice" role=role>
            <p>{app.word(text)}</p>
            <button on:click=|_| reload()>{app.word(Phrase::Reload)}</button>
        </div>
    }
}
