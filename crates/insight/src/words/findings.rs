//! The short list: what needs a manager's attention, most pressing first.

use std::collections::BTreeMap;

use seatcast_feed::Date;

use super::sentences::{adjective, against_usual, evidence, exception, trend};
use super::{about, counted, day, full_date, listed, spell};
use crate::{Direction, Fault, Insights, RoomInsight, Shortfall};

/// A trend that fills a room within this many days is pressing.
const SOON_DAYS: i64 = 120;
/// A room that is full for this many hours in a week is short of seats.
const OFTEN_FULL_HOURS: f32 = 5.0;
/// When this many rooms, and half of all, stray the same way, the cause is the site's.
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
}

impl From<Direction> for Topic {
    fn from(direction: Direction) -> Self {
        if direction == Direction::Busy { Self::Busy } else { Self::Quiet }
    }
}

/// Everything that needs attention. The worst of each kind comes before the second worst of any,
/// so that the first few are a fair summary however many rooms there are.
pub fn findings(insights: &Insights) -> Vec<Finding> {
    let shared = [Direction::Quiet, Direction::Busy]
        .into_iter()
        .find_map(|direction| site_wide(insights, direction).map(|finding| (direction, finding)));
    let soon = |room: &RoomInsight| room.full_by().filter(|&by| by - insights.to <= SOON_DAYS);
    let mut filling: Vec<_> = insights.rooms.iter().filter_map(|r| Some((soon(r)?, r))).collect();
    filling.sort_by_key(|&(date, _)| date);
    let apart = |room: &&RoomInsight| {
        let direction = room.exception().map(|exception| exception.direction);
        soon(room).is_none() && direction != shared.as_ref().map(|shared| shared.0)
    };
    let unusual: Vec<_> = insights.rooms.iter().filter(apart).filter_map(unusual).collect();

    let kinds: [Vec<Finding>; 7] = [
        shared.into_iter().map(|(_, finding)| finding).collect(),
        filling.into_iter().map(|(date, room)| fills(room, date, insights.to)).collect(),
        unusual,
        silent_rooms(insights).into_iter().collect(),
        shunned_machines(insights).into_iter().collect(),
        silent_machines(insights).into_iter().collect(),
        often_full(insights).into_iter().collect(),
    ];
    let mut ranked: Vec<_> = kinds.into_iter().flat_map(|k| k.into_iter().enumerate()).collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, finding)| finding).collect()
}

