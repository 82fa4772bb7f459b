//! The importer's own messages.

use leptos::prelude::*;

use crate::transcript::Account;

/// What was understood, and what was assumed.
#[component]
pub fn Notes(#[prop(into)] account: Signal<Account>) -> impl IntoView {
    move || {
        let Account { remarks, warnings, .. } = account.get();
        let remarks = remarks.into_iter().map(|text| view! { <p class="said muted">{text}</p> });
        let warnings = warnings.into_iter().map(|text| {
            view! { <p class="said warning"><strong>"Check: "</strong>{text}</p> }
        });
        (remarks.collect_view(), warnings.collect_view())
    }
}

#[component]
pub fn Failure(#[prop(into)] error: Signal<Option<String>>) -> impl IntoView {
    let error = Memo::new(move |_| error.get());
    move || {
        let text = error.get()?;
        Some(view! { <p class="said error" role="alert"><strong>"Error: "</strong>{text}</p> })
    }
}
