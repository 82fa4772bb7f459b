//! Reading a driver from a table of dates and values.

use std::fmt;

use seatcast_feed::Date;

use super::Driver;

/// What is wrong with a driver's table, and how to mend it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BadDriver(String);

impl Driver {
    /// Reads numbered lines of cells: a date and a value. Titles and headings may come first, and
    /// totals and rows with no value are passed over.
    ///
    /// # Errors
    /// With the first line that cannot be read for certain.
    pub fn from_rows(
        rows: impl IntoIterator<Item = (u64, Vec<String>)>,
    ) -> Result<Self, BadDriver> {
        let mut driver = Self { name: String::new(), values: Vec::new() };
        let mut headings = ["the series"; 2].map(String::from);
        for (line, cells) in rows {
            let fault = |cause: String| BadDriver(format!("line {line}: {cause}"));
            let mut cells = cells.iter().map(|cell| cell.trim()).skip_while(|cell| cell.is_empty());
            let (Some(first), Some(second)) = (cells.next(), cells.next()) else { continue };
            let swapped = first.len() < 10 && second.len() >= 10 && date(second).is_some();
            let (first, second) = if swapped { (second, first) } else { (first, second) };
            let is_any =
                |cell: &str, words: &[&str]| words.iter().any(|w| cell.eq_ignore_ascii_case(w));
            match date(first) {
                _ if is_any(second, &["", "-", "na", "n/a", "nan"])
                    || is_any(first, &["total"]) => {}
                Some(date) => {
                    if swapped && driver.values.is_empty() {
                        headings.swap(0, 1);
                    }
                    let value = number(second).map_err(fault)?;
                    let place = driver.values.partition_point(|earlier| earlier.0 < date);
                    if driver.values.get(place).is_some_and(|other| other.0 == date) {
                        return Err(fault(format!("{date} comes twice; give each date one value")));
                    }
                    driver.values.insert(place, (date, value));
                }
                None if driver.values.is_empty() && number(second).is_err() => {
                    headings = [first, second].map(|name| name.replace(char::is_control, " "));
                }
                None => return Err(fault(format!("{first:?} is not a date like 2026-10-12"))),
            }
        }
        if driver.values.is_empty() {
            return Err(BadDriver(
                "it needs lines of a date and a value, like 2026-10-12,480".into(),
            ));
        }
        [_, driver.name] = headings;
        Ok(driver)
    }
}

/// Year first, as no other order is certain. A time of day is dropped, and a month is its first day.
fn date(text: &str) -> Option<Date> {
    let mut parts = text.split(['T', ' ']).next()?.split(['-', '/', '.']);
    let year = parts.next().filter(|year| year.len() == 4)?.parse().ok()?;
    Date::new(year, parts.next()?.parse().ok()?, parts.next().unwrap_or("1").parse().ok()?)
}

fn number(text: &str) -> Result<f32, String> {
    let plain: String = text.chars().filter(|c| !c.is_whitespace()).collect();
    if plain.rsplit_once(',').is_some_and(|(_, digits)| digits.len() == 3) {
        return Err(format!("{text:?} could be thousands or a fraction; write it like 1234.5"));
    }
    let value = plain.replace(',', ".").parse().ok().filter(|value: &f32| value.abs() < 1e15);
    value.ok_or_else(|| format!("{text:?} is not a number like 1234.5"))
}

impl fmt::Display for BadDriver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for BadDriver {}
