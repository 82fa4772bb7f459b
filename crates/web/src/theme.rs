//! The colours and type that both apps start from.

use std::cell::RefCell;

use js_sys::{Array, Reflect};
use web_sys::{CssStyleSheet, ShadowRoot};

/// The style sheet for a shadow root whose content is inside an element of class `seatcast`.
/// It follows the host's `theme` attribute and `--seatcast-*` properties.
pub const THEME: &str = include_str!("theme.css");

thread_local! {
    static SHEETS: RefCell<Vec<(&'static str, CssStyleSheet)>> = const { RefCell::new(Vec::new()) };
}

/// Gives a shadow root its style sheets in the one way that a strict CSP allows. Each text is
/// parsed once, however many roots use it.
pub fn adopt_styles(root: &ShadowRoot, texts: &[&'static str]) {
    let adopted = Array::new();
    SHEETS.with_borrow_mut(|sheets| {
        for &text in texts {
            if let Some((_, sheet)) = sheets.iter().find(|(known, _)| *known == text) {
                adopted.push(sheet);
            } else if let Ok(sheet) = CssStyleSheet::new() {
                _ = sheet.replace_sync(text);
                adopted.push(&sheet);
                sheets.push((text, sheet));
            }
        }
    });
    _ = Reflect::set(root, &"adoptedStyleSheets".into(), &adopted);
}
