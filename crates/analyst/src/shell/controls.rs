//! Small components that every page uses.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use seatcast_web::{Canvas, Plot};
use wasm_bindgen::JsCast;
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};

/// A labelled drop-down list.
#[component]
pub fn Choose(
    label: &'static str,
    /// The text of each option.
    options: Vec<String>,
    /// The index of the chosen option.
    chosen: RwSignal<usize>,
) -> impl IntoView {
    let option = move |(index, text): (usize, String)| {
        view! { <option value=index prop:selected=move || chosen.get() == index>{text}</option> }
    };
    view! {
        <label class="field">
            <span>{label}</span>
            <select on:change:target=move |event| chosen.set(event.target().selected_index() as usize)>
                {options.into_iter().enumerate().map(option).collect_view()}
            </select>
        </label>
    }
}

/// A plot with a title, a key, and a sentence that gives its gist to those who cannot see it too.
#[component]
pub fn Chart(
    title: &'static str,
    /// Each line's name, and the custom property of its colour.
    #[prop(into, default = Signal::stored(Vec::new()))]
    key: Signal<Vec<(String, &'static str)>>,
    #[prop(into)] plot: Signal<Plot>,
    #[prop(into)] gist: Signal<String>,
) -> impl IntoView {
    let entry = |(name, ink): (String, &str)| {
        view! { <li style:color=format!("var({ink})")><span>{name}</span></li> }
    };
    view! {
        <figure class="figure">
            <h4>{title}</h4>
            <Canvas label=title draw=move |mut surface| plot.with(|plot| plot.draw(&mut surface)) />
            <ul class="key">{move || key.get().into_iter().map(entry).collect_view()}</ul>
            <figcaption class="muted">{gist}</figcaption>
        </figure>
    }
}

/// A button that saves a CSV file.
#[component]
pub fn Download(
    label: &'static str,
    /// Gives the file's name and its text.
    file: impl Fn() -> (String, String) + 'static,
    #[prop(into, default = Signal::stored(false))] disabled: Signal<bool>,
) -> impl IntoView {
    let download = move |_| {
        let (name, text) = file();
        save(&name, "text/csv;charset=utf-8", &text);
    };
    view! { <button disabled=disabled on:click=download>{label}</button> }
}

/// Has the browser save a text as a file.
pub fn save(name: &str, media_type: &str, text: &str) -> Option<()> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&text.into());
    let blob = Blob::new_with_str_sequence_and_options(&parts, &options).ok()?;
    let url = Url::create_object_url_with_blob(&blob).ok()?;
    let link: HtmlAnchorElement = document().create_element("a").ok()?.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    // Safari reads the blob only after the visitor has agreed to the download.
    Timeout::new(60_000, move || _ = Url::revoke_object_url(&url)).forget();
    Some(())
}
