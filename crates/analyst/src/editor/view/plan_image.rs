//! Loading a plan's image, which never leaves the device.

use emath::vec2;
use leptos::html;
use leptos::prelude::*;
use web_sys::{File, HtmlImageElement, HtmlInputElement, Url};

use super::state::Editor;
use crate::editor::draft::Draft;

/// The size given to a drawing that states none.
const DEFAULT_SIDE: u32 = 1000;

/// An image from this device.
#[derive(Clone)]
pub struct PickedImage {
    pub file: File,
    /// Where the layout says that it is, from the feed's folder.
    pub address: String,
    /// Where this page shows it from.
    pub object_url: String,
}

impl PickedImage {
    /// Two files of one name get different addresses, and a file that is picked again keeps its own.
    fn new(file: File, earlier: &[Self]) -> Option<Self> {
        let identity = |file: &File| (file.name(), file.size(), file.last_modified());
        if let Some(same) = earlier.iter().find(|image| identity(&image.file) == identity(&file)) {
            return Some(same.clone());
        }
        let name = String::from(js_sys::encode_uri_component(&file.name()));
        let numbered = (2_u32..).map(|number| format!("{number}-{name}"));
        let mut addresses = [name.clone()].into_iter().chain(numbered);
        let address = addresses.find(|free| earlier.iter().all(|image| image.address != *free))?;
        Some(Self { object_url: Url::create_object_url_with_blob(&file).ok()?, address, file })
    }
}

/// Where the page can show a draft's plan from.
pub fn source(draft: &Draft, feed_url: &str) -> Option<String> {
    let published = || Url::new_with_base(draft.plan.as_ref()?.image.as_ref()?, feed_url).ok();
    draft.picked_image.clone().or_else(|| Some(published()?.href()))
}

#[component]
pub fn PlanControls(
    editor: Editor,
    /// Whether the user is the one who will publish the image.
    asks_address: bool,
) -> impl IntoView {
    let (loader, loading) = (NodeRef::<html::Img>::new(), StoredValue::new(None::<PickedImage>));
    on_cleanup(move || {
        for image in editor.images.try_get_value().unwrap_or_default() {
            _ = Url::revoke_object_url(&image.object_url);
        }
    });
    let pick = move |input: HtmlInputElement| {
        let image = PickedImage::new(input.files()?.get(0)?, &editor.images.read_value())?;
        loader.get_untracked()?.set_src(&image.object_url);
        loading.set_value(Some(image));
        input.set_value("");
        Some(())
    };
    let loaded = move |element: HtmlImageElement| {
        let Some(image) = loading.write_value().take() else { return };
        let side = |pixels: u32| (if pixels == 0 { DEFAULT_SIDE } else { pixels }) as f32;
        let size = vec2(side(element.natural_width()), side(element.natural_height()));
        editor.placing.set(None);
        editor.change(|draft| draft.use_plan(image.address.clone(), element.src(), size));
        editor.news.set(format!("{} is the plan: {} by {}.", image.file.name(), size.x, size.y));
        let mut images = editor.images.write_value();
        images.retain(|other| other.address != image.address);
        images.push(image);
    };
    let refused = move |_| {
        let Some(image) = loading.write_value().take() else { return };
        _ = Url::revoke_object_url(&image.object_url);
        let name = image.file.name();
        editor.news.set(format!("{name} is not a picture; use PNG, JPEG, WebP or SVG."));
    };
    let remove = move |_| {
        editor.placing.set(None);
        editor.change(Draft::remove_plan);
    };
    view! {
        <label class="field">
            <span>"Plan image"</span>
            <input type="file" accept="image/*" on:change:target=move |event| _ = pick(event.target()) />
        </label>
        <img hidden alt="" node_ref=loader on:load:target=move |event| loaded(event.target()) on:error=refused />
        <Show when=move || editor.draft.read().plan.is_some()>
            {asks_address.then(|| view! { <Address editor /> })}
            <button on:click=remove>"Remove the plan"</button>
        </Show>
    }
}

#[component]
fn Address(editor: Editor) -> impl IntoView {
    let address = move || editor.draft.read().plan.as_ref().and_then(|plan| plan.image.clone());
    let rename = move |text: String| {
        editor.change(|draft| {
            if let Some(plan) = &mut draft.plan {
                plan.image = Some(text.trim().to_string()).filter(|text| !text.is_empty());
            }
        });
    };
    view! {
        <label class="field">
            <span>"Its address, from the feed's folder"</span>
            <input type="text" prop:value=move || address().unwrap_or_default()
                on:change:target=move |event| rename(event.target().value()) />
        </label>
    }
}
