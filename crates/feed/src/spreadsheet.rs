//! Keeping a site's names as text in a spreadsheet.

use std::borrow::Cow;

/// A name as a CSV cell's value: with an apostrophe in front if a spreadsheet would otherwise
/// take it for a formula. The cell still needs the usual quoting.
pub fn spreadsheet_text(name: &str) -> Cow<'_, str> {
    let formula =
        name.starts_with(['\t', '\r']) || name.trim_start().starts_with(['=', '+', '-', '@']);
    if formula { format!("'{name}").into() } else { name.into() }
}
