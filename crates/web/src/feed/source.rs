//! A feed that keeps itself fresh, and the clock to judge its age by.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use gloo::events::EventListener;
use gloo::timers::callback::Interval;
use leptos::prelude::*;
use seatcast_feed::Timestamp;
use web_sys::Url;

use super::download::{download, server_time};
use super::{poll_delay_seconds, store};
use crate::task::yield_to_browser;
use crate::{Dataset, Fault, Mailbox, Texts, keep, spawn_owned};

/// How long the first download has before the stored copy is shown in the meantime.
const HEAD_START_MILLISECONDS: u32 = 1_500;
const TICK_MILLISECONDS: u32 = 20_000;
/// Hosts keep a response for up to ten minutes, so a date that is further back is worth a look.
const CACHED_SECONDS: i64 = 10 * 60;
const NEXT_SECOND_MILLISECONDS: u32 = 1_050;

/// The present, by the device's own clock.
pub fn device_time() -> Timestamp {
    Timestamp::from_unix((js_sys::Date::now() / 1000.0) as i64)
}

/// A feed that is polled while the page is visible, until the owner that opened it is cleaned up.
#[derive(Clone, Copy)]
pub struct Source {
    /// The newest good feed, which may be a stored copy. It changes only when the text does.
    pub data: RwSignal<Option<Arc<Dataset>>>,
    /// Why the last download failed, if it did.
    pub fault: RwSignal<Option<Fault>>,
    /// The present, a few times a minute, or else the pinned moment.
    pub now: RwSignal<Timestamp>,
    poller: StoredValue<Rc<Poller>, LocalStorage>,
}

struct Poller {
    url: String,
    pinned: Option<Timestamp>,
    /// Seconds by which the device's clock is behind the server's, or with a minus sign ahead.
    lag: Cell<i64>,
    /// Ends the wait between downloads.
    alarm: Mailbox,
    on_first_download: Cell<Option<FirstLook>>,
}

type FirstLook = Box<dyn FnOnce(&[u8])>;

impl Poller {
    fn now(&self) -> Timestamp {
        self.pinned.unwrap_or_else(|| device_time() + self.lag.get())
    }

    /// Corrects the clock by a response's date. An early date may mean a fast clock, or a response
    /// that a proxy has kept, which must not pass for new. Only a server's date moves on.
    async fn set_clock(&self, dated: Timestamp) {
        if dated >= self.now() {
            self.lag.set(dated - device_time());
        } else if self.now() - dated > CACHED_SECONDS {
            Mailbox::default().take_within(NEXT_SECOND_MILLISECONDS).await;
            if let Some(time) = server_time(&self.url).await.filter(|&time| time > dated) {
                self.lag.set(time - device_time());
            }
        }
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
            on_first_download: Cell::new(None),
        });
        let source = Self {
            data: RwSignal::new(None),
            fault: RwSignal::new(None),
            now: RwSignal::new(poller.now()),
            poller: StoredValue::new_local(poller.clone()),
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

    /// Shows a function the first text that is downloaded, before the page takes time to read it.
    pub fn on_first_download(self, look: impl FnOnce(&[u8]) + 'static) {
        self.poller.get_value().on_first_download.set(Some(Box::new(look)));
    }

    /// Asks for the feed now, without waiting for the next poll.
    pub fn refresh(self) {
        self.tick();
        self.poller.get_value().alarm.ring();
    }

    fn tick(self) {
        let now = self.poller.get_value().now();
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
        if let Some(look) =
            poller.on_first_download.take().filter(|_| self.data.get_untracked().is_none())
        {
            look(&whole);
        }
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
        if let Some(dated) = download.dated.filter(|_| poller.pinned.is_none()) {
            poller.set_clock(dated).await;
        }
        self.tick();
        Ok(download.json)
    }

    async fn publish(self, data: Dataset) {
        // Reading and drawing are the two longest tasks, so they do not share one.
        yield_to_browser().await;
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
