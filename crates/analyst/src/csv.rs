//! CSV for downloads.

use seatcast_table::spreadsheet_text;

/// A field that holds text, which stays text in a spreadsheet.
pub fn text(text: &str) -> String {
    let text = spreadsheet_text(text);
    if text.contains([',', ';', '"', '\n', '\r']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text.to_string()
    }
}

/// A field that holds a number to six decimals at most, or nothing.
pub fn number(value: Option<impl Into<f64>>) -> String {
    let value = value.map(Into::into).filter(|value| value.is_finite());
    value.map_or_else(String::new, |value| ((value * 1e6).round() / 1e6 + 0.0).to_string())
}

/// A file, from its header line and rows of fields.
pub fn file<Row: AsRef<[String]>>(header: &str, rows: impl IntoIterator<Item = Row>) -> String {
    let lines = rows.into_iter().map(|row| row.as_ref().join(","));
    [header.to_string()].into_iter().chain(lines).map(|line| line + "\r\n").collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_and_numbers_stay_numbers() {
        let row = [text("=1+1"), text("a \"b\", c"), number(Some(-0.1_f32)), number(None::<f64>)];
        assert_eq!(file("w,x,y,z", [row]), "w,x,y,z\r\n'=1+1,\"a \"\"b\"\", c\",-0.1,\r\n");
    }
}
