//! Telling what an input is, and handing it to its reader.

use anyhow::{Context, Result, ensure};
use seatcast_table::{Document, Source, Table};

use crate::checkins::{self, Checkins};
use crate::log::Log;
use crate::options::ReadOptions;
use crate::{snapshots, tables};

pub fn read(source: Source, options: &ReadOptions, log: &mut Log) -> Result<()> {
    let name = source.name.clone();
    source.assumption.iter().for_each(|note| options.notes.warn(format!("{name}: {note}")));
    read_by_kind(source, options, log).with_context(|| format!("cannot import {name}"))
}

fn read_by_kind(source: Source, options: &ReadOptions, log: &mut Log) -> Result<()> {
    let opening = source.opening()?;
    let opening = opening.trim_start();
    ensure!(!opening.is_empty(), "it is empty");
    ensure!(
        !opening.starts_with("BEGIN:VCALENDAR"),
        "it is a calendar; list it under `calendars` in the site file"
    );
    if let Some(mut document) = Document::read(&source)? {
        if let Some(json) = document.json()
            && snapshots::read(json, &source, options, log)?
        {
            return Ok(());
        }
        tables::read_document(&document, options, log)
    } else if checkins::recognises(opening) {
        Checkins::new(options, log).only(&source)
    } else {
        tables::read(Table::new(source)?, options, log)
    }
}
