//! A floor's rooms where they lie, shaded for the chosen time. Their rows say the same in words.

use leptos::prelude::*;
use seatcast_feed::{Area, State};

use super::{Backdrop, Placed, SeatPicture, Viewport};
use crate::address::Route;
use crate::advice::Figure;
use crate::map::FloorLayout;
use crate::now::links::Link;
use crate::now::room_list::ForEachId;
use crate::now::summary::{Standing, Summary};
use crate::now::wording::{Wording, joined, shaded};
use crate::now::{Form, Now};
use crate::text::Phrase;

/// A sketch of more rooms than this is no help.
const MOST_SKETCHED: usize = 24;

#[derive(Clone, Default, PartialEq)]
struct Drawing {
    floor: Option<String>,
    /// Whether the feed leaves it to us where the rooms go.
    is_sketch: bool,
    backdrop: Backdrop,
    /// Each room's id and rectangle.
    rooms: Vec<(String, Area)>,
}

impl Drawing {
    /// The floor that was chosen, or else the one with the best room. A site that does not say
    /// where its rooms are gets a sketch, if there are seats to draw in it.
    fn new(wording: &Wording, chosen: Option<String>) -> Self {
        let feed = wording.feed();
        let best = wording.best(None).or(wording.ranking.first().copied()).unwrap_or(0);
        let is_chosen = chosen.is_some();
        let floor = chosen.or_else(|| feed.rooms.get(best)?.floor.clone());
        let rooms: Vec<_> = feed.rooms.iter().filter(|room| room.floor == floor).collect();
        let is_sketch = rooms.iter().all(|room| room.area.is_none());
        let has_seats =
            rooms.len() <= MOST_SKETCHED && rooms.iter().any(|room| !room.machines.is_empty());
        if is_sketch && !is_chosen && !has_seats {
            return Self::default();
        }
        let plan = feed.floors.iter().find(|other| Some(&other.id) == floor.as_ref());
        let plan = plan.and_then(|floor| floor.plan.as_ref());
        let layout = FloorLayout::new(&rooms, plan);
        Self {
            is_sketch,
            backdrop: Backdrop::new(layout.extent, plan, &wording.data.url),
            rooms: rooms.iter().map(|room| room.id.clone()).zip(layout.rooms).collect(),
            floor,
        }
    }
}

#[component]
pub fn FloorMap() -> impl IntoView {
    let now = Now::current();
    let drawing = Memo::new(move |_| Drawing::new(&now.wording(), now.floor()));
    let name = now.text(move |wording| wording.scope(drawing.read().floor.as_deref()));
    let caption = now.text(move |wording| {
        let name =
            if drawing.read().is_sketch { wording.word(Phrase::NotToScale) } else { name.get() };
        joined(&[name, wording.time(wording.arrival)], " · ")
    });
    let label = now.text(move |wording| wording.say(Phrase::MapOf, &[&name.get()]));
    let ids =
        Signal::derive(move || drawing.read().rooms.iter().map(|(id, _)| id.clone()).collect());
    let zone = move |id: String| {
        let key = id.clone();
        let area = Signal::derive(move || {
            let drawing = drawing.read();
            drawing
                .rooms
                .iter()
                .find(|(id, _)| *id == key)
                .map(|&(_, area)| area)
                .unwrap_or_default()
        });
        view! { <Placed class="place" area><Zone id /></Placed> }.into_any()
    };
    let class = Signal::derive(move || {
        let is_aside = drawing.read().is_sketch && now.floor().is_none();
        if is_aside { "map floor sketch" } else { "map floor" }.to_owned()
    });
    let states = Signal::derive(move || {
        let has_seats = |wording: &Wording, room: usize| {
            matches!(wording.statuses[room].figure, Figure::Counted(_))
                && !wording.room(room).machines.is_empty()
        };
        let are_drawn =
            drawing.read().rooms.iter().any(|(id, _)| now.about(id, has_seats) == Some(true));
        if are_drawn { vec![State::Free, State::InUse] } else { Vec::new() }
    });
    let has_rooms = Memo::new(move |_| !drawing.read().rooms.is_empty());
    move || {
        has_rooms.get().then(|| {
            view! {
                <div class=class>
                    <Viewport label caption states backdrop=Signal::derive(move || drawing.read().backdrop.clone())>
                        <ForEachId ids children=zone />
                    </Viewport>
                </div>
            }
        })
    }
}

#[component]
fn Zone(id: String) -> impl IntoView {
    let now = Now::current();
    let (summary, to, key) =
        (Summary::memo(now, id.clone()), Route::Room(id.clone(), None), id.clone());
    let class = Signal::derive(move || {
        let is_best =
            now.about(&key, |wording, room| wording.best(now.floor().as_deref()) == Some(room));
        shaded(if is_best == Some(true) { "zone best" } else { "zone" }, summary.read().level)
    });
    let content = move || {
        view! {
            <span class="name">{Signal::derive(move || summary.read().name.clone())}</span>
            " "
            <Standing summary />
            <SeatPicture id />
        }
    };
    match now.options().form {
        Form::Full => view! { <Link to class>{content()}</Link> }.into_any(),
        _ => view! { <div class=class>{content()}</div> }.into_any(),
    }
}
