//! What the importer sees in a table, for a page that shows it.

use serde::{Deserialize, Serialize};

use crate::role::Role;

/// A table's first rows, and how far it is understood.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// Its first columns.
    pub columns: Vec<PreviewColumn>,
    /// How many more there are.
    pub further_columns: usize,
    /// The cells of those columns, in the first rows below the header.
    pub rows: Vec<Vec<String>>,
    /// The ways to read it, when none is clearly the best.
    pub offers: Vec<Offer>,
}

/// One column of a [`Preview`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PreviewColumn {
    /// As it is written, or empty if there is no header.
    pub heading: String,
    /// What to call it in `--column`.
    pub reference: String,
    /// Whether it is read.
    pub is_used: bool,
    /// What it is read as, if `--column` has a word for that.
    pub role: Option<Role>,
}

/// One way to read a table.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    /// What it takes the rows for, and from which columns.
    pub summary: String,
    /// The flags that choose it, without their dashes, each with its value.
    pub flags: Vec<(String, String)>,
    /// The first rows as it would take them, in words.
    pub rows: Vec<String>,
}

impl Preview {
    /// Whether a way to read the table has been chosen.
    pub fn is_read(&self) -> bool {
        self.columns.iter().any(|column| column.is_used)
    }
}
