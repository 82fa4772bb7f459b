//! The report for any dates: use by room, and what could close, shrink or move.

mod dates;
mod paper;

use std::sync::Arc;

use leptos::prelude::*;
use seatcast_insight::Archive;
use seatcast_insight::report::{Period, Report};
use seatcast_insight::words::report::{self as words, Advice};
use seatcast_web::{Fault, download_beside, spawn_owned};

use self::dates::Dates;
use super::table::{Table, csv_button};
use crate::insights::{Compile, Compiled};
use crate::shell::{CRASHED, Request, Response, Session};

/// The archive's text. A site that has none gives none.
async fn download_archive(session: Session) -> Result<Option<String>, Fault> {
    match download_beside(&session.data().url, Archive::EXTENSION).await {
        Ok(json) => {
            // Some hosts answer for a missing file with a page.
            let is_page = json.trim_ascii_start().starts_with(b"<");
            Ok((!is_page).then(|| String::from_utf8_lossy(&json).into_owned()))
        }
        // Others refuse to say that it is missing.
        Err(Fault::Status(403 | 404 | 410)) => Ok(None),
        Err(fault) => Err(fault),
    }
}

pub(super) fn section(session: Session) -> AnyView {
    let data = session.data();
    let latest = Period::latest(&data.feed, &data.zone);
    let periods = RwSignal::new(Ok((latest, latest.before())));
    let archive = RwSignal::new(None);
    spawn_owned(async move { archive.set(Some(download_archive(session).await)) });

    let (compiled, status) = (RwSignal::new(None), RwSignal::new("Adding up the hours…"));
    Effect::new(move || {
        let (Ok((period, earlier)), Some(archive)) = (periods.get(), archive.get()) else { return };
        let request =
            Request::Compile(Compile { archive: archive.ok().flatten(), period, earlier });
        spawn_owned(async move {
            let answer = match session.ask(request).await {
                Ok(Response::Compile(answer)) => Some(Arc::new(answer)),
                _ => None,
            };
            status.set(if answer.is_some() { "" } else { CRASHED });
            compiled.set(answer);
        });
    });
    let body = move || {
        let compiled: Arc<Compiled> = compiled.get().filter(|_| periods.read().is_ok())?;
        let lack = match &*archive.read() {
            Some(Err(_)) => Some("the archive could not be downloaded".into()),
            _ => compiled.archive_problem.clone(),
        };
        Some(report(&compiled.report, lack))
    };
    view! {
        <Dates latest=latest periods=periods />
        <p class="status" role="status">{status}</p>
        {body}
    }
    .into_any()
}

fn report(report: &Report, archive_problem: Option<String>) -> AnyView {
    let mut cautions = words::cautions(report);
    cautions.extend(archive_problem.map(|cause| format!("Earlier dates may be missing: {cause}.")));
    cautions.extend(words::no_advice(report));
    let caution = |text: String| view! { <p class="note">{text}</p> };
    let (spreadsheet, Period { from, to, .. }) = (words::spreadsheet(report), report.period);
    let (rooms, advice) = (words::rooms(report), words::advice(report));
    let paper_rows = paper::advice_rows(report.rooms.len(), &advice);
    view! {
        <section class="card stack report">
            <div class="heading">
                <h3>"Use from " {report.period.to_string()}</h3>
                <div class="toolbar screen-only">
                    {csv_button("The whole report", format!("report-{from}-to-{to}"), move || spreadsheet.clone())}
                    <button class="small" on:click=|_| _ = window().print()>"Print"</button>
                </div>
            </div>
            <p class="summary">{words::summary(report)}</p>
            <div class="screen-only">
                <Table data=rooms.clone() rows=20 bars=1 />
            </div>
            {paper::rooms(rooms)}
            <p class="muted note">{words::COLUMNS}</p>
            <div class="cautions">{cautions.into_iter().map(caution).collect_view()}</div>
        </section>
        <div class="advice">{advice.into_iter().map(|advice| advice_card(advice, paper_rows)).collect_view()}</div>
    }
    .into_any()
}

fn advice_card(Advice { table, note, .. }: Advice, paper_rows: usize) -> AnyView {
    view! {
        <section class="card stack report">
            <div class="advice-heading"><h3>{table.title.clone()}</h3> {paper::advice_cut(&table, paper_rows)}</div>
            <div class="screen-only" hidden=table.rows.is_empty()>
                <Table data=table.clone() rows=10 />
            </div>
            {paper::advice(table.clone(), paper_rows)}
            <p class="muted note">{note}</p>
        </section>
    }
    .into_any()
}
