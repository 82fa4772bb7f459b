//! Reading JSON, within limits that are checked before anything is built.

use anyhow::{Context, Result, ensure};
use serde_json::{Deserializer, Value};

use super::limits;

/// The JSON in a text, which may be wrapped in a JSONP call.
pub fn within(text: &str) -> Option<&str> {
    let text = text.trim();
    let name = |c: char| c.is_ascii_alphanumeric() || "_$.".contains(c);
    let wrapped = text.trim_start_matches(name).strip_prefix('(');
    let json = wrapped.map_or(text, |call| call.trim_end_matches([';', ')']).trim());
    let after_bracket = json.strip_prefix('[').map(str::trim_start);
    let is_list = |rest: &str| rest.is_empty() || rest.starts_with(['{', '[', ']']);
    (json.starts_with('{') || after_bracket.is_some_and(is_list)).then_some(json)
}

/// Whether a text has a whole value on its first line, and the start of another below.
pub fn is_lines(opening: &str) -> bool {
    let mut lines = opening.lines();
    lines.next().is_some_and(|first| parse(first).is_ok())
        && lines.any(|line| line.starts_with(['{', '[']))
}

/// The values of a text. There are several where a server's answers were appended to one file.
pub fn parse(text: &str) -> Result<Vec<Value>> {
    check_limits(text)?;
    let values = Deserializer::from_str(text).into_iter().collect::<Result<_, _>>();
    values.context("it is not whole JSON")
}

fn check_limits(text: &str) -> Result<()> {
    let (mut depth, mut parts, mut in_string, mut escaped) = (0_usize, 0, false, false);
    for byte in text.bytes() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            _ if in_string => {}
            b'{' | b'[' => {
                (depth, parts) = (depth + 1, parts + 1);
                check_shape(depth, parts)?;
            }
            b'}' | b']' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

/// Refuses a document that has reached a depth, or a number of parts.
pub fn check_shape(depth: usize, parts: usize) -> Result<()> {
    ensure!(depth <= limits::DEPTH, "it is nested deeper than the limit of {}", limits::DEPTH);
    ensure!(
        parts <= limits::DOCUMENT_PARTS,
        "it has more objects, lists or elements than the limit of {}; split it, or save it as CSV \
         or JSON Lines",
        limits::DOCUMENT_PARTS
    );
    Ok(())
}
