//! Windows security events. Only a person's logon at the console takes a seat: not a service's, a
//! network share's or a remote desktop's.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use seatcast_feed::{State, Timestamp};
use seatcast_table::Row;

use super::context::Context;
use super::logins::report;
use crate::names::machine_id;
use crate::notes::{Fault, counted};
use crate::tables::content::whole;
use crate::tables::shape::EventColumns;

const LOGON: u32 = 4624;
const LOGOFF: u32 = 4634;
/// The user chose to sign out. It has no logon type.
const SIGN_OUT: u32 = 4647;
/// Windows started or stopped, so nobody is logged on.
const RESTARTS: [u32; 6] = [4608, 4609, 1074, 1100, 6005, 6006];
/// Interactive, and interactive with cached credentials.
const CONSOLE_TYPES: [u32; 2] = [2, 11];
/// The window manager and the font driver log on interactively too.
const SYSTEM_ACCOUNTS: [&str; 4] = ["DWM-", "UMFD-", "S-1-5-90-", "S-1-5-96-"];
/// An administrator's logon is two, within this many seconds.
const TWINS: i64 = 2;
/// A logon that is this many seconds old has lost its logoff.
const FORGOTTEN: i64 = 12 * 3600;

struct Event {
    at: (Timestamp, i64),
    change: Change,
    /// Ties a logoff to its logon. It is empty if the export lacks it.
    logon_id: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    Restart,
    Logon,
    Logoff,
    SignOut,
}

/// The events that matter, by room and machine, until all are in and can be put in order.
#[derive(Default)]
pub struct Events {
    machines: BTreeMap<(Option<usize>, String), Vec<Event>>,
    other_logons: usize,
}

impl Events {
    pub fn take(
        &mut self,
        context: &mut Context,
        columns: &EventColumns,
        row: &Row,
        at: (Timestamp, i64),
    ) -> Result<(), Fault> {
        let cell =
            |column: Option<usize>| column.map(|at| row.get(at)).filter(|cell| !cell.is_empty());
        let message = cell(columns.message).unwrap_or("");
        // The labels of a message are translated, but its values have shapes of their own.
        let values = || {
            message
                .split(':')
                .skip(1)
                .filter_map(|after| after.split_whitespace().next())
                .map(|value| value.trim_end_matches(['.', ',', ';']))
        };
        let logon_type = match cell(columns.logon_type) {
            Some(cell) => type_number(cell),
            None => values().filter(|value| value.len() <= 2).find_map(|value| value.parse().ok()),
        };
        let is_system =
            |text: &str| SYSTEM_ACCOUNTS.iter().any(|account| text.starts_with(account));
        let is_person_at_console = logon_type.is_some_and(|number| CONSOLE_TYPES.contains(&number))
            && !columns.accounts.iter().map(|&at| row.get(at)).chain(values()).any(is_system);
        let change = match whole(row.get(columns.event)) {
            Some(LOGON) if is_person_at_console => Change::Logon,
            Some(LOGON) if logon_type.is_none() => {
                return Err(Fault::Skip("it has no logon type".into()));
            }
            Some(LOGOFF) if is_person_at_console => Change::Logoff,
            Some(SIGN_OUT) => Change::SignOut,
            Some(number) if RESTARTS.contains(&number) => Change::Restart,
            other => {
                self.other_logons += usize::from(other == Some(LOGON));
                return Ok(());
            }
        };
        // A logon's message gives the id of the process that asked for it first.
        let in_message = || {
            values()
                .filter(|value| value.starts_with("0x"))
                .take(if change == Change::Logon { 2 } else { 1 })
                .last()
        };
        let logon_id = cell(columns.logon_id).or_else(in_message).unwrap_or("").to_lowercase();
        let machine = (context.room(row)?, machine_id(cell(columns.machine).unwrap_or("")));
        self.machines.entry(machine).or_default().push(Event { at, change, logon_id });
        Ok(())
    }

    pub fn finish(self, context: &mut Context, name: &str) -> Result<()> {
        let mut logons = 0;
        let others = counted(self.other_logons, "logon");
        for ((room, machine), mut events) in self.machines {
            let machine = context
                .log
                .machine(if machine.is_empty() { context.own_machine } else { &machine }, room)?;
            events.sort_by_key(|event| (event.at, event.change));
            let mut open: Vec<&Event> = Vec::new();
            for event in &events {
                open.retain(|logon| event.at.0 - logon.at.0 < FORGOTTEN);
                let began = open
                    .iter()
                    .rfind(|logon| {
                        logon.logon_id == event.logon_id
                            || logon.logon_id.is_empty()
                            || event.logon_id.is_empty()
                    })
                    .map(|logon| logon.at.0);
                match (event.change, began) {
                    (Change::Logon, _) => {
                        logons +=
                            usize::from(open.iter().all(|logon| event.at.0 - logon.at.0 > TWINS));
                        open.push(event);
                    }
                    (Change::Restart, _) | (Change::SignOut, Some(_)) => open.clear(),
                    (Change::Logoff, Some(_)) if event.logon_id.is_empty() => open.clear(),
                    (Change::Logoff, Some(began)) => {
                        open.retain(|logon| (logon.at.0 - began).abs() > TWINS)
                    }
                    (_, None) => {}
                }
                if event.change == Change::Logon || open.is_empty() {
                    machine.changes.push(report(
                        event.at,
                        if open.is_empty() { State::Free } else { State::InUse },
                    ));
                }
            }
        }
        ensure!(
            logons > 0 || context.log.times().next().is_some() || context.log.unseen > 0,
            "none of its {others} is a person's at the console (event 4624 with logon type 2 or 11)"
        );
        context.options.notes.say(format!(
            "{name}: {} at the console; {others} of other kinds left out",
            counted(logons, "logon")
        ));
        Ok(())
    }
}

/// From `2`, `2 - Interactive` or `Interactive`. Any other name stands for a type that is not wanted.
fn type_number(cell: &str) -> Option<u32> {
    let digits = cell.split(|c: char| !c.is_ascii_digit()).find(|digits| !digits.is_empty());
    let is_console = ["interactive", "cachedinteractive", "console", "local"]
        .contains(&&*cell.to_lowercase().replace(' ', ""));
    digits.map_or(Some(if is_console { CONSOLE_TYPES[0] } else { 0 }), |digits| digits.parse().ok())
}
