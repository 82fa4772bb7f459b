//! CSV for downloads.

use csv::{Terminator, WriterBuilder};
use seatcast_table::spreadsheet_text;

/// A field that holds text, which stays text in a spreadsheet.
pub fn text(text: &str) -> String {
    spreadsheet_text(text).into()
}

/// A field that holds a number to six decimals at most, or nothing.
pub fn number(value: Option<impl Into<f64>>) -> String {
    let value = value.map(Into::into).filter(|value| value.is_finite());
    value.map_or_else(String::new, |value| ((value * 1e6).round() / 1e6 + 0.0).to_string())
}

/// A file, from its headings and its rows of fields.
pub fn write<Row: IntoIterator<Item = String>>(
    headings: impl IntoIterator<Item = impl AsRef<str>>,
    rows: impl IntoIterator<Item = Row>,
) -> csv::Result<Vec<u8>> {
    // Many spreadsheets split at `;`, and a field that holds the comment mark is quoted.
    let mut writer =
        WriterBuilder::new().terminator(Terminator::CRLF).comment(Some(b';')).from_writer(vec![]);
    writer.write_record(headings.into_iter().map(|heading| text(heading.as_ref())))?;
    rows.into_iter().try_for_each(|row| writer.write_record(row))?;
    Ok(writer.into_inner().map_err(|error| error.into_error())?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_and_numbers_stay_numbers() {
        let rows = [[text("=1+1"), text("a;=1")], [number(Some(-0.1_f32)), number(None::<f64>)]];
        assert_eq!(write(["x", "@y"], rows).unwrap(), b"x,'@y\r\n'=1+1,\"a;=1\"\r\n-0.1,\r\n");
    }
}
