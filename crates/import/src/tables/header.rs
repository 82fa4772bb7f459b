//! Finding a table's header below its titles, and naming the fields of records.

use seatcast_table::Row;

use super::content::{Content, Years};
use crate::vocabulary::{self, Meaning, Sense, lists};

pub const WITHIN: usize = 50;

/// The place of the header if there is one, and that of the first row of data.
pub fn find(rows: &[Row], years: Years) -> (Option<usize>, usize) {
    let top = &rows[..rows.len().min(WITHIN)];
    let dated = |row: &Row| {
        row.cells().map(|cell| Content::of(cell, years)).any(|content| {
            content.is_dated() || (years == Years::Optional && content == Content::TimesOfDay)
        })
    };
    // A line such as "Exported,2026-10-12" above the header has a date too.
    let named = top.iter().position(|row| {
        row.cells().filter(|cell| vocabulary::is_known(cell)).count() >= 2 && !dated(row)
    });
    let filled = |row: &Row| row.cells().filter(|cell| !cell.is_empty()).count();
    let is_data =
        |at: usize| dated(&top[at]) && filled(&top[at]) > 1 && top.get(at + 1).is_none_or(dated);
    let first_data = (0..top.len()).find(|&at| is_data(at));
    let first_dated = top.iter().position(|row| dated(row) && filled(row) > 1);
    let spanning = |width: usize| {
        (0..first_data.unwrap_or(top.len().min(1))).rfind(|&at| {
            let has_words = top[at].cells().any(|cell| Content::of(cell, years) == Content::Text);
            !dated(&top[at]) && has_words && filled(&top[at]) > (width / 2).max(1)
        })
    };
    let widest = rows.iter().map(Row::width).max().unwrap_or(0);
    let unnamed = spanning(widest).or_else(|| spanning(top[first_data?].width() * 2 - 1));
    let header = named.filter(|&at| first_data.is_none_or(|data| at < data + 5)).or(unnamed);
    (header, header.map_or(first_dated.unwrap_or(0), |at| at + 1))
}

/// What each field would be headed in a table. That is the end of its path, with the step before
/// it where that is needed to make sense of it or to tell it from another.
pub fn short_names(paths: &Row) -> Vec<String> {
    let paths: Vec<Vec<&str>> =
        paths.cells().map(|path| path.rsplit('.').filter(|step| *step != "*").collect()).collect();
    let name = |path: &Vec<&str>| {
        let (leaf, parent) = (path.first().unwrap_or(&""), path.get(1).unwrap_or(&""));
        let namesakes =
            paths.iter().filter(|other| other.first() == path.first() && *other != path);
        let (own, above) = (Meaning::of(leaf), Meaning::of(parent));
        let is_vague = (own.sense == Sense::Count && own.subject.is_empty())
            || ["name", "id"].contains(&&*leaf.to_lowercase());
        let explains = above.sense < Sense::Count
            || (own.sense != Sense::Count && above.words.any(lists::ROOMS));
        match namesakes.map(Vec::len).max() {
            Some(deepest) if deepest > path.len() && !(is_vague && explains) => {
                format!("outer {leaf}")
            }
            Some(deepest) if deepest == path.len() => format!("{parent} {leaf}"),
            _ if is_vague && explains => format!("{parent} {leaf}"),
            _ => leaf.to_string(),
        }
    };
    paths.iter().map(name).collect()
}
