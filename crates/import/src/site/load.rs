//! Reading a site file, and the files that it names.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use seatcast_table::{Source, quoted};
use serde::de::DeserializeOwned;

use super::file::{InventoryEntry, Layout, LayoutFile, SiteFile};
use super::floor_layouts::FloorLayouts;
use super::{grid, inventory};
use crate::clock;
use crate::names::{machine_id, room_key};
use crate::notes::Notes;
use crate::settings::{Settings, check_weeks};

/// Opens the file at a path.
type Open = dyn Fn(&Path) -> Result<Source>;

/// A site file with all that it refers to. The default stands for having none.
#[derive(Default)]
pub struct Site {
    pub(crate) file: SiteFile,
    /// Whether there is a site file at all.
    pub(crate) has_file: bool,
    /// Grids and then layouts, so that a room's last one holds.
    pub(super) layouts: Vec<Layout>,
    pub(super) floor_layouts: FloorLayouts,
    pub(super) inventory: Vec<inventory::Item>,
    open: Option<Box<Open>>,
}

impl Site {
    /// Reads a site file, an inventory, both or neither, given a way to open files.
    pub fn load(
        path: Option<&Path>,
        inventory: Option<&Path>,
        open: impl Fn(&Path) -> Result<Source> + 'static,
        notes: Notes,
    ) -> Result<Self> {
        let mut site = Self { open: Some(Box::new(open)), ..Self::default() };
        if let Some(path) = path {
            (site.file, site.has_file) = (read_toml(&site.open(path)?, notes)?, true);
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
            let (items, assumption) = inventory::read(site.open(&entry.file)?, entry)?;
            assumption.into_iter().for_each(|note| notes.warn(note));
            site.inventory = items;
        }
        Ok(site)
    }

    /// Some settings, and the site file's where they are silent.
    pub fn complete(&self, settings: Settings) -> Settings {
        settings.or(self.file.import.clone())
    }

    pub(super) fn open(&self, path: &Path) -> Result<Source> {
        self.open.as_ref().context("there is no way to open files")?(path)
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
        file.keep_weeks.map(check_weeks).transpose()?;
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
        self.floor_layouts.extend(std::mem::take(&mut self.file.floor_layouts));
        for path in &self.file.layout_files {
            let file: LayoutFile = read_toml(&self.open(path)?, notes)?;
            self.layouts.extend(file.layouts);
            self.floor_layouts.extend(file.floor_layouts);
        }
        for layout in &mut self.layouts {
            layout.positions =
                layout.positions.iter().map(|(name, at)| (machine_id(name), *at)).collect();
        }
        Ok(())
    }
}

fn read_toml<T: DeserializeOwned>(source: &Source, notes: Notes) -> Result<T> {
    source.assumption.iter().for_each(|note| notes.warn(format!("{}: {note}", source.name)));
    let parse = || anyhow::Ok(toml::from_str(&source.document()?)?);
    parse().with_context(|| format!("cannot read {}", source.name))
}
