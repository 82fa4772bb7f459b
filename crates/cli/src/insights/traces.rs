//! Reading traces of CPU use: a column for each machine and a row for each step.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use seatcast_insight::lending::study::Trace;
use seatcast_table::quoted;

use super::numbers::Numbers;

/// Columns that number or date the rows.
const NOT_TRACES: [&str; 6] = ["time", "timestamp", "date", "index", "row", "step"];

/// Each machine's name and trace. Averages are matched to maxima by the columns' names.
pub fn read(maxima: &Path, averages: Option<&Path>) -> Result<Vec<(String, Trace)>> {
    let peaks = columns(maxima)?;
    let Some(path) = averages else {
        return Ok(peaks
            .into_iter()
            .map(|(name, rows)| (name, Trace::new(rows, vec![])))
            .collect());
    };
    let mut means = columns(path)?;
    let traces = peaks.into_iter().map(|(name, peaks)| {
        let place = means.iter().position(|(other, _)| other.eq_ignore_ascii_case(&name));
        let (maxima, averages) = (maxima.display(), path.display());
        let lacks =
            || format!("{maxima} has the column {}, but {averages} lacks it", quoted(&name));
        let (_, means) = means.remove(place.with_context(lacks)?);
        ensure!(
            means.len() == peaks.len(),
            "{maxima} has {} rows and {averages} has {}; they must cover the same steps",
            peaks.len(),
            means.len()
        );
        Ok((name, Trace::new(peaks, means)))
    });
    traces.collect()
}

fn columns(path: &Path) -> Result<Vec<(String, Vec<f64>)>> {
    let table = Numbers::open(path)?;
    let is_trace = |&(column, name): &(usize, &str)| {
        !NOT_TRACES.iter().any(|other| name.eq_ignore_ascii_case(other)) && table.is_numeric(column)
    };
    let named: Vec<_> = table.columns().filter(is_trace).collect();
    ensure!(!named.is_empty(), "{} has no column of percentages", path.display());
    let mut columns = vec![Vec::new(); named.len()];
    table.each_row(|row| {
        for (&(column, name), values) in named.iter().zip(&mut columns) {
            let value = table.get(row, column)?;
            ensure!(
                value.is_none_or(|value| (0.0..=100.0).contains(&value)),
                "{} under {} is not a percentage from 0 to 100",
                quoted(row.get(column)),
                quoted(name)
            );
            values.push(value.unwrap_or(f64::NAN));
        }
        Ok(())
    })?;
    Ok(named.into_iter().map(|(_, name)| name.to_string()).zip(columns).collect())
}
