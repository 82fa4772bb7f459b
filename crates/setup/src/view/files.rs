//! The first step: taking in files, and showing what was understood of each.

use anyhow::Result;
use leptos::ev::DragEvent;
use leptos::prelude::*;
use leptos::task::spawn_local;
use seatcast_import::{counted, some_of};
use seatcast_table::Stored;
use seatcast_web::Clock;

use super::browser;
use super::fields::{self, Menu};
use super::messages::{Failure, Notes};
use super::options::Options;
use super::state::Setup;
use super::table::Table;
use crate::choices::Purpose;
use crate::file::{MOST_BYTES, check_total};

const PURPOSES: [(Purpose, &str); 3] = [
    (Purpose::Log, "A log of use"),
    (Purpose::Inventory, "A list of machines and their rooms"),
    (Purpose::Calendar, "A calendar of bookings"),
];

#[component]
pub fn FilesStep(setup: Setup) -> impl IntoView {
    let names = Memo::new(move |_| setup.names(|_| true));
    let overall = Memo::new(move |_| setup.outcome.read().overall.clone());
    let rooms = move || {
        some_of(&setup.outcome.read().found.iter().map(|room| &room.name).collect::<Vec<_>>())
    };
    let zones =
        browser::time_zones().into_iter().map(|zone| (zone.clone(), zone.replace('_', " ")));
    view! {
        <DropZone setup />
        <For each=move || names.get() key=String::clone let:name><FileCard setup name /></For>
        <section class="card stack" hidden=move || names.read().is_empty()>
            <h3>{move || summary(setup)}</h3>
            <p class="said">{rooms}</p>
            <Notes account=overall />
            <Failure error=Signal::derive(move || overall.get().error) />
            <Options setup>
                <Menu label="The site's time zone" options=zones.collect()
                    value=Signal::derive(move || setup.read(|reading| reading.timezone.clone()))
                    on_change=move |zone| setup.correct(|reading| reading.timezone = zone) />
                <span class="muted note" hidden=move || setup.read(|reading| reading.timezone != browser::time_zone())>
                    "Taken from your device"
                </span>
            </Options>
        </section>
    }
}

fn summary(setup: Setup) -> String {
    let outcome = setup.outcome.read();
    let Some(site) = &outcome.site else { return "How to read the files".into() };
    let clock = Clock::new("en-GB", &setup.read(|reading| reading.timezone.clone()));
    let (rooms, last) = (counted(outcome.found.len(), "room"), clock.date_time(site.updated));
    match site.history_start.next_slot() < site.updated.slot() {
        true => format!("{rooms}, from {} to {last}", clock.date_time(site.history_start)),
        false => format!("{rooms}, as of {last}"),
    }
}

/// A file takes the place of one with the same name.
async fn add(setup: Setup, picked: Vec<web_sys::File>) -> Result<()> {
    let mut files = setup.files.get_untracked();
    files.retain(|file| picked.iter().all(|new| new.name() != file.name));
    let mut total: u64 = files.iter().map(Stored::size).sum();
    for file in &picked {
        total += file.size() as u64;
        check_total(&file.name(), total)?;
    }
    for file in &picked {
        let file = browser::read(file).await?;
        if file.name.to_lowercase().ends_with(".ics") {
            setup.correct(|reading| reading.set_purpose(&file.name, Purpose::Calendar));
        }
        setup.files.update(|files| {
            files.retain(|old| old.name != file.name);
            files.push(file);
        });
    }
    Ok(())
}

#[component]
fn DropZone(setup: Setup) -> impl IntoView {
    let (refusal, is_under_drag) = (RwSignal::new(None), RwSignal::new(false));
    let take = move |list| {
        let picked = browser::listed(list);
        spawn_local(async move {
            refusal.set(add(setup, picked).await.err().map(|error| error.to_string()))
        });
    };
    let hover = move |event: DragEvent| {
        event.prevent_default();
        is_under_drag.set(true);
    };
    let receive = move |event: DragEvent| {
        event.prevent_default();
        is_under_drag.set(false);
        take(event.data_transfer().and_then(|transfer| transfer.files()));
    };
    let is_first = move || setup.files.read().is_empty();
    view! {
        <label class="drop" class:first=is_first class:under-drag=is_under_drag
            on:dragover=hover on:dragleave=move |_| is_under_drag.set(false) on:drop=receive>
            <input class="unseen" type="file" multiple on:change:target=move |event| {
                take(event.target().files());
                event.target().set_value("");
            } />
            <strong>{move || if is_first() { "Drop a log here, or choose files" } else { "Add more files" }}</strong>
            <span class="muted" hidden=move || !is_first()>
                "Logins, head counts, door counts or a vendor's export, as CSV, Excel, JSON or XML, up to "
                {MOST_BYTES >> 20} " MB. Eight weeks is ideal, and a day will do."
            </span>
        </label>
        <Failure error=refusal />
        <p class="muted" hidden=move || !is_first()>
            "No log to hand? " <a href="?demo">"See a simulated building"</a> "."
        </p>
    }
}

#[component]
fn FileCard(setup: Setup, name: String) -> impl IntoView {
    let name = StoredValue::new(name);
    let account = Memo::new(move |_| {
        setup.outcome.read().logs.get(&*name.read_value()).cloned().unwrap_or_default()
    });
    let purpose = Memo::new(move |_| setup.read(|reading| reading.purpose(&name.read_value())));
    let use_as =
        move |purpose| setup.correct(|reading| reading.set_purpose(&name.read_value(), purpose));
    let choose = move |words: String| {
        PURPOSES.iter().filter(|(_, own)| *own == words).for_each(|&(purpose, _)| use_as(purpose));
    };
    let remove = move |_| {
        setup.files.update(|files| files.retain(|file| file.name != *name.read_value()));
        setup.correct(|reading| {
            reading.purposes.remove(&*name.read_value());
            if setup.files.read_untracked().is_empty() {
                reading.forget_corrections();
            }
        });
    };
    let could_be_inventory = move || setup.outcome.read().inventories.contains(&name.read_value());
    view! {
        <section class="card stack" aria-label=name.get_value()>
            <div class="toolbar file">
                <h3>{name.get_value()}</h3>
                <Menu label="This file is" unlabelled=true
                    options=fields::options(&PURPOSES.map(|(_, words)| (words, words)))
                    value=Signal::derive(move || PURPOSES[purpose.get() as usize].1.to_owned())
                    on_change=choose />
                <button on:click=remove>"Remove"</button>
            </div>
            <Show when=could_be_inventory>
                <p class="hint">
                    "This may be a list of machines, and not a log. "
                    <button class="primary" on:click=move |_| use_as(Purpose::Inventory)>
                        "Use it to put machines in rooms"
                    </button>
                </p>
            </Show>
            <Table setup account />
        </section>
    }
}
