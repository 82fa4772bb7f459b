//! What the page opens with: how far the seat finder's own forecasts can be trusted.

use leptos::prelude::*;
use seatcast_feed::Measure;
use seatcast_forecast::backtest::HORIZONS;
use seatcast_forecast::estimators::AUTO;
use seatcast_web::{Crashed, spawn_owned};

use super::{Board, backtest};
use crate::models::answers::{self, Answer, percent};
use crate::models::figures::minutes;
use crate::models::track_record::{NoRecord, OddsBand, TrackRecord};
use crate::models::trial::{Trial, index_of};
use crate::shell::{CRASHED, Session};

/// Odds need more cases than the table's week gives.
const DAYS: i64 = 28;

#[component]
pub(super) fn Trust(board: Board) -> impl IntoView {
    // A worker of its own, so that it does not wait for the table's.
    let session = Session::new(board.session.data());
    let trial = RwSignal::new(None::<Result<Trial, Crashed>>);
    Effect::new(move || {
        let scope = board.scope();
        trial.set(None);
        spawn_owned(async move {
            trial.set(Some(backtest(session, index_of(&AUTO), scope, DAYS).await));
        });
    });
    let body = move || match &*trial.read() {
        None => {
            view! { <p class="muted">"Checking its forecasts against the last four weeks…"</p> }
                .into_any()
        }
        Some(Err(_)) => view! { <p>{CRASHED}</p> }.into_any(),
        Some(Ok(trial)) => findings(board, trial),
    };
    view! {
        <section class="card stack trust" aria-live="polite" aria-busy=move || trial.read().is_none().to_string()>
            <h3>"Can visitors trust the forecast?"</h3>
            {body}
        </section>
    }
}

fn findings(board: Board, trial: &Trial) -> AnyView {
    let (data, wanted) = (board.session.data(), board.horizon.get());
    let measure = untrack(|| board.scope()).measure(&data.feed);
    let record = |horizon: usize| TrackRecord::of(&trial.points[horizon], measure, &data.zone);
    // A room that is read once an hour has no reading 15 minutes after another.
    let has_enough = |&horizon: &usize| !matches!(record(horizon), Err(NoRecord::TooFew(_)));
    let horizon = (wanted..HORIZONS.len()).find(has_enough).unwrap_or(wanted);
    let record = match record(horizon) {
        Ok(record) => record,
        Err(reason) => return view! { <p>{answers::no_record(reason)}</p> }.into_any(),
    };
    let further = (horizon != wanted).then(|| {
        format!(" Its readings are too far apart to check {} minutes ahead.", minutes(wanted))
    });
    let all = [
        answers::closeness(&record, measure, minutes(horizon)),
        answers::odds(&record, measure),
        answers::range(&record, measure),
    ];
    let entry = |Answer { question, headline, detail }| {
        view! {
            <div>
                <dt class="muted">{question}</dt>
                <dd class="headline">{headline}</dd>
                <dd class="muted">{detail}</dd>
            </div>
        }
    };
    let has_odds = measure == Measure::Seats && record.odds.iter().any(|band| band.to < 100);
    view! {
        <dl class="answers">{all.map(entry)}</dl>
        {has_odds.then(|| view! { <OddsTable bands=record.odds.clone() /> })}
        <p class="muted basis">{answers::basis(&record)} {further}</p>
    }
    .into_any()
}

#[component]
fn OddsTable(bands: Vec<OddsBand>) -> impl IntoView {
    let row = |band: OddsBand| {
        let few = || format!("{} of {}", band.seats_found, band.forecasts);
        view! {
            <tr>
                <th scope="row">{format!("{}% to {}%", band.from, band.to)}</th>
                <td class="number">{band.forecasts}</td>
                <td class="number">{percent(band.mean_chance)}</td>
                <td class="number">{band.share_found().map_or_else(few, percent)}</td>
            </tr>
        }
    };
    view! {
        <table class="odds" aria-label="The odds beside what happened">
            <thead>
                <tr>
                    <th scope="col">"When it said"</th>
                    <th scope="col" class="number">"Times"</th>
                    <th scope="col" class="number">"On average"</th>
                    <th scope="col" class="number">"There was a seat"</th>
                </tr>
            </thead>
            <tbody>{bands.into_iter().rev().map(row).collect_view()}</tbody>
        </table>
    }
}
