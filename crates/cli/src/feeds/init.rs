//! `seatcast init`: a first site file, with the rooms and machines of a log.

use std::fmt::{self, Write as _};
use std::fs::File;
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result};
use seatcast_feed::{Feed, Room};
use seatcast_import::{Earlier, Notes, counted};
use toml::Value;

use super::sources::Sources;
use super::terminal::Terminal;

const SEATS_IN_A_ROW: usize = 6;

const EXAMPLES: &str = r#"
# Without these, rooms are taken to be always open.
# [hours]
# mon-fri = "08:00-22:00"
# sat-sun = "10:00-18:00"
# exceptions = [{ from = 2026-12-24, to = 2027-01-01, open = "closed" }]

# [[machines]]
# names = ["gpu-*"]
# hardware = ["GPU"]
"#;

#[derive(clap::Args)]
pub struct Args {
    /// Where to write the draft, which must not exist yet [default: standard output]
    #[arg(long, value_name = "SITE.toml")]
    out: Option<PathBuf>,
    #[command(flatten)]
    sources: Sources,
}

pub fn run(args: &Args) -> Result<()> {
    let terminal = Terminal::default();
    let notes = Notes(&terminal);
    let feed = args.sources.open(None, notes)?.import(Earlier::Nothing, false, notes)?.feed;
    let mut settings = args.sources.settings.clone();
    // Paths in a site file are relative to it, and these were not.
    settings.password_file = settings.password_file.map(path::absolute).transpose()?;
    let inventory = args.sources.inventory.as_deref().map(path::absolute).transpose()?;
    let mut draft = String::new();
    write_site(
        &mut draft,
        &feed,
        &args.sources,
        &toml::to_string(&settings)?,
        inventory.as_deref(),
    )?;
    let Some(out) = args.out.as_ref().filter(|out| *out != Path::new("-")) else {
        return Ok(io::stdout().write_all(draft.as_bytes())?);
    };
    File::create_new(out)
        .and_then(|mut file| file.write_all(draft.as_bytes()))
        .with_context(|| format!("cannot write a new {}; choose another --out", out.display()))?;
    let (out, rooms) = (out.display(), counted(feed.rooms.len(), "room"));
    notes.say(format!("{out}: a draft with {rooms}; edit it, then import with --site {out}"));
    Ok(())
}

fn write_site(
    out: &mut String,
    feed: &Feed,
    sources: &Sources,
    settings: &str,
    inventory: Option<&Path>,
) -> fmt::Result {
    writeln!(out, "# A Seatcast site file. After editing it, run `seatcast check` on it.\n")?;
    writeln!(out, "name = {} # What visitors call the site", Value::from(&*feed.site.name))?;
    writeln!(out, "timezone = {}", Value::from(&*feed.site.timezone))?;
    if let Some(weeks) = sources.keep_weeks {
        writeln!(out, "keep_weeks = {weeks}")?;
    }
    if let Some(measure) = sources.measure {
        writeln!(out, "measure = {}", serde_json::json!(measure))?;
    }
    writeln!(out, "# report_url = \"mailto:help@example.edu?subject={{machine}} is broken\"")?;
    out.push_str(EXAMPLES);
    if !settings.is_empty() {
        write!(out, "\n[import]\n{settings}")?;
    }
    if let Some(path) = inventory {
        writeln!(out, "\n[inventory]\nfile = {}", Value::from(&*path.to_string_lossy()))?;
    }
    feed.rooms.iter().try_for_each(|room| write_room(out, room))
}

fn write_room(out: &mut String, room: &Room) -> fmt::Result {
    writeln!(
        out,
        "\n[[rooms]]\nid = {}\nname = {}",
        Value::from(&*room.id),
        Value::from(room.label())
    )?;
    match &room.floor {
        Some(floor) => writeln!(out, "floor = {}", Value::from(&**floor))?,
        None => writeln!(out, "# floor = \"1\"")?,
    }
    writeln!(out, "# capacity = {}\n# calendars = [\"bookings.ics\"]", room.capacity)?;
    let ids: Vec<_> = room.machines.iter().map(|machine| machine.id.as_str()).collect();
    let fits_grid = |id: &&str| id.starts_with(char::is_alphanumeric) && !id.contains([' ', '\'']);
    if ids.is_empty() || room.machines.iter().any(|machine| machine.x.is_some()) {
        return Ok(());
    } else if !ids.iter().all(fits_grid) {
        return writeln!(out, "machines = {}", Value::from(ids));
    }
    writeln!(
        out,
        "# Arrange these as they stand, with . for a gap and [Door] for a landmark.\ngrid = '''"
    )?;
    let width = ids.iter().map(|id| id.chars().count()).max().unwrap_or(0);
    for row in ids.chunks(SEATS_IN_A_ROW) {
        let padded: Vec<_> = row.iter().map(|id| format!("{id:width$}")).collect();
        writeln!(out, "{}", padded.join(" ").trim_end())?;
    }
    writeln!(out, "'''")
}
