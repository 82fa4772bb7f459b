//! The page itself, and the backtest that fills it in.

mod errors;
mod evolution;
mod method;
mod table;
mod trust;

use std::cell::RefCell;
use std::sync::Arc;

use leptos::prelude::*;
use seatcast_forecast::backtest::HORIZONS;
use seatcast_forecast::estimators::ALL;
use seatcast_web::{Crashed, spawn_owned};

use super::figures::{Column, Sort, minutes};
use super::trial::{estimator, test_days};
use super::{Replay, Scope, Trial};
use crate::shell::{CRASHED, Choose, Request, Response, Session};

/// The lengths of test on offer, in days.
const PERIODS: [(i64, &str); 3] =
    [(7, "the last week"), (14, "the last 2 weeks"), (28, "the last 4 weeks")];

/// What was chosen when the page was last on show, so that newer data or a visit to another page
/// does not undo it.
#[derive(Default)]
struct Choices {
    room_id: String,
    horizon: usize,
    period: usize,
    method: usize,
}

thread_local! {
    static CHOICES: RefCell<Choices> = RefCell::default();
}

/// Has a worker test an estimator on the last so many days, a day at a time.
async fn backtest(
    session: Session,
    estimator: usize,
    scope: Scope,
    days: i64,
) -> Result<Trial, Crashed> {
    let mut trial = Trial::default();
    for origins in test_days(&session.data(), days) {
        let request = Request::Replay(Replay { scope, estimator, origins, scores: trial.scores });
        let Response::Replay(day) = session.ask(request).await? else { return Err(Crashed) };
        trial.extend(day);
    }
    Ok(trial)
}

/// What the page's parts share. Choices are indices into their lists.
#[derive(Clone, Copy)]
struct Board {
    session: Session,
    room: RwSignal<usize>,
    horizon: RwSignal<usize>,
    period: RwSignal<usize>,
    chosen: RwSignal<usize>,
    trials: RwSignal<Vec<Option<Arc<Trial>>>>,
    /// How many estimators have had their turn. One that crashed has no trial.
    tried: RwSignal<usize>,
}

impl Board {
    fn scope(self) -> Scope {
        Scope(self.room.get())
    }

    fn room_id(self) -> String {
        self.scope().id(&self.session.data().feed).into()
    }

    fn is_busy(self) -> bool {
        self.tried.get() < ALL.len()
    }

    /// An estimator's trial, which changes only when that one does.
    fn trial(self, index: impl Fn() -> usize + Send + Sync + 'static) -> Memo<Option<Arc<Trial>>> {
        fn address(trial: Option<&Option<Arc<Trial>>>) -> Option<*const Trial> {
            trial?.as_ref().map(Arc::as_ptr)
        }
        Memo::new_with_compare(
            move |_| self.trials.with(|trials| trials.get(index()).cloned().flatten()),
            |before, after| address(before) != address(after),
        )
    }

    async fn test_all(self, scope: Scope, days: i64) {
        for index in 0..ALL.len() {
            let trial = backtest(self.session, index, scope, days).await.ok();
            self.trials.update(|trials| trials[index] = trial.map(Arc::new));
            self.tried.set(index + 1);
        }
    }

    /// How far the test is, and then what it found.
    fn verdict(self) -> String {
        if self.is_busy() {
            return "Testing each method…".into();
        }
        let (trials, horizon) = (self.trials.get(), self.horizon.get());
        let best = Sort::BEST_FIRST.order(&trials, horizon)[0];
        let Some(trial) = trials[best].as_ref().filter(|_| trials.iter().all(Option::is_some))
        else {
            return CRASHED.into();
        };
        let (name, cases) = (estimator(best).name, trial.scores[horizon].cases());
        match Column::Ratio.of(trial, horizon) {
            None if cases == 0 => "There are too few readings in this period to test on.".into(),
            None => "The count never changed in this period, so there is nothing to beat.".into(),
            Some(ratio) if ratio > 0.995 => {
                format!("Over {cases} forecasts, no method beat no-change.")
            }
            Some(ratio) => format!(
                "Over {cases} forecasts, {name} did best, with {:.0}% less squared error than no-change.",
                100.0 * (1.0 - ratio)
            ),
        }
    }
}

pub fn page(session: Session) -> AnyView {
    let (data, last) = (session.data(), CHOICES.take());
    let mut rooms: Vec<_> = data.feed.rooms.iter().map(|room| room.label().to_string()).collect();
    rooms.extend((rooms.len() != 1).then(|| "Whole site".into()));
    let room =
        (0..rooms.len()).find(|&room| Scope(room).id(&data.feed) == last.room_id).unwrap_or(0);

    let [room, horizon, period, chosen, tried] =
        [room, last.horizon, last.period, last.method, 0].map(RwSignal::new);
    let trials = RwSignal::new(vec![None; ALL.len()]);
    let board = Board { session, room, horizon, period, chosen, trials, tried };
    Effect::new(move || {
        trials.set(vec![None; ALL.len()]);
        tried.set(0);
        spawn_owned(board.test_all(board.scope(), PERIODS[period.get()].0));
    });
    Effect::new(move || {
        let [horizon, period, method] = [horizon, period, chosen].map(|choice| choice.get());
        CHOICES.set(Choices { room_id: board.room_id(), horizon, period, method });
    });

    let horizons = (0..HORIZONS.len()).map(|index| format!("{} minutes", minutes(index))).collect();
    let periods = PERIODS.map(|(_, name)| name.to_string()).into();
    view! {
        <div class="toolbar">
            <Choose label="Room" options=rooms chosen=room />
            <Choose label="Looking ahead" options=horizons chosen=horizon />
        </div>
        <trust::Trust board />
        <h3 class="part">"Would another method do better?"</h3>
        <div class="toolbar">
            <p class="lead">
                "The seat finder uses " <b>"auto"</b> ". Here each of the " {ALL.len()} " methods \
                forecasts the past from every quarter of an hour, knowing only what was known then, \
                and is scored against what happened."
            </p>
            <Choose label="Tested on" options=periods chosen=period />
        </div>
        <div class="board">
            <table::Scores board />
            <method::Method board />
        </div>
        <errors::Errors board />
        <evolution::Evolution board />
        <Glossary />
    }
    .into_any()
}

#[component]
fn Glossary() -> impl IntoView {
    let entry =
        |(term, meaning): (&'static str, &'static str)| view! { <dt>{term}</dt><dd>{meaning}</dd> };
    view! {
        <section class="card stack">
            <h3>"What each method does"</h3>
            <dl class="glossary">
                {ALL.iter().map(|method| entry((method.name, method.summary))).collect_view()}
            </dl>
            <h3>"What each column means"</h3>
            <dl class="glossary">{Column::ALL.map(Column::words).map(entry)}</dl>
        </section>
    }
}

/// Named numbers, with a bar beside each if they are all shares.
fn numbers(numbers: Vec<(String, f32)>) -> impl IntoView {
    let shares = numbers.iter().all(|(_, number)| (0.0..=1.0).contains(number));
    let entry = |(name, number): (String, f32)| {
        let whole = number.fract() == 0.0 && !shares;
        let text = if whole { number.to_string() } else { format!("{number:.3}") };
        let width = format!("{:.0}%", if shares { 100.0 * number } else { 0.0 });
        view! { <dt>{name}</dt><dd class="bar" style=("--share", width)>{text}</dd> }
    };
    view! { <dl class="facts">{numbers.into_iter().map(entry).collect_view()}</dl> }
}
