//! The site file as it is written. `docs/site-file.md` describes each key.

use std::collections::BTreeMap;
use std::path::PathBuf;

use seatcast_feed::{Area, Floor, Landmark, Measure, Plan};
use serde::Deserialize;

use crate::hours::HoursEntry;
use crate::settings::Settings;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SiteFile {
    pub name: Option<String>,
    pub timezone: Option<String>,
    pub report_url: Option<String>,
    pub keep_weeks: Option<u32>,
    pub measure: Option<Measure>,
    pub calendars: Vec<PathBuf>,
    pub booking_titles: Option<bool>,
    pub layout_files: Vec<PathBuf>,
    pub thresholds: Option<ThresholdsEntry>,
    pub hours: Option<HoursEntry>,
    pub import: Settings,
    pub inventory: Option<InventoryEntry>,
    pub floors: Vec<FloorEntry>,
    pub rooms: Vec<RoomEntry>,
    pub machines: Vec<MachinesEntry>,
    pub layouts: Vec<Layout>,
    pub floor_layouts: Vec<FloorLayout>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct LayoutFile {
    pub layouts: Vec<Layout>,
    pub floor_layouts: Vec<FloorLayout>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ThresholdsEntry {
    pub stale_minutes: Option<u32>,
    pub asleep_minutes: Option<u32>,
    pub out_of_order_days: Option<u32>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct InventoryEntry {
    pub file: PathBuf,
    pub machine_column: Option<String>,
    pub room_column: Option<String>,
    /// From a column's heading to what it is called, with `{}` for the cell.
    #[serde(default)]
    pub hardware: BTreeMap<String, String>,
    #[serde(default)]
    pub software: BTreeMap<String, String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FloorEntry {
    pub id: Label,
    name: Option<String>,
    pub plan: Option<PlanEntry>,
}

/// Unlike the feed's own type, it refuses a misspelt key.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PlanEntry {
    image: Option<String>,
    width: f32,
    height: f32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RoomEntry {
    pub id: Label,
    pub name: Option<String>,
    #[serde(default)]
    pub aliases: Vec<String>,
    pub floor: Option<Label>,
    pub capacity: Option<u32>,
    pub measure: Option<Measure>,
    #[serde(default)]
    pub ignore: bool,
    #[serde(default)]
    pub machines: Vec<String>,
    pub grid: Option<String>,
    #[serde(default)]
    pub grid_prefix: String,
    pub area: Option<Area>,
    #[serde(default)]
    pub hardware: Vec<String>,
    #[serde(default)]
    pub software: Vec<String>,
    pub hours: Option<HoursEntry>,
    #[serde(default)]
    pub calendars: Vec<PathBuf>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MachinesEntry {
    pub names: Vec<String>,
    #[serde(default)]
    pub hardware: Vec<String>,
    #[serde(default)]
    pub software: Vec<String>,
    #[serde(default)]
    pub out_of_order: bool,
    #[serde(default)]
    pub ignore: bool,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Layout {
    pub room: String,
    pub plan: Option<PlanEntry>,
    #[serde(default)]
    pub landmarks: Vec<Landmark>,
    #[serde(default)]
    pub positions: BTreeMap<String, [f32; 2]>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FloorLayout {
    pub floor: Label,
    pub name: Option<String>,
    pub plan: Option<PlanEntry>,
    /// Each room's rectangle.
    #[serde(default)]
    pub areas: BTreeMap<String, Area>,
}

/// An id, which may be written as a number.
#[derive(Deserialize)]
#[serde(try_from = "toml::Value")]
pub struct Label(pub String);

impl TryFrom<toml::Value> for Label {
    type Error = &'static str;
    fn try_from(value: toml::Value) -> Result<Self, Self::Error> {
        match value {
            toml::Value::String(text) if !text.trim().is_empty() => Ok(Self(text.trim().into())),
            toml::Value::Integer(number) => Ok(Self(number.to_string())),
            _ => Err("an id is some text in quotes, or a whole number"),
        }
    }
}

impl PlanEntry {
    pub fn plan(&self) -> Plan {
        Plan { image: self.image.clone(), width: self.width, height: self.height }
    }
}

impl FloorEntry {
    pub fn floor(&self) -> Floor {
        let plan = self.plan.as_ref().map(PlanEntry::plan);
        Floor { id: self.id.0.clone(), name: self.name.clone(), plan }
    }
}
