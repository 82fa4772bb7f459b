//! What a table records, and in which columns.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use seatcast_table::{Numeral, Stamp};

use super::headerless;
use super::sample::{Content, Sample};
use crate::settings::{Settings, States, Values};
use crate::vocabulary::{self, Role, heading_key};

/// Where a row's time is.
#[derive(Debug, Clone, Copy)]
pub struct When {
    pub column: usize,
    /// Where its date is, if it has only a time of day.
    pub date: Option<usize>,
    /// Whether its heading says that it is in UTC.
    pub utc: bool,
}

/// How a row says when its login ends.
#[derive(Debug, Clone, Copy)]
pub enum End {
    At(When),
    /// A length of time, in a unit of so many seconds.
    After {
        column: usize,
        unit: u32,
    },
}

#[derive(Debug, Clone)]
pub enum Kind {
    Logins {
        machine: usize,
        end: End,
    },
    States {
        machine: usize,
        state: usize,
        states: States,
        details: Option<usize>,
    },
    /// `free` makes up the capacity where there is no column for that.
    Counts {
        column: usize,
        values: Values,
        capacity: Option<usize>,
        free: Option<usize>,
        /// Whether the column is headed as people.
        people: bool,
    },
    /// A column per room, with the room's name.
    Wide {
        rooms: Vec<(usize, String)>,
        values: Values,
    },
}

#[derive(Debug, Clone)]
pub struct Shape {
    pub when: When,
    pub room: Option<usize>,
    pub kind: Kind,
}

/// Works out a table's shape, and says which columns it will use.
pub fn recognise(sample: &Sample, settings: &Settings) -> Result<(Shape, String)> {
    let mut roles = Roles { sample, columns: BTreeMap::new() };
    for choice in &settings.columns {
        roles.columns.insert(choice.role, sample.find(&choice.column)?);
    }
    roles.learn_headings();
    roles.learn_times();
    if settings.columns.iter().all(|choice| choice.role != Role::Room) {
        roles.reconsider_room();
    }
    if sample.header.is_none() {
        roles.learn_names(settings)?;
    }
    let shape = roles.shape(settings)?;
    let columns = roles.describe(&shape);
    Ok((shape, columns))
}

struct Roles<'a> {
    sample: &'a Sample,
    columns: BTreeMap<Role, usize>,
}

