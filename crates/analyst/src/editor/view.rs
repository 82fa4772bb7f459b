//! The page: its state, and the controls around the sheet.

use gloo::events::{EventListener, EventListenerOptions};
use leptos::prelude::*;
use seatcast_web::keep;
use web_sys::Url;

use super::draft::Draft;
use super::{canvas, layout_file, plan_image};
use crate::shell::{Choose, Session, save};

/// How many changes can be undone.
const MOST_UNDONE: usize = 200;

/// What the page's parts share.
#[derive(Clone, Copy)]
pub(super) struct Desk {
    /// The room on the sheet.
    pub draft: RwSignal<Draft>,
    /// The other rooms that have been changed.
    others: StoredValue<Vec<Draft>>,
    earlier: RwSignal<Vec<Draft>>,
    pub selected: RwSignal<Option<usize>>,
    pub snap: RwSignal<bool>,
    /// What has just happened, which is also read aloud.
    pub news: RwSignal<String>,
    unsaved: StoredValue<bool>,
}

impl Desk {
    /// Marks the start of a change that can be undone.
    pub fn remember(self) {
        self.unsaved.set_value(true);
        self.earlier.update(|earlier| {
            earlier.drain(..earlier.len().saturating_sub(MOST_UNDONE));
            earlier.push(self.draft.get_untracked());
        });
    }

    pub fn change(self, change: impl FnOnce(&mut Draft)) {
        self.remember();
        self.draft.update(change);
    }

    pub fn undo(self) {
        if let Some(draft) = self.earlier.try_update(Vec::pop).flatten() {
            self.selected.update(|index| *index = index.filter(|&i| i < draft.markers.len()));
            self.draft.set(draft);
            self.unsaved.set_value(true);
            self.news.set("Undone.".into());
        }
    }

    pub fn remove_selected(self) {
        let Some(index) = self.selected.get_untracked() else { return };
        self.selected.set(None);
        self.change(|draft| {
            self.news.set(format!("{} is off the map.", draft.markers.remove(index).name));
        });
    }

    fn add(self, name: &str, is_machine: bool) -> bool {
        let mut draft = self.draft.get_untracked();
        let outcome = draft.add(name, is_machine);
        if outcome.is_ok() {
            self.selected.set(Some(draft.markers.len() - 1));
            self.change(|current| *current = draft);
        }
        self.news.set(
            outcome.clone().err().unwrap_or_else(|| format!("{} is on the map.", name.trim())),
        );
        outcome.is_ok()
    }

    /// Puts another room on the sheet. `kept` says whether the one there came from `others`, and
    /// the result says the same of the new one.
    fn open(self, session: Session, index: usize, kept: bool) -> bool {
        let data = session.data();
        let Some(room) = data.feed.rooms.get(index) else { return false };
        let mut others = self.others.write_value();
        if kept || !self.earlier.read_untracked().is_empty() {
            others.push(self.draft.get_untracked());
        }
        let found = others.iter().position(|draft| draft.room == room.id);
        self.draft.set(found.map_or_else(
            || {
                let image = room.plan.as_ref().and_then(|plan| plan.image.as_ref());
                let address = image.and_then(|image| Url::new_with_base(image, &data.url).ok());
                Draft { picture: address.map(|address| address.href()), ..Draft::of(room) }
            },
            |found| others.remove(found),
        ));
        self.earlier.set(Vec::new());
        self.selected.set(None);
        self.news.set(String::new());
        found.is_some()
    }

    fn download(self) {
        let (draft, others) = (self.draft.get_untracked(), self.others.get_value());
        save("layout.toml", "application/toml", &layout_file::write(others.iter().chain([&draft])));
        self.unsaved.set_value(false);
        let rooms = seatcast_insight::words::counted(others.len() + 1, "room");
        self.news.set(format!("layout.toml holds {rooms}."));
    }
}

pub fn page(session: Session) -> AnyView {
    let names: Vec<String> = session.data().feed.rooms.iter().map(|r| r.label().into()).collect();
    if names.is_empty() {
        return view! { <p class="card">"The data has no rooms to draw."</p> }.into_any();
    }
    let desk = Desk {
        draft: RwSignal::default(),
        others: StoredValue::default(),
        earlier: RwSignal::default(),
        selected: RwSignal::default(),
        snap: RwSignal::new(true),
        news: RwSignal::default(),
        unsaved: StoredValue::default(),
    };
    let room = RwSignal::new(0);
    Effect::new(move |kept: Option<bool>| desk.open(session, room.get(), kept.unwrap_or(false)));
    let options = EventListenerOptions::enable_prevent_default();
    keep(EventListener::new_with_options(&window(), "beforeunload", options, move |event| {
        if desk.unsaved.get_value() {
            event.prevent_default();
        }
    }));
    view! {
        <section class="card stack">
            <div class="toolbar">
                <Choose label="Room" options=names chosen=room />
                {plan_image::controls(desk)}
            </div>
            <p class="muted note" id="how">
                "Drag a machine into place, or select it and then click where it goes. Arrow keys move \
                 it by half a seat, or finely with Shift. Delete takes it off the map."
            </p>
            {canvas::sheet(desk)}
            <p class="news" role="status">{desk.news}</p>
            {tools(desk)}
        </section>
        <section class="card stack">
            <h3>"Use the layout"</h3>
            <p class="note">
                "The download holds this room and any other that you have changed. Add its text to the \
                 end of your site file and import again. A plan's image goes on the web server, at \
                 the address given above."
            </p>
            <div><button class="primary" on:click=move |_| desk.download()>"Download the layout"</button></div>
        </section>
    }
    .into_any()
}

fn tools(desk: Desk) -> AnyView {
    let name = RwSignal::new(String::new());
    let add = move |is_machine: bool| {
        if desk.add(&name.get(), is_machine) {
            name.set(String::new());
        }
    };
    view! {
        <div class="toolbar">
            <button disabled=move || desk.earlier.read().is_empty() on:click=move |_| desk.undo()>"Undo"</button>
            <button disabled=move || desk.selected.get().is_none() on:click=move |_| desk.remove_selected()>
                "Take off the map"
            </button>
            <label class="switch"><input type="checkbox" bind:checked=desk.snap />"Snap to half seats"</label>
            <label class="field push"><span>"Name"</span><input type="text" size="12" bind:value=name /></label>
            <button on:click=move |_| add(true)>"Add machine"</button>
            <button on:click=move |_| add(false)>"Add landmark"</button>
        </div>
    }
    .into_any()
}
