//! The card that says how well the last week would have been forecast.

use leptos::prelude::*;
use seatcast_feed::Measure;
use seatcast_web::spawn_owned;

use super::messages::Failure;
use crate::accuracy::{Miss, RoomAccuracy, verdict};
use crate::file::File;
use crate::worker;

#[component]
pub fn Accuracy(feed: File) -> impl IntoView {
    let rooms = RwSignal::new(None);
    spawn_owned(async move { rooms.set(Some(worker::judge(feed).await)) });
    let content = move || {
        match rooms.get() {
        None => view! { <p class="muted" role="status">"Replaying the last week…"</p> }.into_any(),
        Some(Err(error)) => view! { <Failure error=Some(error) /> }.into_any(),
        Some(Ok(rooms)) if rooms.is_empty() => view! {
            <p>"There is too little history to tell yet. Forecasts start from the first reading, and \
                improve over some weeks."</p>
        }
        .into_any(),
        Some(Ok(rooms)) => view! { <Misses rooms /> }.into_any(),
    }
    };
    view! {
        <section class="card stack">
            <h3>"How well it would have forecast the last week"</h3>
            {content}
        </section>
    }
}

#[component]
fn Misses(rooms: Vec<RoomAccuracy>) -> impl IntoView {
    let row = |room: &RoomAccuracy| {
        let (unit, scale) = match room.measure {
            Measure::Seats => (" seats", 1.0),
            Measure::People => (" people", 1.0),
            _ => ("%", 100.0 / room.capacity.max(1) as f32),
        };
        let cell = |miss: Option<Miss>| {
            let figures = miss.map(|Miss { forecast, no_change }| {
                view! {
                    <strong>{format!("{:.1}{unit}", forecast * scale)}</strong>
                    <span class="muted">{format!("no change: {:.1}", no_change * scale)}</span>
                }
            });
            view! { <td class="number">{miss.is_none().then_some("–")}{figures}</td> }
        };
        view! { <tr><th scope="row">{room.name.clone()}</th>{room.misses.map(cell)}</tr> }
    };
    view! {
        <p class="verdict">{verdict(&rooms)}</p>
        <table class="misses">
            <thead>
                <tr>
                    <th scope="col">"Average miss"</th>
                    <th scope="col" class="number">"15 min ahead"</th>
                    <th scope="col" class="number">"1 hour ahead"</th>
                </tr>
            </thead>
            <tbody>{rooms.iter().map(row).collect_view()}</tbody>
        </table>
        <p class="muted note">
            "These are your busiest rooms, at the times when they were in use. Each forecast knew only \
             what came before it."
        </p>
    }
}
