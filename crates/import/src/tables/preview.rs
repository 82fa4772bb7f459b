//! Making the [`Preview`] of a table.

use seatcast_table::Row;

use super::describe;
use super::sample::Sample;
use super::shape::{Kind, Shape};
use crate::preview::{Preview, PreviewColumn};
use crate::role::Role;
use crate::settings::Values;

const ROWS: usize = 5;
const COLUMNS: usize = 60;
const CELL_CHARACTERS: usize = 60;

/// Before any way to read it is chosen.
pub fn unread(sample: &Sample) -> Preview {
    let shown = 0..sample.width().min(COLUMNS);
    let cut = |text: &str| text.chars().take(CELL_CHARACTERS).collect();
    let column = |at: usize| PreviewColumn {
        heading: cut(sample.written(at)),
        reference: sample.reference(at),
        is_used: false,
        role: None,
    };
    let cells = |row: &Row| shown.clone().map(|at| cut(row.get(at))).collect();
    Preview {
        columns: shown.clone().map(column).collect(),
        further_columns: sample.width() - shown.len(),
        rows: sample.rows.iter().take(ROWS).map(cells).collect(),
        offers: Vec::new(),
    }
}

pub fn read_as(shape: &Shape, sample: &Sample) -> Preview {
    let times = shape.when.iter().flat_map(|when| when.columns());
    let mut used: Vec<(usize, Option<Role>)> = times.map(|at| (at, None)).collect();
    used.extend(describe::used(shape).into_iter().map(|(word, at)| (at, role(word, &shape.kind))));
    match &shape.kind {
        Kind::Wide(rooms) => {
            used.extend(rooms.iter().filter_map(|room| Some((room.capacity?, None))));
            used.extend(rooms.iter().map(|room| (room.column, Some(Role::Rooms))));
        }
        Kind::Sheet(_) => used = (0..sample.width()).map(|at| (at, None)).collect(),
        _ => {}
    }
    let mut preview = unread(sample);
    for (at, role) in used {
        if let Some(column) = preview.columns.get_mut(at) {
            (column.is_used, column.role) = (true, role);
        }
    }
    preview
}

/// The role that goes with one of the words of [`describe::used`].
fn role(word: &str, kind: &Kind) -> Option<Role> {
    match (word, kind) {
        ("count", Kind::Counts(counts)) => Some(match counts.values {
            Some(Values::Free) => Role::Free,
            Some(Values::Percent | Values::Fraction) => Role::Percent,
            Some(Values::Occupied) | None => Role::Occupied,
        }),
        ("entries", _) => Some(Role::In),
        ("exits", _) => Some(Role::Out),
        _ => Role::ALL.into_iter().find(|role| role.name() == word),
    }
}
