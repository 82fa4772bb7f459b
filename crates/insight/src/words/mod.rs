//! The results in plain English, as sentences and as tables. The command and the Insights view
//! both take their words from here. The exact wording may change from release to release.

mod findings;
pub mod report;
mod sentences;
mod table;
pub mod tables;
mod unit;

use std::fmt::Display;

pub use findings::{Finding, Topic, all_clear, findings, shortfalls};
use seatcast_feed::Date;
pub use sentences::{driver_fit, headroom, period, room_week, trend, units, what_if};
pub use table::{Cell, DataTable};
pub use unit::Unit;

/// The earlier name of [`DataTable`].
#[deprecated(note = "renamed to `DataTable`")]
pub type Sheet = DataTable;

/// The earlier name of [`tables`].
#[deprecated(note = "renamed to `tables`")]
pub mod sheets {
    pub use super::tables::{
        days, driver_fits, faults, headroom, hours, least_used, most_used, rooms, trade_off, week,
    };
}

/// What a room's extra value is, for the foot of a table. Tables call it unusual use.
pub const EXTRA_VALUE: &str = "Unusual use adds up, hour by hour, how far a room was above or below \
    its usual range: 5 above it for 2 hours counts as 10, and 5 below as -10.";
/// How findings are ranked, likewise.
pub const RANKING: &str =
    "Findings are ranked by the use that was gained, lost, turned away or not measured.";
/// What the survival and utilization of loans are, likewise. Tables call them undisturbed and
/// spare lent.
pub const SCORES: &str = "The scores come from trying the same loan all through the room's past. \
    Undisturbed is the share of those loans in which nobody needed a lent machine back. Spare lent \
    is the share of the idle machines that were lent.";

/// The days of the week, from Monday.
pub const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// "24 Nov"
pub fn day_and_month(date: Date) -> String {
    let (_, month, day) = date.year_month_day();
    format!("{day} {}", MONTHS[(month as usize + 11) % 12])
}

/// "Thu 24 Nov"
pub fn day(date: Date) -> String {
    format!("{} {}", WEEKDAYS[date.weekday() as usize], day_and_month(date))
}

/// "24 Nov 2016"
pub fn full_date(date: Date) -> String {
    format!("{} {}", day_and_month(date), date.year_month_day().0)
}

/// "1 seat", "2 seats"
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// An amount to the precision that matters: "0.4", "3", "3.5", "27".
fn about(amount: f32) -> String {
    let rounded = if amount.abs() < 10.0 { (amount * 10.0).round() / 10.0 } else { amount.round() };
    // Adding zero turns -0 into 0.
    (rounded + 0.0).to_string()
}

/// "on Thu 24 Nov", "from Tue 22 Nov to Fri 25 Nov"
fn spell(from: Date, to: Date) -> String {
    if from == to {
        format!("on {}", day(from))
    } else {
        format!("from {} to {}", day(from), day(to))
    }
}

/// "between 24 Nov and 9 Dec 2026"
fn between((first, last): (Date, Date)) -> String {
    let same_year = first.year_month_day().0 == last.year_month_day().0;
    let first = if same_year { day_and_month(first) } else { full_date(first) };
    format!("between {first} and {}", full_date(last))
}

/// "A", "A and B", "A, B, C and 4 more"
fn listed(mut items: Vec<String>) -> String {
    const MOST: usize = 4;
    if items.len() > MOST {
        let rest = items.split_off(MOST - 1).len();
        items.push(format!("{rest} more"));
    }
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
