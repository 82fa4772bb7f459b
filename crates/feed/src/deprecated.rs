//! What a release offered and Seatcast no longer uses. It stays as it was released.

use std::borrow::Cow;

/// A name as a CSV cell's value: with an apostrophe in front if a spreadsheet would otherwise
/// take it for a formula. The cell still needs the usual quoting.
#[deprecated(note = "no part of the feed format; Seatcast uses `seatcast_table::spreadsheet_text`")]
pub fn spreadsheet_text(name: &str) -> Cow<'_, str> {
    let formula =
        name.starts_with(['\t', '\r']) || name.trim_start().starts_with(['=', '+', '-', '@']);
    if formula { format!("'{name}").into() } else { name.into() }
}
