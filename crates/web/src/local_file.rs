//! Files that a page has made, and that never leave it.

use gloo::timers::callback::Timeout;
use js_sys::{Array, Map, Reflect, Symbol, Uint8Array};
use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};

/// Safari reads a file only after the visitor has agreed to the download.
const SAVING_MILLISECONDS: u32 = 60_000;

/// A file with an address, until it is dropped. A [`Source`](crate::Source) in any of the page's
/// modules can open that address, even where the host's policy forbids fetching it.
pub struct LocalFile {
    address: String,
}

impl LocalFile {
    /// Gives some bytes an address.
    pub fn new(bytes: &[u8], media_type: &str) -> Option<Self> {
        let options = BlobPropertyBag::new();
        options.set_type(media_type);
        let parts = Array::of1(&Uint8Array::from(bytes));
        let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options).ok()?;
        let address = Url::create_object_url_with_blob(&blob).ok()?;
        all()?.set(&address.as_str().into(), &blob);
        Some(Self { address })
    }

    /// Its `blob:` address.
    pub fn address(&self) -> &str {
        &self.address
    }

    /// Has the browser save it under a name.
    pub fn save(self, name: &str) -> Option<()> {
        let link: HtmlAnchorElement = document().create_element("a").ok()?.unchecked_into();
        link.set_href(&self.address);
        link.set_download(name);
        link.click();
        Timeout::new(SAVING_MILLISECONDS, move || drop(self)).forget();
        Some(())
    }

    pub(crate) fn at(address: &str) -> Option<Blob> {
        address.starts_with("blob:").then(all)??.get(&address.into()).dyn_into().ok()
    }
}

impl Drop for LocalFile {
    fn drop(&mut self) {
        all().inspect(|all| _ = all.delete(&self.address.as_str().into()));
        _ = Url::revoke_object_url(&self.address);
    }
}

/// The files by their addresses. The modules share no memory, so the page holds them.
fn all() -> Option<Map> {
    let (page, key) = (js_sys::global(), Symbol::for_("seatcast.files"));
    if !Reflect::has(&page, &key).ok()? {
        Reflect::set(&page, &key, &Map::new()).ok()?;
    }
    Some(Reflect::get(&page, &key).ok()?.unchecked_into())
}
