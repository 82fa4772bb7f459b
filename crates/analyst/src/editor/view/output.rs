//! Where the layout goes: to a download, or to the page that embeds the editor.

use gloo::events::{EventListener, EventListenerOptions};
use js_sys::{Array, Function};
use leptos::prelude::*;
use seatcast_insight::words::counted;
use seatcast_web::keep;
use wasm_bindgen::JsValue;

use super::state::Editor;
use crate::editor::layout_file;
use crate::shell::save;

/// The layout file of all that has been changed.
fn layout(editor: Editor) -> Option<String> {
    let text = layout_file::write(editor.maps.read_untracked().changed());
    text.map_err(|error| editor.news.set(format!("The layout cannot be written: {error}."))).ok()
}

/// The `onLayout` option of `mount`, which the editor finds in its context.
#[derive(Clone)]
pub struct OnLayout(pub Function);

impl OnLayout {
    /// Calls it after each finished change.
    pub(super) fn follow(self, editor: Editor) {
        let call = move |_: &(), _: Option<&()>, _| {
            let Some(text) = layout(editor) else { return };
            if let Err(error) = self.0.call2(&JsValue::NULL, &text.into(), &picked_images(editor)) {
                web_sys::console::error_1(&error);
            }
        };
        Effect::watch(move || editor.history.track(), call, false);
    }
}

/// `[address, File]` for each image in the layout that came from this device.
fn picked_images(editor: Editor) -> Array {
    let (maps, images) = (editor.maps.read_untracked(), editor.images.read_value());
    let used = images.iter().filter(|image| {
        maps.changed().any(|draft| draft.picked_image.as_ref() == Some(&image.object_url))
    });
    used.map(|image| Array::of2(&image.address.as_str().into(), &image.file)).collect()
}

#[component]
pub(super) fn DownloadCard(editor: Editor) -> impl IntoView {
    let count = Memo::new(move |_| editor.maps.read().changed().count());
    let saved = StoredValue::new(None);
    let options = EventListenerOptions::enable_prevent_default();
    keep(EventListener::new_with_options(&window(), "beforeunload", options, move |event| {
        if count.get_untracked() > 0 && layout(editor) != saved.get_value() {
            event.prevent_default();
        }
    }));
    let download = move |_| {
        let Some(text) = layout(editor) else { return };
        save("layout.toml", "application/toml", &text);
        saved.set_value(Some(text));
        editor.news.set(format!("layout.toml holds {}.", counted(count.get(), "map")));
    };
    view! {
        <section class="card stack">
            <h3>"Use the layout"</h3>
            <p class="note">
                "The download holds every map that you have changed. Add its text to the end of your \
                 site file and import again. Copy each plan's image to the web server, at the \
                 address given above."
            </p>
            <div>
                <button class="primary" disabled=move || count.get() == 0 on:click=download>"Download the layout"</button>
            </div>
        </section>
    }
}
