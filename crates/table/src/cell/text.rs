//! Cells as plain text.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A word in lower case and without accents, to look up in a list.
pub fn folded(word: &str) -> String {
    if word.is_ascii() {
        return word.to_ascii_lowercase();
    }
    let plain: String = word.nfkd().filter(|&c| !is_combining_mark(c)).collect();
    plain.to_lowercase().replace('ß', "ss").replace('ø', "o").replace('ł', "l")
}

/// The answer on which nine in ten of a file's cells agree, out of those that show one.
pub fn agreed<T: Copy + PartialEq>(votes: &[T]) -> Option<T> {
    let support = |answer: &T| votes.iter().filter(|&other| other == answer).count();
    votes.iter().take(200).copied().find(|answer| support(answer) * 10 >= votes.len() * 9)
}

/// Whether a cell is empty, or holds what databases and spreadsheets write for no value.
pub fn is_missing(cell: &str) -> bool {
    const MISSING: [&str; 10] = ["", "-", "–", "null", "\\n", "na", "n/a", "#n/a", "nan", "none"];
    cell.len() <= 4 && MISSING.iter().any(|missing| cell.eq_ignore_ascii_case(missing))
}

/// A value as it appears in a message: quoted, short and unable to steer a terminal.
pub fn quoted(value: &str) -> String {
    const LONGEST: usize = 40;
    let shown: String = value.chars().take(LONGEST).collect();
    let more = if shown.len() < value.len() { "…" } else { "" };
    format!("\"{}{more}\"", shown.replace(char::is_control, " "))
}

/// A name as a CSV cell's value: with an apostrophe in front if a spreadsheet would otherwise
/// take it for a formula. The cell still needs the usual quoting.
pub fn spreadsheet_text(name: &str) -> Cow<'_, str> {
    let formula =
        name.starts_with(['\t', '\r']) || name.trim_start().starts_with(['=', '+', '-', '@']);
    if formula { format!("'{name}").into() } else { name.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_like_formulas_stay_text() {
        for name in ["=1+1", "+44", "-lab", "@home", " =x", "\tx"] {
            assert_eq!(spreadsheet_text(name), format!("'{name}"));
        }
        assert_eq!(spreadsheet_text("5-west"), "5-west");
    }
}
