//! The report's tables as they are printed, cut so that any site's fit on one page.

use leptos::prelude::*;
use seatcast_insight::words::report::Advice;
use seatcast_insight::words::{Cell, DataTable};

use crate::insights::view::table::Grid;

/// The rows of rooms that the page has space for. More rooms go in two tables side by side.
const ROWS: usize = 20;
/// The rows of each kind of advice that always fit.
const ADVICE_ROWS: usize = 3;
/// The lines that all the tables share, and the letters in a line of advice.
const LINES: usize = 36;
const LINE_LETTERS: usize = 70;
/// The columns of a table that has half of the page's width.
const NARROW_COLUMNS: usize = 7;
/// The letters of a name that fit in a wide table, and in a narrow one.
const WIDE_NAME: usize = 40;
const NARROW_NAME: usize = 22;

/// Rooms' names often differ only at one end, so a long one loses its middle.
fn shorten_names(table: &mut DataTable, most: usize) {
    let is_name = |heading: &String| matches!(heading.as_str(), "Room" | "From" | "To");
    let names = table.headings.iter().take_while(|heading| is_name(heading)).count();
    for cell in table.rows.iter_mut().flat_map(|row| row.iter_mut().take(names)) {
        let mut letters: Vec<char> = cell.to_string().chars().collect();
        if letters.len() > most {
            letters.splice(most / 2..=letters.len() - most / 2, ['…']);
            *cell = Cell::Text(letters.into_iter().collect());
        }
    }
}

pub fn rooms(mut table: DataTable) -> AnyView {
    let count = table.rows.len();
    if count <= ROWS {
        shorten_names(&mut table, WIDE_NAME);
        return view! { <div class="paper-only"><Grid data=table bars=1 /></div> }.into_any();
    }
    shorten_names(&mut table, NARROW_NAME);
    table.headings.truncate(NARROW_COLUMNS);
    let left_out = count.saturating_sub(2 * ROWS);
    table.rows.drain(ROWS..ROWS + left_out);
    let mut right = table.clone();
    right.rows = table.rows.split_off(table.rows.len().div_ceil(2));
    let note = format!(
        "These are the {ROWS} fullest and the {ROWS} emptiest of {count} rooms. The CSV has them all."
    );
    view! {
        <div class="paper-only">
            <div class="pair two-up"><Grid data=table /><Grid data=right /></div>
            {(left_out > 0).then(|| view! { <p class="note">{note}</p> })}
        </div>
    }
    .into_any()
}

/// How many rows of each kind of advice fit under the table of so many rooms.
pub fn advice_rows(rooms: usize, advice: &[Advice]) -> usize {
    let room_lines = if rooms <= ROWS { rooms } else { rooms.div_ceil(2).min(ROWS) };
    let height = |row: &Vec<Cell>| {
        let longest = row.iter().map(|cell| cell.to_string().chars().count()).max();
        longest.unwrap_or(0).div_ceil(LINE_LETTERS)
    };
    let lines = |rows: usize| -> usize {
        advice.iter().flat_map(|advice| advice.table.rows.iter().take(rows)).map(height).sum()
    };
    (ADVICE_ROWS..=ROWS).rfind(|&rows| room_lines + lines(rows) <= LINES).unwrap_or(ADVICE_ROWS)
}

pub fn advice(mut table: DataTable, rows: usize) -> Option<AnyView> {
    table.rows.truncate(rows);
    shorten_names(&mut table, NARROW_NAME);
    (!table.rows.is_empty())
        .then(|| view! { <div class="paper-only"><Grid data=table /></div> }.into_any())
}

/// Says beside a heading that [`advice`] has left rows out.
pub fn advice_cut(table: &DataTable, rows: usize) -> Option<AnyView> {
    let count = table.rows.len();
    let text = format!("{rows} of {count}; see the CSV");
    (count > rows).then(|| view! { <p class="paper-only note">{text}</p> }.into_any())
}
