//! Running the importer on the page's files, as the command would with the page's site file.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use seatcast_feed::{Feed, Timestamp};
use seatcast_import::{
    Import, Notes, Request, Settings, Site, busy_moment, is_large, recent_json, to_json,
};
use seatcast_table::Hints;
use serde::{Deserialize, Serialize};

use crate::choices::{Choices, Description, Purpose};
use crate::file::{File, check_total};
use crate::found::FoundRoom;
use crate::site_file;
use crate::transcript::{Account, Transcript};

const RECENT: &str = "feed.recent.json";

#[derive(Serialize, Deserialize)]
pub struct Order {
    pub files: Vec<File>,
    pub choices: Choices,
    /// Where the page can show each plan image, by its address in the site file.
    pub images: BTreeMap<String, String>,
    pub now: Timestamp,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Outcome {
    /// By the name of each log.
    pub logs: BTreeMap<String, Account>,
    /// Those of them that cannot be read, but would do as an inventory.
    pub inventories: Vec<String>,
    pub overall: Account,
    /// The rooms as the files give them, before they are described.
    pub found: Vec<FoundRoom>,
    /// What is wrong with the description.
    pub description_error: Option<String>,
    pub site: Option<MadeSite>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct MadeSite {
    pub site_file: String,
    /// The feed, and the files that the command would write beside it.
    pub published: Vec<File>,
    /// The feed with addresses at which the page can show its plans.
    pub preview: File,
    pub busy_moment: Timestamp,
    pub history_start: Timestamp,
    pub updated: Timestamp,
    /// Whether the logs follow machines, and so may say nothing for hours while they are live.
    pub has_machines: bool,
}

/// Imports the files as they are, to find the rooms, and again once those are described.
pub fn run(order: &Order) -> Outcome {
    let (mut outcome, made) = attempt(order, &Description::default(), &[]);
    let Some(mut made) = made else { return outcome };
    let found = outcome.found.clone();
    if order.choices.description != Description::default() {
        match attempt(order, &order.choices.description, &found) {
            (described, Some(better)) => (outcome, made) = (described, better),
            (failed, None) => {
                let mut accounts = failed.logs.into_values().chain([failed.overall]);
                let description_error = accounts.find_map(|account| account.error);
                return Outcome { found, description_error, ..outcome };
            }
        }
    }
    match made.into_site(order) {
        Ok(site) => outcome.site = Some(site),
        Err(error) => outcome.overall.error = Some(format!("{error:#}")),
    }
    Outcome { found, ..outcome }
}

struct Imported {
    site_file: String,
    feed: Feed,
}

fn attempt(
    order: &Order,
    description: &Description,
    rooms: &[FoundRoom],
) -> (Outcome, Option<Imported>) {
    let (transcript, mut outcome) = (Transcript::default(), Outcome::default());
    let imported =
        site_file::write(&order.choices.reading, description, rooms).and_then(|site_file| {
            let feed = import(order, &site_file, &transcript, &mut outcome)?;
            Ok(feed.map(|feed| Imported { site_file, feed }))
        });
    outcome.overall = transcript.take(imported.as_ref().err());
    let imported = imported.ok().flatten();
    let rooms = imported.iter().flat_map(|imported| &imported.feed.rooms);
    outcome.found =
        rooms.map(|room| FoundRoom::new(room, transcript.aliases_of(&room.id))).collect();
    (outcome, imported)
}

/// Every log is tried, so that each has its account. There is no feed if any of them fails.
fn import(
    order: &Order,
    site_file: &str,
    transcript: &Transcript,
    outcome: &mut Outcome,
) -> Result<Option<Feed>> {
    let (notes, reading) = (Notes(transcript), &order.choices.reading);
    let beside = [vec![File::new(site_file::NAME, site_file)], order.files.clone()].concat();
    let site = Site::load(Some(Path::new(site_file::NAME)), None, opener(beside), notes)
        .map_err(without_place)?;
    let settings = site.complete(Settings::default());
    let mut import = Import::new(Request::at(order.now), &site, notes)?;
    let mut unpacked = 0;
    for log in order.files.iter().filter(|file| reading.purpose(&file.name) == Purpose::Log) {
        let added = log.open(settings.hints()).and_then(|source| {
            check_total(&log.name, unpacked + source.size)?;
            unpacked += source.size;
            import.add(source)
        });
        let account = transcript.take(added.as_ref().err());
        if added.is_err() && account.preview.is_some() && is_inventory(log) {
            outcome.inventories.push(log.name.clone());
        }
        outcome.logs.insert(log.name.clone(), account);
    }
    ensure!(!outcome.logs.is_empty(), "there is no log yet; add a file of logins or counts");
    let is_read = outcome.logs.values().all(|account| account.error.is_none());
    is_read.then(|| import.finish()).transpose()
}

/// The administrator has filled in a form, and would not know a line of the site file.
fn without_place(error: anyhow::Error) -> anyhow::Error {
    let cause = error.downcast_ref::<toml::de::Error>().map(|cause| cause.message().to_owned());
    cause.map_or(error, anyhow::Error::msg)
}

fn opener(files: Vec<File>) -> impl Fn(&Path) -> Result<seatcast_table::Source> {
    move |path| {
        let file = files.iter().find(|file| Path::new(&file.name) == path);
        let file = file.ok_or_else(|| anyhow!("there is no {}", path.display()))?;
        let source = file.open(Hints::default())?;
        check_total(&file.name, source.size).map(|()| source)
    }
}

fn is_inventory(file: &File) -> bool {
    let path = Path::new(&file.name);
    Site::load(None, Some(path), opener(vec![file.clone()]), Notes::UNHEARD).is_ok()
}

impl Imported {
    fn into_site(self, order: &Order) -> Result<MadeSite> {
        let Self { site_file, mut feed } = self;
        let mut published = Vec::new();
        if is_large(&feed)? {
            feed.recent = Some(RECENT.into());
            published.push(File::new(RECENT, recent_json(&feed)?));
        }
        published.insert(0, File::new("feed.json", to_json(&feed)?));
        feed.recent = None;
        let floors = feed.floors.iter_mut().map(|floor| &mut floor.plan);
        for plan in floors.chain(feed.rooms.iter_mut().map(|room| &mut room.plan)).flatten() {
            plan.image =
                plan.image.take().map(|image| order.images.get(&image).cloned().unwrap_or(image));
        }
        Ok(MadeSite {
            site_file,
            published,
            preview: File::new("preview.json", to_json(&feed)?),
            busy_moment: busy_moment(&feed),
            history_start: feed.history_start,
            updated: feed.updated,
            has_machines: feed.rooms.iter().any(|room| !room.machines.is_empty()),
        })
    }
}
