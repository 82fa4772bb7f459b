//! The page: the choice of a map, and the controls around it.

mod board;
mod keys;
mod output;
mod placing;
mod placing_controls;
mod plan_image;
mod pointer;
mod state;

use leptos::prelude::*;
pub use output::OnLayout;

use self::board::Board;
use self::placing_controls::{BlockControls, RoomControls};
use self::plan_image::PlanControls;
use self::state::Editor;
use super::draft::{Kind, Subject};
use crate::shell::{Choose, Session};

const ZOOMS: [u32; 4] = [100, 150, 200, 300];

pub fn page(session: Session) -> AnyView {
    if session.data().feed.rooms.is_empty() {
        return view! { <p class="card">"The data has no rooms to draw."</p> }.into_any();
    }
    let (editor, zoom) = (Editor::new(session), RwSignal::new(0));
    let on_layout = use_context::<OnLayout>();
    let is_embedded = on_layout.is_some();
    if let Some(on_layout) = on_layout {
        on_layout.follow(editor);
    }
    let is_floor = Memo::new(move |_| editor.draft.read().is_floor());
    view! {
        <section class="card stack" on:keydown=move |event| keys::anywhere(editor, &event)>
            <div class="toolbar">
                <MapChooser editor />
                <Show when=move || is_floor.get()><FloorControls editor /></Show>
                <PlanControls editor asks_address=!is_embedded />
            </div>
            <Show when=move || is_floor.get() fallback=move || view! { <BlockControls editor /> }>
                <RoomControls editor />
            </Show>
            <p class="news" role="status">{editor.news}</p>
            <Board editor zoom=Signal::derive(move || ZOOMS[zoom.get()]) />
            <EditControls editor zoom />
            <Show when=move || !is_floor.get()><AddControls editor /></Show>
            <p class="muted note" id="how">
                "Drag anything to move it. To select several, drag a box around them, or Shift-click. \
                 By keyboard, Space selects, Ctrl+A selects all, the arrow keys move (finely with \
                 Shift), and Delete takes off the map."
            </p>
        </section>
        {(!is_embedded).then(|| view! { <output::DownloadCard editor /> })}
    }
    .into_any()
}

#[component]
fn MapChooser(editor: Editor) -> impl IntoView {
    let rooms = editor.session.data().feed.rooms.len();
    let option = move |index: usize| {
        let name = move || match &editor.maps.read().drafts.get(index)?.subject {
            Subject::Room { .. } => Some(editor.session.data().feed.rooms[index].label().into()),
            Subject::Floor { id, name } => Some(name.clone().unwrap_or(format!("Floor {id}"))),
        };
        view! { <option value=index prop:selected=move || editor.maps.read().open == index>{name}</option> }
    };
    let open = move |index: i32| editor.show(|maps| maps.open = index.max(0) as usize);
    view! {
        <label class="field">
            <span>"Room or floor"</span>
            <select on:change:target=move |event| open(event.target().selected_index())>
                <optgroup label="Machines in a room">{(0..rooms).map(option).collect_view()}</optgroup>
                <optgroup label="Rooms on a floor">
                    <For each=move || rooms..editor.maps.read().drafts.len() key=|index| *index children=option />
                </optgroup>
            </select>
        </label>
    }
}

#[component]
fn FloorControls(editor: Editor) -> impl IntoView {
    let name = move || match &editor.draft.read().subject {
        Subject::Floor { name, .. } => name.clone().unwrap_or_default(),
        Subject::Room { .. } => String::new(),
    };
    let rename = move |text: String| {
        editor.change(|draft| {
            if let Subject::Floor { name, .. } = &mut draft.subject
                && !text.trim().is_empty()
            {
                *name = Some(text.trim().into());
            }
        });
    };
    let add = move |_| {
        let before = editor.maps.get_untracked();
        editor.show(|maps| maps.add_floor(&editor.session.data().feed));
        editor.finish(before);
    };
    view! {
        <label class="field">
            <span>"Floor's name"</span>
            <input type="text" size="14" prop:value=name on:change:target=move |event| rename(event.target().value()) />
        </label>
        <button on:click=add>"Add a floor"</button>
    }
}

#[component]
fn EditControls(editor: Editor, zoom: RwSignal<usize>) -> impl IntoView {
    let snap_label = move || match editor.draft.read().plan {
        Some(_) => "Line up with others",
        None => "Snap to the grid",
    };
    view! {
        <div class="toolbar">
            <button disabled=move || editor.history.read().earlier.is_empty() on:click=move |_| editor.undo()>"Undo"</button>
            <button disabled=move || editor.history.read().later.is_empty() on:click=move |_| editor.redo()>"Redo"</button>
            <button on:click=move |_| editor.select_all()>"Select all"</button>
            <button disabled=move || editor.selection.read().is_empty() on:click=move |_| editor.take_off()>
                "Take off the map"
            </button>
            <label class="switch"><input type="checkbox" bind:checked=editor.selects_several />"Select several"</label>
            <label class="switch"><input type="checkbox" bind:checked=editor.snaps />{snap_label}</label>
            <Choose label="Zoom" options=ZOOMS.map(|percent| format!("{percent}%")).into() chosen=zoom />
        </div>
    }
}

#[component]
fn AddControls(editor: Editor) -> impl IntoView {
    let name = RwSignal::new(String::new());
    let add = move |kind: Kind| {
        if editor.add(&name.get(), kind) {
            name.set(String::new());
        }
    };
    view! {
        <div class="toolbar">
            <label class="field"><span>"Name"</span><input type="text" size="12" bind:value=name /></label>
            <button on:click=move |_| add(Kind::Machine)>"Add machine"</button>
            <button on:click=move |_| add(Kind::Landmark)>"Add landmark"</button>
        </div>
    }
}
