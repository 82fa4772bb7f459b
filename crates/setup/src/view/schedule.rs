//! The form that gives the line for cron or Task Scheduler.

use leptos::prelude::*;

use super::browser;
use super::fields::{self, Menu, TextField};
use super::state::Setup;
use crate::choices::Purpose;
use crate::schedule::{Places, Scheduler};
use crate::site_file;

const SYSTEMS: [(&str, &str); 2] = [("cron", "Linux or macOS"), ("windows", "Windows")];

#[component]
pub fn Schedule(setup: Setup) -> impl IntoView {
    let usual =
        |is_windows| Places::usual(if is_windows { Scheduler::Windows } else { Scheduler::Cron });
    let places = RwSignal::new(usual(browser::is_windows()));
    let is_windows = move || places.read().scheduler == Scheduler::Windows;
    let line = Memo::new(move |_| {
        let has_machines = setup.outcome.read().site.as_ref().is_some_and(|site| site.has_machines);
        places.read().line(&setup.names(|purpose| purpose == Purpose::Log), has_machines)
    });
    let needed = move || [setup.names(|_| true), vec![site_file::NAME.into()]].concat().join(", ");
    let how = move || match is_windows() {
        true => "Then run this once in a Command Prompt:",
        false => "Then run crontab -e, and add this line:",
    };
    view! {
        <div class="fields">
            <Menu label="The machine with the logs runs" options=fields::options(&SYSTEMS)
                value=Signal::derive(move || SYSTEMS[usize::from(is_windows())].0.to_owned())
                on_change=move |system| places.set(usual(system == "windows")) />
            <TextField label="The program" value=Signal::derive(move || places.get().program)
                on_change=move |path| places.write().program = path />
            <TextField label="Private folder, with the logs" value=Signal::derive(move || places.get().private)
                on_change=move |path| places.write().private = path />
            <TextField label="The site's folder" value=Signal::derive(move || places.get().public)
                on_change=move |path| places.write().public = path />
        </div>
        <p class="said">
            "The private folder needs " {needed} ". Your own system must keep the logs there up to date."
        </p>
        <p>{how}</p>
        {move || match line.get() {
            Ok(line) => view! { <pre class="line" tabindex="0">{line}</pre> }.into_any(),
            Err(advice) => view! { <p class="said error" role="alert">{advice}</p> }.into_any(),
        }}
    }
}
