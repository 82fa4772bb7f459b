//! Loading a plan's image, which never leaves the device.

use leptos::html;
use leptos::prelude::*;
use web_sys::{HtmlImageElement, HtmlInputElement, Url};

use super::view::Desk;

/// The size given to a drawing that states none.
const DEFAULT_SIDE: u32 = 1000;

pub(super) fn controls(desk: Desk) -> AnyView {
    let (loader, name) = (NodeRef::<html::Img>::new(), StoredValue::new(String::new()));
    // An undo can bring back any image, so each is kept until the page goes.
    let addresses = StoredValue::new(Vec::<String>::new());
    on_cleanup(move || {
        for address in addresses.try_get_value().unwrap_or_default() {
            _ = Url::revoke_object_url(&address);
        }
    });
    let pick = move |input: HtmlInputElement| {
        let file = input.files()?.get(0)?;
        let address = Url::create_object_url_with_blob(&file).ok()?;
        name.set_value(file.name());
        loader.get_untracked()?.set_src(&address);
        addresses.write_value().push(address);
        input.set_value("");
        Some(())
    };
    let loaded = move |image: HtmlImageElement| {
        let side = |pixels: u32| (if pixels == 0 { DEFAULT_SIDE } else { pixels }) as f32;
        let size = (side(image.natural_width()), side(image.natural_height()));
        let address = js_sys::encode_uri_component(&name.get_value()).into();
        desk.change(|draft| draft.use_plan(address, image.src(), size));
        desk.news.set(format!("{} is the plan: {} by {}.", name.get_value(), size.0, size.1));
    };
    let refused = move |_| {
        desk.news
            .set(format!("{} is not a picture; use PNG, JPEG, WebP or SVG.", name.get_value()));
    };
    let has_plan = Memo::new(move |_| desk.draft.read().plan.is_some());
    view! {
        <label class="field">
            <span>"Plan image"</span>
            <input type="file" accept="image/*" on:change:target=move |event| _ = pick(event.target()) />
        </label>
        <img hidden alt="" node_ref=loader on:load:target=move |event| loaded(event.target()) on:error=refused />
        {move || has_plan.get().then(|| settings(desk))}
    }
    .into_any()
}

fn settings(desk: Desk) -> AnyView {
    let address = move || desk.draft.read().plan.as_ref().and_then(|plan| plan.image.clone());
    let rename = move |text: String| {
        desk.change(|draft| {
            if let Some(plan) = &mut draft.plan {
                plan.image = Some(text.trim().to_string()).filter(|text| !text.is_empty());
            }
        });
    };
    let percent = move || desk.draft.with(|draft| (100.0 * draft.seat / draft.size.0).to_string());
    let resize = move |percent: f64| {
        desk.draft.update(|draft| draft.seat = percent as f32 * draft.size.0 / 100.0);
    };
    view! {
        <label class="field">
            <span>"Its address, from the feed's folder"</span>
            <input type="text" prop:value=move || address().unwrap_or_default()
                on:change:target=move |event| rename(event.target().value()) />
        </label>
        <label class="field">
            <span>"Seat size"</span>
            <input type="range" min="1.5" max="15" step="0.25" prop:value=percent
                on:input:target=move |event| resize(event.target().value_as_number()) />
        </label>
        <button on:click=move |_| desk.change(|draft| draft.remove_plan())>"Remove the plan"</button>
    }
    .into_any()
}
