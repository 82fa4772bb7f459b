//! The controls that say what to place next: a block of machines, or a room.

use leptos::prelude::*;
use seatcast_insight::words::counted;

use super::state::Editor;
use crate::editor::draft::Draft;
use crate::editor::placement::{Block, Numbering, Placement};
use crate::shell::Choose;

const NUMBERINGS: [(Numbering, &str); 3] = [
    (Numbering::AlongRows, "along each row"),
    (Numbering::BackAndForth, "back and forth"),
    (Numbering::DownColumns, "down each column"),
];

#[component]
pub fn BlockControls(editor: Editor) -> impl IntoView {
    let (per_row, rows) = (RwSignal::new("6".to_string()), RwSignal::new(String::new()));
    let numbering = RwSignal::new(0);
    let block = Memo::new(move |_| {
        let number = |field: RwSignal<String>| field.read().trim().parse().ok();
        let (draft, selection) = (editor.draft.get(), editor.selection.get());
        let per_row = number(per_row).unwrap_or(usize::MAX);
        Block::next(&draft, &selection, per_row, number(rows), NUMBERINGS[numbering.get()].0)
    });
    let placement = Signal::derive(move || block.get().map(Placement::Machines));
    // A change of mind in the middle of placing takes effect at once.
    Effect::new(move || {
        let wanted = placement.get();
        editor.placing.update(|placing| {
            if let Some((placing, wanted)) = placing.as_mut().zip(wanted) {
                placing.placement = wanted;
            }
        });
    });
    let summary = move || match block.get() {
        Some(block) => describe(&block, &editor.draft.read()),
        None => "This room lists no machines. Add them below, or choose a floor above.".into(),
    };
    view! {
        <fieldset class="toolbar placer">
            <legend>"Place a row or a block"</legend>
            <label class="field count">
                <span>"Seats in a row"</span>
                <input type="number" min="1" placeholder="all" bind:value=per_row />
            </label>
            <label class="field count">
                <span>"Rows"</span>
                <input type="number" min="1" placeholder="all" bind:value=rows />
            </label>
            <Choose label="Numbered" options=NUMBERINGS.map(|(_, name)| name.into()).into() chosen=numbering />
            <Start editor label="Place" placement />
            <p class="muted summary">{summary}</p>
        </fieldset>
    }
}

/// Such as "pc-1 to pc-24, in 4 rows of 6. 24 of 30 machines are off the map."
fn describe(block: &Block, draft: &Draft) -> String {
    let label = |index: usize| draft.markers.get(index).map_or("", |marker| &marker.label);
    let next = match block.machines[..] {
        [first, .., last] => {
            let rows = counted(block.rows, "row");
            format!("{} to {}, in {rows} of {}", label(first), label(last), block.columns)
        }
        _ => block.machines.iter().map(|&index| label(index)).collect(),
    };
    match draft.machines().filter(|machine| machine.place.is_none()).count() {
        0 => format!("{next}."),
        waiting => format!("{next}. Not on the map yet: {}.", counted(waiting, "machine")),
    }
}

#[component]
pub fn RoomControls(editor: Editor) -> impl IntoView {
    let data = editor.session.data();
    let names: Vec<_> = data.feed.rooms.iter().map(|room| room.label().into()).collect();
    let waiting = Memo::new(move |_| editor.maps.read().rooms_to_draw(&data.feed));
    let room = RwSignal::new(0);
    let in_hand = Memo::new(move |_| match editor.placing.read().as_ref()?.placement {
        Placement::Room(room) => Some(room),
        Placement::Machines(_) => None,
    });
    Effect::new(move || {
        if let Some(next) = in_hand.get().or(waiting.read().first().copied()) {
            room.set(next);
        }
    });
    // Choosing another room in the middle of drawing skips to that one.
    Effect::new(move || {
        let chosen = room.get();
        if in_hand.get_untracked().is_some_and(|in_hand| in_hand != chosen) {
            editor.start_placing(Placement::Room(chosen));
        }
    });
    let summary = move || match waiting.read().len() {
        0 => "No room is waiting to be drawn here.".into(),
        count => format!("Not drawn yet: {}.", counted(count, "room")),
    };
    view! {
        <fieldset class="toolbar placer">
            <legend>"Draw the rooms"</legend>
            <Choose label="Room to draw" options=names chosen=room />
            <Start editor label="Draw" placement=Signal::derive(move || Some(Placement::Room(room.get()))) />
            <p class="muted summary">{summary}</p>
        </fieldset>
    }
}

/// The button that starts a placement, and stops one that is under way.
#[component]
fn Start(
    editor: Editor,
    label: &'static str,
    placement: Signal<Option<Placement>>,
) -> impl IntoView {
    let is_placing = Memo::new(move |_| editor.placing.read().is_some());
    let toggle = move |_| match placement.get().filter(|_| !is_placing.get()) {
        Some(placement) => {
            editor.start_placing(placement);
            editor.reveal(".frame");
        }
        None => editor.stop_placing(),
    };
    view! {
        <button class="start" class:primary=move || !is_placing.get()
            disabled=move || placement.read().is_none() on:click=toggle
        >{move || if is_placing.get() { "Stop" } else { label }}</button>
    }
}
