//! Finding the lists of records in a tree, and laying one of them out as rows. A row holds its
//! record's fields and those of everything above it, named by their paths: `data.stations.name`.

use std::collections::{BTreeMap, HashMap};

use anyhow::{Result, ensure};
use serde_json::{Map, Value};

use super::limits;
use super::rewritten::{Packed, Rewritten};
use crate::cell::Stamp;

/// In a path, each entry of an object whose keys are names or times and not fields.
const EACH: &str = "*";
/// Where the names are for records that are lists of values.
const NAMES_OF_COLUMNS: [&str; 4] = ["columns", "fields", "headers", "header"];

/// The keys that lead from the top to a list.
pub type Path = Vec<String>;

/// Counts the records of each list in a value.
pub fn survey(value: &Value, path: &mut Path, lists: &mut BTreeMap<Path, usize>) {
    let mut enter = |key: &str, child: &Value, lists: &mut BTreeMap<Path, usize>| {
        path.push(key.into());
        let records = match child {
            _ if key == EACH => 1,
            Value::Array(items) => items.iter().filter(|item| !is_scalar(item)).count(),
            _ => usize::from(child.as_object().is_some_and(has_series)),
        };
        if records > 0 && lists.len() < limits::FIELDS {
            *lists.entry(path.clone()).or_default() += records;
        }
        survey(child, path, lists);
        path.pop();
    };
    match value {
        Value::Object(fields) if is_keyed(fields) => {
            fields.values().for_each(|child| enter(EACH, child, lists));
        }
        Value::Object(fields) => fields.iter().for_each(|(key, child)| enter(key, child, lists)),
        Value::Array(items) => items.iter().for_each(|item| survey(item, path, lists)),
        _ => {}
    }
}

fn is_scalar(value: &Value) -> bool {
    !value.is_object() && !value.is_array()
}

/// Whether an object's keys are data: they are times, or their values are all alike.
fn is_keyed(fields: &Map<String, Value>) -> bool {
    let Some(first) = fields.values().next() else { return false };
    let filled =
        fields.values().filter(|value| value.as_array().is_none_or(|list| !list.is_empty()));
    has_times_as_keys(fields)
        || (filled.count() > 1 && fields.values().all(|v| are_alike(first, v)))
}

fn has_times_as_keys(fields: &Map<String, Value>) -> bool {
    let is_time = |key: &String| Stamp::parse(key).is_some_and(|stamp| stamp.clock.is_some());
    !fields.is_empty() && fields.keys().all(is_time)
}

fn are_alike(one: &Value, other: &Value) -> bool {
    match (one, other) {
        (Value::Object(one), Value::Object(other)) => {
            let shared = one.keys().filter(|&key| other.contains_key(key)).count();
            let firsts = one.values().next().zip(other.values().next());
            2 * shared > one.len().max(other.len())
                || (has_times_as_keys(one) && has_times_as_keys(other))
                || firsts.is_some_and(|(one, other)| are_alike(one, other))
        }
        (Value::Array(one), Value::Array(other)) => match (one.first(), other.first()) {
            (Some(Value::Array(one)), Some(Value::Array(other))) => one.len() == other.len(),
            (Some(one), Some(other)) => are_alike(one, other),
            (one, other) => one.or(other).is_none_or(|item| !is_scalar(item)),
        },
        _ => false,
    }
}

/// The fields that are columns: `{"time": [...], "count": [...]}`.
fn series(fields: &Map<String, Value>) -> impl Iterator<Item = (&String, &Vec<Value>)> {
    let lists = fields.iter().filter_map(|(key, value)| Some((key, value.as_array()?)));
    lists.filter(|(_, items)| !items.is_empty() && items.iter().all(is_scalar))
}

fn has_series(fields: &Map<String, Value>) -> bool {
    let lengths: Vec<_> = series(fields).map(|(_, items)| items.len()).collect();
    let is_time = |item: &Value| Stamp::parse(&text(item)).is_some();
    lengths.len() > 1
        && lengths.iter().all(|&length| length == lengths[0])
        && series(fields).any(|(_, items)| is_time(&items[0]))
}

fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Null => String::new(),
        other => other.to_string(),
    }
}

fn joined(prefix: &str, key: &str) -> String {
    if prefix.is_empty() { key.into() } else { format!("{prefix}.{key}") }
}

/// Rows on their way out.
pub struct Layout {
    columns: HashMap<String, usize>,
    /// The cells that the levels entered so far give, by column.
    cells: Vec<(usize, String)>,
    csv: Rewritten,
}

