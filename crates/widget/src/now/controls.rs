//! The search box, and the two questions: when, and for how many.

use leptos::prelude::*;
use seatcast_feed::Timestamp;

use super::Screen;
use super::app::{App, Choices};
use crate::advice::{Arrival, HOUR, MINUTE};
use crate::search::Query;
use crate::text::Phrase;

const MINUTES: [u32; 8] = [0, 5, 10, 15, 30, 45, 60, 90];
const MOST_SEATS: u32 = 12;
/// A forecast covers at least this long after the present.
const REACH: i64 = 21 * HOUR;

/// A labelled drop-down. `options` are values and their texts.
pub fn select(
    app: App,
    label: String,
    options: Vec<(String, String)>,
    chosen: &str,
    choose: fn(&mut Choices, &str),
) -> AnyView {
    let option = |(value, text): (String, String)| {
        let selected = value == chosen;
        view! { <option value=value prop:selected=selected>{text}</option> }.into_any()
    };
    let options: Vec<_> = options.into_iter().map(option).collect();
    let change = move |event| app.choose(&|choices| choose(choices, &event_target_value(&event)));
    view! {
        <label class="field">
            <span>{label}</span>
            <select on:change=change>{options}</select>
        </label>
    }
    .into_any()
}

/// Minutes from now, and then whole hours to the end of the site's day.
fn arrivals(screen: &Screen) -> Vec<Arrival> {
    let zone = &screen.data.zone;
    let midnight = zone.midnight(zone.local(screen.now).date + 1);
    let hours = screen.whole_hours(screen.now + 91 * MINUTE, midnight.min(screen.now + REACH));
    let mut arrivals = MINUTES.map(Arrival::InMinutes).to_vec();
    let chosen = screen.wish.arrival;
    if matches!(chosen, Arrival::At(time) if !hours.contains(&time)) {
        arrivals.push(chosen);
    }
    arrivals.extend(hours.into_iter().map(Arrival::At));
    arrivals
}

fn value(arrival: Arrival) -> String {
    match arrival {
        Arrival::InMinutes(minutes) => minutes.to_string(),
        Arrival::At(time) => time.to_string(),
    }
}

pub fn wish(screen: &Screen) -> AnyView {
    let arrival =
        screen.app.when(|screen| arrivals(screen).into_iter().map(value).collect(), arrival);
    let option = |seats: u32| (seats.to_string(), screen.say(Phrase::Seats, &[&seats]));
    let seats = select(
        screen.app,
        screen.word(Phrase::WeNeed),
        (1..=MOST_SEATS).map(option).collect(),
        &screen.wish.seats.to_string(),
        |choices, value| choices.wish.seats = value.parse().unwrap_or(1),
    );
    view! { <div class="wish">{arrival} {seats}</div> }.into_any()
}

fn arrival(screen: &Screen) -> AnyView {
    let text = |arrival| match arrival {
        Arrival::InMinutes(0) => screen.word(Phrase::ArriveNow),
        Arrival::InMinutes(minutes) => screen.say(Phrase::InMinutes, &[&minutes]),
        Arrival::At(time) => screen.say(Phrase::AtTime, &[&screen.time(time)]),
    };
    select(
        screen.app,
        screen.word(Phrase::ArriveIn),
        arrivals(screen).into_iter().map(|arrival| (value(arrival), text(arrival))).collect(),
        &value(screen.wish.arrival),
        |choices, value| {
            let minutes = || Arrival::InMinutes(value.parse().unwrap_or_default());
            choices.wish.arrival =
                value.parse::<Timestamp>().map_or_else(|_| minutes(), Arrival::At);
        },
    )
}

/// Always in the same place, and labelled with all that it can find.
pub fn search(screen: &Screen) -> AnyView {
    let app = screen.app;
    let typed = move |event| {
        let text = event_target_value(&event);
        app.choose(&|choices| {
            let query = Query { text: text.clone(), ..choices.search.take().unwrap_or_default() };
            (choices.search, choices.more) =
                (Some(query).filter(|query| *query != Query::default()), 0);
        });
    };
    let text = move || app.screen().choices.search.clone().unwrap_or_default().text;
    let open = move |_| {
        app.choose(&|choices| _ = choices.search.get_or_insert_default());
        app.focus("title");
    };
    let label = screen.word(Phrase::Search);
    view! {
        <div class="search" role="search">
            <input id="search" type="search" aria-label=label.clone() placeholder=label autocomplete="off" prop:value=text on:input=typed />
            <button on:click=open>{screen.word(Phrase::Filter)}</button>
        </div>
    }
    .into_any()
}
