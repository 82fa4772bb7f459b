//! Labelled fields. Each tells of a change when it is finished, and not at every key.

use leptos::prelude::*;

#[component]
pub fn TextField(
    #[prop(into)] label: String,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_change: Callback<String>,
    #[prop(into, default = Signal::stored(String::new()))] placeholder: Signal<String>,
    /// Whether it takes a whole number.
    #[prop(optional)]
    numeric: bool,
) -> impl IntoView {
    // A memo, so that what is being typed is not replaced when something else changes.
    let value = Memo::new(move |_| value.get());
    view! {
        <label class="field">
            <span>{label}</span>
            <input type=if numeric { "number" } else { "text" } min=numeric.then_some("1")
                spellcheck="false" placeholder=placeholder prop:value=value
                on:change:target=move |event| on_change.run(event.target().value()) />
        </label>
    }
}

#[component]
pub fn Menu(
    #[prop(into)] label: String,
    /// Values, each with its words.
    options: Vec<(String, String)>,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_change: Callback<String>,
    /// Whether the label is only read aloud.
    #[prop(optional)]
    unlabelled: bool,
) -> impl IntoView {
    let option = move |(own, words): (String, String)| {
        view! { <option value=own.clone() prop:selected=move || value.get() == own>{words}</option> }
    };
    view! {
        <label class="field">
            <span class:unseen=unlabelled>{label}</span>
            <select on:change:target=move |event| on_change.run(event.target().value())>
                {options.into_iter().map(option).collect_view()}
            </select>
        </label>
    }
}

#[component]
pub fn Switch(
    label: &'static str,
    #[prop(into)] value: Signal<bool>,
    #[prop(into)] on_change: Callback<bool>,
) -> impl IntoView {
    view! {
        <label class="switch">
            <input type="checkbox" prop:checked=value
                on:change:target=move |event| on_change.run(event.target().checked()) />
            {label}
        </label>
    }
}

/// The options of a [`Menu`].
pub fn options<'a>(
    pairs: impl IntoIterator<Item = &'a (&'a str, &'a str)>,
) -> Vec<(String, String)> {
    pairs.into_iter().map(|&(value, words)| (value.into(), words.into())).collect()
}
