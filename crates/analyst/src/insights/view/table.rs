//! A table on the page, and as a download.

use leptos::prelude::*;
use seatcast_insight::words::{Cell, DataTable};

use crate::shell::save;

/// A table's first rows, with buttons to show the rest and to save it. An empty one shows nothing.
#[component]
pub fn Table(
    data: DataTable,
    /// The download's name, without its ending.
    #[prop(into)]
    file: String,
    /// How many rows to show at first.
    rows: usize,
    /// Makes each row's first cell a button that gives the row's index.
    #[prop(optional)]
    pick: Option<Callback<usize>>,
) -> impl IntoView {
    let (count, all) = (data.rows.len(), RwSignal::new(false));
    if count == 0 {
        return ().into_any();
    }
    let columns: Vec<_> =
        (0..data.headings.len()).filter_map(|index| column(&data, index)).collect();
    let heading = |&(index, class): &(usize, &'static str)| {
        view! { <th scope="col" class=class>{data.headings[index].clone()}</th> }
    };
    let (title, headings) = (data.title.clone(), columns.iter().map(heading).collect_view());
    let data = StoredValue::new(data);
    let body = move || {
        let shown = 0..if all.get() { count } else { rows.min(count) };
        let data = data.read_value();
        shown
            .map(|index| row(&data.rows[index], &columns, pick.map(|pick| (pick, index))))
            .collect_view()
    };
    view! {
        <div class="data-table">
            <div class="scroller" role="region" aria-label=title.clone() tabindex="0">
                <table>
                    <caption>{title.clone()}</caption>
                    <thead><tr>{headings}</tr></thead>
                    <tbody>{body}</tbody>
                </table>
            </div>
            <div class="toolbar">
                {more_button(all, rows, count)}
                {csv_button(&title, file, move || data.get_value())}
            </div>
        </div>
    }
    .into_any()
}

/// A column's index and class, unless it has nothing to show.
fn column(data: &DataTable, index: usize) -> Option<(usize, &'static str)> {
    let class = data.rows.iter().find_map(|row| match &row[index] {
        Cell::Number(_) => Some("number"),
        Cell::Text(text) => (!text.is_empty()).then_some("words"),
        Cell::Blank => None,
    });
    Some((index, class?))
}

fn row(
    cells: &[Cell],
    columns: &[(usize, &'static str)],
    pick: Option<(Callback<usize>, usize)>,
) -> AnyView {
    let cell = |&(index, class): &(usize, &'static str)| {
        let text = cells[index].to_string();
        match (index, pick) {
            (0, Some((pick, row))) => view! {
                <th scope="row"><button class="link" on:click=move |_| pick.run(row)>{text}</button></th>
            }
            .into_any(),
            (0, None) => view! { <th scope="row" class=class>{text}</th> }.into_any(),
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
