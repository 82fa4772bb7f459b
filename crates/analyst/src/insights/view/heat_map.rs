//! The week as a grid of hours, darker where it is fuller.

use leptos::prelude::*;
use seatcast_insight::words::{WEEKDAYS, tables};

use super::table::csv_button;

fn percent(share: f32) -> String {
    format!("{:.0}%", 100.0 * share)
}

/// `shares` are of the seats, for each hour from Monday 00:00.
pub fn heat_map(title: &'static str, file: String, shares: &[Option<f32>]) -> AnyView {
    let known = shares.iter().enumerate().filter_map(|(hour, share)| Some((hour, (*share)?)));
    let (busiest, most) = known.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
    let when = |hour: usize| format!("{} {:02}:00", WEEKDAYS[hour / 24 % 7], hour % 24);
    let cell = |hour: usize| {
        let share = shares.get(hour).copied().flatten();
        let text = share.map_or("no readings".into(), percent);
        let heat = percent(share.unwrap_or(0.0) / most.max(0.01));
        view! {
            <td class:gap=share.is_none() style=("--heat", heat) title=format!("{}: {text}", when(hour))>
                <span class="unseen">{text.clone()}</span>
            </td>
        }
    };
    let day = |(index, name): (usize, &'static str)| {
        view! { <tr><th scope="row">{name}</th>{(24 * index..24 * index + 24).map(cell).collect_view()}</tr> }
    };
    let hour = |hour: usize| {
        view! { <th scope="col"><span class:unseen=!hour.is_multiple_of(3)>{hour}</span></th> }
    };
    let gist = if most > 0.0 {
        format!("Busiest on {}, when it is {} full.", when(busiest), percent(most))
    } else {
        "Nobody was counted.".into()
    };
    let data = tables::week(shares);
    view! {
        <figure class="figure">
            <h4>{title}</h4>
            <table class="heat" aria-label=title>
                <thead><tr><th scope="col"><span class="unseen">"Day"</span></th>{(0..24).map(hour).collect_view()}</tr></thead>
                <tbody>{WEEKDAYS.into_iter().enumerate().map(day).collect_view()}</tbody>
            </table>
            <p class="scale" aria-hidden="true">"0%" <span></span> {percent(most)}</p>
            <figcaption class="muted">{gist} " Each hour is the average of the last four weeks, or as many as there are."</figcaption>
        </figure>
        <div class="toolbar">{csv_button(title, file, move || data.clone())}</div>
    }
    .into_any()
}
