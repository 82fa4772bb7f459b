//! Running the genetic algorithm and watching it.

use leptos::prelude::*;
use seatcast_web::{Mailbox, spawn_owned};

use super::{Board, numbers};
use crate::models::figures::fitness_csv;
use crate::models::plots::{self, CHOSEN, SECOND};
use crate::models::search::{Costs, Recipe, SEARCHES};
use crate::models::{Evolve, Generations};
use crate::shell::{CRASHED, Chart, Choose, Download, Request, Response, Session};

/// A run is shown in about so many frames, so far apart. A light one would be over in a blink.
const FRAMES: u32 = 100;
const FRAME_MILLISECONDS: u32 = 25;

#[derive(Clone, PartialEq)]
enum State {
    Ready,
    Running,
    Stopped,
    Finished,
    Failed(String),
}

#[derive(Clone, Copy)]
struct Run {
    recipe: Memo<Recipe>,
    state: RwSignal<State>,
    generations: RwSignal<Generations>,
}

impl Run {
    async fn evolve(self, session: Session) -> State {
        let recipe = self.recipe.get_untracked();
        let count = recipe.settings().generations.div_ceil(FRAMES) as usize;
        loop {
            let skip = self.generations.with_untracked(|generations| generations.costs.len());
            match session.ask(Request::Evolve(Evolve { recipe, skip, count })).await {
                Ok(Response::Evolve(Ok(more))) if more.costs.is_empty() => return State::Finished,
                Ok(Response::Evolve(Ok(more))) => self.generations.update(|generations| {
                    generations.costs.extend(more.costs);
                    generations.best = more.best;
                }),
                Ok(Response::Evolve(Err(lack))) => {
                    return State::Failed(format!("It cannot run: {lack}."));
                }
                _ => return State::Failed(CRASHED.into()),
            }
            Mailbox::default().take_within(FRAME_MILLISECONDS).await;
        }
    }

    fn status(self) -> String {
        let last =
            || self.generations.with(|generations| generations.costs.len().saturating_sub(1));
        match self.state.get() {
            State::Ready => String::new(),
            State::Running => "Breeding…".into(),
            State::Stopped => format!("Stopped at generation {}.", last()),
            State::Finished => format!("Finished at generation {}.", last()),
            State::Failed(why) => why,
        }
    }

    fn gist(self) -> String {
        let cost = self.recipe.get().choice().cost;
        self.generations.with(|generations| {
            match (generations.costs.first(), generations.costs.last()) {
                (Some(Costs { best: first, .. }), Some(Costs { best, .. })) => {
                    format!(
                        "Fitness is 1 over the {cost}, which has gone from {first:.3} to {best:.3}."
                    )
                }
                _ => format!("Fitness is 1 over the {cost}. Press Run to see it climb."),
            }
        })
    }
}

#[component]
pub(super) fn Evolution(board: Board) -> impl IntoView {
    let (search, preset, seed) = (RwSignal::new(0), RwSignal::new(0), RwSignal::new(0));
    let recipe = Memo::new(move |_| Recipe {
        scope: board.scope(),
        search: search.get(),
        paper_settings: preset.get() == 1,
        seed: seed.get(),
    });
    let (state, generations) = (RwSignal::new(State::Ready), RwSignal::new(Generations::default()));
    let run = Run { recipe, state, generations };
    let running = Memo::new(move |_| state.get() == State::Running);
    Effect::new(move || {
        recipe.track();
        state.set(State::Ready);
        generations.set(Generations::default());
    });
    Effect::new(move || {
        if running.get() {
            // A worker of its own, which stopping ends even in the middle of a generation.
            let session = Session::new(board.session.data());
            generations.set(Generations::default());
            spawn_owned(async move { state.set(run.evolve(session).await) });
        }
    });
    let toggle = move |_| state.set(if running.get() { State::Stopped } else { State::Running });
    let file = move || {
        let name = format!("{}-fitness-seed-{}.csv", board.room_id(), seed.get());
        (name, generations.with(|generations| fitness_csv(&generations.costs)))
    };
    let empty = Memo::new(move |_| generations.with(|generations| generations.costs.is_empty()));
    view! {
        <section class="card stack">
            <h3>"Watch a genetic algorithm"</h3>
            <p class="lead">
                "It starts from a crowd of guesses. In each generation the better ones are mixed \
                and slightly changed to make the next. The same seed repeats a run exactly."
            </p>
            <div class="toolbar">
                <Choose label="Search" options=SEARCHES.iter().map(|search| search.name.into()).collect() chosen=search />
                <Choose label="Settings" options=vec!["light".into(), "the paper’s".into()] chosen=preset />
                <Seed seed />
                <button class="primary" on:click=toggle>{move || if running.get() { "Stop" } else { "Run" }}</button>
                <Download label="Download run (CSV)" file disabled=empty />
            </div>
            <p class="verdict" role="status">{move || run.status()}</p>
            <Progress run />
        </section>
    }
}

#[component]
fn Seed(seed: RwSignal<u32>) -> impl IntoView {
    let draw = move |_| seed.set(getrandom::u32().unwrap_or(seed.get().wrapping_add(1)));
    view! {
        <label class="field seed">
            <span>"Seed"</span>
            <input
                type="number"
                min="0"
                max=u32::MAX
                prop:value=move || seed.get().to_string()
                on:change:target=move |event| {
                    let input = event.target();
                    seed.set(input.value_as_number() as u32);
                    input.set_value(&seed.get().to_string());
                }
            />
        </label>
        <button on:click=draw>"New seed"</button>
    }
}

#[component]
fn Progress(run: Run) -> impl IntoView {
    let plot = move || {
        run.generations.with(|generations| {
            plots::fitness(&generations.costs, run.recipe.get().settings().generations)
        })
    };
    let best = Memo::new(move |_| run.generations.with(|generations| generations.best.clone()));
    let setting = |(name, value): (&'static str, String)| view! { <dt>{name}</dt><dd>{value}</dd> };
    view! {
        <div class="run">
            <Chart
                title="Fitness by generation"
                key=vec![("best so far".into(), CHOSEN), ("middle of the population".into(), SECOND)]
                plot=Signal::derive(plot)
                gist=Signal::derive(move || run.gist())
            />
            <div class="stack">
                <div class="stack found" hidden=move || best.with(Vec::is_empty)>
                    <h4>"Best found"</h4>
                    {move || numbers(best.get())}
                </div>
                <h4>"Settings"</h4>
                <dl class="facts">{move || run.recipe.get().in_words().map(setting)}</dl>
            </div>
        </div>
    }
}
