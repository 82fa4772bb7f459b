//! The few things that matter.

use std::sync::Arc;

use leptos::prelude::*;
use seatcast_insight::Insights;
use seatcast_insight::words::{self, Finding, Topic};

use super::Board;
use super::table::more_button;

const SHOWN: usize = 5;

pub(super) fn section(board: Board, insights: &Arc<Insights>) -> AnyView {
    let findings = words::findings(insights);
    let (count, all) = (findings.len(), RwSignal::new(false));
    let list = move || {
        let shown = findings.iter().take(if all.get() { count } else { SHOWN });
        shown.map(|finding| item(board, finding.clone())).collect_view()
    };
    let body = match count {
        0 => view! { <p>{words::all_clear(insights)}</p> }.into_any(),
        _ => view! {
            <ol class="findings">{list}</ol>
            <p class="muted note">{words::RANKING} " " {words::units(insights)}</p>
        }
        .into_any(),
    };
    let shortfall = |sentence: String| view! { <p class="muted">{sentence}</p> };
    view! {
        <section class="card stack">
            <div class="heading">
                <h3>"Needs attention"</h3>
                <p class="muted">{words::period(insights)}</p>
                <button class="small" on:click=|_| _ = window().print()>"Print"</button>
            </div>
            {body}
            {words::shortfalls(insights).into_iter().map(shortfall).collect_view()}
            {more_button(all, SHOWN, count)}
        </section>
    }
    .into_any()
}

fn item(board: Board, finding: Finding) -> AnyView {
    let (class, tag) = match finding.topic {
        Topic::Busy => ("busy", "Busy"),
        Topic::Quiet => ("quiet", "Quiet"),
        Topic::Filling => ("filling", "Filling up"),
        _ => ("broken", "Fault"),
    };
    let cost = finding.cost();
    let link = finding.room.and_then(|id| {
        let label = format!("See {}", board.session.data().feed.room(&id)?.label());
        Some(view! { <button class="link screen-only" on:click=move |_| board.open(&id)>{label}</button> })
    });
    view! {
        <li class=class>
            <span class="tag">{tag}</span>
            <span class="cost muted">{cost}</span>
            <h4>{finding.headline}</h4>
            <p>{finding.detail} " " {link}</p>
        </li>
    }
    .into_any()
}
