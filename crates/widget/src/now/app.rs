//! One element's state: what its attributes ask for, and what the visitor has chosen.

use std::sync::Arc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use js_sys::Function;
use leptos::prelude::{untrack, window};
use seatcast_web::{Derived, Node, Var, effect, keep, run};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition, ShadowRoot};

use super::sentences::joined;
use super::{Part, Screen};
use crate::address::{Route, decode, encode};
use crate::advice::Wish;
use crate::search::Query;
use crate::site::Site;
use crate::text::Language;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    Full,
    Compact,
    Badge,
    Kiosk,
}

/// What the element's attributes ask for.
pub struct Setup {
    pub feed: String,
    pub room: Option<String>,
    pub now: Option<String>,
    pub view: View,
    /// Whether the page's URL and title follow the route.
    pub links: bool,
    pub language: Language,
    pub locale: String,
    pub root: ShadowRoot,
    pub notify: Function,
}

impl Setup {
    /// Tells the element its new state, or hands it a forecast.
    pub fn announce(&self, news: &JsValue) {
        _ = self.notify.call1(&JsValue::NULL, news);
    }

    fn favourites_key(&self) -> String {
        format!("seatcast:favourites:{}", self.feed)
    }
}

/// What the visitor has chosen.
#[derive(Clone, Default)]
pub struct Choices {
    pub wish: Wish,
    pub route: Route,
    /// Results take the place of the route's page while there is a search.
    pub search: Option<Query>,
    /// How many times a long list has been extended.
    pub more: usize,
    /// The page of rooms that a kiosk shows, and whether it stays on it.
    pub turn: usize,
    pub paused: bool,
}

#[derive(Clone, Copy)]
pub struct App {
    pub site: Site,
    setup: Var<Arc<Setup>>,
    choices: Var<Choices>,
    screen: Var<Option<Derived<Arc<Screen>>>>,
    /// The screen again, a task later, if it has something to show.
    pub settled: Var<Option<Arc<Screen>>>,
    /// The id of an element that the visitor is about to be taken to.
    attention: Var<Option<(&'static str, Attention)>>,
}

fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

fn route_in_url() -> Option<Route> {
    Route::from_hash(&window().location().hash().ok()?)
}

impl App {
    pub fn new(site: Site, setup: Setup) -> Self {
        let mut choices = Choices::default();
        let stored =
            storage().and_then(|storage| storage.get_item(&setup.favourites_key()).ok()?);
        choices.wish.favourites = stored.unwrap_or_default().split(' ').map(decode).collect();
        choices.route = route_in_url().filter(|_| setup.links).unwrap_or_default();
        let setup = Arc::new(setup);
        let app = Self {
            site,
            setup: Var::new(setup.clone()),
            choices: Var::new(choices),
            screen: Var::new(None),
            settled: Var::new(None),
            attention: Var::new(None),
        };
        let screen = move || Arc::new(Screen::new(app, app.choices.get()));
        app.screen.set(Some(Derived::always(screen)));
        effect(move || draw_attention(app));
        effect(move || {
            let screen = Some(app.screen()).filter(|screen| screen.is_showable());
            keep(Timeout::new(0, move || app.settled.set(screen)));
        });
        if setup.links {
            keep(EventListener::new(&window(), "hashchange", move |_| {
                let shown = app.choices.get_untracked().route;
                if let Some(route) = route_in_url().filter(|route| *route != shown) {
                    app.show(route);
                }
            }));
        }
        app
    }

    pub fn setup(self) -> Arc<Setup> {
        self.setup.get_untracked()
    }

    pub fn screen(self) -> Arc<Screen> {
        let memo = self.screen.get_untracked();
        memo.map_or_else(|| Arc::new(Screen::new(self, Choices::default())), |memo| memo.get())
    }

    pub fn choose(self, change: &dyn Fn(&mut Choices)) {
        let mut choices = self.choices.get_untracked();
        change(&mut choices);
        self.choices.set(choices);
    }

    /// A part that is drawn again whenever anything changes.
    pub fn live(self, part: Part) -> Node {
        Node::live(move || {
            self.hold_focus();
            part(&self.screen())
        })
    }

