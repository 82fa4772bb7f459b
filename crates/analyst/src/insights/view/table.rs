//! A table on the page, and as a download.

use leptos::prelude::*;
use seatcast_insight::words::{Cell, DataTable};

use crate::shell::save;

/// A table's first rows, with buttons to show the rest and to save it. An empty one shows nothing.
#[component]
pub fn Table(
    data: DataTable,
    /// The download's name, without its ending. Without one there is no download.
    #[prop(optional, into)]
    file: Option<String>,
    /// How many rows to show at first.
    rows: usize,
    /// Makes each row's first cell a button that gives the row's index.
    #[prop(optional)]
    pick: Option<Callback<usize>>,
    /// The index of a column of percentages that are also drawn as bars.
    #[prop(optional)]
    bars: Option<usize>,
) -> impl IntoView {
    let (count, all) = (data.rows.len(), RwSignal::new(false));
    if count == 0 {
        return ().into_any();
    }
    let (title, data) = (data.title.clone(), StoredValue::new(data));
    let shown = move || grid(&data.read_value(), if all.get() { count } else { rows }, pick, bars);
    view! {
        <div class="data-table">
            <div class="scroller" role="region" aria-label=title.clone() tabindex="0">{shown}</div>
            <div class="toolbar">
                {more_button(all, rows, count)}
                {file.map(|file| csv_button(&title, file, move || data.get_value()))}
            </div>
        </div>
    }
    .into_any()
}

/// A whole table, with no buttons.
#[component]
pub fn Grid(
    data: DataTable,
    /// As for [`Table`].
    #[prop(optional)]
    bars: Option<usize>,
) -> impl IntoView {
    view! { <div class="data-table">{grid(&data, data.rows.len(), None, bars)}</div> }
}

/// A column that has something to show.
struct Column {
    index: usize,
    class: &'static str,
    has_bars: bool,
}

fn grid(
    data: &DataTable,
    rows: usize,
    pick: Option<Callback<usize>>,
    bars: Option<usize>,
) -> AnyView {
    let column = |index: usize| {
        let class = data.rows.iter().find_map(|row| match &row[index] {
            Cell::Number(_) => Some("number"),
            Cell::Text(text) => (!text.is_empty()).then_some("words"),
            Cell::Blank => None,
        });
        Some(Column { index, class: class?, has_bars: bars == Some(index) })
    };
    let columns: Vec<_> = (0..data.headings.len()).filter_map(column).collect();
    let heading = |column: &Column| {
        view! { <th scope="col" class=column.class>{data.headings[column.index].clone()}</th> }
    };
    let rows = data.rows.iter().take(rows).enumerate();
    let rows = rows.map(|(index, cells)| row(cells, &columns, pick.map(|pick| (pick, index))));
    view! {
        <table>
            <caption>{data.title.clone()}</caption>
            <thead><tr>{columns.iter().map(heading).collect_view()}</tr></thead>
            <tbody>{rows.collect_view()}</tbody>
        </table>
    }
    .into_any()
}

fn row(cells: &[Cell], columns: &[Column], pick: Option<(Callback<usize>, usize)>) -> AnyView {
    let cell = |&Column { index, class, has_bars }: &Column| {
        let text = cells[index].to_string();
        match (index, pick, &cells[index]) {
            (0, Some((pick, row)), _) => view! {
                <th scope="row"><button class="link" on:click=move |_| pick.run(row)>{text}</button></th>
            }
            .into_any(),
            (0, None, _) => view! { <th scope="row" class=class>{text}</th> }.into_any(),
            (_, _, Cell::Number(percent)) if has_bars => {
                view! { <td class="number bar" style=("--share", format!("{percent}%"))>{text}</td> }.into_any()
            }
            _ => view! { <td class=class>{text}</td> }.into_any(),
        }
    };
    view! { <tr>{columns.iter().map(cell).collect_view()}</tr> }.into_any()
}

/// Switches a list between its first items and all of them. On paper it says what is left out.
pub fn more_button(all: RwSignal<bool>, first: usize, count: usize) -> Option<AnyView> {
    let label =
        move || if all.get() { format!("Show only {first}") } else { format!("Show all {count}") };
    (count > first).then(|| {
        view! {
            <button class="small" on:click=move |_| all.set(!all.get())>{label}</button>
            <p class="muted note paper-only" hidden=all>{format!("The first {first} of {count}.")}</p>
        }
        .into_any()
    })
}

/// Saves a table as CSV. The mark at its start tells Excel that it is UTF-8.
pub fn csv_button(title: &str, file: String, data: impl Fn() -> DataTable + 'static) -> AnyView {
    let download = move |_| {
        let text = format!("\u{FEFF}{}", data().to_csv());
        save(&format!("{file}.csv"), "text/csv;charset=utf-8", &text);
    };
    let label = format!("Download CSV: {title}");
    view! { <button class="small" aria-label=label on:click=download>"Download CSV"</button> }
        .into_any()
}
