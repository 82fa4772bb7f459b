//! A feed that keeps itself fresh, and the clock to judge its age by.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use gloo::events::EventListener;
use gloo::timers::callback::Interval;
use leptos::prelude::{document, window};
use seatcast_feed::Timestamp;
use send_wrapper::SendWrapper;
use web_sys::Url;

use super::download::download;
use super::{poll_delay_seconds, store};
use crate::task::breathe;
use crate::{Dataset, Fault, Mailbox, Texts, Var, keep, spawn_owned};

/// How long the first download has before the stored copy is shown in the meantime.
const HEAD_START_MILLISECONDS: u32 = 1_500;
const TICK_MILLISECONDS: u32 = 20_000;

pub(super) fn device_time() -> Timestamp {
    Timestamp::from_unix((js_sys::Date::now() / 1000.0) as i64)
}

/// A feed that is polled while the page is visible, until the owner that opened it is cleaned up.
#[derive(Clone, Copy)]
pub struct Source {
    /// The newest good feed, which may be a stored copy. It changes only when the text does.
    pub data: Var<Option<Arc<Dataset>>>,
    /// Why the last download failed, if it did.
    pub fault: Var<Option<Fault>>,
    /// The present, a few times a minute, or else the pinned moment.
    pub now: Var<Timestamp>,
    poller: Var<SendWrapper<Rc<Poller>>>,
}

struct Poller {
    url: String,
    pinned: Option<Timestamp>,
    /// Seconds by which the device's clock is behind the server's. One that seems ahead is left
    /// alone: that is also how a response kept by a proxy looks, and it must not pass for new.
    lag: Cell<i64>,
    /// Ends the wait between downloads.
    alarm: Mailbox,
}

impl Poller {
    fn now(&self) -> Timestamp {
        self.pinned.unwrap_or_else(|| device_time() + self.lag.get())
    }
}

impl Source {
    /// Starts loading the feed at an absolute address. `pinned` replays a past moment.
    pub fn open(url: &str, pinned: Option<Timestamp>) -> Self {
        let poller = Rc::new(Poller {
            url: url.into(),
            pinned,
            lag: Cell::new(0),
            alarm: Mailbox::default(),
        });
        let source = Self {
            data: Var::new(None),
            fault: Var::new(None),
            now: Var::new(poller.now()),
            poller: Var::new(SendWrapper::new(poller.clone())),
        };
        let first_try = Mailbox::default();
        spawn_owned(source.poll(poller.clone(), first_try.clone()));
        spawn_owned(async move {
            first_try.take_within(HEAD_START_MILLISECONDS).await;
            source.restore(&poller).await;
        });
        keep(Interval::new(TICK_MILLISECONDS, move || {
            if !document().hidden() {
                source.tick();
            }
        }));
        keep(EventListener::new(&window(), "online", move |_| source.refresh()));
        keep(EventListener::new(&document(), "visibilitychange", move |_| source.refresh()));
        source
    }

    /// Asks for the feed now, without waiting for the next poll.
    pub fn refresh(self) {
        self.tick();
        self.poller.get_untracked().alarm.ring();
    }

    fn tick(self) {
        let now = self.poller.get_untracked().now();
        if now != self.now.get_untracked() {
            self.now.set(now);
        }
    }

    async fn poll(self, poller: Rc<Poller>, first_try: Mailbox) {
        let mut failures = 0;
        loop {
            let fault = self.fetch(&poller).await.err();
            failures = if fault.is_some() { failures + 1 } else { 0 };
            // The stored copy comes first, so that an error does not flash up before it.
            self.restore(&poller).await;
            first_try.ring();
            if fault != self.fault.get_untracked() {
                self.fault.set(fault);
            }
            poller.alarm.take_within(1000 * poll_delay_seconds(failures)).await;
            while document().hidden() {
                poller.alarm.take().await;
            }
        }
    }

    /// Tries the feed's small recent part, and the whole unless that leaves the data up to date.
    async fn fetch(self, poller: &Poller) -> Result<(), Fault> {
        if self.fetch_recent(poller).await == Some(true) {
            return Ok(());
        }
        let whole = self.download(poller, &poller.url).await?;
        if self.data.get_untracked().is_none_or(|held| *held.texts.whole != whole) {
            let texts = Texts { whole: whole.into(), recent: Vec::new() };
            self.publish(Dataset::read_for_page(&poller.url, texts, poller.pinned)?).await;
        }
        Ok(())
    }

    async fn fetch_recent(self, poller: &Poller) -> Option<bool> {
        let held = self.data.get_untracked()?;
        let url = Url::new_with_base(held.feed.recent.as_ref()?, &poller.url).ok()?;
        if url.origin() != Url::new(&poller.url).ok()?.origin() {
            return None;
        }
        let recent = self.download(poller, &url.href()).await.ok()?;
        if recent != held.texts.recent {
            let texts = Texts { whole: held.texts.whole.clone(), recent };
            let data = Dataset::read_for_page(&poller.url, texts, poller.pinned).ok()?;
            if data.texts.recent.is_empty() || data.feed.updated < held.feed.updated {
                return None;
            }
            self.publish(data).await;
        }
        Some(!self.data.get_untracked()?.is_out_of_date(poller.now()))
    }

    async fn download(self, poller: &Poller, url: &str) -> Result<Vec<u8>, Fault> {
        let download = download(url).await?;
        if let Some(server_time) = download.server_time {
            poller.lag.set((server_time - device_time()).max(0));
        }
        self.tick();
        Ok(download.json)
    }

    async fn publish(self, data: Dataset) {
        // Reading and drawing are the two longest tasks, so they do not share one.
        breathe().await;
        let data = Arc::new(data);
        self.data.set(Some(data.clone()));
        self.fault.set(None);
        store::save(&data.url, &data.texts).await;
    }

    /// Shows the stored copy, if there is nothing else to show.
    async fn restore(self, poller: &Poller) {
        let empty = || self.data.get_untracked().is_none();
        if empty()
            && let Some(texts) = store::load(&poller.url).await
            && empty()
            && let Ok(data) = Dataset::read_for_page(&poller.url, texts, poller.pinned)
        {
            self.data.set(Some(Arc::new(data)));
        }
    }
}
