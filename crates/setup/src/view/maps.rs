//! The map editor, which is the staff pages' own, drawing on this page's feed.

use js_sys::{Array, Function, Object, Reflect};
use leptos::html;
use leptos::prelude::*;
use leptos::task::spawn_local;
use seatcast_web::{LocalFile, OtherPage, keep, spawn_owned};
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement, MutationObserver, MutationObserverInit};

use super::browser;
use super::messages::Failure;
use super::state::{Image, Setup};
use crate::file::File;
use crate::site_file::image_key;

#[component]
pub fn Maps(setup: Setup, host: HtmlElement, load_page: Function) -> impl IntoView {
    let is_open = RwSignal::new(false);
    let (theme, load_page) = (theme_of(&host), StoredValue::new(load_page));
    // The editor starts afresh when the rooms change, from the first feed that has the change.
    let rooms = Memo::new(move |before: Option<&Option<_>>| match setup.is_busy.get() {
        true => before.cloned().flatten(),
        false => setup.outcome.read().site.as_ref().map(|_| {
            (setup.outcome.read().found.clone(), setup.choices.read().description.rooms.clone())
        }),
    });
    let edition =
        Memo::new(move |before: Option<&u32>| rooms.with(|_| before.map_or(0, |n| n + 1)));
    let shown = move || (is_open.get() && rooms.read().is_some()).then(|| edition.get());
    let editor = move |_| {
        let feed = untrack(|| setup.site())?.preview;
        Some(view! { <Editor setup feed theme load_page /> })
    };
    view! {
        <section class="card stack">
            <h3>"Maps"</h3>
            <p class="muted note">
                "Maps are optional. Put machines where they stand, or draw rooms on a floor plan. \
                 Your drawing is kept as you go."
            </p>
            <div hidden=is_open>
                <button on:click=move |_| is_open.set(true)>"Draw the maps"</button>
            </div>
            <For each=shown key=|&edition| edition children=editor />
        </section>
    }
}

/// The `theme` attribute that the app puts on this page's host.
fn theme_of(host: &HtmlElement) -> ReadSignal<Option<String>> {
    let (theme, set_theme) = signal(host.get_attribute("theme"));
    let watched = host.clone();
    let on_change =
        Closure::<dyn Fn()>::new(move || _ = set_theme.try_set(watched.get_attribute("theme")));
    let options = MutationObserverInit::new();
    options.set_attributes(true);
    if let Ok(observer) = MutationObserver::new(on_change.into_js_value().unchecked_ref()) {
        _ = observer.observe_with_options(host, &options);
    }
    theme
}

#[component]
fn Editor(
    setup: Setup,
    feed: File,
    theme: ReadSignal<Option<String>>,
    load_page: StoredValue<Function>,
) -> impl IntoView {
    let (host, error) = (NodeRef::<html::Div>::new(), RwSignal::new(None));
    Effect::new(move || {
        let Some(host) = host.get() else { return };
        let (owner, feed) = (Owner::current().unwrap_or_default(), feed.clone());
        spawn_owned(async move {
            match mount(setup, &feed, &host, &load_page.get_value()).await {
                Some(mounted) => owner.with(|| keep(mounted)),
                None => error.set(Some("the map editor could not be loaded".into())),
            }
        });
    });
    view! {
        <Failure error />
        {html::div().class("editor").attr("theme", theme).node_ref(host)}
    }
}

async fn mount(
    setup: Setup,
    feed: &File,
    host: &Element,
    load_page: &Function,
) -> Option<(OtherPage, LocalFile)> {
    let feed = LocalFile::new(&feed.bytes, "application/json")?;
    // This editor's file comes after those of the editors before it.
    let place = setup.choices.read_untracked().description.layouts.len();
    let on_layout =
        Closure::<dyn Fn(String, Array)>::new(move |mut layout: String, images: Array| {
            spawn_local(async move {
                for pair in images.iter().map(JsValue::unchecked_into::<Array>) {
                    let wanted = pair.get(0).as_string().unwrap_or_default();
                    if let Some(given) =
                        keep_image(setup, &wanted, pair.get(1).unchecked_into()).await
                    {
                        layout = layout.replace(&image_key(&wanted), &image_key(&given));
                    }
                }
                let layout = with_published_addresses(setup, layout);
                setup.describe(|site| {
                    site.layouts.truncate(place);
                    site.layouts.push(layout);
                });
            });
        });
    let options = Object::new();
    Reflect::set(&options, &"view".into(), &"editor".into()).ok()?;
    Reflect::set(&options, &"feed".into(), &feed.address().into()).ok()?;
    Reflect::set(&options, &"onLayout".into(), &on_layout.into_js_value()).ok()?;
    Some((OtherPage::mount(load_page, "editor", host, &options).await.ok()?, feed))
}

/// An editor that was started afresh has the page's own addresses for the plans in its feed.
fn with_published_addresses(setup: Setup, layout: String) -> String {
    let images = setup.images.read_untracked();
    images
        .iter()
        .fold(layout, |text, (address, image)| text.replace(image.shown.address(), address))
}

/// Gives the image's address, which is not the one wanted if an earlier editor has given that to
/// another image.
async fn keep_image(setup: Setup, wanted: &str, picked: web_sys::File) -> Option<String> {
    let file = browser::read(&picked).await.ok()?;
    let is_usable = |address: &String| {
        setup.images.read_untracked().get(address).is_none_or(|held| held.file.bytes == file.bytes)
    };
    let numbered = (2..).map(|number| format!("{number}-{wanted}"));
    let address = [wanted.to_owned()].into_iter().chain(numbered).find(is_usable)?;
    if !setup.images.read_untracked().contains_key(&address) {
        let shown = LocalFile::new(&file.bytes, &picked.type_())?;
        let file = File { name: js_sys::decode_uri_component(&address).ok()?.into(), ..file };
        setup.images.write().insert(address.clone(), Image { file, shown });
    }
    Some(address)
}
