//! Recognising an export of the Windows security log.

use anyhow::{Result, bail};

use super::reading::{Evidence, Reading};
use super::roles::Roles;
use super::when;
use crate::role::Role;
use crate::tables::content::{Content, whole};
use crate::tables::shape::{EventColumns, Kind, Shape};
use crate::vocabulary::{List, heading_key};

pub const LOGON_TYPES: &str = "logontype anmeldetyp typedouverturedesession";

pub fn reading(roles: &Roles) -> Result<Option<Reading>> {
    let sample = roles.sample;
    let headed = |keys: &str| keys.split(' ').find_map(|key| sample.keyed(key));
    let is_event = |&column: &usize| {
        let is_security = |cell: &str| whole(cell).is_some_and(|id| (4608..=6424).contains(&id));
        let is_logon = |cell: &str| matches!(whole(cell), Some(4624 | 4634 | 4647));
        let words = &sample.meaning(column).words;
        (sample.header.is_none() || words.any(List("id event* code ereignis* evenement")))
            && sample.distinct(column) <= 60
            && sample.mostly(column, is_security)
            && (sample.values(column).filter(|cell| is_logon(cell)).count() * 4
                >= sample.rows.len()
                || sample.header.is_some())
            && (sample.values(column).any(is_logon) || sample.is_partial())
    };
    let Some(event) = sample.holding(Content::Numbers).into_iter().find(is_event) else {
        return Ok(None);
    };
    let is_message = |&column: &usize| {
        sample.values(column).any(|cell| {
            let key = heading_key(cell);
            let has_label = LOGON_TYPES.split(' ').any(|label| key.contains(label));
            cell.contains(':')
                && (has_label || (cell.contains("0x") && cell.matches(':').count() >= 4))
        })
    };
    let message = sample.holding(Content::Text).into_iter().find(is_message);
    let logon_type = headed(LOGON_TYPES);
    if message.is_none() && logon_type.is_none() {
        if roles.get(Role::State).is_some_and(|at| sample.has_states(at)) {
            return Ok(None);
        }
        bail!(
            "it has Windows security events, but not their logon types, which tell a person at the \
             console from a service or a network share; export them with their messages, or with a \
             column headed LogonType"
        );
    }
    // WorkstationName is where a logon came from.
    let machine = roles
        .stated(Role::Machine)
        .last()
        .or(headed("computer computername machinename machine hostname host pc"));
    let time = roles
        .stated(Role::Time)
        .last()
        .or(headed("timecreated systemtime timegenerated"))
        .or(roles.get(Role::Time))
        .or(roles.get(Role::Start));
    let is_account =
        |&column: &usize| sample.meaning(column).words.any(List("user* account* sid konto*"));
    let columns = EventColumns {
        machine,
        event,
        logon_type,
        logon_id: headed("targetlogonid logonid"),
        accounts: (0..sample.width()).filter(is_account).collect(),
        message,
    };
    let when = when::at(roles, time.ok_or_else(|| when::no_times(roles))?)?;
    let shape =
        Shape { room: roles.get(Role::Room), ..Shape::new(Some(when), Kind::Events(columns)) };
    Ok(Some(Reading::new(shape, Evidence::Certain)))
}
