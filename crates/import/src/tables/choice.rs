//! Taking the best reading of a table, or asking which is right.

use anyhow::{Result, bail};

use super::recognise::{Evidence, Reading};
use super::sample::Sample;
use super::shape::Kind;
use super::{describe, preview};
use crate::notes::Notes;
use crate::preview::{Offer, Preview};

const READINGS_SHOWN: usize = 9;
const ROWS_SHOWN: usize = 2;

/// Whether one of some readings, which are in order, is clearly the best.
fn is_clear(readings: &[Reading]) -> bool {
    match readings {
        [] => false,
        [only] => only.evidence > Evidence::Possible,
        [best, next, ..] => best.evidence > next.evidence,
    }
}

pub fn choose(mut readings: Vec<Reading>, sample: &Sample, notes: Notes) -> Result<Reading> {
    if is_clear(&readings) {
        return Ok(readings.swap_remove(0));
    }
    let offers: Vec<_> =
        readings.iter().take(READINGS_SHOWN).map(|reading| offer(reading, sample)).collect();
    notes.0.preview(&|| Preview { offers: offers.clone(), ..preview::unread(sample) });
    let mut message = match readings.len() {
        1 => "it is not clear how to read it. If this is right, add these flags:".to_owned(),
        _ => "it can be read in more than one way. Add the flags of the right one:".to_owned(),
    };
    for Offer { flags, rows, .. } in &offers {
        let flags = flags.iter().map(|(flag, value)| format!("--{flag} {}", for_shell(value)));
        message += &format!("\n\n  {}", flags.collect::<Vec<_>>().join(" "));
        message.extend(rows.iter().map(|row| format!("\n      {row}")));
    }
    if readings
        .iter()
        .any(|reading| matches!(reading.shape.kind, Kind::Logins(_) | Kind::States(_)))
    {
        message += "\n\nMachines' names are published, so do not choose a column of users.";
    }
    if readings.len() > READINGS_SHOWN {
        message += &format!("\n\n  and so on; {}", sample.outline());
    }
    bail!(message.replace(|c: char| c.is_control() && c != '\n', " "))
}

fn offer(reading: &Reading, sample: &Sample) -> Offer {
    let taken =
        |row| format!("{}: {}", sample.table.place(row), describe::row(&reading.shape, row));
    let shape = &reading.shape;
    Offer {
        summary: format!("{}: {}", describe::kind(&shape.kind), describe::columns(shape, sample)),
        flags: reading
            .flags
            .iter()
            .map(|(flag, value)| (flag.to_string(), value.clone()))
            .collect(),
        rows: sample.rows.iter().take(ROWS_SHOWN).map(taken).collect(),
    }
}

/// Double quotes serve both Windows and Unix, but in Unix only single ones keep `$` as it is.
fn for_shell(value: &str) -> String {
    if value.chars().all(|c| c.is_alphanumeric() || "=_-.".contains(c)) {
        value.into()
    } else if value.contains(['$', '`', '"', '\\', '!']) {
        format!("'{}'", value.replace('\'', r"'\''"))
    } else {
        format!("\"{value}\"")
    }
}
