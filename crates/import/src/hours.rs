//! Opening hours as an administrator writes them.

use std::collections::BTreeMap;

use seatcast_feed::{Date, Exception, Hours, Span, Week};
use seatcast_table::quoted;
use serde::Deserialize;
use toml::Value;

const DAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

#[derive(Deserialize)]
#[serde(try_from = "Written")]
pub struct HoursEntry(pub Hours);

#[derive(Deserialize)]
struct Written {
    #[serde(default)]
    exceptions: Vec<WrittenException>,
    #[serde(flatten)]
    days: BTreeMap<String, Value>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenException {
    from: Value,
    to: Option<Value>,
    open: Option<Value>,
}

impl TryFrom<Written> for HoursEntry {
    type Error = String;
    fn try_from(written: Written) -> Result<Self, String> {
        let mut entries = Vec::new();
        for (key, open) in &written.days {
            let days = days(key).ok_or_else(|| {
                format!("{} is not a day like sat, a run like mon-fri, or daily", quoted(key))
            })?;
            entries.push((days, spans(open)?));
        }
        // Where two entries cover a day, the one for fewer days holds.
        entries.sort_by_key(|(days, _)| days.len());
        let on = |day| {
            let entry = entries.iter().find(|(days, _)| days.contains(&day));
            entry.map(|(_, spans)| spans.clone()).unwrap_or_default()
        };
        let weekly = (!entries.is_empty()).then(|| week(std::array::from_fn(on)));
        let exceptions = written.exceptions.iter().map(|entry| {
            let (from, to) = (date(&entry.from)?, entry.to.as_ref().map(date).transpose()?);
            if to.is_some_and(|to| to < from) {
                return Err(format!("the exception from {from} ends before it starts"));
            }
            Ok(Exception { from, to, open: entry.open.as_ref().map_or(Ok(Vec::new()), spans)? })
        });
        Ok(Self(Hours { weekly, exceptions: exceptions.collect::<Result<_, _>>()? }))
    }
}

/// A week from its days, Monday first.
pub fn week([mon, tue, wed, thu, fri, sat, sun]: [Vec<Span>; 7]) -> Week {
    Week { mon, tue, wed, thu, fri, sat, sun }
}

fn days(key: &str) -> Option<Vec<usize>> {
    let key = key.to_lowercase().replace("daily", "mon-sun");
    let day = |name: &str| DAYS.iter().position(|day| name.len() >= 3 && day.starts_with(name));
    let (first, last) = key.split_once('-').unwrap_or((&key, &key));
    let (first, last) = (day(first)?, day(last)?);
    Some((0..=(last + 7 - first) % 7).map(|step| (first + step) % 7).collect())
}

fn spans(value: &Value) -> Result<Vec<Span>, String> {
    match value {
        Value::String(text) if text.trim().eq_ignore_ascii_case("closed") => Ok(Vec::new()),
        Value::String(text) => text
            .split(',')
            .map(|part| part.trim().parse().map_err(|error| format!("{error}")))
            .collect(),
        Value::Array(parts) => Ok(parts.iter().map(spans).collect::<Result<Vec<_>, _>>()?.concat()),
        _ => Err("write hours in quotes, as \"08:00-22:00\" or \"closed\"".into()),
    }
}

fn date(value: &Value) -> Result<Date, String> {
    let text = match value {
        Value::String(text) => text.clone(),
        Value::Datetime(date) => date.to_string(),
        other => other.to_string(),
    };
    text.parse().map_err(|error| format!("{error}"))
}
