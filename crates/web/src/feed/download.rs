//! One request for the feed.

use std::cell::RefCell;

use gloo::timers::callback::Timeout;
use js_sys::{Promise, Reflect, Uint8Array};
use seatcast_feed::{Error, Timestamp, limits};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    AbortController, ReadableStreamDefaultReader, RequestCache, RequestInit, Response, Url,
};

use super::with_parameter;
use crate::{Fault, LocalFile};

/// A download that brings nothing for this long has failed.
const SILENCE_MILLISECONDS: u32 = 30_000;

pub(super) struct Download {
    pub json: Vec<u8>,
    /// The date on the response, if the server lets the page read it.
    pub dated: Option<Timestamp>,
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

/// A request that the loader made while this module loaded.
struct Adopted {
    url: String,
    transfer: Transfer,
    response: Promise,
}

thread_local! {
    static ADOPTED: RefCell<Vec<Adopted>> = const { RefCell::new(Vec::new()) };
}

/// Takes over a request, which then stands in for the next download of its address.
#[wasm_bindgen(js_name = adoptRequest)]
pub fn adopt_request(url: String, controller: AbortController, response: Promise) {
    let adopted = Adopted { url, transfer: Transfer(controller), response };
    ADOPTED.with_borrow_mut(|all| all.push(adopted));
}

fn request(url: &str, method: &str) -> Result<(Transfer, Promise), Fault> {
    let adopted = ADOPTED.with_borrow_mut(|all| {
        all.iter().position(|adopted| adopted.url == url).map(|index| all.swap_remove(index))
    });
    if let Some(Adopted { transfer, response, .. }) = adopted {
        return Ok((transfer, response));
    }
    let transfer = Transfer(AbortController::new().map_err(|_| Fault::Unreachable)?);
    if let Some(file) = LocalFile::at(url) {
        let response = Response::new_with_opt_blob(Some(&file)).map_err(|_| Fault::Unreachable)?;
        return Ok((transfer, Promise::resolve(&JsValue::from(response))));
    }
    let options = RequestInit::new();
    options.set_method(method);
    // The browser then makes the request conditional, without the preflight that our own
    // If-None-Match would need on another origin.
    options.set_cache(RequestCache::NoCache);
    options.set_signal(Some(&transfer.0.signal()));
    Ok((transfer, leptos::prelude::window().fetch_with_str_and_init(url, &options)))
}

fn date_of(response: &Response) -> Option<Timestamp> {
    let milliseconds = js_sys::Date::parse(&response.headers().get("date").ok()??);
    milliseconds.is_finite().then(|| Timestamp::from_unix((milliseconds / 1000.0) as i64))
}

/// The time on a feed's server, asked for at an address that no proxy has seen. Some ignore the
/// query, and then say how long they have kept their answer.
pub(super) async fn server_time(feed: &str) -> Option<Timestamp> {
    let url = with_parameter(feed, &format!("seatcast-clock={}", js_sys::Date::now() as u64));
    let (transfer, request) = request(&url, "HEAD").ok()?;
    let response: Response = transfer.step(request).await.ok()?.unchecked_into();
    let kept = response.headers().get("age").ok()?.and_then(|age| age.parse::<u32>().ok());
    Some(date_of(&response)? + i64::from(kept.unwrap_or(0)))
}

/// Downloads the file beside a feed that has the feed's name and another extension.
///
/// # Errors
/// If it cannot be had. A feed that is on no server has no such file.
pub async fn download_beside(feed: &str, extension: &str) -> Result<Vec<u8>, Fault> {
    let url = Url::new(feed).ok().filter(|url| url.protocol().starts_with("http"));
    let url = url.ok_or(Fault::Status(404))?;
    let path = url.pathname();
    let stem = path.rsplit_once('.').filter(|(_, ending)| !ending.contains('/'));
    url.set_pathname(&format!("{}.{extension}", stem.map_or(&*path, |(stem, _)| stem)));
    Ok(download(&url.href()).await?.json)
}

pub(super) async fn download(url: &str) -> Result<Download, Fault> {
    let (transfer, request) = request(url, "GET")?;
    let response: Response = transfer.step(request).await?.unchecked_into();
    if !response.ok() {
        return Err(Fault::Status(response.status()));
    }
    let length = response.headers().get("content-length").ok().flatten();
    check_size(length.and_then(|length| length.parse().ok()).unwrap_or(0))?;

    let mut json = Vec::new();
    if let Some(body) = response.body() {
        let reader: ReadableStreamDefaultReader = body.get_reader().unchecked_into();
        while let Some(chunk) = chunk(&transfer.step(reader.read()).await?) {
            check_size(json.len() as u64 + u64::from(chunk.length()))?;
            json.extend_from_slice(&chunk.to_vec());
        }
    }
    json.shrink_to_fit();
    Ok(Download { json, dated: date_of(&response) })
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
