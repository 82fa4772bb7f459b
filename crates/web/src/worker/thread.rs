//! One Web Worker, running `seatcast-worker.js`. It answers each message in turn.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Weak;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, BlobPropertyBag, MessageEvent, Url, Worker, WorkerOptions, WorkerType};

use crate::{Dataset, Mailbox};

/// A worker that has not started by now is given up, and the page does the work.
const START_MILLISECONDS: u32 = 15_000;

#[wasm_bindgen]
extern "C" {
    /// The address of this module's JavaScript glue.
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static GLUE_URL: String;
}

thread_local! {
    static SCRIPT_URL: OnceCell<Option<String>> = const { OnceCell::new() };
}

/// Says where `seatcast-worker.js` is, for when a bundler has moved it away from the glue.
#[wasm_bindgen(js_name = locateWorker)]
pub fn locate_worker(url: &str) {
    script_url(url);
}

/// A worker's script must be on the page's origin. From any other, a blob imports it.
fn script_url(url: &str) -> Option<String> {
    let resolve = || {
        let url = GLUE_URL.with(|glue| Url::new_with_base(url, glue)).ok()?;
        if url.origin() == leptos::prelude::window().origin() {
            return Some(url.href());
        }
        let options = BlobPropertyBag::new();
        options.set_type("text/javascript");
        let quoted = String::from(js_sys::JSON::stringify(&url.href().into()).ok()?);
        let shim = Array::of1(&format!("import {quoted};").into());
        let blob = Blob::new_with_str_sequence_and_options(&shim, &options).ok()?;
        Url::create_object_url_with_blob(&blob).ok()
    };
    SCRIPT_URL.with(|known| known.get_or_init(resolve).clone())
}

struct Line {
    worker: Worker,
    waiting: RefCell<VecDeque<Mailbox>>,
    started: Cell<bool>,
    failed: Cell<bool>,
}

impl Line {
    /// The first message says that the worker has started. `undefined` says that it has crashed.
    fn receive(&self, message: JsValue) {
        if message.is_undefined() {
            self.fail();
        } else if self.started.replace(true)
            && let Some(mailbox) = self.waiting.borrow_mut().pop_front()
        {
            mailbox.post(message);
        }
    }

    fn fail(&self) {
        self.failed.set(true);
        self.worker.terminate();
        self.waiting.take().iter().for_each(Mailbox::ring);
    }
}

pub(super) struct Thread {
    /// The feed that it was last sent.
    pub loaded: Cell<Weak<Dataset>>,
    /// The text of the whole feed that it holds, which a recent part can bring up to date.
    pub whole: Cell<Weak<Vec<u8>>>,
    line: Rc<Line>,
    _listeners: [EventListener; 2],
    _start_limit: Timeout,
}

impl Thread {
    pub fn start() -> Option<Self> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = Worker::new_with_options(&script_url("seatcast-worker.js")?, &options).ok()?;
        let line = Rc::new(Line {
            worker: worker.clone(),
            waiting: RefCell::default(),
            started: Cell::new(false),
            failed: Cell::new(false),
        });
        let glue = GLUE_URL.with(|url| JsValue::from(url));
        if worker.post_message(&Array::of2(&glue, &wasm_bindgen::module())).is_err() {
            line.fail();
        }
        let [on_message, on_error, on_time] = [(); 3].map(|()| line.clone());
        let active = EventListenerOptions::enable_prevent_default();
        Some(Self {
            loaded: Cell::default(),
            whole: Cell::default(),
            line,
            _listeners: [
                EventListener::new(&worker, "message", move |event| {
                    on_message.receive(event.unchecked_ref::<MessageEvent>().data());
                }),
                EventListener::new_with_options(&worker, "error", active, move |event| {
                    event.prevent_default();
                    on_error.fail();
                }),
            ],
            _start_limit: Timeout::new(START_MILLISECONDS, move || {
                if !on_time.started.get() {
                    on_time.fail();
                }
            }),
        })
    }

    pub fn has_started(&self) -> bool {
        self.line.started.get()
    }

    pub fn has_failed(&self) -> bool {
        self.line.failed.get()
    }

    /// The answer to a message, unless the worker fails first. One that the system kills for its
    /// memory says nothing, hence the time limit.
    pub async fn call(&self, message: &JsValue, seconds: u32) -> Option<JsValue> {
        let mailbox = Mailbox::default();
        self.line.waiting.borrow_mut().push_back(mailbox.clone());
        if self.has_failed() || self.line.worker.post_message(message).is_err() {
            mailbox.ring();
        }
        let answer = mailbox.take_within(1000 * seconds).await;
        if answer.is_undefined() {
            self.line.fail();
            return None;
        }
        Some(answer)
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.line.worker.terminate();
    }
}
