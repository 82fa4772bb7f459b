//! The commands that make and inspect feeds.

pub mod archive;
mod basis;
mod check;
mod checkin;
mod export;
mod import;
mod init;
mod machines;
mod publish;
mod sources;
mod store;
mod terminal;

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
