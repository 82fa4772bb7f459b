//! The page itself: the week's short list and then its evidence, or else the report.

mod attention;
mod driver;
mod heat_map;
mod lending;
mod report;
mod room;
mod table;

use std::sync::Arc;

use gloo::events::EventListener;
use leptos::html;
use leptos::prelude::*;
use seatcast_insight::words::{self, tables};
use seatcast_insight::{Driver, Insights, Measure, RoomInsight, Settings};
use seatcast_web::{keep, spawn_owned};

use self::heat_map::heat_map;
use self::table::Table;
use super::Examine;
use crate::chart::Plot;
use crate::shell::{CRASHED, Choose, Request, Response, Session};

const LIMITS: [(f32, &str); 3] =
    [(1.0, "Narrow: 1 deviation"), (2.0, "Usual: 2 deviations"), (3.0, "Wide: 3 deviations")];
const MEASURES: [(Measure, &str); 2] =
    [(Measure::Peak, "Daily peaks"), (Measure::Mean, "Daily means")];

/// What the page's parts share. Choices are indices into their lists.
#[derive(Clone, Copy)]
struct Board {
    session: Session,
    insights: RwSignal<Option<Arc<Insights>>>,
    /// The room shown in detail, as an index into the feed's.
    room: RwSignal<usize>,
    detail: NodeRef<html::H3>,
    limits: RwSignal<usize>,
    measure: RwSignal<usize>,
    driver: RwSignal<Option<Arc<Driver>>>,
    /// Fires when printing has changed the colours, which a canvas cannot follow by itself.
    repaint: Trigger,
}

impl Board {
    fn measure(self) -> Measure {
        MEASURES[self.measure.get()].0
    }

    /// Something about the room that is shown in detail.
    fn with_room<T>(self, read: impl FnOnce(&RoomInsight) -> T) -> Option<T> {
        let data = self.session.data();
        Some(read(self.insights.get()?.room(&data.feed.rooms.get(self.room.get())?.id)?))
    }

    fn choose(self, id: &str) {
        if let Some(index) = self.session.data().feed.rooms.iter().position(|room| room.id == id) {
            self.room.set(index);
        }
    }

    /// Shows a room in detail, and takes the reader there.
    fn open(self, id: &str) {
        self.choose(id);
        if let Some(heading) = self.detail.get_untracked() {
            _ = heading.focus();
            heading.scroll_into_view();
        }
    }

    fn plot(self, plot: impl Fn() -> Plot + Send + Sync + 'static) -> Signal<Plot> {
        Signal::derive(move || {
            self.repaint.track();
            plot()
        })
    }

    /// A part of the page that is drawn again when the insights change.
    fn part(self, draw: fn(Self, &Arc<Insights>) -> AnyView) -> AnyView {
        (move || self.insights.get().map(|insights| draw(self, &insights))).into_any()
    }

    async fn examine(self, settings: Settings) -> Option<()> {
        let request = Request::Examine(Examine(settings));
        let Ok(Response::Examine(insights)) = self.session.ask(request).await else { return None };
        if self.insights.with_untracked(Option::is_none) {
            let pressing = words::findings(&insights).into_iter().find_map(|finding| finding.room);
            self.choose(
                &pressing.or(insights.rooms.first().map(|r| r.id.clone())).unwrap_or_default(),
            );
        }
        self.insights.set(Some(Arc::new(insights)));
        Some(())
    }
}

