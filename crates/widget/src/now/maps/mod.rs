//! The maps of floors and of rooms, and what the two share.

mod floor;
mod gestures;
mod seat_picture;
mod seats;

use std::rc::Rc;

use leptos::html;
use leptos::prelude::*;
use seatcast_feed::{Area, Plan, State};
use web_sys::Url;

pub use self::floor::FloorMap;
use self::gestures::{Gestures, STEP};
pub use self::seat_picture::SeatPicture;
pub use self::seats::SeatMap;
use super::Now;
use super::wording::{STATES, state_class, state_phrase};
use crate::address::has_scheme;
use crate::map::Extent;
use crate::text::Phrase;

/// A map's surface, and the address of its plan image.
#[derive(Clone, Default, PartialEq)]
struct Backdrop {
    extent: Extent,
    image: Option<String>,
}

impl Backdrop {
    fn new(extent: Extent, plan: Option<&Plan>, feed_url: &str) -> Self {
        let address = || Some(Url::new_with_base(plan?.image.as_ref()?, feed_url).ok()?.href());
        let image = address()
            .filter(|address| has_scheme(address, &["https:", "http:", "blob:", "data:image/"]));
        Self { extent, image }
    }
}

/// A number for a style sheet.
fn css_number(number: f32) -> String {
    format!("calc({}/100)", (number * 100.0) as i32)
}

/// A map in a window that pans and zooms, with its caption and buttons.
#[component]
fn Viewport(
    label: Signal<String>,
    caption: Signal<String>,
    backdrop: Signal<Backdrop>,
    /// Those that its key explains.
    states: Signal<Vec<State>>,
    children: Children,
) -> impl IntoView {
    let (now, frame) = (Now::current(), NodeRef::<html::Div>::new());
    let gestures = StoredValue::new_local(None::<Rc<Gestures>>);
    Effect::new(move || {
        gestures.set_value(frame.get().map(|frame| Gestures::attach(frame.into())))
    });
    let zoom =
        move |factor| gestures.get_value().map_or((), |gestures| gestures.zoom_by(factor, None));
    let plan = move || {
        let Backdrop { extent, image } = backdrop.get();
        let (area, image) = extent.plan.zip(image)?;
        Some(view! {
            <Placed class="plan" area>
                <img alt="" referrerpolicy="no-referrer" src=image />
            </Placed>
        })
    };
    view! {
        <div class="viewport" role="group" aria-label=label node_ref=frame>
            <div
                class="sheet"
                style=("--across", Signal::derive(move || css_number(backdrop.read().extent.width)))
                style=("--down", Signal::derive(move || css_number(backdrop.read().extent.height)))
            >
                {plan}
                {children()}
            </div>
        </div>
        <div class="map-bar">
            <div class="caption">
                <p>{caption}</p>
                <SeatKey states />
            </div>
            <span class="unseen">{now.word(Phrase::MapKeys)}</span>
            <button class="zoom" aria-label=now.word(Phrase::ZoomOut) on:click=move |_| zoom(1.0 / STEP)>"−"</button>
            <button class="zoom" aria-label=now.word(Phrase::ZoomIn) on:click=move |_| zoom(STEP)>"+"</button>
        </div>
    }
}

/// Something at its place on a map, in seats' widths.
#[component]
fn Placed(
    class: &'static str,
    #[prop(into)] area: Signal<Area>,
    children: Children,
) -> impl IntoView {
    let side = move |of: fn(&Area) -> f32| Signal::derive(move || css_number(of(&area.get())));
    view! {
        <div
            class=class
            style=("--x", side(|area| area.x))
            style=("--y", side(|area| area.y))
            style=("--width", side(|area| area.width))
            style=("--height", side(|area| area.height))
        >
            {children()}
        </div>
    }
}

/// What the seats' shapes mean, for those of some states that occur.
#[component]
pub fn SeatKey(states: Signal<Vec<State>>) -> impl IntoView {
    let now = Now::current();
    let entry = move |state| view! { <li class=format!("key {}", state_class(state))>{now.word(state_phrase(state))}</li> };
    let entries = move || {
        STATES.into_iter().filter(|state| states.read().contains(state)).map(entry).collect_view()
    };
    view! { <ul class="legend">{entries}</ul> }
}
