//! The third step: names, capacities and opening hours.

use leptos::prelude::*;
use seatcast_feed::Measure;

use super::fields::{self, Menu, Switch, TextField};
use super::messages::Failure;
use super::state::Setup;
use crate::choices::{Hours, RoomDescription};
use crate::flags::MEASURES;
use crate::found::FoundRoom;

const DAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

#[component]
pub fn RoomsStep(setup: Setup) -> impl IntoView {
    let found = Memo::new(move |_| setup.outcome.read().found.clone());
    let description = Memo::new(move |_| setup.choices.read().description.clone());
    let hours = Signal::derive(move || description.read().hours.clone());
    view! {
        <div class="pinned">
            <Failure error=Signal::derive(move || setup.outcome.read().description_error.clone()) />
        </div>
        <section class="card stack">
            <h3>"The site"</h3>
            <div class="fields">
                <TextField label="Site name" placeholder="e.g. Main Library"
                    value=Signal::derive(move || description.read().name.clone())
                    on_change=move |name| setup.describe(|site| site.name = name) />
            </div>
            <h4>"Opening hours"</h4>
            <p class="muted note">"Write 08:00-22:00, or closed. A day that is left empty is open all day."</p>
            <Week hours otherwise=Hours::default() on_change=move |hours| setup.describe(|site| site.hours = hours) />
        </section>
        <section class="card stack">
            <h3>"Rooms"</h3>
            <p class="muted note">"What your files gave is in grey. Fill in only what should differ."</p>
            {move || found.get().into_iter().map(|room| view! { <Room setup room site_hours=hours /> }).collect_view()}
        </section>
    }
}

#[component]
fn Room(setup: Setup, room: FoundRoom, site_hours: Signal<Hours>) -> impl IntoView {
    let id = StoredValue::new(room.id.clone());
    let own = Memo::new(move |_| {
        setup.choices.read().description.rooms.get(&*id.read_value()).cloned().unwrap_or_default()
    });
    let change = move |change: &dyn Fn(&mut RoomDescription)| {
        setup.describe(|site| change(site.rooms.entry(id.get_value()).or_default()));
    };
    let has_opened = RwSignal::new(false);
    let found_measure = match room.measure {
        Measure::Seats => "seats",
        Measure::People => "people",
        _ => "percent",
    };
    let measure = move || {
        Some(own.get().measure).filter(|own| !own.is_empty()).unwrap_or(found_measure.into())
    };
    view! {
        <fieldset class="room">
            <legend>{room.name.clone()}</legend>
            <div class="room-fields">
                <TextField label="Name" placeholder=room.name value=Signal::derive(move || own.get().name)
                    on_change=move |text: String| change(&|room| room.name.clone_from(&text)) />
                <TextField label="Capacity" numeric=true placeholder=room.capacity.to_string()
                    value=Signal::derive(move || own.get().capacity)
                    on_change=move |text: String| change(&|room| room.capacity.clone_from(&text)) />
                <TextField label="Floor" placeholder=room.floor value=Signal::derive(move || own.get().floor)
                    on_change=move |text: String| change(&|room| room.floor.clone_from(&text)) />
                <Menu label="Visitors are told" options=fields::options(&MEASURES) value=Signal::derive(measure)
                    on_change=move |text: String| change(&|room| room.measure.clone_from(&text)) />
                <Switch label="Leave out" value=Signal::derive(move || own.read().is_hidden)
                    on_change=move |is_on| change(&|room| room.is_hidden = is_on) />
            </div>
            <details on:toggle=move |_| has_opened.set(true)>
                <summary>"Its own opening hours"</summary>
                <Show when=move || has_opened.get()>
                    <Week hours=Signal::derive(move || own.get().hours) otherwise=site_hours
                        on_change=move |hours: Hours| change(&|room| room.hours.clone_from(&hours)) />
                </Show>
            </details>
        </fieldset>
    }
}

/// Monday's hours are copied to the weekdays that were the same as Monday.
#[component]
fn Week(
    hours: Signal<Hours>,
    /// What holds on a day that is left empty.
    #[prop(into)]
    otherwise: Signal<Hours>,
    #[prop(into)] on_change: Callback<Hours>,
) -> impl IntoView {
    let field = move |day: usize| {
        let change = move |text: String| {
            let mut week = hours.get_untracked();
            let (before, followers) =
                (week[day].clone(), if day == 0 { 0..5 } else { day..day + 1 });
            week[followers]
                .iter_mut()
                .filter(|other| **other == before)
                .for_each(|other| other.clone_from(&text));
            on_change.run(week);
        };
        let placeholder = move || {
            Some(otherwise.get()[day].clone())
                .filter(|text| !text.is_empty())
                .unwrap_or("All day".into())
        };
        view! {
            <TextField label=DAYS[day] placeholder=Signal::derive(placeholder)
                value=Signal::derive(move || hours.read()[day].clone()) on_change=change />
        }
    };
    view! { <div class="week">{(0..DAYS.len()).map(field).collect_view()}</div> }
}
