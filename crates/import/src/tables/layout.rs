//! Noticing rows whose cells are not in their usual columns.

use anyhow::{Result, bail};
use seatcast_table::Row;

use super::content::Content;
use super::sample::{Sample, has_other_layout};
use super::shape::{Kind, Shape, StateColumns, Told};

/// What all of a table's rows must have in common.
pub struct Layout<'a> {
    sample: &'a Sample<'a>,
    /// The header and its column of times.
    header: Option<(&'a Row, usize)>,
    headings: usize,
    /// The usual number of fields, where only spaces mark them.
    fields: Option<usize>,
    user_and_machine: Option<(usize, usize)>,
}

impl<'a> Layout<'a> {
    pub fn new(sample: &'a Sample, shape: &Shape) -> Self {
        let header = sample.header.as_ref().zip(shape.when.map(|when| when.column));
        Self {
            sample,
            header: header.filter(|_| !sample.is_records()),
            headings: sample.header.as_ref().map_or(0, Row::width),
            fields: sample.fields(),
            user_and_machine: user_and_machine(sample, shape),
        }
    }

    /// Files that were joined end to end repeat their header, which may have gained columns.
    pub fn is_header(&self, row: &Row) -> Result<bool> {
        let Some((header, _)) = self.header.filter(|(header, time)| {
            !header.get(*time).is_empty() && header.get(*time) == row.get(*time)
        }) else {
            return Ok(self.header.is_some_and(|(header, time)| {
                row.get(time).is_empty() && header.cells().eq(row.cells())
            }));
        };
        let same = |(known, cell): (&str, &str)| {
            cell.is_empty() || known.is_empty() || known.eq_ignore_ascii_case(cell)
        };
        if !header.cells().zip(row.cells()).all(same) {
            bail!(
                "line {} is a header with other columns; split the file there, and import both parts",
                row.line
            );
        }
        Ok(true)
    }

    /// A line without the further words of a user's name, if that leaves a known machine in its place.
    pub fn mended(&self, row: &Row) -> Option<Row> {
        let (fields, (user, machine)) = self.fields.zip(self.user_and_machine)?;
        let extra = row.width().checked_sub(fields).filter(|&extra| extra > 0)?;
        let cells: Vec<_> =
            row.cells().take(user + 1).chain(row.cells().skip(user + 1 + extra)).collect();
        let mended = Row::new(row.line, &cells);
        self.sample.values(machine).any(|known| known == mended.get(machine)).then_some(mended)
    }

    /// Why a row's cells cannot be in their usual columns, if they cannot.
    pub fn misfit(&self, row: &Row) -> Option<String> {
        let usual = match (self.fields, self.header) {
            // A name with a space in it would put a surname in the machine's column.
            (Some(fields), _) => Some(fields).filter(|&fields| row.width() != fields),
            (None, Some(_)) if !row.get(self.headings).is_empty() => Some(self.headings)
                .filter(|&width| has_other_layout(row, &self.sample.rows[0], width)),
            _ => None,
        };
        usual.map(|usual| format!("it has {} cells, where the others have {usual}", row.width()))
    }
}

/// The columns of a logon script's user and machine, if only one can be the user's.
fn user_and_machine(sample: &Sample, shape: &Shape) -> Option<(usize, usize)> {
    let Kind::States(StateColumns { machine: Some(machine), state, .. }) = shape.kind else {
        return None;
    };
    let mut others = sample.holding(Content::Text);
    others.retain(|&at| {
        at != machine
            && !matches!(state, Told::Column(state) if state == at)
            && sample.distinct(at) > 1
    });
    if let [user] = others[..] { Some((user, machine)) } else { None }
}
