//! A page's feed and its worker.

use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use seatcast_web::{Bridge, Clock, Crashed, Dataset, Message, Service, to_js};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::{insights, models};

/// What to say when a request has crashed the worker.
pub const CRASHED: &str = "This could not be worked out: the browser may have run out of memory.";

/// What a page asks its worker.
#[derive(Serialize, Deserialize)]
#[allow(clippy::large_enum_variant, reason = "a message is never stored")]
pub enum Request {
    Replay(models::Replay),
    Describe(models::Describe),
    Evolve(models::Evolve),
    Examine(insights::Examine),
    Lend(insights::Lend),
    Compile(insights::Compile),
}

/// The answer to the [`Request`] of the same name.
#[derive(Serialize, Deserialize)]
#[allow(clippy::large_enum_variant, reason = "a message is never stored")]
pub enum Response {
    Replay(models::Trial),
    Describe(models::Learnt),
    Evolve(Result<models::Generations, String>),
    Examine(seatcast_insight::Insights),
    Lend(Vec<insights::Offer>),
    Compile(insights::Compiled),
}

impl Message for Request {
    fn encode(&self) -> JsValue {
        to_js(self)
    }

    fn decode(value: JsValue) -> Option<Self> {
        serde_wasm_bindgen::from_value(value).ok()
    }
}

impl Message for Response {
    fn encode(&self) -> JsValue {
        to_js(self)
    }

    fn decode(value: JsValue) -> Option<Self> {
        serde_wasm_bindgen::from_value(value).ok()
    }
}

/// The worker's side.
#[derive(Default)]
pub struct Analyst {
    searches: models::SearchRunner,
}

impl Service for Analyst {
    type Request = Request;
    type Response = Response;

    fn answer(&mut self, data: &Dataset, request: Request) -> Response {
        match request {
            Request::Replay(replay) => Response::Replay(replay.run(data, js_sys::Date::now)),
            Request::Describe(describe) => Response::Describe(describe.run(data)),
            Request::Evolve(evolve) => Response::Evolve(self.searches.answer(data, &evolve)),
            Request::Examine(examine) => Response::Examine(examine.run(data)),
            Request::Lend(lend) => Response::Lend(lend.run(data)),
            Request::Compile(compile) => Response::Compile(compile.run(data)),
        }
    }
}

/// One copy of the feed, and a worker that ends with the current reactive owner.
#[derive(Clone, Copy)]
pub struct Session {
    data: StoredValue<Arc<Dataset>>,
    bridge: StoredValue<Rc<Bridge<Analyst>>, LocalStorage>,
}

impl Session {
    pub fn new(data: Arc<Dataset>) -> Self {
        Self { data: StoredValue::new(data), bridge: StoredValue::new_local(Rc::default()) }
    }

    pub fn data(self) -> Arc<Dataset> {
        self.data.get_value()
    }

    /// Writes times on the site's clock.
    pub fn clock(self) -> Clock {
        clock(&self.data())
    }

    /// Has the worker answer. Await it under `spawn_owned`, so that it ends with its view.
    pub async fn ask(self, request: Request) -> Result<Response, Crashed> {
        self.bridge.get_value().ask(&self.data(), &request).await
    }
}

/// These pages are in English, so their dates are too: the visitor's own kind, if they have one.
pub(super) fn clock(data: &Dataset) -> Clock {
    let own = window().navigator().language().filter(|tag| tag.starts_with("en"));
    Clock::new(own.as_deref().unwrap_or("en-GB"), &data.feed.site.timezone)
}
