//! The Insights page: what needs a manager's attention, and what can be lent.

mod driver_file;
mod plots;
#[cfg(target_arch = "wasm32")]
mod view;

use seatcast_insight::lending::{Headroom, Terms};
use seatcast_insight::report::{Period, Report};
use seatcast_insight::{Archive, Insights, Settings, Shortfall};
use seatcast_web::Dataset;
use serde::{Deserialize, Serialize};
#[cfg(target_arch = "wasm32")]
pub use view::page;

/// Asks the worker to examine every room.
#[derive(Serialize, Deserialize)]
pub struct Examine(Settings);

impl Examine {
    pub fn run(&self, data: &Dataset) -> Insights {
        Insights::of(&data.feed, &data.zone, self.0)
    }
}

/// Asks the worker for a report.
#[derive(Serialize, Deserialize)]
pub struct Compile {
    /// The archive's file, if the site has one.
    archive: Option<String>,
    period: Period,
    earlier: Period,
}

/// A report, and why it may lack earlier dates.
#[derive(Serialize, Deserialize)]
pub struct Compiled {
    report: Report,
    archive_problem: Option<String>,
}

impl Compile {
    pub fn run(&self, data: &Dataset) -> Compiled {
        let (archive, problem) = (self.archive.as_ref())
            .map(|json| Archive::salvage(json.as_bytes()))
            .unwrap_or_default();
        let report = Report::of(&data.feed, &data.zone, archive, self.period, self.earlier);
        Compiled { report, archive_problem: problem.map(|problem| problem.to_string()) }
    }
}

/// Asks the worker what a run of the feed's rooms can lend.
#[derive(Serialize, Deserialize)]
pub struct Lend {
    first: usize,
    count: usize,
    terms: Terms,
}

/// A room's headroom, or why it has none.
pub type Offer = Result<Headroom, Shortfall>;

impl Lend {
    pub fn run(&self, data: &Dataset) -> Vec<Offer> {
        let rooms = data.feed.rooms.iter().skip(self.first).take(self.count);
        rooms.map(|room| Headroom::of(&data.feed, &data.zone, room, self.terms)).collect()
    }
}
