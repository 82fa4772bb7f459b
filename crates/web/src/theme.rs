//! The colours and type that both apps start from.

use std::cell::RefCell;

use js_sys::{Array, Reflect};
use wasm_bindgen::JsCast;
use web_sys::{CssStyleSheet, ShadowRoot};

/// The style sheet for a shadow root whose content is inside an element of class `seatcast`.
/// It follows the host's `theme` attribute and `--seatcast-*` properties.
pub const THEME: &str = include_str!("theme.css");

/// The layout that the staff pages share, on top of the theme.
pub const STAFF_STYLES: &str = include_str!("staff.css");

thread_local! {
    static SHEETS: RefCell<Vec<(&'static str, CssStyleSheet)>> = const { RefCell::new(Vec::new()) };
}

/// Adds style sheets to a shadow root in the one way that a strict CSP allows. Each text is parsed
/// once, however many roots use it.
pub fn adopt_styles(root: &ShadowRoot, texts: &[&'static str]) {
    let property = "adoptedStyleSheets".into();
    let adopted: Array = Reflect::get(root, &property).unwrap_or_default().unchecked_into();
    SHEETS.with_borrow_mut(|sheets| {
        for &text in texts {
            if !sheets.iter().any(|(known, _)| *known == text)
                && let Ok(sheet) = CssStyleSheet::new()
            {
                _ = sheet.replace_sync(text);
                sheets.push((text, sheet));
            }
            let sheet = sheets.iter().find(|(known, _)| *known == text).map(|(_, sheet)| sheet);
            if let Some(sheet) = sheet.filter(|sheet| !adopted.includes(sheet, 0)) {
                adopted.push(sheet);
            }
        }
    });
}