impl Layout {
    pub fn new() -> Self {
        Self { columns: HashMap::new(), cells: Vec::new(), csv: Rewritten::new() }
    }

    /// Writes a row for each record at the end of a path.
    pub fn add(&mut self, value: &Value, path: &[String]) -> Result<()> {
        self.descend(value, "", path, &[])
    }

    /// The gzipped CSV, with the fields' names on its first line.
    pub fn finish(self) -> Result<Packed> {
        let mut names: Vec<_> = self.columns.into_iter().collect();
        names.sort_by_key(|&(_, column)| column);
        let mut header = Rewritten::new();
        header.row(names.iter().map(|(name, _)| name))?;
        Ok(header.finish()?.followed_by(self.csv.finish()?))
    }

    fn descend(
        &mut self,
        value: &Value,
        at: &str,
        path: &[String],
        names: &[String],
    ) -> Result<()> {
        let inherited = self.cells.len();
        match (value, path) {
            (Value::Array(items), _) if items.iter().any(|item| !is_scalar(item)) => {
                items.iter().try_for_each(|item| self.descend(item, at, path, names))?;
            }
            (Value::Object(fields), [key, rest @ ..]) if key == EACH => {
                for (key, child) in fields {
                    self.put(joined(at, "key"), key.clone())?;
                    self.descend(child, &joined(at, EACH), rest, &[])?;
                    self.cells.truncate(inherited);
                }
            }
            (Value::Object(fields), [key, rest @ ..]) => self.through(fields, at, key, rest)?,
            (Value::Object(fields), []) if has_series(fields) => self.across(fields, at)?,
            (Value::Object(fields), []) => {
                self.put_fields(fields, at, None)?;
                self.write()?;
            }
            (Value::Array(items), []) if !items.is_empty() => {
                for (index, item) in items.iter().enumerate() {
                    let name = names.get(index).cloned().unwrap_or_else(|| (index + 1).to_string());
                    self.put(joined(at, &name), text(item))?;
                }
                self.write()?;
            }
            (scalar, []) if is_scalar(scalar) && at.ends_with(EACH) => {
                self.put(joined(at, "value"), text(scalar))?;
                self.write()?;
            }
            _ => {}
        }
        self.cells.truncate(inherited);
        Ok(())
    }

    /// Passes an object's fields down to the records under one of its keys.
    fn through(
        &mut self,
        fields: &Map<String, Value>,
        at: &str,
        key: &str,
        rest: &[String],
    ) -> Result<()> {
        let Some(child) = fields.get(key) else { return Ok(()) };
        self.put_fields(fields, at, Some(key))?;
        let names = NAMES_OF_COLUMNS.iter().find_map(|&key| fields.get(key)?.as_array());
        let name = |column: &Value| text(column.get("name").or(column.get("id")).unwrap_or(column));
        let names: Vec<_> = names.into_iter().flatten().map(name).collect();
        self.descend(child, &joined(at, key), rest, &names)
    }

    fn across(&mut self, fields: &Map<String, Value>, at: &str) -> Result<()> {
        self.put_fields(fields, at, None)?;
        let inherited = self.cells.len();
        for index in 0..series(fields).next().map_or(0, |(_, items)| items.len()) {
            for (key, items) in series(fields) {
                self.put(joined(at, key), text(&items[index]))?;
            }
            self.write()?;
            self.cells.truncate(inherited);
        }
        Ok(())
    }

    /// Takes an object's single values, and those of the objects in it.
    fn put_fields(
        &mut self,
        fields: &Map<String, Value>,
        at: &str,
        but: Option<&str>,
    ) -> Result<()> {
        for (key, value) in fields.iter().filter(|(key, _)| Some(key.as_str()) != but) {
            match value {
                Value::Object(inner) => self.put_fields(inner, &joined(at, key), None)?,
                Value::Array(_) => {}
                scalar => self.put(joined(at, key), text(scalar))?,
            }
        }
        Ok(())
    }

    fn put(&mut self, name: String, cell: String) -> Result<()> {
        let next = self.columns.len();
        let column = *self.columns.entry(name).or_insert(next);
        ensure!(column < limits::FIELDS, "it has more fields than the limit of {}", limits::FIELDS);
        self.cells.push((column, cell));
        Ok(())
    }

    fn write(&mut self) -> Result<()> {
        let mut row = vec![""; self.cells.iter().map(|cell| cell.0 + 1).max().unwrap_or(0)];
        self.cells.iter().for_each(|(column, cell)| row[*column] = cell);
        self.csv.row(row)
    }
}