pub fn page(session: Session) -> AnyView {
    let [room, limits, measure] = [0, 1, 0].map(RwSignal::new);
    let (insights, driver) = (RwSignal::new(None), RwSignal::new(None));
    let (detail, repaint) = (NodeRef::new(), Trigger::new());
    let board = Board { session, insights, room, detail, limits, measure, driver, repaint };
    let crashed = RwSignal::new(false);
    Effect::new(move || {
        let mut settings = Settings::default();
        (settings.deviations, settings.measure) = (LIMITS[limits.get()].0, board.measure());
        spawn_owned(async move { crashed.set(board.examine(settings).await.is_none()) });
    });

    let root = NodeRef::<html::Div>::new();
    for (event, printing) in [("beforeprint", true), ("afterprint", false)] {
        keep(EventListener::new(&window(), event, move |_| {
            if let Some(root) = root.get_untracked() {
                _ = root.class_list().toggle_with_force("paper", printing);
                repaint.notify();
            }
        }));
    }
    let ready = Memo::new(move |_| insights.with(Option::is_some));
    let status = move || match (crashed.get(), ready.get()) {
        (true, _) => CRASHED,
        (_, false) => "Comparing the last week with the weeks before…",
        _ => "",
    };
    // The report downloads the archive, so it waits until it is asked for. Then it keeps its dates.
    let shows_report = RwSignal::new(false);
    let has_report = Memo::new(move |had| shows_report.get() || had == Some(&true));
    let switch = move |label: &'static str, is_report: bool| {
        let pressed = move || (shows_report.get() == is_report).to_string();
        view! { <button aria-pressed=pressed on:click=move |_| shows_report.set(is_report)>{label}</button> }
    };
    view! {
        <div class="insights" node_ref=root>
            <div class="toolbar switch screen-only" role="group" aria-label="Show">
                {switch("Last seven days", false)} {switch("Report for any dates", true)}
            </div>
            <div class="part" hidden=shows_report>
                <p class="status" role="status">{status}</p>
                {move || ready.get().then(|| sections(board))}
            </div>
            <div class="part one-page" hidden=move || !shows_report.get()>
                {move || has_report.get().then(|| report::section(session))}
            </div>
        </div>
    }
    .into_any()
}

fn sections(board: Board) -> AnyView {
    view! {
        {board.part(attention::section)}
        {board.part(rooms)}
        {room::section(board)}
        {board.part(site_week)}
        {board.part(machines)}
        {lending::section(board)}
        {driver::section(board)}
        {method(board)}
    }
    .into_any()
}

fn rooms(board: Board, insights: &Arc<Insights>) -> AnyView {
    let ids: Vec<_> = insights.rooms.iter().map(|room| room.id.clone()).collect();
    let pick = Callback::new(move |row: usize| board.open(&ids[row]));
    view! {
        <section class="card stack ranking">
            <h3>"Rooms, most unusual first"</h3>
            <Table data=tables::rooms(insights) file="rooms" rows=10 pick=pick />
            <p class="muted note">{words::EXTRA_VALUE}</p>
        </section>
    }
    .into_any()
}

fn site_week(_: Board, insights: &Arc<Insights>) -> AnyView {
    let week = insights.week();
    if insights.rooms.len() < 2 || week.iter().all(Option::is_none) {
        return ().into_any();
    }
    view! {
        <section class="card stack">
            <h3>"All rooms together"</h3>
            {heat_map("The site's week, hour by hour", "site-week".into(), &week)}
        </section>
    }
    .into_any()
}

fn machines(_: Board, insights: &Arc<Insights>) -> AnyView {
    if insights.rooms.iter().all(|room| room.machines.is_empty()) {
        return ().into_any();
    }
    let (faults, most) = (tables::faults(insights), tables::most_used(insights));
    let verdict = match insights.machines_shortfall {
        Some(lack) => format!("Finding broken machines {lack}."),
        None if most.rows.is_empty() => {
            "The data has no totals for machines, so only silence can be found.".into()
        }
        None if faults.rows.is_empty() => {
            "No machine looks broken, and none has gone silent.".into()
        }
        None => String::new(),
    };
    view! {
        <section class="card stack">
            <h3>"Machines"</h3>
            <p class="status">{verdict}</p>
            <Table data=faults file="machines-to-check" rows=10 />
            <div class="pair">
                <Table data=most file="most-used" rows=5 />
                <Table data=tables::least_used(insights) file="least-used" rows=5 />
            </div>
        </section>
    }
    .into_any()
}

fn method(board: Board) -> AnyView {
    view! {
        <section class="card stack screen-only">
            <h3>"What counts as unusual"</h3>
            <p class="muted note">
                "Each hour of the last seven days is compared with the same hour in up to 12 weeks \
                 before, leaving out holidays and outages. The usual range is their average, give or take \
                 some standard deviations. A room is unusual when it strays beyond that for long \
                 enough to matter, by far more than it varies from week to week, and did not do so \
                 the week before."
            </p>
            <div class="toolbar">
                <Choose label="Usual range" options=labels(&LIMITS) chosen=board.limits />
                <Choose label="Trends follow" options=labels(&MEASURES) chosen=board.measure />
            </div>
        </section>
    }
    .into_any()
}

fn labels<T>(choices: &[(T, &str)]) -> Vec<String> {
    choices.iter().map(|(_, label)| (*label).into()).collect()
}

/// A chart's key.
fn key(entries: &[(&str, &'static str)]) -> Vec<(String, &'static str)> {
    entries.iter().map(|&(name, ink)| (name.into(), ink)).collect()
}
