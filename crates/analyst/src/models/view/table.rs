//! The sortable table of scores.

use leptos::prelude::*;
use seatcast_forecast::estimators::ALL;

use super::Board;
use crate::models::figures::{Column, Sort, scores_csv};
use crate::models::trial::estimator;
use crate::shell::Download;

#[component]
pub(super) fn Scores(board: Board) -> impl IntoView {
    let sort = RwSignal::new(Sort::BEST_FIRST);
    let order = move || board.trials.with(|trials| sort.get().order(trials, board.horizon.get()));
    let file = move || {
        let room = board.room_id();
        (format!("{room}-scores.csv"), board.trials.with(|trials| scores_csv(&room, trials)))
    };
    let headings = [None].into_iter().chain(Column::ALL.map(Some)).map(|by| heading(by, sort));
    view! {
        <section class="card stack scores">
            <h3>"Scores"</h3>
            <p class="verdict">
                <span role="status">{move || board.verdict()}</span>
                <progress aria-label="Methods tested" max=ALL.len() value=board.tried hidden=move || !board.is_busy() />
            </p>
            <p class="muted hint">"Scroll the table sideways for more figures."</p>
            <div class="scroller">
                <table aria-label="Scores" aria-busy=move || board.is_busy().to_string()>
                    <thead><tr>{headings.collect_view()}</tr></thead>
                    <tbody><For each=order key=|&index| index children=move |index| row(board, index) /></tbody>
                </table>
            </div>
            <div class="toolbar">
                <Download label="Download scores (CSV)" file disabled=Signal::derive(move || board.is_busy()) />
            </div>
        </section>
    }
}

fn heading(by: Option<Column>, sort: RwSignal<Sort>) -> impl IntoView {
    let direction = move || {
        let sort = Some(sort.get()).filter(|sort| sort.by == by)?;
        Some(if sort.descending { "descending" } else { "ascending" })
    };
    let turn = move |_| sort.set(Sort { by, descending: direction() == Some("ascending") });
    let (name, meaning) = by.map(Column::words).unzip();
    view! {
        <th scope="col" class:number=by.is_some() aria-sort=direction>
            <button title=meaning on:click=turn>{name.unwrap_or("Method")}</button>
        </th>
    }
}

fn row(board: Board, index: usize) -> impl IntoView {
    let (method, trial) = (estimator(index), board.trial(move || index));
    let is_chosen = move || board.chosen.get() == index;
    let stood_in = move || {
        let trial = trial.get().filter(|trial| trial.fallbacks > 0)?;
        let share = (100 * trial.fallbacks).div_ceil(trial.origins);
        Some(view! { <small class="muted">{format!("{share}% by no-change")}</small> })
    };
    let cell = move |column: Column| {
        let figure = move || trial.get().map(|trial| column.of(&trial, board.horizon.get()));
        let text = move || figure().map(|figure| column.write(figure));
        if column != Column::Ratio {
            return view! { <td class="number">{text}</td> }.into_any();
        }
        // No change is in the middle of the cell.
        let ratio = move || figure().flatten().unwrap_or(0.0);
        let width = move || format!("{:.0}%", 50.0 * ratio().min(2.0));
        view! { <td class="number bar" class:worse=move || { ratio() >= 0.995 } style=("--share", width)>{text}</td> }
            .into_any()
    };
    view! {
        <tr class:chosen=is_chosen>
            <th scope="row">
                <label title=method.summary>
                    <input type="radio" name="method" prop:checked=is_chosen on:change=move |_| board.chosen.set(index) />
                    {method.name}
                </label>
                {stood_in}
            </th>
            {Column::ALL.map(cell).into_iter().collect_view()}
        </tr>
    }
}
