//! The views: the part of the module that is downloaded after the core.
//!
//! The build moves whatever only [`load_views`] reaches into a file of its own. The core, which
//! reads the feed and forecasts, is at work while that is on its way, and is all that a worker or
//! `forecast()` needs.

use js_sys::Function;
use leptos::wasm_split::{SplitLoaderError, wasm_split};
use seatcast_web::Mounted;
use wasm_bindgen::prelude::*;
use web_sys::Element;

use crate::now::{self, ElementSetup};
use crate::standalone;

/// The ways into the views. They are pointers, so that the core does not depend on their code.
#[wasm_bindgen]
pub struct Views {
    mount: fn(ElementSetup) -> Mounted,
    start_app: fn(Element, JsValue, Function) -> Function,
}

#[wasm_split(views, fallible, wasm_split_path = leptos::wasm_split)]
fn views() -> Result<Views, SplitLoaderError> {
    Ok(Views { mount: now::mount, start_app: standalone::start })
}

/// Downloads the views, unless they have come already.
///
/// # Errors
/// If they cannot be downloaded.
#[wasm_bindgen(js_name = loadViews)]
pub async fn load_views() -> Result<Views, JsError> {
    Ok(views().await?)
}

#[wasm_bindgen]
impl Views {
    /// Shows the view that an element's attributes ask for, inside a `parent` in its shadow root.
    ///
    /// `feed` is absolute, or empty. `language` chooses the text, from the site's own `words`
    /// first, and `locale` the format of times. `on_state` gets each new `state` attribute.
    pub fn mount(
        &self,
        parent: Element,
        feed: String,
        language: String,
        locale: String,
        words: JsValue,
        on_state: Function,
    ) -> Mounted {
        (self.mount)(ElementSetup { parent, feed, language, locale, words, on_state })
    }

    /// Puts the standalone app around its page's element. `load_page` gives a staff page's
    /// module, and the function that is returned is for when a new release has taken over.
    #[wasm_bindgen(js_name = startApp)]
    pub fn start_app(&self, element: Element, words: JsValue, load_page: Function) -> Function {
        (self.start_app)(element, words, load_page)
    }
}
