//! Fields for the importer's flags. Those that its messages advise are shown unasked.

use leptos::prelude::*;

use super::fields::{self, Menu, Switch, TextField};
use super::state::Setup;
use crate::flags::{FLAGS, Flag, Kind, advises};
use crate::transcript::Account;

/// The flags that the page stands in for in other ways.
const ELSEWHERE: [(&str, &str); 2] = [
    ("column", "use the menus above a file's columns."),
    ("inventory", "add a table with a row for each machine and its room."),
];

/// The children are fields that are always shown.
#[component]
pub fn Options(setup: Setup, children: Children) -> impl IntoView {
    let shows_all = RwSignal::new(false);
    let is_advised = move |flag: &str| {
        let outcome = setup.outcome.read();
        let accounts = outcome.logs.values().chain([&outcome.overall]);
        accounts.flat_map(Account::messages).any(|message| advises(message, flag))
    };
    let elsewhere = move |(flag, how): (&'static str, &'static str)| {
        view! { <p class="muted note" hidden=move || !is_advised(flag)>"For " <code>"--" {flag}</code> ", " {how}</p> }
    };
    let field = move |flag: &'static Flag| {
        let is_set = move || setup.read(|reading| reading.flags.contains_key(flag.name));
        view! {
            <div hidden=move || !(shows_all.get() || is_set() || is_advised(flag.name))>
                <FlagField setup flag />
                <code class="muted">"--" {flag.name}</code>
            </div>
        }
    };
    view! {
        {ELSEWHERE.map(elsewhere)}
        <div class="fields"><div>{children()}</div>{FLAGS.iter().map(field).collect_view()}</div>
        <div class="toolbar">
            <button aria-expanded=move || shows_all.get().to_string() on:click=move |_| shows_all.set(!shows_all.get())>
                {move || if shows_all.get() { "Fewer options" } else { "More options" }}
            </button>
            <button hidden=move || !setup.read(|reading| reading.is_corrected())
                on:click=move |_| setup.correct(|reading| reading.forget_corrections())>
                "Undo my corrections"
            </button>
        </div>
    }
}

#[component]
fn FlagField(setup: Setup, flag: &'static Flag) -> impl IntoView {
    let label = flag.label;
    let value = Signal::derive(move || {
        setup.read(|reading| reading.flags.get(flag.name).cloned().unwrap_or_default())
    });
    let on_change =
        move |value: String| setup.correct(|reading| reading.set_flag(flag.name, &value));
    match flag.kind {
        Kind::Menu(values) => {
            let options = fields::options([&("", "Automatic")].into_iter().chain(values));
            view! { <Menu label options value on_change /> }.into_any()
        }
        Kind::Text(example) => {
            view! { <TextField label value on_change placeholder=format!("e.g. {example}") /> }
                .into_any()
        }
        Kind::Number => view! { <TextField label value on_change numeric=true /> }.into_any(),
        Kind::Switch => view! {
            <Switch label value=Signal::derive(move || !value.read().is_empty())
                on_change=move |is_on| on_change(if is_on { "yes" } else { "" }.into()) />
        }
        .into_any(),
    }
}
