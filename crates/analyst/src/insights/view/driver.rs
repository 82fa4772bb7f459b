//! Use against a series from the visitor's own file.

use std::sync::Arc;

use js_sys::Uint8Array;
use leptos::prelude::*;
use seatcast_insight::words::{self, tables};
use seatcast_insight::{Driver, RoomInsight};
use seatcast_web::spawn_owned;
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, HtmlInputElement};

use super::table::Table;
use super::{Board, key, room};
use crate::insights::driver_file::{self, MOST_BYTES};
use crate::insights::plots::{self, ACTUAL, BUSY, LIMIT};
use crate::shell::Chart;

async fn read(file: &File) -> Result<Driver, String> {
    if file.size() > MOST_BYTES as f64 {
        return Err(format!("it is over {} MB; give one value a day or fewer", MOST_BYTES >> 20));
    }
    let bytes =
        JsFuture::from(file.array_buffer()).await.map_err(|_| "the browser cannot open it")?;
    driver_file::read(&Uint8Array::new(&bytes).to_vec())
}

pub(super) fn section(board: Board) -> AnyView {
    let (picked, fault) = (RwSignal::new_local(None::<File>), RwSignal::new(String::new()));
    Effect::new(move || {
        let Some(file) = picked.get() else { return };
        spawn_owned(async move {
            let driver = read(&file).await;
            let cause =
                driver.as_ref().err().map(|why| format!("Cannot read {}: {why}.", file.name()));
            fault.set(cause.unwrap_or_default());
            board.driver.set(driver.ok().map(Arc::new));
        });
    });
    let pick =
        move |input: HtmlInputElement| picked.set(input.files().and_then(|files| files.get(0)));
    let table = move || {
        let data =
            tables::driver_fits(&*board.insights.get()?, &*board.driver.get()?, board.measure());
        Some(view! { <Table data=data file="driver-fits" rows=10 /> })
    };
    let chart = move || {
        let driver = board.driver.get()?;
        board.with_room(|room| scatter(board, room, &driver))
    };
    let unused = move || board.driver.with(Option::is_none);
    view! {
        <section class="card stack" class:screen-only=unused>
            <h3>"What drives use"</h3>
            <p class="muted note screen-only">
                "Compare each room with a series of your own, such as enrolment, to see at what value \
                 it fills. Give a CSV file with lines like 2026-10-12,480. It stays on this device."
            </p>
            <div class="toolbar screen-only">
                <label class="field">
                    <span>"Series"</span>
                    <input type="file" accept=".csv,.tsv,.txt" on:change:target=move |event| pick(event.target()) />
                </label>
                <div hidden=unused>{room::chooser(board, "Plot of")}</div>
            </div>
            <p class="status problem" role="alert">{fault}</p>
            <div class="pair" hidden=unused><div>{table}</div><div>{chart}</div></div>
        </section>
    }
    .into_any()
}

fn scatter(board: Board, room: &RoomInsight, driver: &Driver) -> AnyView {
    let fit = driver.fit(room, board.measure());
    let gist = words::driver_fit(room, driver, &fit);
    let Ok(plot) = fit.map(|fit| plots::driver(&fit, room.seats)) else {
        return view! { <p>{gist}</p> }.into_any();
    };
    view! {
        <Chart
            title="Use (up) against the series (across)"
            key=key(&[("A period", ACTUAL), ("Fit", BUSY), ("Capacity", LIMIT)])
            plot=board.plot(move || plot.clone())
            gist=gist
        />
    }
    .into_any()
}
