//! The columns whose roles are known, from the flags and from headings that leave no doubt.

use std::collections::BTreeMap;

use anyhow::Result;
use seatcast_table::{Numeral, Stamp};

use crate::role::Role;
use crate::settings::Settings;
use crate::tables::content::Content;
use crate::tables::sample::Sample;
use crate::vocabulary::{Sense, lists};

#[derive(Clone)]
pub struct Roles<'a> {
    pub sample: &'a Sample<'a>,
    pub settings: &'a Settings,
    columns: BTreeMap<Role, usize>,
    /// All that the flags name, in their order.
    stated: Vec<(Role, usize)>,
    /// Columns that are spoken for in some other way.
    reserved: Vec<usize>,
}

impl<'a> Roles<'a> {
    pub fn new(sample: &'a Sample, settings: &'a Settings) -> Result<Self> {
        let stated =
            settings.columns.iter().map(|choice| Ok((choice.role, sample.find(&choice.column)?)));
        let stated: Vec<_> = stated.collect::<Result<_>>()?;
        let repeated = stated.iter().filter(|(role, _)| role.is_repeatable());
        let reserved = repeated.map(|&(_, column)| column).collect();
        let columns = stated.iter().copied().filter(|&(role, _)| role != Role::Ignore).collect();
        let mut roles = Self { sample, settings, columns, stated, reserved };
        roles.learn_headings();
        roles.reconsider_room();
        Ok(roles)
    }

    pub fn get(&self, role: Role) -> Option<usize> {
        self.columns.get(&role).copied()
    }

    pub fn stated(&self, role: Role) -> impl Iterator<Item = usize> {
        self.stated.iter().filter(move |stated| stated.0 == role).map(|stated| stated.1)
    }

    pub fn is_stated(&self, role: Role) -> bool {
        self.stated(role).next().is_some()
    }

    /// Whether the flags say that it is a table of counts.
    pub fn states_counts(&self) -> bool {
        Role::AMOUNTS
            .iter()
            .chain(&[Role::Rooms, Role::In, Role::Direction])
            .any(|&role| self.is_stated(role))
    }

    /// Whether anything says that it is.
    pub fn has_counts(&self) -> bool {
        let is_count = |&column: &usize| {
            let meaning = self.sample.meaning(column);
            meaning.sense < Sense::Other
                && (meaning.subject.is_empty() || matches!(meaning.sense, Sense::In | Sense::Out))
        };
        let numbers = self.spare(Content::Numbers);
        self.states_counts()
            || Role::AMOUNTS.iter().any(|&role| self.get(role).is_some())
            || numbers.iter().any(is_count)
            || (self.settings.values.is_some() && !numbers.is_empty())
    }

    /// What a column's heading says, as far as its numbers agree. "Computers" is a capacity only
    /// if it stays put, and is otherwise a part of a library.
    pub fn sense(&self, column: usize) -> Sense {
        let meaning = self.sample.meaning(column);
        let could_be_room = || {
            self.get(Role::Room).is_none()
                && (self.sample.distinct(column) > 1 || self.settings.values.is_some())
        };
        match meaning.sense {
            Sense::Percent if is_past_percent(self.sample, column) => Sense::Count,
            Sense::Capacity if meaning.is_bare_noun() && could_be_room() => Sense::Unknown,
            sense => sense,
        }
    }

    pub fn unused(&self, column: usize) -> bool {
        !self.columns.values().chain(&self.reserved).any(|&used| used == column)
    }

    /// The unused columns that hold one sort of thing.
    pub fn spare(&self, content: Content) -> Vec<usize> {
        self.sample.holding(content).into_iter().filter(|&column| self.unused(column)).collect()
    }

    /// Gives a role a column, unless it has one.
    pub fn offer(&mut self, role: Role, column: Option<usize>) {
        if let Some(column) = column {
            self.columns.entry(role).or_insert(column);
        }
    }

    /// Takes back a role that no flag gave.
    pub fn release(&mut self, role: Role) {
        if !self.is_stated(role) {
            self.columns.remove(&role);
        }
    }

