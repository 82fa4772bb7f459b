//! One way to read a table, and how much speaks for it.

use crate::role::Role;
use crate::settings::Values;
use crate::tables::sample::Sample;
use crate::tables::shape::Shape;

/// The grounds for a reading, the weakest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// Nothing speaks against it. It is offered, and never taken unasked.
    Possible,
    /// The cells point to it, or a part of a heading.
    Suggested,
    /// A heading says so in words that are all understood.
    Worded,
    /// A flag says so, or a heading that has no other meaning.
    Certain,
}

#[derive(Clone)]
pub struct Reading {
    pub shape: Shape,
    pub evidence: Evidence,
    /// The flags that would choose it, each with its value.
    pub flags: Vec<(&'static str, String)>,
    /// What to warn of, if it is taken.
    pub assumptions: Vec<String>,
    /// Why its result would be implausible.
    pub doubts: Vec<String>,
    /// What the table calls its one place.
    pub label: Option<String>,
}

impl Reading {
    pub fn new(shape: Shape, evidence: Evidence) -> Self {
        Self {
            shape,
            evidence,
            flags: Vec::new(),
            assumptions: Vec::new(),
            doubts: Vec::new(),
            label: None,
        }
    }

    pub fn with_column(mut self, role: Role, column: usize, sample: &Sample) -> Self {
        self.flags.push(("column", format!("{}={}", role.name(), sample.reference(column))));
        self
    }

    pub fn with_values(mut self, values: Values) -> Self {
        self.flags.push(("values", format!("{values:?}").to_lowercase()));
        self
    }
}
