//! The commands that advise a lab's manager.

mod headroom;
mod jobs;
mod json;
mod method;
pub mod numbers;
mod place;
mod print;
mod report;
mod study;
mod traces;
mod week;

use anyhow::{Result, anyhow};
use seatcast_feed::{Feed, Room};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Say what was unusual in the last seven days, what is broken, and when seats run out
    Insights(week::Args),
    /// Report each room's use over some dates, and what could close, shrink or move
    Report(report::Args),
    /// Say how many machines each room can lend for the next hours
    Headroom(headroom::Args),
    /// Score a way to lend spare capacity on traces of CPU use
    HeadroomStudy(study::Args),
    /// Assign jobs to the rooms or machines that can spare them, or replay such a placement
    Place(place::Args),
}

impl Command {
    pub fn run(self) -> Result<()> {
        match self {
            Self::Insights(args) => week::run(&args),
            Self::Report(args) => report::run(&args),
            Self::Headroom(args) => headroom::run(&args),
            Self::HeadroomStudy(args) => study::run(&args),
            Self::Place(args) => place::run(&args),
        }
    }
}

/// The room that `--room` names.
fn find_room<'a>(feed: &'a Feed, id: &str) -> Result<&'a Room> {
    feed.room(id).ok_or_else(|| {
        let ids: Vec<_> = feed.rooms.iter().take(20).map(|room| format!("{:?}", room.id)).collect();
        let more = if ids.len() < feed.rooms.len() { " and more" } else { "" };
        anyhow!("no room has the id {id:?}; the feed has {}{more}", ids.join(", "))
    })
}

/// A chance that is neither nothing nor more likely than not.
fn parse_risk(text: &str) -> Result<f32, String> {
    let risk = text.parse().ok().filter(|risk| (1e-6..=0.5).contains(risk));
    risk.ok_or_else(|| "give a probability from 0.000001 to 0.5, such as 0.01 for 1%".into())
}
