//! JSON, JSON Lines and XML, as the tables that they hold.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader};

use anyhow::{Result, bail, ensure};
use serde_json::Value;

use super::records::{self, Layout, Path};
use super::source::Source;
use super::table::{Origin, Table};
use super::{json, xml};
use crate::cell::quoted;

/// So many lines of JSON Lines show which lists it has.
const SURVEYED_LINES: usize = 200;
/// The name of the list that is the document itself.
const TOP: &str = ".";

/// A source that holds a tree of values.
pub struct Document<'a> {
    source: &'a Source,
    /// All of its values; or the first few, if it has one on each line.
    values: Vec<Value>,
    format: Format,
    /// They are looked for only if it is read as a table.
    paths: OnceCell<Vec<Path>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Json,
    JsonLines,
    Xml,
}

impl<'a> Document<'a> {
    /// Reads a source, unless it is neither JSON nor XML.
    pub fn read(source: &'a Source) -> Result<Option<Self>> {
        let opening = source.opening()?;
        let opening = opening.trim_start();
        let (format, values) = if json::within(opening).is_some_and(json::is_lines) {
            let lines = opening.lines().take(SURVEYED_LINES);
            (Format::JsonLines, lines.filter_map(|line| json::parse(line).ok()).flatten().collect())
        } else if json::within(opening).is_some() {
            let text = source.document()?;
            (Format::Json, json::parse(json::within(&text).unwrap_or(&text))?)
        } else if is_markup(opening) {
            let top = opening.chars().take(300).collect::<String>().to_lowercase();
            let is_page = ["<!doctype html", "<html", "<head>", "<body", "<h1", "<?php"];
            ensure!(
                !is_page.iter().any(|tag| top.contains(tag)),
                "it is a web page, perhaps an error from a server"
            );
            (Format::Xml, vec![xml::parse(&source.document()?)?])
        } else {
            return Ok(None);
        };
        Ok(Some(Self { source, values, format, paths: OnceCell::new() }))
    }

    /// Its value, if it is one piece of JSON.
    pub fn json(&mut self) -> Option<&mut Value> {
        match (self.format, &mut self.values[..]) {
            (Format::Json, [only]) => Some(only),
            _ => None,
        }
    }

    /// The names of its lists of records, the longest first. The document itself is among them.
    pub fn lists(&self) -> Vec<String> {
        self.paths().iter().map(name).collect()
    }

    fn paths(&self) -> &[Path] {
        self.paths.get_or_init(|| self.find_paths())
    }

    fn find_paths(&self) -> Vec<Path> {
        let tops = self.values.iter().map(|value| value.as_array().map_or(1, Vec::len)).sum();
        let mut lists = BTreeMap::from([(Path::new(), tops)]);
        self.values.iter().for_each(|value| records::survey(value, &mut Path::new(), &mut lists));
        let mut lists: Vec<_> = lists.into_iter().collect();
        lists.sort_by_key(|(path, records)| std::cmp::Reverse((*records, path.len())));
        lists.into_iter().map(|(path, _)| path).collect()
    }

    /// One of its lists as a table, and the numbers of any lines that are not sound JSON.
    pub fn table(&self, list: &str) -> Result<(Table, Vec<u64>)> {
        let paths = self.paths();
        let ending = format!(".{list}");
        let exact = paths.iter().find(|path| name(path) == list);
        let Some(path) = exact.or(paths.iter().find(|path| name(path).ends_with(&ending))) else {
            let lists: Vec<_> = paths.iter().take(10).map(|path| quoted(&name(path))).collect();
            bail!("it has no list {}; its lists are {}", quoted(list), lists.join(", "));
        };
        let (mut layout, mut skipped) = (Layout::new(), Vec::new());
        if self.format == Format::JsonLines {
            let lines = BufReader::new(self.source.text()).lines();
            for (line, number) in lines.zip(1..) {
                match json::parse(&line?) {
                    Ok(values) => values.iter().try_for_each(|value| layout.add(value, path))?,
                    Err(_) => skipped.push(number),
                }
            }
        } else {
            self.values.iter().try_for_each(|value| layout.add(value, path))?;
        }
        Ok((Table::of_csv(self.source.rewritten(layout.finish()?), Origin::Records), skipped))
    }
}

fn name(path: &Path) -> String {
    if path.is_empty() { TOP.into() } else { path.join(".") }
}

/// A table's first heading may be in angle brackets too, as in `<time>,<count>`.
fn is_markup(text: &str) -> bool {
    text.starts_with('<')
        && (["<?", "<!", "<h", "<H"].iter().any(|start| text.starts_with(start))
            || ["</", "/>", "><"].iter().any(|tag| text.contains(tag)))
}
