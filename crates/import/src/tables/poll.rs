//! Settling what one cell leaves open by looking at the rest of its file.

use anyhow::Result;
use seatcast_table::{Row, Table, agreed};

/// So many cells that can be read only one way settle a question.
const ENOUGH: usize = 200;

/// The answer on which the cells that have one agree.
pub fn poll<T: Copy + PartialEq>(
    table: Option<&Table>,
    votes_of: impl Fn(&Row) -> Vec<T>,
) -> Result<Option<T>> {
    let Some(mut rows) = table.map(Table::rows) else { return Ok(None) };
    let mut votes = Vec::new();
    while votes.len() < ENOUGH
        && let Some(row) = rows.next_row()?
    {
        votes.extend(votes_of(row));
    }
    Ok(agreed(&votes))
}
