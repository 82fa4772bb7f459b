//! The chosen method: what it does, its forecast beside the others', and what it learnt.

use leptos::prelude::*;
use seatcast_feed::SLOT_SECONDS;
use seatcast_forecast::backtest::HORIZONS;
use seatcast_web::spawn_owned;

use super::{Board, numbers};
use crate::chart::Axis;
use crate::models::plots::{self, ACTUAL, CHOSEN, Figure, OTHERS};
use crate::models::trial::estimator;
use crate::models::{Describe, Learnt};
use crate::shell::{Chart, Request, Response};

#[component]
pub(super) fn Method(board: Board) -> impl IntoView {
    let method = move || estimator(board.chosen.get());
    let learnt = RwSignal::new(None::<Learnt>);
    Effect::new(move || {
        let request =
            Request::Describe(Describe { scope: board.scope(), estimator: board.chosen.get() });
        learnt.set(None);
        spawn_owned(async move {
            if let Ok(Response::Describe(answer)) = board.session.ask(request).await {
                learnt.set(Some(answer));
            }
        });
    });
    let lessons = move || {
        match learnt.get()? {
        Ok(lessons) if lessons.is_empty() => None,
        Ok(lessons) => Some(view! { <h4>"What it uses today"</h4> {numbers(lessons)} }.into_any()),
        Err(lack) => Some(view! { <p class="lack">{format!("It cannot run today: {lack}. No-change stands in.")}</p> }.into_any()),
    }
    };
    let figure = Memo::new(move |_| outlook(board).unwrap_or_default());
    let key = move || {
        let names = ["in use", method().name, "the other methods"].map(String::from);
        names.into_iter().zip([ACTUAL, CHOSEN, OTHERS]).collect()
    };
    view! {
        <section class="card stack method">
            <h3>{move || method().name}</h3>
            <p>{move || method().summary}</p>
            <Chart
                title="The next two hours"
                key=Signal::derive(key)
                plot=Signal::derive(move || figure.get().plot)
                gist=Signal::derive(move || figure.get().gist)
            />
            {lessons}
        </section>
    }
}

fn outlook(board: Board) -> Option<Figure> {
    let (trials, clock) = (board.trials.get(), board.session.clock());
    let trial = trials.get(board.chosen.get())?.as_ref()?;
    let latest = trial.latest.as_ref()?;
    let others: Vec<_> =
        trials.iter().flatten().filter_map(|other| other.latest.as_ref()).collect();
    let span = latest.origin - 3 * 3600..latest.origin + 2 * 3600;
    let x = Axis::hours(span, &board.session.data().zone, |time| clock.time(time));

    let steps = HORIZONS[board.horizon.get()];
    let (step, time) = (latest.steps.get(steps - 1)?, latest.origin + steps as i64 * SLOT_SECONDS);
    let gist = format!(
        "With {} of {} in use on {}, it expects {:.1} at {}: probably {} to {}.",
        latest.now,
        step.capacity(),
        clock.weekday_time(latest.origin),
        step.mean(),
        clock.time(time),
        step.quantile(0.1),
        step.quantile(0.9)
    );
    Some(Figure { plot: plots::outlook(&trial.points[0], latest, &others, x), gist })
}