/// What to say when there are no [`findings`].
pub fn all_clear(insights: &Insights) -> String {
    match insights.rooms.iter().filter(|room| room.chart.is_ok()).count() {
        0 => "It is too early to say what is unusual.".into(),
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

fn site_wide(insights: &Insights, direction: Direction) -> Option<Finding> {
    let charts = || insights.rooms.iter().filter_map(|room| room.chart.as_ref().ok());
    let strayed: Vec<_> = (insights.rooms.iter())
        .filter_map(|room| Some((room, room.exception().filter(|e| e.direction == direction)?)))
        .collect();
    let judged = charts().count();
    if strayed.len() < MANY_ROOMS.max(judged.div_ceil(2)) {
        return None;
    }
    let middle = |mut dates: Vec<Date>| {
        dates.sort_unstable();
        dates[dates.len() / 2]
    };
    let from = middle(strayed.iter().map(|(_, exception)| exception.from).collect());
    let to = middle(strayed.iter().map(|(_, exception)| exception.to).collect());
    let total = charts().map(|chart| chart.seat_hours()).reduce(|a, b| (a.0 + b.0, a.1 + b.1))?;
    let count = strayed.len();
    let rooms =
        if count == judged { format!("All {count}") } else { format!("{count} of {judged}") };
    let cause = match direction {
        Direction::Quiet => "a holiday, a closure or a fault in the logs",
        Direction::Busy => "exams, a deadline or the start of term",
    };
    Some(Finding {
        topic: direction.into(),
        headline: format!(
            "{rooms} rooms were unusually {} {}",
            adjective(direction),
            spell(from, to)
        ),
        detail: format!(
            "The site's use for the week was {}, and {} changed most. So many rooms at once \
             suggests {cause}.",
            against_usual(total),
            listed(strayed.iter().take(3).map(|(room, _)| room.name.clone()).collect()),
        ),
        room: Some(strayed[0].0.id.clone()),
    })
}

fn fills(room: &RoomInsight, date: Date, today: Date) -> Finding {
    let headline = if date <= today {
        format!("{} has grown until it is full", room.name)
    } else {
        format!("{} is on course to be full by {}", room.name, full_date(date))
    };
    let detail = trend(room).unwrap_or_default();
    Finding { topic: Topic::Filling, headline, detail, room: Some(room.id.clone()) }
}

fn unusual(room: &RoomInsight) -> Option<Finding> {
    let main = room.exception()?;
    let sentences = [Some(evidence(room.chart.as_ref().ok()?)), trend(room)];
    Some(Finding {
        topic: main.direction.into(),
        headline: format!("{} was {}", room.name, exception(main)),
        detail: sentences.into_iter().flatten().collect::<Vec<_>>().join(" "),
        room: Some(room.id.clone()),
    })
}

/// "1 machine is", "2 machines are"
fn subject(count: usize, noun: &str, [one, many]: [&str; 2]) -> String {
    format!("{} {}", counted(count, noun), if count == 1 { one } else { many })
}

fn silent_rooms(insights: &Insights) -> Option<Finding> {
    let rooms: Vec<_> = (insights.rooms.iter())
        .filter_map(|room| match room.load {
            Err(Shortfall::SilentSince(date)) => Some((room, date)),
            _ => None,
        })
        .collect();
    let names = rooms.iter().map(|(room, date)| format!("{} (since {})", room.name, day(*date)));
    Some(Finding {
        topic: Topic::Broken,
        room: Some(rooms.first()?.0.id.clone()),
        headline: format!("{} sent no readings all week", counted(rooms.len(), "room")),
        detail: format!("Check that the logs still arrive from {}.", listed(names.collect())),
    })
}

fn machines_with(insights: &Insights, wanted: fn(Fault) -> bool) -> Option<Vec<String>> {
    let faulty = insights.machines().filter(|(_, machine)| machine.fault.is_some_and(wanted));
    let names: Vec<_> = faulty.map(|(room, m)| format!("{} ({})", m.id, room.name)).collect();
    (!names.is_empty()).then_some(names)
}

fn shunned_machines(insights: &Insights) -> Option<Finding> {
    let names = machines_with(insights, |fault| matches!(fault, Fault::Shunned { .. }))?;
    Some(Finding {
        topic: Topic::Broken,
        headline: format!("{} probably broken", subject(names.len(), "machine", ["is", "are"])),
        detail: format!("Hardly anyone used {}, while those around were busy.", listed(names)),
        room: None,
    })
}

fn silent_machines(insights: &Insights) -> Option<Finding> {
    let names = machines_with(insights, |fault| matches!(fault, Fault::Silent { .. }))?;
    Some(Finding {
        topic: Topic::Broken,
        headline: format!("{} gone silent", subject(names.len(), "machine", ["has", "have"])),
        detail: format!("Nothing has been heard for days from {}.", listed(names)),
        room: None,
    })
}

fn often_full(insights: &Insights) -> Option<Finding> {
    let mut rooms: Vec<_> = (insights.rooms.iter())
        .filter_map(|room| Some((room, room.load.as_ref().ok()?.hours_full)))
        .filter(|&(_, hours)| hours >= OFTEN_FULL_HOURS)
        .collect();
    rooms.sort_by(|a, b| b.1.total_cmp(&a.1));
    let (&(first, hours), others) = rooms.split_first()?;
    let others: Vec<_> = others
        .iter()
        .map(|(room, hours)| format!("{} ({} hours)", room.name, about(*hours)))
        .collect();
    Some(Finding {
        topic: Topic::Filling,
        headline: format!("{} was full for {} hours", first.name, about(hours)),
        detail: if others.is_empty() {
            format!("For that long, none of its {} was free.", counted(first.seats, "seat"))
        } else {
            format!("Seats also ran out in {}.", listed(others))
        },
        room: Some(first.id.clone()),
    })
}
