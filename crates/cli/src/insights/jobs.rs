//! Reading lists of jobs.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use seatcast_insight::lending::jobs::Job;
use seatcast_table::{Row, quoted};

use super::numbers::Numbers;

const IDS: [&str; 4] = ["id", "job", "job_id", "name"];
const SIZES: [&str; 3] = ["size", "machines", "cpu"];
/// The columns that can hold a duration, and the minutes in their unit unless it is the step.
const DURATIONS: [(&str, Option<f64>); 3] =
    [("duration", None), ("minutes", Some(1.0)), ("hours", Some(60.0))];
/// Far above any real value, and small enough to square.
const LARGEST: f64 = 1e15;

/// A table of jobs.
pub struct JobFile<'a> {
    path: &'a Path,
    table: Numbers,
}

impl<'a> JobFile<'a> {
    pub fn open(path: &'a Path) -> Result<Self> {
        Ok(Self { path, table: Numbers::open(path)? })
    }

    /// The columns of numbers that are known before a job runs, and that another file has too.
    pub fn features_shared_with(&self, other: &JobFile) -> Vec<String> {
        let reserved = || IDS.into_iter().chain(DURATIONS.map(|(name, _)| name));
        let features = self.table.columns().filter(|&(column, name)| {
            self.table.is_numeric(column)
                && other.table.find(&[name]).is_some()
                && !reserved().any(|word| name.eq_ignore_ascii_case(word))
        });
        let mut names: Vec<_> = features.map(|(_, name)| name.to_ascii_lowercase()).collect();
        // Ties between features must not depend on the order of the columns.
        names.sort();
        names
    }

    /// Each job and its name, which is its line number if it has none. Durations are read only if
    /// the minutes in a step are given.
    pub fn read(&self, features: &[String], step: Option<f64>) -> Result<Vec<(String, Job)>> {
        let lacks = |what: &str| format!("{} needs a column named {what}", self.path.display());
        let size = self.table.find(&SIZES).with_context(|| lacks("size, machines or cpu"))?;
        let duration = step.map(|step| {
            let found = DURATIONS.iter().find_map(|&(name, minutes)| {
                Some((self.table.find(&[name])?, minutes.map_or(1.0, |minutes| minutes / step)))
            });
            found.with_context(|| lacks("duration, minutes or hours"))
        });
        let (duration, id) = (duration.transpose()?, self.table.find(&IDS));
        let features: Vec<_> =
            features.iter().filter_map(|name| self.table.find(&[name])).collect();

        let mut jobs = Vec::new();
        self.table.each_row(|row| {
            let name = id.map(|id| row.get(id)).filter(|name| !name.is_empty());
            let feature = |&column: &usize| Ok(self.number(row, column)?.unwrap_or(0.0) as f32);
            let job = Job {
                size: self.amount(row, size, "size")? as f32,
                duration: match duration {
                    Some((column, steps)) => (self.amount(row, column, "duration")? * steps) as f32,
                    None => 0.0,
                },
                features: features.iter().map(feature).collect::<Result<_>>()?,
            };
            jobs.push((name.map_or_else(|| format!("line {}", row.line), str::to_string), job));
            Ok(())
        })?;
        Ok(jobs)
    }

    fn number(&self, row: &Row, column: usize) -> Result<Option<f64>> {
        let value = self.table.get(row, column)?;
        ensure!(
            value.is_none_or(|v| v.abs() < LARGEST),
            "{} is too large",
            quoted(row.get(column))
        );
        Ok(value)
    }

    fn amount(&self, row: &Row, column: usize, what: &str) -> Result<f64> {
        let value = self.number(row, column)?.filter(|&value| value >= 0.0);
        value.with_context(|| format!("the {what} is {}; give 0 or more", quoted(row.get(column))))
    }
}
