//! What the administrator has said in the page's forms.

use std::collections::BTreeMap;

use seatcast_import::{Choice, Offer, Role};
use serde::{Deserialize, Serialize};

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    pub reading: Reading,
    pub description: Description,
}

/// How to read the files. This decides which rooms there are.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub timezone: String,
    /// By a file's name. One that is not here is a log.
    pub purposes: BTreeMap<String, Purpose>,
    pub columns: Vec<Choice>,
    /// The values of the command's other flags, by their names without the dashes.
    pub flags: BTreeMap<String, String>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Purpose {
    #[default]
    Log,
    Inventory,
    Calendar,
}

/// What the files do not say about the site. An empty text says nothing.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Description {
    pub name: String,
    pub hours: Hours,
    /// By id. These are kept for rooms that the files do not now give, but are not used.
    pub rooms: BTreeMap<String, RoomDescription>,
    /// The map editor's files, the oldest first.
    pub layouts: Vec<String>,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct RoomDescription {
    pub name: String,
    pub capacity: String,
    pub floor: String,
    pub measure: String,
    pub hours: Hours,
    pub is_hidden: bool,
}

/// Opening hours as a site file has them, for each day from Monday.
pub type Hours = [String; 7];

impl Reading {
    pub fn purpose(&self, file: &str) -> Purpose {
        self.purposes.get(file).copied().unwrap_or_default()
    }

    /// There is only one inventory, so another that was becomes a log.
    pub fn set_purpose(&mut self, file: &str, purpose: Purpose) {
        self.purposes
            .retain(|_, other| (*other, purpose) != (Purpose::Inventory, Purpose::Inventory));
        self.purposes.insert(file.into(), purpose);
    }

    /// The role that a column has been given by hand.
    pub fn role(&self, column: &str) -> Option<Role> {
        self.columns.iter().find(|choice| choice.column == column).map(|choice| choice.role)
    }

    /// Gives a column a role, and takes it from any that it would clash with.
    pub fn set_role(&mut self, column: &str, role: Role) {
        self.columns.retain(|choice| {
            choice.column != column && (choice.role != role || role.is_repeatable())
        });
        self.columns.push(Choice { role, column: column.into() });
    }

    /// An empty value removes the flag.
    pub fn set_flag(&mut self, flag: &str, value: &str) {
        match value.trim() {
            "" => self.flags.remove(flag),
            value => self.flags.insert(flag.into(), value.into()),
        };
    }

    pub fn accept(&mut self, offer: &Offer) {
        for (flag, value) in &offer.flags {
            match value.parse::<Choice>() {
                Ok(choice) if flag == "column" => self.set_role(&choice.column, choice.role),
                _ => self.set_flag(flag, value),
            }
        }
    }

    pub fn is_corrected(&self) -> bool {
        !self.columns.is_empty() || !self.flags.is_empty()
    }

    pub fn forget_corrections(&mut self) {
        self.columns.clear();
        self.flags.clear();
    }
}
