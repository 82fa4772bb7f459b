//! A log's first rows, with a menu for what each column holds.

use leptos::prelude::*;
use seatcast_import::{Offer, PreviewColumn, Role, counted};

use super::messages::{Failure, Notes};
use super::state::Setup;
use crate::transcript::Account;

/// The menu's groups, and the words for each role.
const ROLES: [(&str, &[(Role, &str)]); 5] = [
    ("When", &[(Role::Time, "Time"), (Role::Date, "Date alone")]),
    ("Where", &[(Role::Room, "Room"), (Role::Building, "Building"), (Role::Machine, "Machine")]),
    (
        "Counts",
        &[
            (Role::Occupied, "Occupied"),
            (Role::Free, "Free"),
            (Role::Percent, "Percent full"),
            (Role::Capacity, "Capacity"),
            (Role::Rooms, "One room's counts"),
        ],
    ),
    (
        "Logins",
        &[
            (Role::Start, "Login time"),
            (Role::End, "Logout time"),
            (Role::Minutes, "Length in minutes"),
            (Role::Seconds, "Length in seconds"),
            (Role::State, "Machine's state"),
        ],
    ),
    (
        "Doors",
        &[
            (Role::Door, "Door"),
            (Role::In, "People going in"),
            (Role::Out, "People going out"),
            (Role::Direction, "Direction"),
        ],
    ),
];
/// The menu's value for a column that the importer reads in a way that has no role, or has yet to read.
const AUTOMATIC: &str = "automatic";

#[component]
pub fn Table(setup: Setup, account: Memo<Account>) -> impl IntoView {
    let preview = Memo::new(move |_| account.get().preview.unwrap_or_default());
    let offers = Memo::new(move |_| preview.get().offers);
    let heads = move || {
        let columns = preview.get().columns.into_iter().enumerate();
        columns.map(|(at, column)| (at, column.heading, column.reference)).collect::<Vec<_>>()
    };
    let rows = move || {
        let preview = preview.get();
        let is_unused = |column: &PreviewColumn| preview.is_read() && !column.is_used;
        let row = |cells: &Vec<String>| {
            let cells = cells.iter().zip(&preview.columns).map(|(cell, column)| {
                view! { <td class:muted=is_unused(column)>{cell.clone()}</td> }
            });
            view! { <tr>{cells.collect_view()}</tr> }
        };
        preview.rows.iter().map(row).collect_view()
    };
    let further = move || {
        let count = Some(preview.read().further_columns).filter(|&count| count > 0)?;
        Some(view! { <p class="muted note">"And " {counted(count, "more column")} "."</p> })
    };
    let error = Signal::derive(move || account.get().error.filter(|_| offers.read().is_empty()));
    view! {
        <Failure error />
        <Show when=move || !offers.read().is_empty()><Offers setup offers /></Show>
        <div class="scroller" tabindex="0" role="group" aria-label="First rows"
            hidden=move || preview.read().columns.is_empty()>
            <table class="rows">
                <thead>
                    <tr>
                        <For each=heads key=Clone::clone let:((at, heading, reference))>
                            <Head setup heading reference at is_read=Signal::derive(move || preview.read().is_read())
                                column=Signal::derive(move || preview.read().columns.get(at).cloned()) />
                        </For>
                    </tr>
                </thead>
                <tbody>{rows}</tbody>
            </table>
        </div>
        {further}
        <Notes account />
    }
}

#[component]
fn Head(
    setup: Setup,
    at: usize,
    heading: String,
    reference: String,
    column: Signal<Option<PreviewColumn>>,
    /// Whether the importer has settled on a way to read the table.
    is_read: Signal<bool>,
) -> impl IntoView {
    let reference = StoredValue::new(reference);
    let heading = if heading.is_empty() { format!("Column {}", at + 1) } else { heading };
    let value = Memo::new(move |_| {
        let stated = setup.read(|reading| reading.role(&reference.read_value()));
        let unused =
            column.get().filter(|column| is_read.get() && !column.is_used).map(|_| Role::Ignore);
        let role = stated.or(column.get().and_then(|column| column.role)).or(unused);
        role.map_or(AUTOMATIC.into(), Role::name)
    });
    let option = move |&(role, words): &(Role, &'static str)| {
        view! { <option value=role.name() prop:selected=move || value.get() == role.name()>{words}</option> }
    };
    let groups = ROLES.map(|(label, roles)| {
        view! { <optgroup label=label>{roles.iter().map(option).collect_view()}</optgroup> }
    });
    let choose = move |name: String| {
        let roles = ROLES.iter().flat_map(|(_, roles)| *roles).map(|&(role, _)| role);
        let role = roles.into_iter().find(|role| role.name() == name).unwrap_or(Role::Ignore);
        setup.correct(|reading| reading.set_role(&reference.read_value(), role));
    };
    view! {
        <th scope="col">
            <label class="field">
                <span title=heading.clone()>{heading.clone()}</span>
                <select class:used=move || ![AUTOMATIC, &Role::Ignore.name()].contains(&&*value.get())
                    on:change:target=move |event| choose(event.target().value())>
                    <option value=AUTOMATIC hidden prop:selected=move || value.get() == AUTOMATIC>
                        {move || if is_read.get() { "Used" } else { "Choose…" }}
                    </option>
                    {option(&(Role::Ignore, "Not used"))}
                    {groups}
                </select>
            </label>
        </th>
    }
}

#[component]
fn Offers(setup: Setup, offers: Memo<Vec<Offer>>) -> impl IntoView {
    let offer = move |offer: Offer| {
        let rows = offer
            .rows
            .iter()
            .map(|row| view! { <span class="muted">{row.clone()}</span> })
            .collect_view();
        view! {
            <li>
                <p><strong>{offer.summary.clone()}</strong>{rows}</p>
                <button on:click=move |_| setup.correct(|reading| reading.accept(&offer))>"Read it like this"</button>
            </li>
        }
    };
    let has_machines = move || {
        offers
            .read()
            .iter()
            .flat_map(|offer| &offer.flags)
            .any(|(_, value)| value.starts_with("machine="))
    };
    view! {
        <p class="said warning" role="alert">
            <strong>"It is not clear how to read this file. "</strong>
            "Pick the reading that is right, or say what the columns hold. "
            {move || has_machines().then_some("Machines' names are published, so do not choose a column of users.")}
        </p>
        <ul class="offers">{move || offers.get().into_iter().map(offer).collect_view()}</ul>
    }
}
