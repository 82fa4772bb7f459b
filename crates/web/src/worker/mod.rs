//! Running long computations off the page's thread, with the same compiled module on both sides.

mod thread;

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::{Arc, Weak};

use js_sys::{Array, Uint8Array};
use seatcast_feed::Timestamp;
use wasm_bindgen::{JsCast, JsValue};

use self::thread::Thread;
use crate::task::yield_to_browser;
use crate::{Dataset, Texts};

/// What can be posted between a page and its worker.
pub trait Message: Sized {
    /// A value that the browser can copy to another thread.
    fn encode(&self) -> JsValue;
    /// Undoes [`Message::encode`].
    fn decode(value: JsValue) -> Option<Self>;
}

/// Work on a feed, done a request at a time.
///
/// Where workers are forbidden each request holds up the page, so keep them short. A service may
/// remember results, but must not rely on it: a restarted worker has forgotten them.
pub trait Service: Default + 'static {
    /// What the page asks.
    type Request: Message;
    /// What it gets back.
    type Response: Message;

    /// A worker that takes longer than this over a request counts as crashed.
    const PATIENCE_SECONDS: u32 = 600;

    /// Forgets what does not hold for a new feed, which by default is everything.
    fn feed_changed(&mut self) {
        *self = Self::default();
    }

    /// Does the work.
    fn answer(&mut self, data: &Dataset, request: Self::Request) -> Self::Response;
}

/// A request brought down a worker, and then its replacement.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Crashed;

/// The page's end of a [`Service`]. The worker starts with the first request and ends with the
/// bridge.
#[derive(Default)]
pub struct Bridge<S> {
    workers: Workers,
    on_page: RefCell<OnPage<S>>,
}

/// What stands in for a worker where there can be none.
#[derive(Default)]
struct OnPage<S> {
    /// The page's feed, and the whole copy of it that the service reads.
    loaded: Weak<Dataset>,
    data: Dataset,
    service: S,
}

impl<S: Service> Bridge<S> {
    /// Starts the worker ahead of the first request, such as while the feed downloads.
    pub fn warm_up(&self) {
        self.workers.thread();
    }

    /// Sets the worker going on a feed that the page has yet to read. The answer is not used: this
    /// is for what the service remembers.
    pub fn rehearse(&self, whole: &[u8], pinned: Option<Timestamp>, request: &S::Request) {
        let (whole, recent) = (Some(whole.into()), Uint8Array::new_with_length(0));
        let feed = Some(NewFeed { whole, recent, url: String::new(), pinned });
        if let Some(thread) = self.workers.thread() {
            thread.post(&Envelope { request: request.encode(), feed }.encode());
        }
    }

    /// Has the service answer a request about a feed. Requests are answered in order.
    ///
    /// # Errors
    /// If the request crashes the worker twice. It is not tried on the page, where a crash would
    /// take the view with it.
    pub async fn ask(
        &self,
        data: &Arc<Dataset>,
        request: &S::Request,
    ) -> Result<S::Response, Crashed> {
        let request = request.encode();
        let new_to_page = self.on_page.borrow().loaded.as_ptr() != Arc::as_ptr(data);
        if new_to_page && self.workers.ever_started.get() {
            // Workers are allowed here, so one that did not start may have met an outage.
            self.workers.given_up.set(false);
        }
        if let Some(response) = self.workers.call(data, &request, S::PATIENCE_SECONDS).await? {
            return Message::decode(response).ok_or(Crashed);
        }
        yield_to_browser().await;
        let on_page = &mut *self.on_page.borrow_mut();
        if on_page.loaded.as_ptr() != Arc::as_ptr(data) {
            on_page.data =
                Dataset::read(&data.url, data.texts.clone(), data.pinned).map_err(|_| Crashed)?;
            on_page.loaded = Arc::downgrade(data);
            on_page.service.feed_changed();
        }
        Ok(on_page.service.answer(&on_page.data, Message::decode(request).ok_or(Crashed)?))
    }
}

/// Has a worker of its own answer one message, for work that needs no feed. Dropping the future
/// ends the worker. Where workers are forbidden, `serve` answers on the page.
///
/// # Errors
/// If the worker crashes, or takes more than so many seconds.
pub async fn ask_once(
    message: JsValue,
    seconds: u32,
    serve: fn(JsValue) -> JsValue,
) -> Result<JsValue, Crashed> {
    if let Some(thread) = Thread::start() {
        let answer = thread.call(&message, seconds).await;
        if thread.has_started() {
            return answer.ok_or(Crashed);
        }
    }
    yield_to_browser().await;
    Ok(serve(message))
}

/// A request, with the feed whenever that is new to the worker.
struct Envelope {
    request: JsValue,
    feed: Option<NewFeed>,
}

