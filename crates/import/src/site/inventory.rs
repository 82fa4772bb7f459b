//! A table with a row per machine. Only the columns named here or in the site file are read, so
//! that one of owners or serial numbers is never published.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use seatcast_feed::State;
use seatcast_table::{Numeral, Row, Source, Table, quoted};

use super::file::InventoryEntry;
use crate::names::{machine_id, tidy};
use crate::role::Role;
use crate::vocabulary::{heading_key, state};

const NO: [&str; 9] = ["", "0", "no", "n", "false", "f", "na", "n/a", "-"];

/// One row of an inventory.
pub struct Item {
    pub id: String,
    pub room: Option<String>,
    pub floor: Option<String>,
    pub position: Option<[f32; 2]>,
    pub hardware: Vec<String>,
    pub software: Vec<String>,
    pub out_of_order: bool,
}

pub fn read(source: Source, entry: &InventoryEntry) -> Result<(Vec<Item>, Option<String>)> {
    let table = Table::new(source)?;
    let items =
        items(&table, entry).with_context(|| format!("cannot read {}", table.source.name))?;
    Ok((items, table.source.assumption.map(|note| format!("{}: {note}", table.source.name))))
}

fn items(table: &Table, entry: &InventoryEntry) -> Result<Vec<Item>> {
    let top = table.sample(50, |_| true)?;
    let machine_in = |row: &Row| match &entry.machine_column {
        Some(heading) => find(row, heading),
        None => best(row, Role::Machine),
    };
    let (header, machine) = top.iter().find_map(|row| Some((row, machine_in(row)?))).context(
        "no column is headed machine, host or computer; name it as machine_column under [inventory]",
    )?;
    let named = |heading: &str| {
        find(header, heading).with_context(|| format!("it has no column {}", quoted(heading)))
    };
    let room = entry.room_column.as_deref().map(named).transpose()?.or(best(header, Role::Room));
    let features = |own: &str, labels: &BTreeMap<String, String>| -> Result<_> {
        let labelled = labels.iter().map(|(heading, label)| Ok((named(heading)?, label.clone())));
        Ok((find(header, own), labelled.collect::<Result<Vec<_>>>()?))
    };
    let (hardware, software) =
        (features("hardware", &entry.hardware)?, features("software", &entry.software)?);
    let [floor, level, x, y, status, broken] =
        ["floor", "level", "x", "y", "status", "out of order"].map(|heading| find(header, heading));
    let (mut rows, mut items) = (table.rows(), Vec::new());
    while let Some(row) = rows.next_row()? {
        let cell = |column: Option<usize>| column.map_or("", |column| row.get(column));
        let text = |column| Some(tidy(cell(column))).filter(|text| text == "0" || is_yes(text));
        let number = |column| Some(Numeral::parse(cell(column))?.smaller() as f32);
        let tags = |(list, labelled): &(Option<usize>, Vec<(usize, String)>)| {
            let listed = cell(*list).split([';', ',', '|']).map(tidy).filter(|tag| is_yes(tag));
            let present = labelled.iter().filter(|(column, _)| is_yes(row.get(*column)));
            listed
                .chain(present.map(|(column, label)| label.replace("{}", row.get(*column))))
                .collect()
        };
        let id = machine_id(row.get(machine));
        if row.line > header.line && !id.is_empty() && row.get(machine) != header.get(machine) {
            items.push(Item {
                id,
                room: text(room),
                floor: number(floor.or(level))
                    .map(|floor| floor.to_string())
                    .or(text(floor.or(level))),
                position: number(x).zip(number(y)).map(<[f32; 2]>::from),
                hardware: tags(&hardware),
                software: tags(&software),
                out_of_order: is_yes(cell(broken))
                    || state(cell(status)) == Some(State::OutOfOrder),
            });
        }
        let limit = seatcast_feed::limits::MACHINES;
        anyhow::ensure!(items.len() <= limit, "it has more machines than the limit of {limit}");
    }
    Ok(items)
}

fn is_yes(cell: &str) -> bool {
    !NO.iter().any(|no| cell.eq_ignore_ascii_case(no))
}

fn find(header: &Row, heading: &str) -> Option<usize> {
    header.cells().position(|cell| heading_key(cell) == heading_key(heading))
}

fn best(header: &Row, role: Role) -> Option<usize> {
    let ranks = header.cells().map(|cell| role.rank(&heading_key(cell)));
    ranks
        .zip(0..)
        .filter_map(|(rank, column)| Some((rank?, column)))
        .min()
        .map(|(_, column)| column)
}