    pub fn reserve(&mut self, columns: impl IntoIterator<Item = usize>) {
        self.reserved.extend(columns);
    }

    fn learn_headings(&mut self) {
        for role in Role::ALL {
            let ranked = (0..self.sample.width()).filter_map(|column| {
                let rank = role.rank(self.sample.key(column))?;
                (self.unused(column) && self.bears_out(role, column)).then_some((rank, column))
            });
            let best = ranked.min().map(|(_, column)| column);
            self.offer(role, best);
        }
    }

    /// A heading counts only if the cells below agree with it.
    fn bears_out(&self, role: Role, column: usize) -> bool {
        let sample = self.sample;
        let is_serial = |cell: &str| Stamp::parse(cell).is_some_and(|stamp| stamp.clock.is_some());
        let chosen_amount = Role::AMOUNTS.iter().any(|&role| self.is_stated(role));
        match (role, sample.content(column)) {
            (Role::Machine | Role::Room, content) => content != Content::Nothing,
            (Role::Date, content) => content == Content::Dates,
            (Role::Time | Role::Start | Role::End, Content::Numbers) => {
                sample.mostly(column, is_serial)
            }
            (Role::Time | Role::Start | Role::End, Content::Instants | Content::TimesOfDay) => true,
            (Role::End, Content::Nothing | Content::Text) => self.get(Role::Start).is_some(),
            (Role::Time | Role::Start | Role::End, _) => false,
            (Role::Minutes | Role::Seconds | Role::State, _)
                if self.get(Role::Machine).is_none() =>
            {
                false
            }
            (Role::State, _) => !self.states_counts() && !self.counts_several(),
            (Role::Direction, content) => content == Content::Text,
            (Role::Occupied | Role::Free | Role::Percent, _) if chosen_amount => false,
            (Role::Percent, Content::Numbers) => !is_past_percent(sample, column),
            (_, Content::Text) => sample.values(column).any(|cell| Numeral::parse(cell).is_some()),
            (_, content) => content == Content::Numbers,
        }
    }

    /// Whether some column counts more seats than one machine could have users. Then "station" or
    /// "device" names a place.
    fn counts_several(&self) -> bool {
        self.spare(Content::Numbers).into_iter().any(|column| {
            let meaning = self.sample.meaning(column);
            matches!(meaning.sense, Sense::Occupied | Sense::Free)
                && meaning.subject.is_empty()
                && self.sample.numbers(column).filter(|&count| count > 5.0).count() * 10
                    > self.sample.rows.len()
        })
    }

    /// Among columns of numbers with no role, one headed "Lab" is just one more room.
    fn reconsider_room(&mut self) {
        let is_numbers = self.get(Role::Room).is_some_and(|column| {
            self.sample.content(column) == Content::Numbers
                && !self.sample.meaning(column).words.any(lists::IDS)
        });
        let alone =
            self.columns.keys().all(|role| [Role::Room, Role::Date, Role::Time].contains(role));
        let others = self.spare(Content::Numbers);
        let is_count = |&column: &usize| {
            let meaning = self.sample.meaning(column);
            meaning.sense < Sense::Other && meaning.subject.is_empty() && !meaning.is_bare_noun()
        };
        if is_numbers && alone && !others.iter().any(is_count) && others.len() > 1 {
            self.release(Role::Room);
        }
    }

    /// Whether a third of the rows have the same times as another.
    pub fn repeats_times(&self) -> bool {
        let sample = self.sample;
        let is_time = |&column: &usize| {
            matches!(
                sample.content(column),
                Content::Instants | Content::Dates | Content::TimesOfDay
            ) || self.reserved.contains(&column)
        };
        let columns: Vec<_> = (0..sample.width()).filter(is_time).collect();
        sample.combinations(&columns) * 3 <= sample.rows.len() * 2
    }
}

/// Whether a column's numbers are mostly too high for a percentage.
fn is_past_percent(sample: &Sample, column: usize) -> bool {
    sample.numbers(column).filter(|&value| value > 200.0).count() * 2 > sample.rows.len()
}
