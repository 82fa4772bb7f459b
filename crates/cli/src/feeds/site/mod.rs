//! What an administrator says of the site: names, maps, equipment, hours and bookings.

mod apply;
mod bookings;
mod calendar;
mod file;
mod grid;
pub mod hours;
mod inventory;
mod review;

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
pub use apply::Places;
use file::{InventoryEntry, Layout, LayoutFile, SiteFile};
use serde::de::DeserializeOwned;

use super::names::{machine_id, room_key};
use super::notes::Notes;
use super::tables::clock;
use crate::input::{Hints, Source, quoted};

/// A site file with all that it refers to.
#[derive(Default)]
pub struct Site {
    pub file: SiteFile,
    /// Whether there is a site file at all.
    pub has_file: bool,
    /// Grids and then layouts, so that a room's last one holds.
    layouts: Vec<Layout>,
    inventory: Vec<inventory::Item>,
}

impl Site {
    /// Reads a site file, an inventory, both or neither.
    pub fn load(path: Option<&Path>, inventory: Option<&Path>, notes: Notes) -> Result<Self> {
        let mut site = Self::default();
        if let Some(path) = path {
            (site.file, site.has_file) = (read_toml(path, notes)?, true);
            let folder = path.parent().unwrap_or(Path::new(""));
            site.paths().for_each(|path| *path = folder.join(&path));
            site.check()
                .and_then(|()| site.read_layouts(notes))
                .with_context(|| path.display().to_string())?;
        }
        if let Some(path) = inventory {
            site.file.inventory.get_or_insert_with(InventoryEntry::default).file = path.into();
        }
        if let Some(entry) = &site.file.inventory {
            let (items, assumption) = inventory::read(entry)?;
            assumption.into_iter().for_each(|note| notes.warn(note));
            site.inventory = items;
        }
        Ok(site)
    }

    fn paths(&mut self) -> impl Iterator<Item = &mut PathBuf> {
        let file = &mut self.file;
        (file.rooms.iter_mut().flat_map(|room| &mut room.calendars))
            .chain(&mut file.calendars)
            .chain(&mut file.layout_files)
            .chain(&mut file.import.password_file)
            .chain(file.inventory.iter_mut().map(|entry| &mut entry.file))
    }

    fn check(&self) -> Result<()> {
        let file = &self.file;
        for name in file.timezone.iter().chain(&file.import.log_timezone) {
            clock::zone(name)?;
        }
        file.keep_weeks.map(super::import::check_weeks).transpose()?;
        let scheme = |url: &String| {
            ["https:", "http:", "mailto:"].iter().any(|start| url.starts_with(start))
        };
        ensure!(
            file.report_url.iter().all(scheme),
            "report_url must begin with https:, http: or mailto:"
        );
        let mut owners = BTreeMap::new();
        for (index, room) in file.rooms.iter().enumerate() {
            for name in [&room.id.0].into_iter().chain(&room.aliases) {
                if *owners.entry(room_key(name)).or_insert(index) != index {
                    bail!("two rooms have {} as their id or alias; change one", quoted(name));
                }
            }
        }
        let mut floors = HashSet::new();
        match file.floors.iter().find(|floor| !floors.insert(&floor.id.0)) {
            Some(floor) => bail!("two floors have the id {}; change one", quoted(&floor.id.0)),
            None => Ok(()),
        }
    }

    fn read_layouts(&mut self, notes: Notes) -> Result<()> {
        for room in &self.file.rooms {
            if let Some(grid) = &room.grid {
                let layout = grid::parse(grid, &room.grid_prefix)
                    .with_context(|| format!("the grid of {}", quoted(&room.id.0)))?;
                self.layouts.push(Layout { room: room.id.0.clone(), ..layout });
            }
        }
        self.layouts.append(&mut self.file.layouts);
        for path in &self.file.layout_files {
            self.layouts.extend(read_toml::<LayoutFile>(path, notes)?.layouts);
        }
        for layout in &mut self.layouts {
            layout.positions =
                layout.positions.iter().map(|(name, at)| (machine_id(name), *at)).collect();
        }
        Ok(())
    }
}

fn read_toml<T: DeserializeOwned>(path: &Path, notes: Notes) -> Result<T> {
    let source = Source::open(path, Hints::default())?;
    source.assumption.iter().for_each(|note| notes.warn(format!("{}: {note}", source.name)));
    let parse = || anyhow::Ok(toml::from_str(&source.document()?)?);
    parse().with_context(|| format!("cannot read {}", source.name))
}
