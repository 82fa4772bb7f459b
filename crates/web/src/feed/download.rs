//! One request for the feed.

use std::cell::Cell;

use gloo::timers::callback::Timeout;
use js_sys::{Promise, Reflect, Uint8Array};
use seatcast_feed::{Error, Timestamp, limits};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortController, ReadableStreamDefaultReader, RequestCache, RequestInit, Response};

use crate::Fault;

/// A download that brings nothing for this long has failed.
const SILENCE_MILLISECONDS: u32 = 30_000;

pub(super) struct Download {
    pub json: Vec<u8>,
    /// The server's clock, if it lets the page read it.
    pub server_time: Option<Timestamp>,
}

/// Ends the request when nobody waits for it any more.
struct Transfer(AbortController);

impl Transfer {
    async fn step(&self, promise: Promise) -> Result<JsValue, Fault> {
        let controller = self.0.clone();
        let _limit = Timeout::new(SILENCE_MILLISECONDS, move || controller.abort());
        JsFuture::from(promise).await.map_err(|_| Fault::Unreachable)
    }
}

impl Drop for Transfer {
    fn drop(&mut self) {
        self.0.abort();
    }
}

thread_local! {
    static ADOPTED: Cell<Option<(String, Transfer, Promise)>> = const { Cell::new(None) };
}

/// Takes over a request that was made while this module loaded. It stands in for the next download
/// if that is of the same address, and is otherwise ended.
#[wasm_bindgen(js_name = adoptRequest)]
pub fn adopt_request(url: String, controller: AbortController, response: Promise) {
    ADOPTED.set(Some((url, Transfer(controller), response)));
}

fn request(url: &str) -> Result<(Transfer, Promise), Fault> {
    if let Some((_, transfer, response)) = ADOPTED.take().filter(|adopted| adopted.0 == url) {
        return Ok((transfer, response));
    }
    let transfer = Transfer(AbortController::new().map_err(|_| Fault::Unreachable)?);
    let options = RequestInit::new();
    // The browser then makes the request conditional, without the preflight that our own
    // If-None-Match would need on another origin.
    options.set_cache(RequestCache::NoCache);
    options.set_signal(Some(&transfer.0.signal()));
    Ok((transfer, leptos::prelude::window().fetch_with_str_and_init(url, &options)))
}

pub(super) async fn download(url: &str) -> Result<Download, Fault> {
    let (transfer, request) = request(url)?;
    let response: Response = transfer.step(request).await?.unchecked_into();
    if !response.ok() {
        return Err(Fault::Status(response.status()));
    }
    let header = |name| response.headers().get(name).ok().flatten();
    check_size(header("content-length").and_then(|length| length.parse().ok()).unwrap_or(0))?;
    let server_time = (header("date").map(|date| js_sys::Date::parse(&date)))
        .filter(|milliseconds| milliseconds.is_finite())
        .map(|milliseconds| Timestamp::from_unix((milliseconds / 1000.0) as i64));

    let mut json = Vec::new();
    if let Some(body) = response.body() {
        let reader: ReadableStreamDefaultReader = body.get_reader().unchecked_into();
        while let Some(chunk) = chunk(&transfer.step(reader.read()).await?) {
            check_size(json.len() as u64 + u64::from(chunk.length()))?;
            json.extend_from_slice(&chunk.to_vec());
        }
    }
    json.shrink_to_fit();
    Ok(Download { json, server_time })
}

fn chunk(result: &JsValue) -> Option<Uint8Array> {
    let value = Reflect::get(result, &"value".into()).ok()?;
    (!value.is_undefined()).then(|| value.unchecked_into())
}

fn check_size(bytes: u64) -> Result<(), Fault> {
    if bytes <= limits::BYTES as u64 {
        return Ok(());
    }
    let cause = format!("it is over the limit of {} MB", limits::BYTES >> 20);
    Err(Fault::Refused(Error::TooLarge(cause)))
}
