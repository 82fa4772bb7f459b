//! Check-ins in PostgreSQL: our own table, and the original system's `usage(host, usage, logtime)`.

mod address;
mod certificate;
mod connection;
mod password;
mod tls;

use std::path::Path;

pub use address::is_address;
use anyhow::{Context, Result, anyhow, bail, ensure};
pub use password::refuse_password;
use postgres::Client;
use postgres::fallible_iterator::FallibleIterator;
use seatcast_import::{Import, Settings};

use super::Checkin;
use crate::clock;

pub const TABLE: &str = "checkins";
const ORIGINAL_TABLE: &str = "usage";

/// Inserts the check-ins that the table does not have yet. It needs no right but INSERT.
pub fn write(
    address: &str,
    password_file: Option<&Path>,
    table: &str,
    checkins: &[Checkin],
) -> Result<()> {
    let (mut client, name) = connection::open(address, password_file)?;
    let hosts: Vec<_> = checkins.iter().map(|checkin| &checkin.host).collect();
    let times: Vec<_> = checkins.iter().map(|checkin| checkin.time.to_string()).collect();
    let in_use: Vec<_> = checkins.iter().map(|checkin| checkin.in_use).collect();
    let details: Vec<_> = checkins.iter().map(|checkin| &checkin.details).collect();
    let insert = format!(
        "INSERT INTO {} (host, time, in_use, details) \
         SELECT host, time::timestamptz, in_use, nullif(details, '') \
         FROM unnest($1::text[], $2::text[], $3::boolean[], $4::text[]) AS new (host, time, in_use, details) \
         ON CONFLICT DO NOTHING",
        identifier(table)
    );
    let inserted = client.execute(&insert, &[&hosts, &times, &in_use, &details]);
    inserted.map(drop).map_err(explain).with_context(|| format!("cannot write to {name}"))
}

pub fn read(address: &str, settings: &Settings, import: &mut Import) -> Result<()> {
    let (mut client, name) = connection::open(address, settings.password_file.as_deref())?;
    let tables = settings.table.as_deref().map_or(vec![TABLE, ORIGINAL_TABLE], |table| vec![table]);
    let mut found = false;
    for table in &tables {
        let place = format!("{name}, table {table}");
        found |= read_table(&mut client, table, &place, import)
            .with_context(|| format!("cannot import {place}"))?;
    }
    ensure!(found, "{name} has no table {}; name it with --table", tables.join(" or "));
    Ok(())
}

/// Says whether the table exists.
fn read_table(client: &mut Client, table: &str, place: &str, import: &mut Import) -> Result<bool> {
    let table = identifier(table);
    let columns =
        "SELECT attname::text FROM pg_attribute WHERE attrelid = to_regclass($1) AND attnum > 0";
    let columns: Vec<String> =
        client.query(columns, &[&table]).map_err(explain)?.iter().map(|row| row.get(0)).collect();
    let has =
        |wanted: &[&str]| wanted.iter().all(|&name| columns.iter().any(|column| column == name));
    let query = if columns.is_empty() {
        return Ok(false);
    } else if has(&["host", "time", "in_use", "details"]) {
        // The weeks that are kept, and the last word of each machine that has been silent for longer.
        let (until, days) = (import.until().unwrap_or(clock::now() + 60), 7 * import.weeks() + 2);
        format!(
            "WITH edge AS (SELECT max(time) - interval '{days} days' AS time FROM {table} WHERE time <= '{until}') \
             SELECT host::text, time::text, in_use::text, details::text FROM {table} \
             WHERE time >= (SELECT time FROM edge) AND time <= '{until}' \
             UNION ALL SELECT host::text, max(time)::text, 'false', NULL FROM {table} \
             WHERE time <= '{until}' GROUP BY host HAVING max(time) < (SELECT time FROM edge)"
        )
    } else if has(&["host", "usage", "logtime"]) {
        format!("SELECT host::text, logtime::text, usage::text, NULL::text FROM {table}")
    } else {
        bail!(
            "it needs the columns host, time, in_use and details, or else host, usage and logtime"
        );
    };
    client.batch_execute("SET DateStyle = ISO; SET TimeZone = UTC").map_err(explain)?;
    let mut rows = client.query_raw(&query, [0; 0]).map_err(explain)?;
    let mut checkins = import.checkins();
    let mut number = 0;
    while let Some(row) = rows.next().map_err(explain)? {
        number += 1;
        let cells: [&str; 4] = std::array::from_fn(|column| row.try_get(column).unwrap_or(""));
        checkins.add_row(number, cells)?;
    }
    checkins.finish(
        place,
        if has(&["in_use"]) { "host, time, in_use" } else { "host, usage, logtime" },
    )?;
    Ok(true)
}

/// A table's name, perhaps with its schema, quoted for SQL.
fn identifier(name: &str) -> String {
    let parts: Vec<_> =
        name.split('.').map(|part| format!("\"{}\"", part.replace('"', "\"\""))).collect();
    parts.join(".")
}

/// The server's own words, without the rows that its details may quote.
fn explain(error: postgres::Error) -> anyhow::Error {
    match error.as_db_error() {
        Some(refusal) if *refusal.code() == postgres::error::SqlState::UNDEFINED_TABLE => {
            anyhow!("{}; create it as the check-in guide shows", refusal.message())
        }
        Some(refusal) => anyhow!("{}", refusal.message()),
        None => error.into(),
    }
}
