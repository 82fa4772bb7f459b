//! What each room can lend.

use std::sync::Arc;

use leptos::prelude::*;
use seatcast_insight::lending::Terms;
use seatcast_insight::words::{self, tables};
use seatcast_web::spawn_owned;

use super::table::Table;
use super::{Board, key, labels, room};
use crate::insights::plots::{self, BUSY, USUAL};
use crate::insights::{Lend, Offer};
use crate::shell::{CRASHED, Chart, Choose, Request, Response, Session};

const HOURS: [(u32, &str); 7] = [
    (1, "1 hour"),
    (2, "2 hours"),
    (4, "4 hours"),
    (8, "8 hours"),
    (12, "12 hours"),
    (24, "24 hours"),
    (48, "48 hours"),
];
const RISKS: [(f32, &str); 4] =
    [(0.001, "1 in 1,000"), (0.01, "1 in 100"), (0.05, "1 in 20"), (0.1, "1 in 10")];
/// Rooms in one request, so that a change of mind does not wait for a whole campus.
const ROOMS_AT_ONCE: usize = 10;

#[derive(Clone)]
enum Offers {
    Waiting,
    Crashed,
    Ready(Arc<[Offer]>),
}

async fn gather(session: Session, terms: Terms) -> Offers {
    let mut offers = Vec::new();
    for first in (0..session.data().feed.rooms.len()).step_by(ROOMS_AT_ONCE) {
        match session.ask(Request::Lend(Lend { first, count: ROOMS_AT_ONCE, terms })).await {
            Ok(Response::Lend(more)) => offers.extend(more),
            _ => return Offers::Crashed,
        }
    }
    Offers::Ready(offers.into())
}

pub(super) fn section(board: Board) -> AnyView {
    let (hours, risk, offers) =
        (RwSignal::new(2), RwSignal::new(1), RwSignal::new(Offers::Waiting));
    Effect::new(move || {
        let terms = Terms { hours: HOURS[hours.get()].0, risk: RISKS[risk.get()].0 };
        offers.set(Offers::Waiting);
        spawn_owned(async move { offers.set(gather(board.session, terms).await) });
    });
    let from = board.session.clock().date_time(board.session.data().feed.updated);
    let status = move || match offers.get() {
        Offers::Waiting => "Replaying each room's history…".into(),
        Offers::Crashed => CRASHED.into(),
        Offers::Ready(offers) if offers.iter().all(Result::is_err) => {
            "No room can lend yet.".into()
        }
        Offers::Ready(offers) => format!(
            "For {} from {from}, the site can lend {}, with a {} risk in each room that people will want one back.",
            HOURS[hours.get_untracked()].1,
            words::counted(
                offers.iter().flatten().map(|room| room.lendable).sum::<u32>(),
                "machine"
            ),
            RISKS[risk.get_untracked()].1,
        ),
    };
    let with_offers = move |draw: fn(Board, &[Offer]) -> AnyView| match offers.get() {
        Offers::Ready(offers) => draw(board, &offers),
        _ => ().into_any(),
    };
    view! {
        <section class="card stack">
            <h3>"What can be lent"</h3>
            <div class="toolbar screen-only">
                <Choose label="For the next" options=labels(&HOURS) chosen=hours />
                <Choose label="Risk" options=labels(&RISKS) chosen=risk />
                {room::chooser(board, "Trade-off in")}
            </div>
            <p role="status">{status}</p>
            <div class="pair">
                <div>{move || with_offers(table)}</div>
                <div class="stack">{move || with_offers(trade_off)}</div>
            </div>
            <p class="muted note">{words::SCORES}</p>
        </section>
    }
    .into_any()
}

fn table(board: Board, offers: &[Offer]) -> AnyView {
    let data = board.session.data();
    let rows = tables::headroom(data.feed.rooms.iter().map(|room| room.label()).zip(offers));
    view! { <Table data=rows file="lending" rows=10 /> }.into_any()
}

fn trade_off(board: Board, offers: &[Offer]) -> AnyView {
    let (data, index) = (board.session.data(), board.room.get());
    let Some((room, Ok(headroom))) = data.feed.rooms.get(index).zip(offers.get(index)) else {
        return ().into_any();
    };
    let (plot, curve) = (plots::trade_off(headroom), tables::trade_off(headroom));
    let title = curve.title.clone();
    view! {
        <Chart
            title="Spare machines lent (up) against loans undisturbed (across)"
            key=key(&[("The chosen risk", BUSY), ("Risks from 1 in 5 to 1 in 1,000", USUAL)])
            plot=board.plot(move || plot.clone())
            gist=words::headroom(room.label(), headroom)
        />
        <div class="toolbar">
            {super::table::csv_button(&title, format!("{}-trade-off", room.id), move || curve.clone())}
        </div>
    }
    .into_any()
}
