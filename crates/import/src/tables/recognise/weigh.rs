//! Trying each kind of table in turn.

use std::cmp::Reverse;

use anyhow::Result;

use super::reading::{Evidence, Reading};
use super::roles::Roles;
use super::survey::Survey;
use super::{amounts, doors, events, machines, rooms, sheet, when};
use crate::log::Log;
use crate::options::ReadOptions;
use crate::tables::preview;
use crate::tables::sample::Sample;

/// The readings of a table, the best first.
pub fn readings(sample: &Sample, options: &ReadOptions, log: &Log) -> Result<Vec<Reading>> {
    options.notes.0.preview(&|| preview::unread(sample));
    let mut readings = unordered(sample, options, log)?;
    for reading in &mut readings {
        let heading = reading.shape.when.map_or("", |when| sample.heading(when.column));
        let bracketed =
            heading.strip_suffix([')', ']']).and_then(|open| open.rsplit_once(['(', '[']));
        reading.shape.remark = bracketed.map(|(_, remark)| remark.trim().into());
        reading.shape.only.extend(sample.only.iter().cloned());
    }
    readings.sort_by_key(|reading| Reverse(reading.evidence));
    Ok(readings)
}

fn unordered(sample: &Sample, options: &ReadOptions, log: &Log) -> Result<Vec<Reading>> {
    if let Some(reading) = sheet::reading(sample, &options.settings)? {
        return Ok(vec![reading]);
    }
    sample.check_layout()?;
    let mut roles = Roles::new(sample, &options.settings)?;
    when::learn_times(&mut roles);
    if let Some(reading) = events::reading(&roles)? {
        return Ok(vec![reading]);
    }
    if let Some(readings) = machines::readings(&mut roles)? {
        return Ok(readings);
    }
    let when = when::of_counts(&mut roles)?;
    if let Some(reading) = doors::reading(&roles, when)? {
        return Ok(vec![reading]);
    }
    let survey = Survey { sample, when, options, log };
    let rooms = rooms::find(&mut roles, &survey)?;
    let mut readings = amounts::readings(&roles, &survey)?;
    let coded = doors::coded(&roles, when);
    if options.settings.values.is_none()
        && !roles.states_counts()
        && sample.header.is_none()
        && !coded.is_empty()
    {
        readings.iter_mut().for_each(|reading| reading.evidence = Evidence::Possible);
        readings.extend(coded);
    }
    for reading in &mut readings {
        reading.assumptions.extend(rooms.assumption.clone());
        reading.label.clone_from(&rooms.label);
    }
    Ok(readings)
}
