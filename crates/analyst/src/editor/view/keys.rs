//! What the keyboard does.

use emath::{Vec2, vec2};
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent};

use super::board::Target;
use super::state::Editor;
use crate::editor::draft::rounded;

/// How far an arrow key moves things, in cells, without and with Shift.
const STEP: f32 = 0.5;
const FINE_STEP: f32 = 0.1;

fn has_control(event: &KeyboardEvent) -> bool {
    event.ctrl_key() || event.meta_key()
}

/// The keys that work in all of the editor, except where text is typed.
pub fn anywhere(editor: Editor, event: &KeyboardEvent) {
    let typed = "input[type=text], input[type=number]";
    if event_target::<Element>(event).matches(typed).unwrap_or(false) {
        return;
    }
    match (event.key().to_lowercase().as_str(), has_control(event)) {
        ("z", true) if !event.shift_key() => editor.undo(),
        ("z" | "y", true) => editor.redo(),
        ("escape", _) if editor.placing.read_untracked().is_some() => editor.stop_placing(),
        ("escape", _) => editor.select([]),
        _ => return,
    }
    event.prevent_default();
}

/// The keys that work on the map.
pub fn on_board(editor: Editor, event: &KeyboardEvent) {
    let (target, is_placing) = (Target::of(event), editor.placing.read_untracked().is_some());
    match (event.key().as_str(), has_control(event) || event.alt_key()) {
        ("ArrowLeft", false) => arrow(editor, event, vec2(-1.0, 0.0)),
        ("ArrowRight", false) => arrow(editor, event, vec2(1.0, 0.0)),
        ("ArrowUp", false) => arrow(editor, event, vec2(0.0, -1.0)),
        ("ArrowDown", false) => arrow(editor, event, vec2(0.0, 1.0)),
        ("Enter" | " ", false) if is_placing => editor.take_point(),
        ("Delete" | "Backspace", false) if !is_placing => {
            include(editor, target);
            editor.take_off();
        }
        ("a", true) if has_control(event) => editor.select_all(),
        _ => return,
    }
    event.prevent_default();
}

/// A key acts on the selection, unless the focus is on a marker outside it.
fn include(editor: Editor, target: Target) {
    if let Target::Marker(index) = target
        && !editor.selection.read_untracked().contains(&index)
    {
        editor.select([index]);
    }
}

fn arrow(editor: Editor, event: &KeyboardEvent, direction: Vec2) {
    let cells = if event.shift_key() { FINE_STEP } else { STEP };
    let by = direction * cells * editor.draft.read_untracked().cell;
    let cursor = || editor.placing.read_untracked().as_ref().map(|placing| placing.cursor);
    if let Some(from) = cursor() {
        editor.aim(from + by, false);
        let to = cursor().unwrap_or(from);
        editor.news.set(format!(
            "At {}, {}. Enter takes this point.",
            rounded(to.x),
            rounded(to.y)
        ));
        editor.reveal(".cursor");
        return;
    }
    match Target::of(event) {
        Target::Corner(index) => editor.change(|draft| draft.stretch(index, by)),
        target => {
            include(editor, target);
            editor.change(|draft| draft.shift(&editor.selection.read_untracked(), by));
        }
    }
    editor.tell_place();
}
