//! Recognising tables about single machines: logins, changes of state and check-ins.

use anyhow::{Result, bail};
use seatcast_table::weekday;

use super::events::LOGON_TYPES;
use super::reading::{Evidence, Reading};
use super::roles::Roles;
use super::{hosts, when};
use crate::role::Role;
use crate::settings::States;
use crate::tables::content::Content;
use crate::tables::shape::{End, Kind, LoginColumns, Shape, StateColumns, Told};
use crate::vocabulary::{self, List, Sense, Words, lists};

/// Nothing if it is not such a table.
pub fn readings(roles: &mut Roles) -> Result<Option<Vec<Reading>>> {
    let sample = roles.sample;
    let only = console_only(roles);
    roles.reserve(only.iter().map(|&(column, _)| column));
    if sample.header.is_none() && !roles.states_counts() {
        learn_state(roles);
    } else if sample.is_records() && !roles.has_counts() {
        learn_listed(roles);
    }
    if are_passages(roles) {
        roles.release(Role::State);
    }
    let of_logins = roles.get(Role::End).is_some() || length(roles).is_some();
    let mut names = roles.spare(Content::Text);
    names.retain(|&column| {
        !sample
            .mostly(column, |cell| cell.to_lowercase().ends_with("day") || weekday(cell).is_some())
    });
    let by_name = || {
        vocabulary::event_in_name(&sample.table.source.name).is_some()
            && (roles.spare(Content::Numbers).is_empty()
                || names.iter().any(|&at| hosts::looks_like(sample, at)))
    };
    let is_of_machines = of_logins || roles.get(Role::State).is_some() || by_name();
    let candidates = match roles.get(Role::Machine) {
        Some(machine) => {
            vec![hosts::Candidate {
                machine: Some(machine),
                room: None,
                evidence: Evidence::Certain,
            }]
        }
        None if sample.header.is_none() && is_of_machines && !roles.states_counts() => {
            hosts::candidates(sample, &names, roles.get(Role::State).is_some(), of_logins)?
        }
        None if of_logins
            && roles.get(Role::Start).or(roles.get(Role::Time)).is_some()
            && !roles.has_counts() =>
        {
            bail!("it has logins, but no machines; add --column machine=… ({})", sample.outline())
        }
        None => return Ok(None),
    };
    let mut readings = Vec::new();
    for candidate in candidates {
        let Some(mut shape) = shape(roles, candidate.machine)? else { return Ok(None) };
        (shape.room, shape.only) = (roles.get(Role::Room).or(candidate.room), only.clone());
        shape.building = roles.get(Role::Building);
        let mut reading = Reading::new(shape, candidate.evidence);
        for (role, column) in [(Role::Machine, candidate.machine), (Role::Room, candidate.room)] {
            if let Some(column) = column {
                reading = reading.with_column(role, column, sample);
            }
        }
        readings.push(reading);
    }
    Ok(Some(readings))
}

/// With no header, the states are known by their words.
fn learn_state(roles: &mut Roles) {
    if roles.get(Role::End).is_some() || length(roles).is_some() {
        return;
    }
    let sample = roles.sample;
    let mut candidates = roles.spare(Content::Text);
    if roles.settings.states.is_some() {
        candidates.extend(roles.spare(Content::Numbers));
    }
    let states = |&column: &usize| sample.has_states(column);
    roles.offer(Role::State, candidates.into_iter().find(states));
}

/// In a list of computers, a bare "name" is the machine's.
fn learn_listed(roles: &mut Roles) {
    let (sample, texts) = (roles.sample, roles.spare(Content::Text));
    let is_machine = |&column: &usize| {
        let is_in_list =
            Words::new(sample.written(column)).any(List("computer* machine* workstation* pcs"));
        sample.meaning(column).words.any(lists::NAMES)
            && !sample.meaning(column).words.any(lists::PERSONS)
            && (is_in_list || hosts::looks_like(sample, column))
    };
    let is_state =
        |&column: &usize| sample.is_headed_as(column, Role::State) && sample.has_states(column);
    if let Some((machine, state)) =
        texts.iter().copied().find(is_machine).zip(texts.iter().copied().find(is_state))
    {
        roles.offer(Role::Machine, Some(machine));
        roles.offer(Role::State, Some(state));
    }
}

