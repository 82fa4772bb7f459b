//! A room's machines where they stand.

use leptos::prelude::*;
use seatcast_feed::{Area, Machine, State};

use super::{Backdrop, Placed, Viewport};
use crate::address::Route;
use crate::advice::Together;
use crate::map::{RoomLayout, seat_area};
use crate::now::Now;
use crate::now::links::go;
use crate::now::room_list::ForEachId;
use crate::now::wording::{Wording, joined, state_class, state_phrase};
use crate::text::Phrase;

#[derive(Clone, Default, PartialEq)]
struct Drawing {
    backdrop: Backdrop,
    seats: Vec<Seat>,
    landmarks: Vec<(String, Area)>,
    caption: String,
}

#[derive(Clone, Default, PartialEq)]
struct Seat {
    id: String,
    /// The part of its id that tells it from its neighbours.
    short_id: String,
    area: Area,
    state: State,
    is_wanted: bool,
    is_in_group: bool,
}

/// How many bytes all the names begin with, short of a number that tells them apart.
fn shared_prefix(machines: &[Machine]) -> usize {
    let first = machines.first().map_or("", |machine| &machine.id);
    let ends = first
        .char_indices()
        .filter(|(_, next)| next.is_ascii() && !next.is_ascii_alphabetic())
        .map(|(end, _)| end);
    let shared = |&end: &usize| {
        let prefix = &first[..end];
        !prefix.ends_with(|last: char| last.is_ascii_digit())
            && machines
                .iter()
                .all(|machine| machine.id.len() > end && machine.id.starts_with(prefix))
    };
    ends.filter(shared).max().unwrap_or(0)
}

impl Drawing {
    fn new(wording: &Wording, index: usize) -> Option<Self> {
        let (room, status) = (wording.room(index), &wording.statuses[index]);
        let layout = RoomLayout::new(room)?;
        let (prefix, states) = (shared_prefix(&room.machines), wording.shown_states(index));
        let seat = |(seat, machine): (usize, &Machine)| Seat {
            id: machine.id.clone(),
            short_id: machine.id[prefix..].trim_start_matches(['-', '_']).into(),
            area: seat_area(layout.seats[seat]),
            state: states[seat],
            is_wanted: status.matching.includes(seat),
            is_in_group: matches!(&status.together, Together::At(seats) if seats.contains(&seat)),
        };
        let read = match wording.rooms[index].count.map(|count| count.time) {
            _ if states.iter().all(|&state| state == State::Unknown) => String::new(),
            Some(time) if !wording.is_live(time) => {
                wording.say(Phrase::AsOf, &[&wording.time(time)])
            }
            _ => wording.word(Phrase::AsNow),
        };
        let schematic = match layout.placed.len() {
            0 => wording.word(Phrase::Schematic),
            placed if placed < states.len() => wording.word(Phrase::PartlySchematic),
            _ => String::new(),
        };
        let landmarks = room.landmarks.iter().zip(&layout.landmarks);
        Some(Self {
            backdrop: Backdrop::new(layout.extent, room.plan.as_ref(), &wording.data.url),
            seats: room.machines.iter().enumerate().map(seat).collect(),
            landmarks: landmarks
                .map(|(landmark, &at)| (landmark.label.clone(), seat_area(at)))
                .collect(),
            caption: joined(&[read, schematic], " "),
        })
    }
}

#[component]
pub fn SeatMap(id: String) -> impl IntoView {
    let (now, id) = (Now::current(), StoredValue::new(id));
    let drawing =
        Memo::new(move |_| now.about(&id.get_value(), Drawing::new).flatten().unwrap_or_default());
    let label = Signal::derive(move || {
        let label =
            |wording: &Wording, room| wording.say(Phrase::MapOf, &[&wording.room(room).label()]);
        now.about(&id.get_value(), label).unwrap_or_default()
    });
    let ids = Signal::derive(move || {
        drawing.read().seats.iter().map(|seat| seat.id.clone()).collect::<Vec<_>>()
    });
    let landmark = |(label, area): (String, Area)| view! { <Placed class="landmark" area><span>{label}</span></Placed> };
    let seat =
        move |machine| view! { <SeatButton room=id.get_value() machine drawing /> }.into_any();
    let has_seats = Memo::new(move |_| !ids.read().is_empty());
    move || {
        has_seats.get().then(|| {
            view! {
                <Viewport
                    label
                    caption=Signal::derive(move || drawing.read().caption.clone())
                    states=Signal::derive(move || drawing.read().seats.iter().map(|seat| seat.state).collect())
                    backdrop=Signal::derive(move || drawing.read().backdrop.clone())
                >
                    {move || drawing.read().landmarks.iter().cloned().map(landmark).collect_view()}
                    <ForEachId ids children=seat />
                </Viewport>
            }
        })
    }
}

#[component]
fn SeatButton(room: String, machine: String, drawing: Memo<Drawing>) -> impl IntoView {
    let (now, machine) = (Now::current(), StoredValue::new(machine));
    let seat = Memo::new(move |_| {
        let id = machine.get_value();
        drawing.read().seats.iter().find(|seat| seat.id == id).cloned().unwrap_or_default()
    });
    let is_chosen = move || now.place.read().machine == Some(machine.get_value());
    // One seat is in the tab order, and the arrow keys reach the rest.
    let is_stop = move || {
        let first = || drawing.read().seats.first().map(|seat| seat.id.clone());
        now.place.read().machine.clone().or_else(first) == Some(machine.get_value())
    };
    let label = Signal::derive(move || {
        format!("{}: {}", machine.get_value(), now.word(state_phrase(seat.read().state)))
    });
    let class = Signal::derive(move || {
        let Seat { state, is_wanted, is_in_group, .. } = *seat.read();
        let emphasis = if is_in_group {
            "together"
        } else if is_wanted {
            ""
        } else {
            "unwanted"
        };
        format!("seat {} {emphasis}", state_class(state))
    });
    let choose = move |_| {
        go(now, Route::Room(room.clone(), (!untrack(is_chosen)).then(|| machine.get_value())))
    };
    view! {
        <Placed class="place" area=Signal::derive(move || seat.read().area)>
            <button
                class=class
                aria-label=label
                title=label
                aria-pressed=Signal::derive(move || is_chosen().to_string())
                tabindex=Signal::derive(move || if is_stop() { "0" } else { "-1" }.to_owned())
                on:click=choose
            >
                <span>{Signal::derive(move || seat.read().short_id.clone())}</span>
            </button>
        </Placed>
    }
}
