//! The search box, and the two questions: when, and for how many.

use seatcast_feed::Timestamp;
use seatcast_web::{Node, effect, tag};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, HtmlInputElement};

use super::app::{App, Choices};
use super::{Screen, span};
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
) -> Node {
    let option =
        |(value, text): &(String, String)| tag("option", "").attr("value", value).text(text);
    let chosen = chosen.to_owned();
    let select = tag("select", "")
        .with(options.iter().map(option).collect())
        .on("change", move |event| app.choose(&|choices| choose(choices, &typed(event))))
        .then(move |select| {
            // As an effect, so that the options are there by then.
            let chosen = chosen.clone();
            effect(move || select.unchecked_ref::<HtmlInputElement>().set_value(&chosen));
        });
    tag("label", "field").with(span("", label)).with(select)
}

/// The value of the box or drop-down that an event came from.
fn typed(event: &Event) -> String {
    event
        .target()
        .map(|field| field.unchecked_into::<HtmlInputElement>().value())
        .unwrap_or_default()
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

pub fn wish(screen: &Screen) -> Node {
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
    tag("div", "wish").with(arrival).with(seats)
}

fn arrival(screen: &Screen) -> Node {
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
pub fn search(screen: &Screen) -> Node {
    let app = screen.app;
    let search = move |event: &_| {
        let text = typed(event);
        app.choose(&|choices| {
            let query = Query { text: text.clone(), ..choices.search.take().unwrap_or_default() };
            (choices.search, choices.more) =
                (Some(query).filter(|query| *query != Query::default()), 0);
        });
    };
    let follow = move |input: HtmlElement| {
        effect(move || {
            if app.screen().choices.search.is_none() {
                input.unchecked_ref::<HtmlInputElement>().set_value("");
            }
        });
    };
    let open = move |_: &_| {
        app.choose(&|choices| _ = choices.search.get_or_insert_default());
        app.focus("title");
    };
    let label = screen.word(Phrase::Search);
    tag("div", "search")
        .attr("role", "search")
        .with(
            tag("input", "")
                .attr("id", "search")
                .attr("type", "search")
                .attr("aria-label", &label)
                .attr("placeholder", &label)
                .attr("autocomplete", "off")
                .then(follow)
                .on("input", search),
        )
        .with(tag("button", "").on("click", open).text(&screen.word(Phrase::Filter)))
}
