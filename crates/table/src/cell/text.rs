//! Cells that hold no value, and cells in messages.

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
