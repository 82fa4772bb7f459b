//! A feed with its forecasts, shared by all the elements on a page that show it.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::sync::Arc;

use js_sys::Uint8Array;
use leptos::prelude::Owner;
use seatcast_feed::Timestamp;
use seatcast_web::{
    Bridge, Crashed, Dataset, Derived, Service, Source, Var, effect, keep, spawn_owned, to_js,
};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::advice::highest_first;
use crate::forecasts::{Expected, Forecasts, Subject, Workshop, steps_to_skip};

/// On the page, a request stops at the first room that it finishes after this long.
const PAGE_SLICE_MILLISECONDS: f64 = 15.0;
/// A worker holds nothing up, and between requests it idles until the page has finished drawing.
const WORKER_SLICE_MILLISECONDS: f64 = 200.0;
/// Forecasts are shown in batches, no more often than this.
const BATCH_MILLISECONDS: f64 = 400.0;

#[wasm_bindgen::prelude::wasm_bindgen]
extern "C" {
    /// Milliseconds that only go forward, in a page or a worker.
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn stopwatch() -> f64;
}

/// The forecasts of as many of the subjects asked for as there was time for, or else the report.
/// Forecasts travel as bytes, which is several times quicker than as objects.
#[derive(Serialize, Deserialize)]
pub struct Answer(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue);

impl Answer {
    fn of_forecasts(made: &[Expected]) -> Self {
        Self(Uint8Array::from(&postcard::to_allocvec(made).unwrap_or_default()[..]).into())
    }

    fn forecasts(self) -> Result<Vec<Expected>, Crashed> {
        postcard::from_bytes(&Uint8Array::new(&self.0).to_vec()).map_err(|_| Crashed)
    }
}

#[derive(Default)]
pub struct Forecasting(Workshop);

impl Service for Forecasting {
    /// The steps to skip and the numbers of subjects. With none, it asks for the report.
    type Request = (usize, Vec<usize>);
    type Response = Answer;
    const PATIENCE_SECONDS: u32 = 30;

    fn feed_changed(&mut self) {
        self.0.feed_changed();
    }

    fn answer(&mut self, data: &Dataset, (skip, numbers): Self::Request) -> Answer {
        if numbers.is_empty() {
            return Answer(to_js(&self.0.report(data)));
        }
        let slice = match web_sys::window() {
            Some(_) => PAGE_SLICE_MILLISECONDS,
            None => WORKER_SLICE_MILLISECONDS,
        };
        let end = stopwatch() + slice;
        Answer::of_forecasts(&self.0.make(data, skip, &numbers, &|| stopwatch() < end))
    }
}

#[derive(Clone, Copy)]
pub struct Site {
    pub source: Source,
    pub forecasts: Var<Arc<Forecasts>>,
    /// The newest forecast in its published shape, or null.
    pub report: Var<JsValue>,
    /// Rooms that have been drawn without a forecast, and so go first.
    wanted: Var<Vec<usize>>,
}

struct Shared {
    url: String,
    pinned: Option<Timestamp>,
    site: Site,
    owner: Owner,
}

impl Drop for Shared {
    fn drop(&mut self) {
        self.owner.cleanup();
    }
}

thread_local! {
    static OPEN: RefCell<Vec<Weak<Shared>>> = const { RefCell::new(Vec::new()) };
}

impl Site {
    /// The site at an address. It stays open until the last owner that asked for it is cleaned up.
    pub fn shared(url: &str, pinned: Option<Timestamp>) -> Self {
        let shared = OPEN.with_borrow_mut(|open| {
            open.retain(|shared| shared.strong_count() > 0);
            let same = |shared: &Rc<Shared>| shared.url == url && shared.pinned == pinned;
            open.iter().filter_map(Weak::upgrade).find(same).unwrap_or_else(|| {
                // Not `Owner::new`, which would tie it to the first element.
                let owner = Owner::default();
                let site = owner.with(|| Self::open(url, pinned));
                let shared = Rc::new(Shared { url: url.into(), pinned, site, owner });
                open.push(Rc::downgrade(&shared));
                shared
            })
        });
        let site = shared.site;
        keep(shared);
        site
    }

    fn open(url: &str, pinned: Option<Timestamp>) -> Self {
        let source = Source::open(url, pinned);
        let site = Self {
            source,
            forecasts: Var::new(Arc::default()),
            report: Var::new(JsValue::NULL),
            wanted: Var::new(Vec::new()),
        };
        let bridge = Rc::new(Bridge::default());
        bridge.warm_up();
        let skip = Derived::new(move || {
            source.data.get().map_or(0, |data| steps_to_skip(&data.feed, source.now.get()))
        });
        effect(move || {
            let (bridge, skip) = (bridge.clone(), skip.get());
            let Some(data) = source.data.get() else { return };
            spawn_owned(async move {
                if site.forecast(&bridge, &data, skip).await.is_err() {
                    let mut none = Forecasts::default();
                    none.failed = true;
                    site.forecasts.set(Arc::new(none));
                }
            });
        });
        site
    }

    /// Asks for a room's forecast to be made ahead of the others.
    pub fn want(self, room: usize) {
        let mut wanted = self.wanted.get_untracked();
        if !wanted.contains(&room) {
            wanted.push(room);
            self.wanted.set(wanted);
        }
    }

    async fn forecast(
        self,
        bridge: &Bridge<Forecasting>,
        data: &Arc<Dataset>,
        skip: usize,
    ) -> Result<(), Crashed> {
        let feed = &data.feed;
        let mut forecasts = Forecasts::clone(&self.forecasts.get_untracked());
        forecasts.failed = false;
        let free = |room| feed.tally(room).map_or(0, |tally| tally.free);
        let mut left = highest_first(&mut feed.rooms.iter().map(free));
        left.extend(feed.rooms.len()..Subject::count(feed));
        let mut shown = stopwatch();
        while !left.is_empty() {
            let wanted = self.wanted.get_untracked();
            let order = highest_first(&mut left.iter().map(|room| wanted.contains(room).into()));
            let request = (skip, order.into_iter().map(|index| left[index]).collect());
            let made = bridge.ask(data, &request).await?.forecasts()?;
            left = request.1[made.len()..].to_vec();
            for (&number, expected) in request.1.iter().zip(made) {
                forecasts.insert(number, expected);
            }
            if left.is_empty() || stopwatch() > shown + BATCH_MILLISECONDS {
                self.forecasts.set(Arc::new(forecasts.clone()));
                shown = stopwatch();
            }
        }
        self.wanted.set(Vec::new());

        // The report starts at the newest reading however old that is. Make it in slices too.
        left.extend((0..Subject::count(feed)).filter(|_| skip > 0));
        while !left.is_empty() {
            let made = bridge.ask(data, &(0, left.clone())).await?.forecasts()?;
            left = left[made.len()..].to_vec();
        }
        let Answer(report) = bridge.ask(data, &(0, left)).await?;
        self.report.set(report);
        Ok(())
    }
}
