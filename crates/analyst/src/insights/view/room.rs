//! One room in detail.

use leptos::prelude::*;
use seatcast_feed::limits;
use seatcast_insight::words::{self, Unit, tables};
use seatcast_insight::{ControlChart, Measure, RoomInsight};

use super::heat_map::heat_map;
use super::table::csv_button;
use super::{Board, key};
use crate::insights::plots::{self, ACTUAL, BUSY, LIMIT, QUIET, USUAL};
use crate::shell::{Chart, Choose};

/// How many of the days left out of a baseline are named.
const DAYS_NAMED: usize = 8;

pub(super) fn section(board: Board) -> AnyView {
    view! {
        <section class="card stack detail">
            <div class="heading">
                <h3 tabindex="-1" node_ref=board.detail>
                    {move || board.with_room(|room| format!("{} in detail", room.name))}
                </h3>
                {chooser(board, "Room")}
            </div>
            {move || board.with_room(|room| detail(board, room))}
        </section>
    }
    .into_any()
}

/// Chooses the room that is shown in detail.
pub(super) fn chooser(board: Board, label: &'static str) -> AnyView {
    let names: Vec<_> = board.session.data().feed.rooms.iter().map(|r| r.label().into()).collect();
    view! { <div class="screen-only"><Choose label=label options=names chosen=board.room /></div> }
        .into_any()
}

fn detail(board: Board, room: &RoomInsight) -> AnyView {
    let charts = room.chart.as_ref().ok().map(|chart| control_charts(board, room, chart));
    let capacity = match room.week() {
        Ok(week) => view! {
            <div class="pair">
                {what_if(board, room)}
                <div class="stack">{heat_map("Its week, hour by hour", format!("{}-week", room.id), &week)}</div>
            </div>
        }
        .into_any(),
        Err(lack) if room.chart.as_ref().err() == Some(&lack) => ().into_any(),
        Err(lack) => view! { <p>{format!("For its heat map and what-if, it {lack}.")}</p> }.into_any(),
    };
    view! {
        <p>{words::room_week(room)} " " {words::trend(room)}</p>
        {charts}
        {capacity}
    }
    .into_any()
}

fn control_charts(board: Board, room: &RoomInsight, chart: &ControlChart) -> AnyView {
    let (week, by_day) = (plots::control_chart(chart), plots::extra_value(chart));
    let named =
        chart.left_out.iter().rev().take(DAYS_NAMED).rev().map(|&date| words::day_and_month(date));
    let left_out = match chart.left_out.len() {
        0 => String::new(),
        count => format!(
            " Left out of what is usual, as holidays, outages or events: {}{}.",
            named.collect::<Vec<_>>().join(", "),
            if count > DAYS_NAMED { " and earlier days" } else { "" }
        ),
    };
    let total = format!(
        "How far use was above or below its usual range, added up over each day's hours. The shaded \
         last week comes to {}.",
        words::counted(chart.extra_value.round() + 0.0, room.unit.hour())
    );
    let (hours, days) = (tables::hours(chart), tables::days(room));
    let sides = [("Busier than usual", BUSY), ("Quieter than usual", QUIET)];
    view! {
        <div class="pair wide-first">
            <div class="stack">
                <Chart
                    title="The last seven days"
                    key=key(&[("In use", ACTUAL), ("Usual, and its range", USUAL), sides[0], sides[1]])
                    plot=board.plot(move || week.clone())
                    gist=format!("{}, hour by hour.{left_out}", room.unit.label())
                />
                <div class="toolbar">
                    {csv_button("The last seven days", format!("{}-hours", room.id), move || hours.clone())}
                </div>
            </div>
            <div class="stack">
                <Chart title="Unusual use by day" key=key(&sides) plot=board.plot(move || by_day.clone()) gist=total />
                <div class="toolbar">
                    {csv_button("Unusual use by day", format!("{}-days", room.id), move || days.clone())}
                </div>
            </div>
        </div>
    }
    .into_any()
}

fn what_if_question(unit: Unit) -> &'static str {
    match unit {
        Unit::People => "What if it had space for this many people?",
        Unit::Percent => "What if it had this percentage of its space?",
        _ => "What if it had this many seats?",
    }
}

fn what_if(board: Board, room: &RoomInsight) -> AnyView {
    let seats = RwSignal::new(room.seats.max(1));
    let measure = untrack(|| board.measure());
    let mut entries = vec![("Working day", ACTUAL), ("Weekend", USUAL), ("Capacity", LIMIT)];
    entries.extend(room.trend.map(|_| ("Trend", BUSY)));
    let (label, question) = (room.unit.label(), what_if_question(room.unit));
    let (initial, room) = (seats.get_untracked(), StoredValue::new(room.clone()));
    let sentence = move || {
        room.with_value(|room| Some(words::what_if(room, &room.what_if(seats.get()).ok()?)))
    };
    let suppose = move |text: String| {
        if let Ok(count @ 1..=limits::SEATS) = text.trim().parse() {
            seats.set(count);
        }
    };
    let (title, gist) = match measure {
        Measure::Peak => ("Each day's peak", format!("{label} at each day's busiest.")),
        Measure::Mean => ("Each day's mean", format!("{label}, on average over each day.")),
    };
    view! {
        <div class="stack">
            <Chart
                title=title
                key=key(&entries)
                plot=board.plot(move || room.with_value(|room| plots::days(room, measure, seats.get())))
                gist=gist
            />
            <div class="what-if">
                <label class="field screen-only">
                    <span>{question}</span>
                    <input type="number" min="1" max=limits::SEATS value=initial
                        on:input:target=move |event| suppose(event.target().value()) />
                </label>
                <p aria-live="polite">{sentence}</p>
            </div>
        </div>
    }
    .into_any()
}
