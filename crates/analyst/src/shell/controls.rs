//! Small components that every page uses.

use leptos::prelude::*;
use seatcast_web::LocalFile;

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

/// A button that saves a CSV file.
#[component]
pub fn Download(
    label: &'static str,
    /// Gives the file's name and its content.
    file: impl Fn() -> (String, csv::Result<Vec<u8>>) + 'static,
    #[prop(into, default = Signal::stored(false))] disabled: Signal<bool>,
) -> impl IntoView {
    let download = move |_| {
        let (name, content) = file();
        match content {
            Ok(bytes) => {
                _ = save(&name, "text/csv;charset=utf-8", &String::from_utf8_lossy(&bytes))
            }
            Err(error) => {
                _ = window().alert_with_message(&format!("{name} was not saved: {error}"))
            }
        }
    };
    view! { <button disabled=disabled on:click=download>{label}</button> }
}

/// Has the browser save a text as a file.
pub fn save(name: &str, media_type: &str, text: &str) -> Option<()> {
    LocalFile::new(text.as_bytes(), media_type)?.save(name)
}
