//! What a mouse, a pen or a finger does on the map.

use emath::{Pos2, Rect, Vec2, pos2};
use leptos::prelude::*;
use web_sys::{HtmlElement, PointerEvent};

use super::board::Target;
use super::state::Editor;
use crate::editor::maps::Maps;
use crate::editor::moving::Selection;

/// A press that moves fewer pixels than this is a click.
const SLACK_PIXELS: f32 = 4.0;

#[derive(Clone, Copy)]
pub struct Pointer {
    editor: Editor,
    press: StoredValue<Option<Press>>,
    /// The box that is being dragged around markers.
    pub band: RwSignal<Option<Rect>>,
}

/// A press that has not ended, and how things were when it began.
#[derive(Clone)]
struct Press {
    target: Target,
    on_screen: Pos2,
    on_map: Pos2,
    /// Whether it adds to the selection.
    adds: bool,
    is_drag: bool,
    maps: Maps,
    selection: Selection,
}

fn on_screen(event: &PointerEvent) -> Pos2 {
    pos2(event.client_x() as f32, event.client_y() as f32)
}

impl Pointer {
    pub fn new(editor: Editor) -> Self {
        Self { editor, press: StoredValue::default(), band: RwSignal::default() }
    }

    fn on_map(self, event: &PointerEvent) -> Option<Pos2> {
        let frame = self.editor.board.get_untracked()?.get_bounding_client_rect();
        let pixels = on_screen(event) - pos2(frame.left() as f32, frame.top() as f32);
        Some((pixels * self.editor.draft.read_untracked().size.x / frame.width() as f32).to_pos2())
    }

    fn is_placing(self) -> bool {
        self.editor.placing.read_untracked().is_some()
    }

    pub fn press(self, event: &PointerEvent) -> Option<()> {
        let editor = self.editor;
        let on_map = self.on_map(event).filter(|_| event.button() == 0 && event.is_primary())?;
        let has_modifier = event.shift_key() || event.ctrl_key() || event.meta_key();
        self.press.set_value(Some(Press {
            target: Target::of(event),
            on_screen: on_screen(event),
            on_map,
            adds: has_modifier || editor.selects_several.get_untracked(),
            is_drag: false,
            maps: editor.maps.get_untracked(),
            selection: editor.selection.get_untracked(),
        }));
        // Safari does not focus a button that is clicked.
        if Target::of(event) != Target::Map {
            _ = event_target::<HtmlElement>(event).focus();
        }
        editor.board.get_untracked()?.set_pointer_capture(event.pointer_id()).ok()
    }

    pub fn travel(self, event: &PointerEvent) -> Option<()> {
        let (editor, point) = (self.editor, self.on_map(event).filter(|_| event.is_primary())?);
        let snaps = editor.snaps.get_untracked();
        if self.is_placing() {
            editor.aim(point, snaps);
        }
        let press = self.press.get_value()?;
        if !press.is_drag {
            // A finger that moves over the bare map is scrolling it.
            let scrolls = event.pointer_type() == "touch" && press.target == Target::Map;
            if (scrolls && !press.adds) || press.on_screen.distance(on_screen(event)) < SLACK_PIXELS
            {
                return None;
            }
            self.begin_drag(&press);
        }
        match press.target {
            _ if self.is_placing() => editor.aim(point, snaps),
            Target::Map => self.drag_band(&press, point),
            Target::Marker(index) | Target::Corner(index) => {
                self.drag_marker(&press, index, point - press.on_map);
            }
        }
        Some(())
    }

    fn begin_drag(self, press: &Press) {
        let editor = self.editor;
        self.press.set_value(Some(Press { is_drag: true, ..press.clone() }));
        match (editor.placing.get_untracked(), press.target) {
            (Some(placing), _)
                if placing.first.is_none() && placing.placement.needs_two_points() =>
            {
                editor.aim(press.on_map, editor.snaps.get_untracked());
                editor.take_point();
            }
            (None, Target::Marker(index)) if !press.selection.contains(&index) => {
                editor.select(press.kept().chain([index]));
            }
            _ => {}
        }
    }

    fn drag_band(self, press: &Press, to: Pos2) {
        let draft = press.maps.draft();
        let band = Rect::from_two_pos(press.on_map, draft.confine(to));
        self.band.set(Some(band));
        self.editor.select(press.kept().chain(draft.within(band)));
    }

    fn drag_marker(self, press: &Press, index: usize, by: Vec2) {
        let (mut maps, selection) = (press.maps.clone(), self.editor.selection.get_untracked());
        maps.edit(|draft| {
            let Some(place) = draft.markers[index].place else { return };
            let is_corner = press.target == Target::Corner(index);
            let held = if is_corner { Rect::from_pos(place.max) } else { place };
            let snaps = self.editor.snaps.get_untracked();
            let by = if snaps { by + draft.snap(held.translate(by), &selection) } else { by };
            if is_corner { draft.stretch(index, by) } else { draft.shift(&selection, by) }
        });
        self.editor.maps.set(maps);
    }

    pub fn release(self, event: &PointerEvent) -> Option<()> {
        let (editor, point) = (self.editor, self.on_map(event).filter(|_| event.is_primary())?);
        let press = self.press.write_value().take()?;
        self.band.set(None);
        match (press.target, press.is_drag) {
            _ if self.is_placing() => {
                editor.aim(point, editor.snaps.get_untracked());
                editor.take_point();
            }
            (Target::Marker(_) | Target::Corner(_), true) => {
                editor.finish(press.maps);
                editor.tell_place();
            }
            (Target::Marker(index), false) if press.adds => editor.toggle(index),
            (Target::Marker(index) | Target::Corner(index), false) => {
                editor.select([index]);
                editor.tell_selection();
            }
            (Target::Map, is_drag) => {
                if !is_drag {
                    editor.select([]);
                }
                editor.tell_selection();
            }
        }
        Some(())
    }

    /// The browser has taken the gesture for itself, so things go back to how they were.
    pub fn cancel(self) {
        self.band.set(None);
        if let Some(press) = self.press.write_value().take().filter(|press| press.is_drag) {
            self.editor.maps.set(press.maps);
            self.editor.selection.set(press.selection);
        }
    }
}

impl Press {
    /// What stays selected.
    fn kept(&self) -> impl Iterator<Item = usize> {
        self.selection.iter().copied().filter(|_| self.adds)
    }
}
