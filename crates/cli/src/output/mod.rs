//! Writing results: tables for people, JSON and CSV for programs.

mod table;

use std::io::{self, ErrorKind, Write};

use anyhow::Result;
use serde::Serialize;
pub use table::Table;

/// The values of `--format`.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Table,
    Json,
}

/// Prints a value as one line of JSON.
pub fn print_json(value: &impl Serialize) -> Result<()> {
    let mut line = serde_json::to_vec(value)?;
    line.push(b'\n');
    Ok(io::stdout().write_all(&line)?)
}

/// Whether an error only means that the output's reader stopped early, as `head` does.
pub fn reader_left(error: &anyhow::Error) -> bool {
    let kind = match error.downcast_ref::<csv::Error>().map(csv::Error::kind) {
        Some(csv::ErrorKind::Io(error)) => Some(error.kind()),
        _ => error.downcast_ref::<io::Error>().map(io::Error::kind),
    };
    // An error with context comes from a file or a connection, and not from standard output.
    kind == Some(ErrorKind::BrokenPipe) && error.chain().count() == 1
}
