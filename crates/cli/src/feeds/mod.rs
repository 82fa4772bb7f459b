//! The commands that make and inspect feeds.
//!
//! `inputs` hands each input to `tables`, `snapshots` or `checkin`, which all add to one `log`.
//! `build` turns that and the `site` file into a feed, and `publish` puts it on disk.

mod basis;
mod build;
mod check;
mod checkin;
mod export;
mod import;
mod init;
mod inputs;
mod log;
mod machines;
mod names;
mod notes;
mod publish;
mod settings;
mod site;
mod snapshots;
mod store;
mod tables;

use std::time::{SystemTime, UNIX_EPOCH};

use seatcast_feed::Timestamp;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Turn logs, check-ins or snapshots into a feed
    Import(Box<import::Args>),
    /// Draft a site file from a log
    Init(Box<init::Args>),
    /// Explain what is wrong with a site file or a feed
    Check(check::Args),
    /// Report whether someone is at this machine's console
    Checkin(checkin::Args),
    /// List a feed's machines by state, room and hardware
    Machines(machines::Args),
    /// Print a feed's history as CSV
    Export(export::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Import(args) => import::run(&args),
            Self::Init(args) => init::run(&args),
            Self::Check(args) => check::run(&args),
            Self::Checkin(args) => checkin::run(&args),
            Self::Machines(args) => machines::run(&args),
            Self::Export(args) => export::run(&args),
        }
    }
}

fn now() -> Timestamp {
    timestamp(SystemTime::now())
}

fn timestamp(time: SystemTime) -> Timestamp {
    Timestamp::from_unix(time.duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs() as i64))
}
