//! The short list: what needs a manager's attention, the costliest first.

mod broken;
mod filling;
mod unusual;

use std::collections::BTreeMap;

use super::{Unit, about, counted, listed};
use crate::{Direction, Insights, RoomInsight, Shortfall};

/// From this many rooms on, those with the same trouble share one finding.
const MANY_ROOMS: usize = 3;

/// What a [`Finding`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// More use than usual.
    Busy,
    /// Less use than usual.
    Quiet,
    /// Seats that are running out.
    Filling,
    /// Machines or readings that have failed.
    Broken,
}

/// Something that needs attention.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// What it is about.
    pub topic: Topic,
    /// What happened, and when.
    pub headline: String,
    /// The figures behind it.
    pub detail: String,
    /// The id of the room that shows it best, unless it is about machines.
    pub room: Option<String>,
    /// What it cost in the last seven days: the use that was gained, lost, turned away or unmeasured.
    pub seat_hours: f32,
    /// What the rooms that it is about count.
    unit: Unit,
}

impl Finding {
    /// Its cost in words, to two significant digits: "about 120 seat-hours".
    pub fn cost(&self) -> String {
        let step = libm::exp10f((libm::log10f(self.seat_hours).floor() - 1.0).max(0.0));
        let rounded = (self.seat_hours / step).round() * step.round();
        format!("about {}", counted(about(rounded), self.unit.hour()))
    }
}

impl From<Direction> for Topic {
    fn from(direction: Direction) -> Self {
        if direction == Direction::Busy { Self::Busy } else { Self::Quiet }
    }
}

/// Everything that needs attention, the most seat-hours first.
pub fn findings(insights: &Insights) -> Vec<Finding> {
    let kinds = [unusual::findings, filling::findings, broken::findings];
    let mut findings: Vec<_> = kinds.iter().flat_map(|kind| kind(insights)).collect();
    findings.sort_by(|a, b| b.seat_hours.total_cmp(&a.seat_hours));
    findings
}

/// What to say when there are no [`findings`].
pub fn all_clear(insights: &Insights) -> String {
    match insights.rooms.iter().filter(|room| room.chart.is_ok()).count() {
        0 => "It is too early to say what is unusual.".into(),
        _ if insights.rooms.iter().any(|room| room.new_normal.is_some()) => {
            "Nothing needs attention: the week was much like the one before.".into()
        }
        1 if insights.rooms.len() == 1 => {
            "Nothing needs attention: it was an ordinary week.".into()
        }
        count => {
            format!("Nothing needs attention: {} had an ordinary week.", counted(count, "room"))
        }
    }
}

/// A sentence for each part that lacks history, saying how much more it needs.
pub fn shortfalls(insights: &Insights) -> Vec<String> {
    let part = |name: &str, lack: fn(&RoomInsight) -> Option<&Shortfall>| {
        let mut rooms: BTreeMap<u32, Vec<String>> = BTreeMap::new();
        for room in &insights.rooms {
            if let Some(&Shortfall::MoreDays(days)) = lack(room) {
                rooms.entry(days).or_default().push(room.name.clone());
            }
        }
        let (&least, &most) = rooms.keys().next().zip(rooms.keys().next_back())?;
        let days = counted(most, "more day");
        let days = if least == most { days } else { format!("{least} to {days}") };
        let rooms: Vec<_> = rooms.into_values().flatten().collect();
        let all = rooms.len() == insights.rooms.len();
        let place = if all { String::new() } else { format!(" in {}", listed(rooms)) };
        Some(format!("{name} need {days} of history{place}."))
    };
    let has_machines = insights.machines().next().is_some();
    let machines = insights.machines_shortfall.filter(|_| has_machines);
    let parts = [
        part("Control charts and trends", |room| room.chart.as_ref().err()),
        part("Heat maps and what-ifs", |room| room.load.as_ref().err()),
        machines.map(|lack| format!("Finding broken machines {lack}.")),
    ];
    parts.into_iter().flatten().collect()
}
