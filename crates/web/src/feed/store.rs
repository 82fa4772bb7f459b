//! The last good copy of each feed. Browsers may refuse or clear it, so nothing depends on it.

use js_sys::{Promise, Uint8Array};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Cache, Response};

/// The standalone app's service worker leaves the cache of this name alone.
const NAME: &str = "seatcast-feeds";

async fn settled<T: JsCast>(promise: Promise) -> Option<T> {
    let value = JsFuture::from(promise).await.ok()?;
    (!value.is_undefined()).then(|| value.unchecked_into())
}

async fn open() -> Option<Cache> {
    // Pages that are not secure have no `caches`.
    let caches = leptos::prelude::window().caches().ok().filter(|caches| !caches.is_undefined())?;
    settled(caches.open(NAME)).await
}

pub(super) async fn load(url: &str) -> Option<Vec<u8>> {
    let response: Response = settled(open().await?.match_with_str(url)).await?;
    Some(Uint8Array::new(&settled(response.array_buffer().ok()?).await?).to_vec())
}

pub(super) async fn save(url: &str, json: &[u8]) -> Option<()> {
    let response = Response::new_with_opt_buffer_source(Some(&Uint8Array::from(json))).ok()?;
    JsFuture::from(open().await?.put_with_str(url, &response)).await.ok().map(drop)
}
