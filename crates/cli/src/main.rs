//! The `seatcast` command. Results go to standard output; progress and warnings to standard error.

mod atomic;
mod feed_file;
mod feeds;
mod forecasts;
mod input;
mod insights;
mod output;
mod site;

use std::process::ExitCode;

use clap::Parser;
use seatcast_preview::clock;

/// Turns a site's logs into a feed, and forecasts its free seats.
#[derive(Parser)]
#[command(name = "seatcast", version)]
enum Command {
    #[command(flatten)]
    Feeds(feeds::Command),
    #[command(flatten)]
    Forecasts(forecasts::Command),
    #[command(flatten)]
    Insights(insights::Command),
    #[command(flatten)]
    Site(site::Command),
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Feeds(command) => command.run(),
        Command::Forecasts(command) => command.run(),
        Command::Insights(command) => command.run(),
        Command::Site(command) => command.run(),
    };
    match outcome {
        Err(error) if !output::reader_left(&error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
