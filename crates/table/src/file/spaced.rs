//! Lines with spaces between their fields, as logon scripts write them:
//! `LAB-07 someone Mon 04/13/2026  9:02:11.10`.

use std::io::{BufRead, BufReader};

use anyhow::Result;

use super::rewritten::Rewritten;
use super::source::Source;
use crate::cell::{Stamp, month, time_of_day, weekday};

/// As in "Tuesday 3 February 2026 at 10:00 AM GMT".
const MOST_WORDS_IN_A_TIME: usize = 8;

/// Whether a text's times come out as cells by its spaces, and not by its best delimiter.
pub fn suits(opening: &str, delimiter: char) -> bool {
    let lines = || opening.lines().filter(|line| !line.trim().is_empty()).take(50);
    let (spaced, delimited) = (
        lines().filter(|line| fits(line)).count(),
        lines().filter(|line| splits(line, delimiter)).count(),
    );
    spaced > 2 * delimited
        && 2 * spaced >= lines().count()
        && !lines().all(|line| line.matches(delimiter).count() > 1)
}

fn splits(line: &str, delimiter: char) -> bool {
    let cells: Vec<_> = line.split(delimiter).map(|cell| cell.trim().trim_matches('"')).collect();
    // The comma in "9:02:11,10 someone PC1" is a decimal mark.
    let is_decimal = matches!(cells[..], [_, rest] if delimiter == ','
        && rest.split_whitespace().count() > 2 && rest.starts_with(|c: char| c.is_ascii_digit()));
    let is_time = |cell: &&str| Stamp::parse_any(cell).is_some() || time_of_day(cell).is_some();
    cells.len() > 1 && !is_decimal && cells.iter().any(is_time)
}

/// Whether a line has a time among its words, and something else.
fn fits(line: &str) -> bool {
    let cells = cells(line);
    let is_time = |cell: &String| Stamp::parse_any(cell).is_some_and(|stamp| stamp.clock.is_some());
    cells.len() > 1 && cells.iter().any(|cell| is_time(cell) || time_of_day(cell).is_some())
}

pub fn to_csv(source: &Source) -> Result<Source> {
    let mut csv = Rewritten::new();
    for line in BufReader::new(source.text()).lines() {
        csv.row(cells(&line?))?;
    }
    Ok(source.rewritten(csv.finish()?))
}

fn cells(line: &str) -> Vec<String> {
    let bare = line
        .split(|c: char| c.is_whitespace() || c == '=')
        .map(|word| word.trim_matches(['[', ']', ',', ';', '"']));
    let words: Vec<_> = bare.filter(|word| !["", "-", "|"].contains(word)).collect();
    let (mut rest, mut cells) = (&words[..], Vec::new());
    while !rest.is_empty() {
        let (cell, after) = rest.split_at(words_in_cell(rest));
        let cell = cell.join(" ");
        // "Logged on to" and "logged off" must take up as many cells as each other.
        if !["to", "onto", "into", "from", "of", "on", "at"].contains(&&*cell) {
            cells.push(cell.trim_end_matches(':').into());
        }
        rest = after;
    }
    cells
}

/// A date with its time is one cell, and so is "logged on".
fn words_in_cell(words: &[&str]) -> usize {
    let is_any = |at: usize, known: &[&str]| {
        words.get(at).is_some_and(|word| known.iter().any(|known| word.eq_ignore_ascii_case(known)))
    };
    if (is_any(0, &["log", "logged", "sign", "signed"]) && is_any(1, &["on", "in", "off", "out"]))
        || (is_any(0, &["date"]) && is_any(1, &["time"]))
    {
        return 2;
    }
    let first = words[0].trim_end_matches('.');
    if !first.starts_with(|c: char| c.is_ascii_digit())
        && weekday(first).is_none()
        && month(first).is_none()
    {
        return 1;
    }
    // Any word can pass for a zone's abbreviation, and so must look like one to be taken.
    let can_end = |at: usize| {
        words[at].starts_with(|c: char| c.is_ascii_digit() || c == '+' || c == '-' || c == '(')
            || is_any(at, &["am", "pm", "a.m.", "p.m.", "utc", "gmt"])
    };
    let is_time = |&count: &usize| {
        let text = words[..count].join(" ");
        let text = text.trim_end_matches(':');
        Stamp::parse_any(text).is_some() || time_of_day(text).is_some()
    };
    let counts = 2..=words.len().min(MOST_WORDS_IN_A_TIME);
    counts.rev().filter(|&count| can_end(count - 1)).find(is_time).unwrap_or(1)
}