    /// A live part that is drawn in a task of its own, so as not to hold up what matters more.
    pub fn later(self, part: Part) -> Node {
        Node::live(move || self.settled.get().map(|screen| part(&screen)).unwrap_or_default())
    }

    /// A part that the first paint need not wait for. From then on it is like any other.
    pub fn below(self, part: Part) -> Node {
        let painted = Derived::new(move || self.settled.get().is_some());
        Node::live(move || if painted.get() { untrack(|| part(&self.screen())) } else { run() })
    }

    /// A part that is drawn again only when its key changes. Use it around controls that the
    /// visitor may be in the middle of using.
    pub fn when(self, key: fn(&Screen) -> String, part: Part) -> Node {
        let key = Derived::new(move || key(&self.screen()));
        Node::live(move || {
            key.get();
            untrack(|| part(&self.screen()))
        })
    }

    /// Rooms change places as the forecast does, and the focus must move with its room.
    fn hold_focus(self) {
        let root = self.setup().root.clone();
        let Some(held) = root.active_element() else { return };
        let id = held.id();
        if self.attention.get_untracked().is_some() {
            return;
        }
        keep(Timeout::new(0, move || {
            let left_behind = root.active_element().is_none_or(|now| now == held && now.id() != id);
            if let Some(element) = root.get_element_by_id(&id).filter(|_| left_behind) {
                Attention::Focus.give(&element);
            }
        }));
    }

    /// Gives the focus to the element that has an id, once the view has been patched.
    pub fn focus(self, id: &'static str) {
        self.attention.set(Some((id, Attention::Focus)));
    }

    pub fn toggle_favourite(self, id: &str) {
        let key = self.setup().favourites_key();
        self.choose(&|choices| {
            let favourites = &mut choices.wish.favourites;
            let was = favourites.iter().any(|other| other == id);
            favourites.retain(|other| other != id && !other.is_empty());
            favourites.extend((!was).then(|| id.into()));
            let ids: Vec<_> = favourites.iter().map(|id| encode(id)).collect();
            _ = storage().map(|storage| storage.set_item(&key, &joined(&ids, " ")));
        });
    }

    /// Goes to a page. Moving from machine to machine leaves one step in the history.
    pub fn go(self, route: Route) {
        if self.setup().links {
            let from = self.choices.get_untracked().route;
            let (location, hash) = (window().location(), route.hash());
            _ = match (from, &route) {
                (Route::Room(one, Some(_)), Route::Room(other, Some(_))) if one == *other => {
                    location.replace(&format!(
                        "{}{}{hash}",
                        location.pathname().unwrap_or_default(),
                        location.search().unwrap_or_default()
                    ))
                }
                _ => location.set_hash(&hash),
            };
        }
        self.show(route);
    }

    fn show(self, route: Route) {
        let before = untrack(|| self.screen().page_key());
        self.choose(&|choices| {
            (choices.route, choices.search, choices.more) = (route.clone(), None, 0)
        });
        let new_page = untrack(|| self.screen().page_key()) != before;
        match route {
            Route::Room(_, Some(_)) if new_page => self.focus("machine"),
            Route::Room(_, Some(_)) => self.attention.set(Some(("machine", Attention::ScrollTo))),
            _ if new_page => self.focus("title"),
            _ => {}
        }
    }
}

#[derive(Clone, Copy)]
enum Attention {
    Focus,
    ScrollTo,
}

impl Attention {
    fn give(self, element: &Element) {
        match self {
            Self::Focus => _ = element.unchecked_ref::<HtmlElement>().focus(),
            Self::ScrollTo => {
                let options = ScrollIntoViewOptions::new();
                options.set_block(ScrollLogicalPosition::Nearest);
                element.scroll_into_view_with_scroll_into_view_options(&options);
            }
        }
    }
}

/// Waits for a timer, because each part of the view is patched in a microtask of its own.
fn draw_attention(app: App) {
    let Some((id, attention)) = app.attention.get() else { return };
    keep(Timeout::new(0, move || {
        if let Some(element) = app.setup().root.get_element_by_id(id) {
            attention.give(&element);
        }
        app.attention.set(None);
    }));
}
