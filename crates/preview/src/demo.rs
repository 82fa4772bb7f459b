//! `seatcast demo`: the site with a simulated building. Outside its busy hours, it replays one.

use std::sync::Arc;

use anyhow::Result;
use axum::Router;
use axum::extract::{Request, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Redirect, Response};
use seatcast_feed::{Timestamp, Zone};
use seatcast_simulate::{FLOOR_PLAN, Simulation};

use crate::server::{self, Address};
use crate::{Built, clock};

const PLAN: &str = "floor-plan.svg";
/// The hours of a weekday in which the building is worth a look as it is.
const BUSY_HOURS: std::ops::Range<u32> = 10..17;

struct Demo {
    site: Built,
    building: Simulation,
    replay: Option<Timestamp>,
}

/// Serves until the process is ended.
pub fn run(address: &Address, site: Built) -> Result<()> {
    let (building, now) = (Simulation::building(1).plan_at(PLAN), clock::now());
    let zone = building.clone().weeks(1).feed(now).zone()?;
    let demo = Demo { site, building, replay: replay(&zone, now) };
    let remark = match demo.replay {
        Some(_) => "Serving a simulated building, replayed on a weekday afternoon.",
        None => "Serving a simulated building.",
    };
    server::run(address, Router::new().fallback(respond).with_state(Arc::new(demo)), |_| {
        remark.into()
    })
}

/// The last weekday afternoon, unless the building is busy now.
fn replay(zone: &Zone, now: Timestamp) -> Option<Timestamp> {
    let local = zone.local(now);
    let is_busy =
        !local.date.weekday().is_weekend() && BUSY_HOURS.contains(&(local.time.minutes() / 60));
    (!is_busy).then(|| Simulation::last_afternoon(now))
}

async fn respond(State(demo): State<Arc<Demo>>, request: Request) -> Response {
    let accepted = request.headers().get(header::ACCEPT).and_then(|value| value.to_str().ok());
    let is_visit = request.uri().query().is_none()
        && accepted.is_some_and(|kinds| kinds.starts_with("text/html"));
    match (&*server::path_of(&request), demo.replay) {
        ("", Some(moment)) if is_visit => {
            Redirect::temporary(&format!("?now={moment}")).into_response()
        }
        ("feed.json", _) => match demo.feed() {
            Ok(json) => server::file("feed.json", json),
            Err(error) => (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()).into_response(),
        },
        (PLAN, _) => server::file(PLAN, FLOOR_PLAN),
        _ => server::site_file(&demo.site, request).await,
    }
}

impl Demo {
    fn feed(&self) -> Result<Vec<u8>> {
        let feed = self.building.feed(self.replay.unwrap_or_else(clock::now));
        Ok(serde_json::to_vec(&feed.with_summary(&feed.zone()?))?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nights_and_weekends_replay_the_last_weekday_afternoon() {
        for (now, expected) in [
            ("2026-10-27T11:00:00Z", None),
            ("2026-10-27T22:00:00Z", Some("2026-10-27T14:20:00Z")),
            ("2026-10-26T03:00:00Z", Some("2026-10-23T13:20:00Z")),
            ("2026-10-25T12:00:00Z", Some("2026-10-23T13:20:00Z")),
        ] {
            let moment = replay(&Zone::fixed(0), now.parse().unwrap());
            assert_eq!(moment.map(|moment| moment.to_string()).as_deref(), expected);
        }
    }
}