struct NewFeed {
    /// Left out if the worker holds the feed that `recent` continues.
    whole: Option<Uint8Array>,
    recent: Uint8Array,
    url: String,
    pinned: Option<Timestamp>,
}

impl Message for Envelope {
    fn encode(&self) -> JsValue {
        let Some(NewFeed { whole, recent, url, pinned }) = &self.feed else {
            return Array::of1(&self.request).into();
        };
        let pinned = pinned.map(|time| time.unix() as f64).into();
        Array::of5(&self.request, &whole.clone().into(), recent, &url.into(), &pinned).into()
    }

    fn decode(value: JsValue) -> Option<Self> {
        let array: Array = value.unchecked_into();
        let [request, whole, recent, url, pinned] = [0, 1, 2, 3, 4].map(|index| array.get(index));
        let feed = url.as_string().map(|url| NewFeed {
            whole: (!whole.is_undefined()).then(|| whole.unchecked_into()),
            recent: recent.unchecked_into(),
            url,
            pinned: pinned.as_f64().map(|time| Timestamp::from_unix(time as i64)),
        });
        Some(Self { request, feed })
    }
}

/// One worker at a time, replaced when it crashes.
#[derive(Default)]
struct Workers {
    current: RefCell<Option<Rc<Thread>>>,
    /// Whether the last one did not start, so that no other is tried.
    given_up: Cell<bool>,
    ever_started: Cell<bool>,
}

impl Workers {
    fn thread(&self) -> Option<Rc<Thread>> {
        let mut current = self.current.borrow_mut();
        if let Some(thread) = current.as_ref().filter(|thread| thread.has_failed()) {
            self.given_up.set(!thread.has_started());
            self.ever_started.set(self.ever_started.get() || thread.has_started());
            *current = None;
        }
        if current.is_none() && !self.given_up.get() {
            *current = Thread::start().map(Rc::new);
            self.given_up.set(current.is_none());
        }
        current.clone()
    }

    /// The response, or `None` if this page cannot have workers.
    async fn call(
        &self,
        data: &Arc<Dataset>,
        request: &JsValue,
        seconds: u32,
    ) -> Result<Option<JsValue>, Crashed> {
        let mut crashes = 0;
        while let Some(thread) = self.thread() {
            let mut envelope = Envelope { request: request.clone(), feed: None };
            if thread.loaded.replace(Arc::downgrade(data)).as_ptr() != Arc::as_ptr(data) {
                // A replay may have cut the feed short, and then no recent part continues it.
                let whole =
                    if data.is_rewound { Weak::new() } else { Arc::downgrade(&data.texts.whole) };
                let is_held =
                    thread.whole.replace(whole).as_ptr() == Arc::as_ptr(&data.texts.whole);
                envelope.feed = Some(NewFeed {
                    whole: (!is_held).then(|| Uint8Array::from(&data.texts.whole[..])),
                    recent: Uint8Array::from(&data.texts.recent[..]),
                    url: data.url.clone(),
                    pinned: data.pinned,
                });
            }
            if let Some(response) = thread.call(&envelope.encode(), seconds).await {
                return Ok(Some(response));
            }
            crashes += u32::from(thread.has_started());
            if crashes == 2 {
                return Err(Crashed);
            }
        }
        Ok(None)
    }
}

thread_local! {
    static SERVING: RefCell<Option<(Dataset, Box<dyn Any>)>> = const { RefCell::new(None) };
}

/// The worker's end of a [`Service`]. A module exports it under the name `serve`.
/// The answer is `undefined` if the message made no sense.
pub fn serve<S: Service>(message: JsValue) -> JsValue {
    let response = SERVING.with_borrow_mut(|serving| {
        let Envelope { request, feed } = Envelope::decode(message)?;
        if let Some(NewFeed { whole, recent, url, pinned }) = feed {
            let (held, service) = serving.take().unzip();
            let mut service = service.and_then(|any| any.downcast::<S>().ok()).unwrap_or_default();
            service.feed_changed();
            let data = match whole {
                None => held?.into_continued(&recent.to_vec())?,
                Some(whole) => {
                    // The old feed goes first, so that there are never two. Nor are the texts kept.
                    drop(held);
                    let texts = Texts { whole: whole.to_vec().into(), recent: recent.to_vec() };
                    Dataset { texts: Texts::default(), ..Dataset::read(&url, texts, pinned).ok()? }
                }
            };
            *serving = Some((data, service));
        }
        let (data, service) = serving.as_mut()?;
        Some(service.downcast_mut::<S>()?.answer(data, Message::decode(request)?))
    });
    response.map_or(JsValue::UNDEFINED, |response| response.encode())
}
