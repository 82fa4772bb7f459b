//! The sheet, and the markers that are dragged or keyed around it.

use leptos::html;
use leptos::prelude::*;
use web_sys::{Element, HtmlElement, KeyboardEvent, MouseEvent, PointerEvent};

use super::draft::{Marker, Point, rounded};
use super::view::Desk;

/// How far an arrow key moves a marker, in seats, without and with Shift.
const STEPS: [f32; 2] = [0.5, 0.1];
/// A press that moves fewer pixels than this is a click.
const SLACK_PIXELS: i32 = 4;

#[derive(Clone, Copy)]
struct Sheet {
    desk: Desk,
    node: NodeRef<html::Div>,
    drag: StoredValue<Option<Drag>>,
}

#[derive(Clone, Copy)]
struct Drag {
    pressed: (i32, i32),
    /// From the pointer to the marker's centre.
    grip: Point,
    moved: bool,
}

impl Sheet {
    /// Where a pointer is, in the draft's units.
    fn locate(self, event: &MouseEvent) -> Option<Point> {
        let frame = self.node.get_untracked()?.get_bounding_client_rect();
        let scale = f64::from(self.desk.draft.read_untracked().size.0) / frame.width();
        let along = |pixel: i32, edge: f64| ((f64::from(pixel) - edge) * scale) as f32;
        Some((along(event.client_x(), frame.left()), along(event.client_y(), frame.top())))
    }

    fn marker(self, index: usize) -> Option<Marker> {
        self.desk.draft.read_untracked().markers.get(index).cloned()
    }

    fn announce(self, index: usize) {
        if let Some(Marker { name, at, .. }) = self.marker(index) {
            self.desk.news.set(format!("{name} is at {}, {}.", rounded(at.0), rounded(at.1)));
        }
    }

    fn press(self, index: usize, event: &PointerEvent) -> Option<()> {
        let (pointer, at) =
            (self.locate(event).filter(|_| event.button() == 0)?, self.marker(index)?.at);
        let (pressed, grip) =
            ((event.client_x(), event.client_y()), (at.0 - pointer.0, at.1 - pointer.1));
        self.drag.set_value(Some(Drag { pressed, grip, moved: false }));
        // Safari does not focus a button that is clicked.
        let button: HtmlElement = event_target(event);
        _ = button.focus();
        button.set_pointer_capture(event.pointer_id()).ok()
    }

    fn pull(self, index: usize, event: &PointerEvent) -> Option<()> {
        let (drag, pointer) = (self.drag.get_value()?, self.locate(event)?);
        let travel =
            (event.client_x() - drag.pressed.0).abs() + (event.client_y() - drag.pressed.1).abs();
        if !drag.moved {
            (travel >= SLACK_PIXELS).then(|| self.desk.remember())?;
            self.drag.set_value(Some(Drag { moved: true, ..drag }));
        }
        let to = (pointer.0 + drag.grip.0, pointer.1 + drag.grip.1);
        self.desk.draft.update(|draft| draft.move_to(index, to, self.desk.snap.get_untracked()));
        Some(())
    }

    fn release(self, index: usize) {
        if self.drag.write_value().take().is_some() {
            self.desk.draft.update(|draft| draft.make_room());
            self.announce(index);
        }
    }

    fn key(self, index: usize, event: &KeyboardEvent) {
        let step = STEPS[usize::from(event.shift_key())];
        let nudge = |seats: Point| {
            self.desk.change(|draft| draft.nudge(index, seats));
            self.announce(index);
        };
        match (event.key().as_str(), event.ctrl_key() || event.meta_key() || event.alt_key()) {
            ("ArrowLeft", false) => nudge((-step, 0.0)),
            ("ArrowRight", false) => nudge((step, 0.0)),
            ("ArrowUp", false) => nudge((0.0, -step)),
            ("ArrowDown", false) => nudge((0.0, step)),
            ("Delete" | "Backspace", false) => {
                self.desk.selected.set(Some(index));
                self.desk.remove_selected();
                self.node.get_untracked().map(|sheet| sheet.focus());
            }
            ("z", true) => self.desk.undo(),
            _ => return,
        }
        event.prevent_default();
    }

    /// A click on the bare sheet moves the selected marker there.
    fn click(self, event: &MouseEvent) -> Option<()> {
        let bare = event_target::<Element>(event).tag_name() != "BUTTON";
        let (index, to) =
            (self.desk.selected.get_untracked().filter(|_| bare)?, self.locate(event)?);
        self.desk.change(|draft| {
            draft.move_to(index, to, self.desk.snap.get_untracked());
            draft.make_room();
        });
        self.announce(index);
        Some(())
    }
}

pub(super) fn sheet(desk: Desk) -> AnyView {
    let sheet = Sheet { desk, node: NodeRef::new(), drag: StoredValue::default() };
    let count = Memo::new(move |_| desk.draft.read().markers.len());
    let prefix = Memo::new(move |_| desk.draft.read().shared_prefix());
    let picture = Memo::new(move |_| desk.draft.read().picture.clone());
    let in_seats = move |side: fn(Point) -> f32| {
        move || desk.draft.with(|draft| (side(draft.size) / draft.seat.max(1e-6)).to_string())
    };
    view! {
        <div class="frame">
            <div class="board" role="group" aria-label="The room's map" aria-describedby="how" tabindex="-1"
                node_ref=sheet.node
                style=("--across", in_seats(|size| size.0)) style=("--down", in_seats(|size| size.1))
                on:click=move |event| _ = sheet.click(&event)
            >
                {move || picture.get().map(|address| view! { <img alt="" referrerpolicy="no-referrer" src=address /> })}
                <For each=move || 0..count.get() key=|index| *index children=move |index| button(sheet, index, prefix) />
            </div>
        </div>
    }
    .into_any()
}

fn button(sheet: Sheet, index: usize, prefix: Memo<usize>) -> AnyView {
    let desk = sheet.desk;
    let marker = Memo::new(move |_| {
        let draft = desk.draft.read();
        let marker = draft.markers.get(index)?;
        Some((marker.clone(), (marker.at.0 / draft.size.0, marker.at.1 / draft.size.1)))
    });
    let name = move || marker.get().map(|(marker, _)| marker.name);
    let percent = move |along: fn(Point) -> f32| {
        move || format!("{}%", marker.get().map_or(0.0, |(_, share)| 100.0 * along(share)))
    };
    let is_machine = move || marker.get().is_some_and(|(marker, _)| marker.is_machine);
    let text = move || {
        Some(name()?.chars().skip(if is_machine() { prefix.get() } else { 0 }).collect::<String>())
    };
    view! {
        <button class="marker" class:landmark=move || !is_machine()
            class:selected=move || desk.selected.get() == Some(index)
            aria-label=name title=name
            style:left=percent(|share| share.0) style:top=percent(|share| share.1)
            on:focus=move |_| desk.selected.set(Some(index))
            on:keydown=move |event| sheet.key(index, &event)
            on:pointerdown=move |event| _ = sheet.press(index, &event)
            on:pointermove=move |event| _ = sheet.pull(index, &event)
            on:pointerup=move |_| sheet.release(index)
            on:pointercancel=move |_| sheet.release(index)
        >{text}</button>
    }
    .into_any()
}