impl Roles<'_> {
    fn get(&self, role: Role) -> Option<usize> {
        self.columns.get(&role).copied()
    }

    fn unused(&self, column: usize) -> bool {
        !self.columns.values().any(|&used| used == column)
    }

    fn spare(&self, content: Content) -> Vec<usize> {
        self.sample.holding(content).into_iter().filter(|&column| self.unused(column)).collect()
    }

    fn offer(&mut self, role: Role, column: Option<usize>) {
        if let Some(column) = column {
            self.columns.entry(role).or_insert(column);
        }
    }

    /// A heading counts only if the cells below bear it out.
    fn learn_headings(&mut self) {
        let sample = self.sample;
        let chosen_amount = [Role::Occupied, Role::Free, Role::Percent]
            .iter()
            .any(|&role| self.get(role).is_some());
        let serials = |column| {
            sample.mostly(column, |cell| {
                Stamp::parse(cell).is_some_and(|stamp| stamp.clock.is_some())
            })
        };
        for role in Role::ALL {
            let fits = |column: usize| match (role, sample.content(column)) {
                (Role::Machine | Role::Room, content) => content != Content::Nothing,
                (Role::Date, content) => content == Content::Dates,
                (Role::Time | Role::Start | Role::End, Content::Numbers) => serials(column),
                (Role::Time | Role::Start | Role::End, Content::Instants | Content::TimesOfDay) => {
                    true
                }
                (Role::End, Content::Nothing | Content::Text) => self.get(Role::Start).is_some(),
                (Role::Time | Role::Start | Role::End, _) => false,
                (Role::Minutes | Role::Seconds, _) if self.get(Role::Machine).is_none() => false,
                (Role::State, _) => self.get(Role::Machine).is_some() && !chosen_amount,
                (Role::Occupied | Role::Free | Role::Percent, _) if chosen_amount => false,
                (_, Content::Text) => {
                    sample.values(column).any(|cell| Numeral::parse(cell).is_some())
                }
                (_, content) => content == Content::Numbers,
            };
            let ranked = (0..sample.width()).filter_map(|column| {
                let rank = role.rank(&heading_key(sample.heading(column)))?;
                (self.unused(column) && fits(column)).then_some((rank, column))
            });
            let best = ranked.min().map(|(_, column)| column);
            self.offer(role, best);
        }
    }

    /// Times can be known by their looks, whatever their headings.
    fn learn_times(&mut self) {
        self.offer(Role::Date, self.spare(Content::Dates).first().copied());
        if self.get(Role::Time).or(self.get(Role::Start)).is_some() {
            return;
        }
        let mut times = self.spare(Content::Instants);
        if times.is_empty() && self.get(Role::Date).is_some() {
            times = self.spare(Content::TimesOfDay);
        }
        let of_machines = self.sample.header.is_none() || self.get(Role::Machine).is_some();
        match times[..] {
            [start, ..] if self.get(Role::End).is_some() => self.offer(Role::Start, Some(start)),
            [start, end, ..] if of_machines && self.get(Role::State).is_none() => {
                self.columns.extend([(Role::Start, start), (Role::End, end)]);
            }
            _ => self.offer(Role::Time, times.first().copied()),
        }
    }

    /// Among columns of numbers with no role, one headed "Lab" is just one more room.
    fn reconsider_room(&mut self) {
        let is_numbers = self
            .get(Role::Room)
            .is_some_and(|column| self.sample.content(column) == Content::Numbers);
        let alone =
            self.columns.keys().all(|role| [Role::Room, Role::Date, Role::Time].contains(role));
        let others = self.spare(Content::Numbers);
        if is_numbers
            && alone
            && others.len() > 1
            && !others.iter().any(|&column| self.is_generic(column))
        {
            self.columns.remove(&Role::Room);
        }
    }

    /// Whether a heading says that something is counted, but not what.
    fn is_generic(&self, column: usize) -> bool {
        ["count", "value", "number", "n"].contains(&&*heading_key(self.sample.heading(column)))
    }

    fn learn_names(&mut self, settings: &Settings) -> Result<()> {
        let sample = self.sample;
        let of_logins = self.get(Role::End).is_some() || self.length().is_some();
        if !of_logins {
            let states =
                |&column: &usize| sample.mostly(column, |cell| vocabulary::state(cell).is_some());
            let mut candidates = self.spare(Content::Text);
            if settings.states.is_some() {
                candidates.extend(self.spare(Content::Numbers));
            }
            self.offer(Role::State, candidates.into_iter().find(states));
        }
        let mut names = self.spare(Content::Text);
        names.retain(|&column| !sample.mostly(column, |cell| cell.to_lowercase().ends_with("day")));
        if !of_logins && self.get(Role::State).is_none() {
            self.offer(Role::Room, names.first().copied().filter(|_| names.len() == 1));
            ensure!(
                self.get(Role::Room).is_some()
                    || names.is_empty()
                    || self.get(Role::Time).is_none(),
                "it has no header, and its columns are not clear; number them, as in --column room=2, \
                 or --column machine=1 --column state=2"
            );
        } else if self.get(Role::Machine).is_none() {
            let (machine, room) = headerless::machine_and_room(sample, &names, of_logins)?;
            self.offer(Role::Machine, Some(machine));
            self.offer(Role::Room, room);
        }
        Ok(())
    }

    fn when(&self, column: usize) -> Result<When> {
        let content = self.sample.content(column);
        let mut date = self.get(Role::Date).filter(|_| content != Content::Instants);
        if content == Content::TimesOfDay {
            // "Start date, Start time, End date, End time" gives each time its own date.
            let before =
                column.checked_sub(1).filter(|&at| self.sample.content(at) == Content::Dates);
            date = before.filter(|_| Some(column) == self.get(Role::End)).or(date);
            let label = self.sample.label(column);
            ensure!(date.is_some(), "{label} has no dates; name their column with --column date=…");
        }
        Ok(When { column, date, utc: heading_key(self.sample.heading(column)).ends_with("utc") })
    }

    fn shape(&self, settings: &Settings) -> Result<Shape> {
        let outline = self.sample.outline();
        let login = self.get(Role::Start).or(self.get(Role::Time)).zip(self.get(Role::End));
        let time = self.get(Role::Time).or(self.get(Role::Start));
        let Some(time) = login.map(|(start, _)| start).or(time) else {
            let remedy = match self.get(Role::Machine) {
                Some(_) => "if it lists machines, give it as --inventory, or else name",
                None => "name",
            };
            bail!(
                "no column holds dates with times; {remedy} one with --column time=… ({outline})"
            );
        };
        let has_amount = [Role::Occupied, Role::Free, Role::Percent]
            .iter()
            .any(|&role| self.get(role).is_some());
        let kind = match (self.get(Role::Machine), login, self.get(Role::State)) {
            (Some(machine), Some((_, end)), _) => {
                Kind::Logins { machine, end: End::At(self.when(end)?) }
            }
            (Some(machine), None, None) if let Some(end) = self.length() => {
                Kind::Logins { machine, end }
            }
            (Some(machine), None, Some(state)) => {
                let original = heading_key(self.sample.heading(state)) == "usage";
                let usual = if original { States::Checkins } else { States::Changes };
                Kind::States {
                    machine,
                    state,
                    states: settings.states.unwrap_or(usual),
                    details: None,
                }
            }
            (Some(_), None, None) if !has_amount => bail!(
                "it names machines, but neither when their logins end nor their states; add \
                 --column end=…, minutes=…, seconds=… or state=… ({outline})"
            ),
            (None, Some(_), _) if !has_amount => {
                bail!("it has logins, but no machines; add --column machine=… ({outline})")
            }
            _ => self.counts(settings)?,
        };
        Ok(Shape { when: self.when(time)?, room: self.get(Role::Room), kind })
    }

    fn length(&self) -> Option<End> {
        let after = |role, unit| Some(End::After { column: self.get(role)?, unit });
        after(Role::Seconds, 1).or(after(Role::Minutes, 60))
    }

    fn counts(&self, settings: &Settings) -> Result<Kind> {
        let sample = self.sample;
        let (capacity, free) = (self.get(Role::Capacity), self.get(Role::Free));
        let people = |column| vocabulary::counts_people(sample.heading(column));
        let named = [
            (Role::Occupied, Values::Occupied),
            (Role::Free, Values::Free),
            (Role::Percent, Values::Percent),
        ];
        let named: Vec<_> = named
            .into_iter()
            .filter_map(|(role, values)| Some((self.get(role)?, values)))
            .collect();
        let asked = named.iter().find(|(_, values)| Some(*values) == settings.values);
        if let Some(&(column, values)) = asked.or(named.first()) {
            let values = settings.values.unwrap_or(values);
            let free = free
                .filter(|&free| free != column && capacity.is_none() && values == Values::Occupied);
            return Ok(Kind::Counts { column, values, capacity, free, people: people(column) });
        }
        let numbers = self.spare(Content::Numbers);
        let signed =
            numbers.iter().all(|&column| sample.mostly(column, |cell| cell.ends_with('%')));
        let values = settings.values.or((signed && !numbers.is_empty()).then_some(Values::Percent));
        let or_states = if sample.header.is_none() {
            " (or --states checkins, if they are machines' states)"
        } else {
            ""
        };
        let unclear = |what: String| {
            format!(
                "{what} could count occupied or free seats; add --values occupied, --values free or \
                 --values percent{or_states}"
            )
        };

        let long = self.get(Role::Room).or(capacity).is_some() || sample.header.is_none();
        let lone = match numbers[..] {
            [] => capacity.filter(|&column| heading_key(sample.heading(column)) == "seats"),
            [column] if long => Some(column),
            _ => numbers.iter().copied().find(|&column| self.is_generic(column)),
        };
        if let Some(column) = lone {
            let values = values.with_context(|| unclear(sample.label(column)))?;
            return Ok(Kind::Counts {
                column,
                values,
                capacity: capacity.filter(|&at| at != column),
                free: None,
                people: people(column),
            });
        }
        ensure!(
            !numbers.is_empty() && self.get(Role::Room).is_none() && sample.header.is_some(),
            "it is not clear which column counts the seats; name it with --column occupied=… or \
             --column free=… ({})",
            sample.outline()
        );
        // A room may have no value in the first rows, and a total is not a room.
        let is_room = |&column: &usize| {
            self.unused(column)
                && matches!(sample.content(column), Content::Numbers | Content::Nothing)
                && !["", "sum", "all"].contains(&&*heading_key(sample.heading(column)))
        };
        let rooms = (0..sample.width()).filter(is_room).map(|at| (at, sample.heading(at).into()));
        let values =
            values.with_context(|| unclear("it has a column per room, and they".into()))?;
        Ok(Kind::Wide { rooms: rooms.collect(), values })
    }

    fn describe(&self, shape: &Shape) -> String {
        let mut used = vec![("room", shape.room), ("date", shape.when.date)];
        let time = Some(shape.when.column);
        match shape.kind {
            Kind::Logins { machine, end: End::After { column, unit } } => {
                let length = if unit == 1 { "seconds" } else { "minutes" };
                used.extend([("machine", Some(machine)), ("start", time), (length, Some(column))]);
            }
            Kind::Logins { machine, end: End::At(end) } => {
                used.extend([
                    ("machine", Some(machine)),
                    ("start", time),
                    ("end", Some(end.column)),
                ]);
            }
            Kind::States { machine, state, .. } => {
                used.extend([("machine", Some(machine)), ("time", time), ("state", Some(state))]);
            }
            Kind::Counts { column, capacity, free, .. } => {
                used.extend([
                    ("time", time),
                    ("count", Some(column)),
                    ("free", free),
                    ("capacity", capacity),
                ]);
            }
            Kind::Wide { .. } => used.push(("time", time)),
        }
        let described = used
            .into_iter()
            .filter_map(|(role, column)| Some(format!("{role} in {}", self.sample.label(column?))));
        described.collect::<Vec<_>>().join(", ")
    }
}
