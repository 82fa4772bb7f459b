//! Where the chosen method went wrong.

use std::ops::Range;

use leptos::prelude::*;
use seatcast_feed::Timestamp;
use seatcast_forecast::estimators::{ALL, NO_CHANGE};

use super::{Board, PERIODS};
use crate::chart::Axis;
use crate::models::figures::forecasts_csv;
use crate::models::plots::{self, CHOSEN, Figure, OTHERS, SECOND};
use crate::models::trial::{Point, estimator, index_of, test_days};
use crate::shell::{Chart, Choose, Download};

#[component]
pub(super) fn Errors(board: Board) -> impl IntoView {
    let name = move || estimator(board.chosen.get()).name;
    let trial = board.trial(move || board.chosen.get());
    let yardstick = board.trial(|| index_of(&NO_CHANGE));
    let days = Memo::new(move |_| test_days(&board.session.data(), PERIODS[board.period.get()].0));
    // 0 is the whole period, and the days follow.
    let day = RwSignal::new(0_usize);

    let chart = move |title,
                      key: fn(&'static str) -> Vec<(&'static str, &'static str)>,
                      make: Box<Make>| {
        let figure = Memo::new(move |_| {
            let (trial, horizon) = (trial.get(), board.horizon.get());
            let points = trial.as_ref().map(|trial| &trial.points[horizon]);
            points
                .filter(|points| !points.is_empty())
                .map(|points| make(points))
                .unwrap_or_default()
        });
        let key = move || key(name()).into_iter().map(|(name, ink)| (name.into(), ink)).collect();
        let (plot, gist) = (move || figure.get().plot, move || figure.get().gist);
        view! { <Chart title key=Signal::derive(key) plot=Signal::derive(plot) gist=Signal::derive(gist) /> }
    };
    let against_actual = move |points: &[Point]| {
        plots::against_actual(points, time_axis(board, &days.get(), day.get().checked_sub(1)))
    };
    let by_hour = move |points: &[Point]| plots::error_by_hour(points, &board.session.data().zone);
    let cumulative = move |points: &[Point]| {
        let other = yardstick.get().unwrap_or_default();
        let x = time_axis(board, &days.get(), None);
        plots::cumulative_error(points, &other.points[board.horizon.get()], x)
    };
    let stretches = move || {
        let clock = board.session.clock();
        let dates = days.get().into_iter().map(|day| clock.day(day.start));
        day.set(0);
        let options = ["all days".into()].into_iter().chain(dates).collect();
        view! { <Choose label="Forecast against actual for" options chosen=day /> }
    };
    let file = move || {
        let (room, trial) = (board.room_id(), trial.get().unwrap_or_default());
        (format!("{room}-{}-forecasts.csv", name()), forecasts_csv(&room, &trial))
    };
    let names = ALL.iter().map(|method| method.name.into()).collect();
    view! {
        <section class="card stack">
            <h3>"Where " {name} " goes wrong"</h3>
            <div class="toolbar">
                <Choose label="Method" options=names chosen=board.chosen />
                {stretches}
                <Download label="Download its forecasts (CSV)" file disabled=Signal::derive(move || trial.get().is_none()) />
            </div>
            <div class="plots">
                {chart("Forecast against actual", |name| vec![("actual, shaded", OTHERS), (name, CHOSEN)], Box::new(against_actual))}
                {chart("Error histogram", |_| vec![("share of forecasts", CHOSEN)], Box::new(plots::error_histogram))}
                {chart("Error by time of day", |_| vec![("size of error", CHOSEN), ("mean error", SECOND)], Box::new(by_hour))}
                {chart("Cumulative absolute error", |name| vec![(name, CHOSEN), (NO_CHANGE.name, SECOND)], Box::new(cumulative))}
            </div>
        </section>
    }
}

type Make = dyn Fn(&[Point]) -> Figure + Send + Sync;

/// An axis over one of the days, or else over all.
fn time_axis(board: Board, days: &[Range<Timestamp>], day: Option<usize>) -> Axis {
    let (data, clock) = (board.session.data(), board.session.clock());
    match (day.and_then(|day| days.get(day)), days) {
        (Some(day), _) | (None, [day]) => {
            Axis::hours(day.clone(), &data.zone, |time| clock.time(time))
        }
        (None, [first, .., last]) => {
            Axis::days(first.start..last.end, &data.zone, |time| clock.day(time))
        }
        (None, []) => Axis::default(),
    }
}
