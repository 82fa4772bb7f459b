//! Reading JSON, within limits that are checked before anything is built.

use anyhow::{Context, Result, ensure};
use serde_json::{Deserializer, Value};

use super::limits;

/// The JSON in a text, which may be below a comment, in a Markdown fence or in a JSONP call.
pub fn within(text: &str) -> Option<&str> {
    let mut text = text.trim().trim_end_matches("```").trim_end();
    while ["//", "#", "```"].iter().any(|mark| text.starts_with(mark)) {
        text = text.split_once('\n')?.1.trim_start();
    }
    let name = |c: char| c.is_ascii_alphanumeric() || "_$.".contains(c);
    let wrapped = text.trim_start_matches(name).strip_prefix('(');
    let json = wrapped.map_or(text, |call| call.trim_end_matches([';', ')']).trim());
    let after_bracket = json.strip_prefix('[').map(str::trim_start);
    let is_list = |rest: &str| rest.is_empty() || rest.starts_with(['{', '[', ']']);
    (json.starts_with('{') || after_bracket.is_some_and(is_list)).then_some(json)
}

/// Whether JSON has an object on its first line, and the start of another below.
pub fn is_lines(json: &str) -> bool {
    let mut lines = json.lines();
    let is_whole = |line: &str| {
        parse(line).is_ok() || (line.starts_with('{') && line.ends_with('}') && !line.contains('['))
    };
    lines.next().is_some_and(is_whole) && lines.any(|line| line.starts_with(['{', '[']))
}

/// The values of a text. There are several where a server's answers were appended to one file.
pub fn parse(text: &str) -> Result<Vec<Value>> {
    check_limits(text)?;
    let values = |text: &str| Deserializer::from_str(text).into_iter().collect::<Result<_, _>>();
    // Python writes a missing number as NaN, which is not JSON.
    let mended = |error| values(&text.replace(": NaN", ": null")).map_err(|_| error);
    values(text)
        .or_else(|error| if text.contains(": NaN") { mended(error) } else { Err(error) })
        .context("it is not whole JSON")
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
