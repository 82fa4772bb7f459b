//! Reading a driver from a table of dates and values.

use std::fmt;

use seatcast_feed::Date;
use seatcast_table::{Day, DayOrder, Decimal, Numeral, Stamp, agreed, is_missing};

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
        let rows: Vec<_> = rows.into_iter().collect();
        let cells = || rows.iter().flat_map(|(_, cells)| cells).map(|cell| cell.trim());
        let marks: Vec<_> = cells().filter_map(|cell| Numeral::parse(cell)?.mark()).collect();
        let orders: Vec<_> = cells().filter_map(|cell| day(cell)?.order()).collect();
        let (mark, order) = (agreed(&marks), agreed(&orders));
        let mut driver = Self { name: String::new(), values: Vec::new() };
        let mut headings = ["the series"; 2].map(String::from);
        for (line, cells) in &rows {
            let fault = |cause: String| BadDriver(format!("line {line}: {cause}"));
            let mut cells = cells.iter().map(|cell| cell.trim()).skip_while(|cell| cell.is_empty());
            let (Some(first), Some(second)) = (cells.next(), cells.next()) else { continue };
            let swapped = day(first).is_none() && day(second).is_some();
            let (first, second) = if swapped { (second, first) } else { (first, second) };
            match date(first, order) {
                _ if is_missing(second) || first.eq_ignore_ascii_case("total") => {}
                Some(date) => {
                    if swapped && driver.values.is_empty() {
                        headings.swap(0, 1);
                    }
                    let value = number(second, mark).map_err(fault)?;
                    let place = driver.values.partition_point(|earlier| earlier.0 < date);
                    if driver.values.get(place).is_some_and(|other| other.0 == date) {
                        return Err(fault(format!("{date} comes twice; give each date one value")));
                    }
                    driver.values.insert(place, (date, value));
                }
                None if driver.values.is_empty() && Numeral::parse(second).is_none() => {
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

/// A time of day is dropped, and a month is its first day. A bare number is a value.
fn day(text: &str) -> Option<Day> {
    let of = |text: &str| Stamp::parse(text).map(|stamp| stamp.day);
    let is_month = text.len() <= 7 && text.get(4..5).is_some_and(|mark| "-/".contains(mark));
    if is_month {
        of(&format!("{text}-01"))
    } else {
        of(text).filter(|_| Numeral::parse(text).is_none())
    }
}

fn date(text: &str, order: Option<DayOrder>) -> Option<Date> {
    day(text)?.date(order)?.to_string().parse().ok()
}

fn number(text: &str, mark: Option<Decimal>) -> Result<f32, String> {
    let numeral = Numeral::parse(text).filter(|numeral| numeral.smaller().abs() < 1e15);
    let numeral = numeral.ok_or_else(|| format!("{text:?} is not a number like 1234.5"))?;
    let value = mark.map(|mark| numeral.value(mark)).or(numeral.certain());
    let unclear = || format!("{text:?} could be thousands or a fraction; write it like 1234.5");
    value.map(|value| value as f32).ok_or_else(unclear)
}

impl fmt::Display for BadDriver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for BadDriver {}
