//! Drafts as the `[[layouts]]` and `[[floor_layouts]]` of a site file.

use emath::Rect;
use serde::Serialize;
use toml::{Table, Value};

use super::draft::{Draft, Kind, Subject, rounded};

const NOTE: &str = "# Keep this beside the site file and write layout_files = [\"layout.toml\"] at the\n\
                    # top of that file, or add this text to the end of it.\n\n";

/// An empty list is left out: at the end of a site file, its key would fall into the last table.
#[derive(Default, Serialize)]
struct LayoutFile<'a> {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    layouts: Vec<RoomLayout<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    floor_layouts: Vec<FloorLayout<'a>>,
}

#[derive(Serialize)]
struct RoomLayout<'a> {
    room: &'a str,
    plan: Option<Plan<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    landmarks: Vec<Landmark<'a>>,
    positions: Table,
}

#[derive(Serialize)]
struct FloorLayout<'a> {
    floor: &'a str,
    name: Option<&'a str>,
    plan: Option<Plan<'a>>,
    areas: Table,
}

#[derive(Serialize)]
struct Plan<'a> {
    image: Option<&'a str>,
    width: f64,
    height: f64,
}

#[derive(Serialize)]
struct Landmark<'a> {
    label: &'a str,
    x: f64,
    y: f64,
}

/// TOML that stands alone, or can be appended to a site file.
pub fn write<'a>(drafts: impl IntoIterator<Item = &'a Draft>) -> Result<String, toml::ser::Error> {
    let mut file = LayoutFile::default();
    for draft in drafts {
        let plan = draft.plan.as_ref().map(|plan| Plan {
            image: plan.image.as_deref(),
            width: rounded(plan.width),
            height: rounded(plan.height),
        });
        match &draft.subject {
            Subject::Room { name } => file.layouts.push(RoomLayout {
                room: name,
                plan,
                landmarks: placed(draft, Kind::Landmark).map(landmark).collect(),
                positions: placed(draft, Kind::Machine).map(position).collect(),
            }),
            Subject::Floor { id, name } => file.floor_layouts.push(FloorLayout {
                floor: id,
                name: name.as_deref(),
                plan,
                areas: placed(draft, Kind::Room).map(area).collect(),
            }),
        }
    }
    Ok(format!("{NOTE}{}", toml::to_string(&file)?))
}

fn placed(draft: &Draft, kind: Kind) -> impl Iterator<Item = (&str, Rect)> {
    let markers = draft.markers.iter().filter(move |marker| marker.kind == kind);
    markers.filter_map(|marker| Some((marker.id.as_str(), marker.place?)))
}

fn landmark((label, place): (&str, Rect)) -> Landmark<'_> {
    Landmark { label, x: rounded(place.min.x), y: rounded(place.min.y) }
}

fn position((id, place): (&str, Rect)) -> (String, Value) {
    (id.into(), vec![rounded(place.min.x), rounded(place.min.y)].into())
}

fn area((id, place): (&str, Rect)) -> (String, Value) {
    let lengths = [place.min.x, place.min.y, place.width(), place.height()].map(rounded);
    let entries = ["x", "y", "width", "height"].map(String::from).into_iter().zip(lengths);
    (id.into(), Value::Table(entries.map(|(key, length)| (key, length.into())).collect()))
}
