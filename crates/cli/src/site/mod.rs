//! The commands that show and publish the site.

mod built;
mod named;
mod publish;
mod record;
mod serve;
mod switch;

use seatcast_preview::{demo, server};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Show a simulated building, on this machine
    Demo(server::Address),
    /// Show the site with your feed, on this machine
    Serve(serve::Args),
    /// Write or upgrade the site in a folder, for any static host
    Publish(publish::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Demo(address) => demo::run(&address, built::nearest()?),
            Self::Serve(args) => serve::run(args),
            Self::Publish(args) => publish::run(&args),
        }
    }
}
