//! A room's map, typed as text.

use anyhow::{Context, Result, ensure};
use seatcast_feed::Landmark;
use seatcast_table::quoted;

use super::file::Layout;
use crate::names::machine_id;

/// Each line is a row and each word a place: a machine, `.` for none, or `[Door]`.
pub fn parse(grid: &str, prefix: &str) -> Result<Layout> {
    let mut layout = Layout::default();
    for (y, line) in grid.trim().lines().enumerate() {
        let (mut rest, mut x, y) = (line.trim(), 0.0, y as f32);
        while !rest.is_empty() {
            if let Some(opened) = rest.strip_prefix('[') {
                let (label, after) = opened
                    .split_once(']')
                    .with_context(|| format!("{} lacks its closing ]", quoted(rest)))?;
                layout.landmarks.push(Landmark { label: label.trim().into(), x, y });
                rest = after;
            } else {
                let (word, after) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
                if word.chars().any(|c| c != '.') {
                    let id = machine_id(&format!("{prefix}{word}"));
                    ensure!(
                        layout.positions.insert(id, [x, y]).is_none(),
                        "{} is there twice",
                        quoted(word)
                    );
                }
                rest = after;
            }
            (rest, x) = (rest.trim_start(), x + 1.0);
        }
    }
    Ok(layout)
}
