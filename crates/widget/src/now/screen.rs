//! All that the view shows at one moment.

use std::fmt::Display;
use std::ops::Deref;
use std::sync::Arc;

use seatcast_feed::Timestamp;
use seatcast_web::{Clock, Fault, Node, tag};
use wasm_bindgen::JsCast;

use super::app::{App, Choices, Setup};
use crate::address::Route;
use crate::advice::Advice;
use crate::forecasts::Subject;
use crate::search::floor_name;
use crate::text::Phrase;

pub struct Screen {
    pub app: App,
    pub setup: Arc<Setup>,
    pub choices: Choices,
    /// Of an empty feed, until one is `loaded`.
    advice: Advice,
    pub loaded: bool,
    pub fault: Option<Fault>,
    pub clock: Clock,
    /// What the element as a whole is about, unless its `room` is not in the feed.
    pub home: Option<Subject>,
    /// What the route is about, or else the home.
    pub subject: Subject,
    /// The route's machine in the subject's room.
    pub machine: Option<usize>,
    /// Whether the route names something that the feed lacks.
    pub lost: bool,
}

impl Deref for Screen {
    type Target = Advice;
    fn deref(&self) -> &Advice {
        &self.advice
    }
}

impl Screen {
    pub fn new(app: App, choices: Choices) -> Self {
        let (setup, source) = (app.setup(), app.site.source);
        let data = source.data.get();
        let loaded = data.is_some();
        let (forecasts, wish) = (app.site.forecasts.get(), choices.wish.clone());
        let advice = Advice::new(data.unwrap_or_default(), forecasts, wish, source.now.get());
        let feed = advice.feed();
        let room = |id: &str| feed.rooms.iter().position(|room| room.id == id);
        let home = match &setup.room {
            Some(id) => room(id).map(Subject::Room),
            None if feed.rooms.len() == 1 => Some(Subject::Room(0)),
            None => Some(Subject::Site),
        };
        let (mut machine, mut lost) = (None, false);
        let subject = match &choices.route {
            Route::Home => home,
            Route::Floor(id) => {
                feed.floor_ids().iter().position(|floor| floor == id).map(Subject::Floor)
            }
            Route::Room(id, wanted) => room(id).map(|room| {
                let mut machines = feed.rooms[room].machines.iter();
                machine = machines.position(|machine| Some(&machine.id) == wanted.as_ref());
                lost = wanted.is_some() && machine.is_none();
                Subject::Room(room)
            }),
        };
        let subject = subject.filter(|_| home == Some(Subject::Site) || subject == home);
        Self {
            app,
            loaded,
            fault: source.fault.get(),
            clock: Clock::new(&setup.locale, &feed.site.timezone),
            home,
            subject: subject.or(home).unwrap_or(Subject::Site),
            machine: machine.filter(|_| subject.is_some()),
            lost: lost || subject.is_none(),
            setup,
            choices,
            advice,
        }
    }

    pub fn is_showable(&self) -> bool {
        self.home.is_some() && !self.feed().rooms.is_empty()
    }

    /// The room whose page this is.
    pub fn shown_room(&self) -> Option<usize> {
        match self.subject {
            Subject::Room(room) => Some(room),
            _ => None,
        }
    }

    /// Changes when one page gives way to another.
    pub fn page_key(&self) -> String {
        match self.shown_room() {
            _ if self.choices.search.is_some() => "search".into(),
            Some(room) => self.route(Subject::Room(room)).hash(),
            None => String::new(),
        }
    }

    pub fn route(&self, subject: Subject) -> Route {
        match subject {
            Subject::Room(room) => Route::Room(self.room(room).id.clone(), None),
            Subject::Floor(floor) => Route::Floor(self.feed().floor_ids()[floor].into()),
            Subject::Site => Route::Home,
        }
    }

    pub fn word(&self, phrase: Phrase) -> String {
        self.setup.language.word(phrase).into()
    }

    pub fn say(&self, phrase: Phrase, values: &[&dyn Display]) -> String {
        self.setup.language.say(phrase, values)
    }

    /// A time on the site's clock, with as much of the date as it takes to be clear.
    pub fn time(&self, time: Timestamp) -> String {
        let date = |time| self.data.zone.local(time).date;
        let soon = (0..3 * 3600).contains(&(time - self.now));
        match (date(time) - date(self.now)).abs() {
            days if days == 0 || soon => self.clock.time(time),
            ..=6 => self.clock.weekday_time(time),
            _ => self.clock.date_time(time),
        }
    }

    pub fn site_name(&self) -> String {
        let name = &self.feed().site.name;
        if name.is_empty() { self.word(Phrase::Untitled) } else { name.clone() }
    }

    /// A floor with no name is "Floor 2" if its id is as short as that, and else just its id.
    pub fn floor_label(&self, id: &str) -> String {
        match floor_name(self.feed(), id) {
            Some(name) => name.into(),
            None if id.len() <= 2 => self.say(Phrase::FloorNamed, &[&id]),
            None => id.into(),
        }
    }

    /// The label of a room's floor, or nothing.
    pub fn floor_of(&self, room: usize) -> String {
        self.room(room).floor.as_ref().map(|id| self.floor_label(id)).unwrap_or_default()
    }

    pub fn label(&self, subject: Subject) -> String {
        match subject {
            Subject::Room(room) => self.room(room).label().into(),
            Subject::Floor(floor) => self.floor_label(self.feed().floor_ids()[floor]),
            Subject::Site => self.word(Phrase::AllRooms),
        }
    }

    /// A link where the page has them, and a button that does the same where it is embedded.
    pub fn link(&self, route: Route, class: &'static str, id: String, content: Node) -> Node {
        let (app, href) = (self.app, route.hash());
        let current = if route == self.choices.route { "page" } else { "false" };
        let go = move |event: &web_sys::Event| {
            let event: &web_sys::MouseEvent = event.unchecked_ref();
            let new_tab = event.ctrl_key() || event.meta_key() || event.shift_key();
            if !(new_tab && app.setup().links) {
                event.prevent_default();
                app.go(route.clone());
            }
        };
        let link = match self.setup.links {
            true => tag("a", class).attr("href", &href),
            false => tag("button", class),
        };
        link.attr("id", &id).attr("aria-current", current).on("click", go).with(content)
    }

    /// As much of a list as is on show, and a button for more of it.
    pub fn some_of(&self, count: usize, at_a_time: usize) -> (usize, Node) {
        let (app, shown) = (self.app, count.min(at_a_time * (self.choices.more + 1)));
        let button = (shown < count).then(|| {
            let text = self.say(Phrase::ShowMore, &[&(count - shown)]);
            let more = move |_: &_| app.choose(&|choices| choices.more += 1);
            tag("button", "more").on("click", more).text(&text)
        });
        (shown, button.unwrap_or_default())
    }
}
