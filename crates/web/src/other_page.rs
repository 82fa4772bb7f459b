//! Showing a page that is in another module, which is downloaded on first use.

use js_sys::{Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Element;

#[wasm_bindgen]
extern "C" {
    type Module;
    #[wasm_bindgen(method, catch)]
    fn mount(
        this: &Module,
        host: &Element,
        options: &JsValue,
        load_page: &Function,
    ) -> Result<Handle, JsValue>;

    type Handle;
    #[wasm_bindgen(method)]
    fn free(this: &Handle);
}

/// Another module's page, on show until this is dropped.
pub struct OtherPage(Handle);

impl OtherPage {
    /// Shows a page in `host`. `load_page` is the app's function from a page's name to its module.
    ///
    /// # Errors
    /// If the module cannot be downloaded, or refuses the options.
    pub async fn mount(
        load_page: &Function,
        name: &str,
        host: &Element,
        options: &JsValue,
    ) -> Result<Self, JsValue> {
        let loading: Promise = load_page.call1(&JsValue::NULL, &name.into())?.unchecked_into();
        let module: Module = JsFuture::from(loading).await?.unchecked_into();
        module.mount(host, options, load_page).map(Self)
    }
}

impl Drop for OtherPage {
    fn drop(&mut self) {
        self.0.free();
    }
}
