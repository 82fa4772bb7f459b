//! What the page asks of the browser: time zones, and the bytes of files.

use anyhow::{Result, anyhow, ensure};
use js_sys::{Array, Intl, Object, Promise, Reflect, Uint8Array};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{FileList, RequestCache, RequestInit, Response};

use crate::file::File;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = Intl, js_name = supportedValuesOf)]
    fn supported_values_of(key: &str) -> Result<Vec<String>, JsValue>;
}

/// The device's own.
pub fn time_zone() -> String {
    let options = Intl::DateTimeFormat::new(&Array::new(), &Object::new()).resolved_options();
    Reflect::get(&options, &"timeZone".into())
        .ok()
        .and_then(|zone| zone.as_string())
        .unwrap_or_default()
}

/// All that the browser knows, with the device's own and UTC.
pub fn time_zones() -> Vec<String> {
    let mut zones = supported_values_of("timeZone").unwrap_or_default();
    zones.extend([time_zone(), "UTC".into()]);
    zones.sort();
    zones.dedup();
    zones
}

pub fn is_windows() -> bool {
    window().navigator().user_agent().is_ok_and(|agent| agent.contains("Windows"))
}

pub fn listed(list: Option<FileList>) -> Vec<web_sys::File> {
    list.map_or_else(Vec::new, |list| (0..list.length()).filter_map(|at| list.get(at)).collect())
}

async fn bytes(buffer: Promise) -> Option<Vec<u8>> {
    Some(Uint8Array::new(&JsFuture::from(buffer).await.ok()?).to_vec())
}

pub async fn read(file: &web_sys::File) -> Result<File> {
    let name = file.name();
    let bytes = bytes(file.array_buffer()).await;
    let bytes = bytes
        .ok_or_else(|| anyhow!("cannot read {name}; if it is a folder, add the files in it"))?;
    Ok(File { saved: Some((file.last_modified() / 1000.0) as i64), ..File::new(&name, bytes) })
}

/// A file of the site that this page is a part of.
pub async fn fetch(name: &str) -> Result<File> {
    let unreachable = || anyhow!("{name} could not be loaded; check the connection");
    let options = RequestInit::new();
    options.set_cache(RequestCache::NoCache);
    let response = JsFuture::from(window().fetch_with_str_and_init(name, &options)).await;
    let response: Response = response.map_err(|_| unreachable())?.unchecked_into();
    ensure!(response.ok(), "this copy of Seatcast has no {name} (HTTP {})", response.status());
    let buffer = response.array_buffer().map_err(|_| unreachable())?;
    Ok(File::new(name, bytes(buffer).await.ok_or_else(unreachable)?))
}
