//! The map itself: its plan or grid, its markers, and what is being placed or selected.

use emath::Rect;
use leptos::prelude::*;
use web_sys::{Element, Event, MouseEvent, ScrollIntoViewOptions, ScrollLogicalPosition};

use super::pointer::Pointer;
use super::state::Editor;
use super::{keys, plan_image};
use crate::editor::draft::Kind;

/// What an event on the map happened to. Markers are given by index.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Map,
    Marker(usize),
    /// The handle that resizes a room.
    Corner(usize),
}

impl Target {
    pub fn of(event: &Event) -> Self {
        let element: Element = event_target(event);
        let index = |attribute| element.get_attribute(attribute)?.parse().ok();
        let marker = index("data-marker").map(Self::Marker);
        marker.or(index("data-corner").map(Self::Corner)).unwrap_or(Self::Map)
    }
}

impl Editor {
    /// Scrolls a part of the editor into view, once it has been drawn.
    pub fn reveal(self, selector: &'static str) {
        let Some(card) =
            self.board.get_untracked().and_then(|board| board.closest(".card").ok()?)
        else {
            return;
        };
        request_animation_frame(move || {
            if let Ok(Some(element)) = card.query_selector(selector) {
                let options = ScrollIntoViewOptions::new();
                options.set_block(ScrollLogicalPosition::Nearest);
                element.scroll_into_view_with_scroll_into_view_options(&options);
            }
        });
    }
}

#[component]
pub fn Board(
    editor: Editor,
    /// The map's size, as a percentage of the size that fits.
    zoom: Signal<u32>,
) -> impl IntoView {
    let (draft, pointer) = (editor.draft, Pointer::new(editor));
    let prefix = Memo::new(move |_| draft.read().shared_prefix());
    let image = Memo::new(move |_| plan_image::source(&draft.read(), &editor.session.data().url));
    let cells = move |axis: usize| move || draft.with(|it| (it.size[axis] / it.cell).to_string());
    let placed = move || draft.read().placed().map(|(index, _)| index).collect::<Vec<_>>();
    // A pointer's clicks have been dealt with. Those of a key or a screen reader have no count.
    let activate = move |event: MouseEvent| {
        if let (Target::Marker(index), 0) = (Target::of(&event), event.detail()) {
            editor.toggle(index);
        }
    };
    view! {
        <div class="frame">
            <div class="board" role="group" aria-describedby="how" tabindex="0" node_ref=editor.board
                aria-label=move || if draft.read().is_floor() { "The floor's map" } else { "The room's map" }
                class:floor=move || draft.read().is_floor()
                class:placing=move || editor.placing.read().is_some()
                class:several=editor.selects_several
                style=("--across", cells(0)) style=("--down", cells(1))
                style=("--zoom", move || (f64::from(zoom.get()) / 100.0).to_string())
                on:pointerdown=move |event| _ = pointer.press(&event)
                on:pointermove=move |event| _ = pointer.travel(&event)
                on:pointerup=move |event| _ = pointer.release(&event)
                on:pointercancel=move |_| pointer.cancel()
                on:keydown=move |event| keys::on_board(editor, &event)
                on:click=activate
            >
                {move || image.get().map(|address| view! { <img alt="" referrerpolicy="no-referrer" src=address /> })}
                <For each=placed key=|index| *index let:index><Marker editor index prefix /></For>
                <Preview editor />
                <Show when=move || pointer.band.read().is_some()>
                    <At editor place=pointer.band.into()><div class="band" /></At>
                </Show>
            </div>
        </div>
    }
}

/// A box over a rectangle of the map.
#[component]
fn At(editor: Editor, place: Signal<Option<Rect>>, children: Children) -> impl IntoView {
    let percent = move |length: fn(Rect) -> f32, axis: usize| {
        move || {
            let length = place.get().map_or(0.0, length);
            format!("{}%", 100.0 * length / editor.draft.read().size[axis])
        }
    };
    view! {
        <div class="at"
            style:left=percent(|place| place.left(), 0) style:top=percent(|place| place.top(), 1)
            style:width=percent(|place| place.width(), 0) style:height=percent(|place| place.height(), 1)
        >{children()}</div>
    }
}

#[component]
fn Marker(editor: Editor, index: usize, prefix: Memo<usize>) -> impl IntoView {
    let marker = Memo::new(move |_| editor.draft.read().markers.get(index).cloned());
    let kind = move || marker.read().as_ref().map(|marker| marker.kind);
    let label = move || marker.get().map(|marker| marker.label).unwrap_or_default();
    let text = move || {
        let hidden = if kind() == Some(Kind::Machine) { prefix.get() } else { 0 };
        label().chars().skip(hidden).collect::<String>()
    };
    let class = move || match kind() {
        Some(Kind::Room) => "marker room",
        Some(Kind::Landmark) => "marker landmark",
        _ => "marker seat",
    };
    let is_selected = Memo::new(move |_| editor.selection.read().contains(&index));
    let can_stretch = move || {
        kind() == Some(Kind::Room) && is_selected.get() && editor.selection.read().len() == 1
    };
    view! {
        <At editor place=Signal::derive(move || marker.read().as_ref()?.place)>
            <button class=class data-marker=index aria-label=label title=label
                aria-pressed=move || is_selected.get().to_string()
            >{text}</button>
            <Show when=can_stretch>
                <button class="corner" data-corner=index aria-label=move || format!("Resize {}", label()) />
            </Show>
        </At>
    }
}

/// The points of a placement, and where its markers would go.
#[component]
fn Preview(editor: Editor) -> impl IntoView {
    let first = Signal::derive(move || editor.placing.read().as_ref()?.first.map(Rect::from_pos));
    let cursor =
        Signal::derive(move || Some(Rect::from_pos(editor.placing.read().as_ref()?.cursor)));
    let places = Memo::new(move |_| {
        let places = editor.placing.read().as_ref().and_then(|it| it.places(&editor.draft.read()));
        places.unwrap_or_default()
    });
    let class = move || if editor.draft.read().is_floor() { "ghost room" } else { "ghost seat" };
    view! {
        <For each=move || 0..places.read().len() key=|index| *index let:index>
            <At editor place=Signal::derive(move || places.read().get(index).copied())><div class=class /></At>
        </For>
        <Show when=move || first.get().is_some()><At editor place=first><div class="point" /></At></Show>
        <Show when=move || cursor.get().is_some()><At editor place=cursor><div class="point cursor" /></At></Show>
    }
}