/// "In" and "out" are logons and logoffs only beside computers' names, and otherwise a door's.
fn are_passages(roles: &Roles) -> bool {
    let sample = roles.sample;
    let is_direction = |cell: &str| ["in", "out"].contains(&&*cell.to_lowercase());
    roles.get(Role::State).is_some_and(|column| sample.mostly(column, is_direction))
        && !roles.is_stated(Role::Machine)
        && !(0..sample.width()).any(|column| hosts::looks_like(sample, column))
}

/// The values that mean the console, in a column of logon types or of Windows session names.
fn console_only(roles: &Roles) -> Vec<(usize, String)> {
    let sample = roles.sample;
    let is_session = |cell: &str| {
        cell.eq_ignore_ascii_case("console") || cell.to_lowercase().starts_with("rdp-")
    };
    let tells = |&column: &usize| {
        List(LOGON_TYPES).has(sample.key(column))
            || (roles.unused(column) && sample.mostly(column, is_session))
    };
    let wanted = ["2", "11", "Interactive", "CachedInteractive", "Console", ""];
    (0..sample.width())
        .find(tells)
        .into_iter()
        .flat_map(|column| wanted.map(|value| (column, value.into())))
        .collect()
}

fn length(roles: &Roles) -> Option<End> {
    let after = |role, unit| Some(End::After { column: roles.get(role)?, unit });
    after(Role::Seconds, 1).or(after(Role::Minutes, 60))
}

/// Nothing if the "machines" are places that have counts.
fn shape(roles: &Roles, machine: Option<usize>) -> Result<Option<Shape>> {
    let sample = roles.sample;
    let login = roles.get(Role::Start).or(roles.get(Role::Time)).zip(roles.get(Role::End));
    let time = login.map(|(start, _)| start).or(roles.get(Role::Time)).or(roles.get(Role::Start));
    let states = |state, usual| {
        Kind::States(StateColumns {
            machine,
            state,
            states: roles.settings.states.unwrap_or(usual),
            details: None,
        })
    };
    let are_doors =
        |sense| roles.spare(Content::Numbers).iter().any(|&at| sample.meaning(at).sense == sense);
    let kind = match (login, roles.get(Role::State)) {
        _ if roles.states_counts()
            || (are_doors(Sense::In)
                && are_doors(Sense::Out)
                && !roles.is_stated(Role::Machine)
                && roles.get(Role::State).is_none()) =>
        {
            return Ok(None);
        }
        (Some((_, end)), _) if let Some(machine) = machine => {
            Kind::Logins(LoginColumns { machine, end: End::At(when::at(roles, end)?) })
        }
        (None, None) if let Some((machine, end)) = machine.zip(length(roles)) => {
            Kind::Logins(LoginColumns { machine, end })
        }
        (_, Some(state)) => {
            let is_polled = time.is_none() || sample.key(state) == "usage";
            states(Told::Column(state), if is_polled { States::Checkins } else { States::Changes })
        }
        _ if roles.has_counts() => return Ok(None),
        _ if let Some(state) = vocabulary::event_in_name(&sample.table.source.name) => {
            states(Told::FileName(state), States::Changes)
        }
        _ if time.is_none() => return Err(when::no_times(roles)),
        _ => bail!(
            "it names machines, but neither when their logins end nor their states; add --column \
             end=…, minutes=…, seconds=… or state=…, or if it holds one kind of event, put logon or \
             logoff in its name ({})",
            sample.outline()
        ),
    };
    let when = match time {
        Some(column) => Some(when::at(roles, column)?),
        None if sample.is_records() && matches!(kind, Kind::States(_)) => None,
        None => return Err(when::no_times(roles)),
    };
    Ok(Some(Shape::new(when, kind)))
}
