//! A [`Report`] as sentences and tables.

use std::cmp::Reverse;
use std::ops::Range;

use super::tables::capitalised;
use super::{Cell, DataTable, Unit, WEEKDAYS, counted, listed};
use crate::report::{Cutback, FEWEST_DAYS, Report, RoomReport, RoomUse};

/// A reader will notice if a room's change is this far from what its two averages suggest.
const NOTICEABLE: f32 = 0.05;

/// One kind of advice.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Advice {
    /// Its rows, the largest first. It may have none.
    pub table: DataTable,
    /// The rule behind the rows, or why there are none.
    pub note: String,
}

/// The whole report in a sentence or two.
pub fn summary(report: &Report) -> String {
    let Some(occupancy) = report.occupancy else {
        let any = report.rooms.iter().any(|room| room.usage.days > 0);
        let amount = if any { "too little data" } else { "no data" };
        return format!("There is {amount} for {}. {}", report.period, history(report));
    };
    let subject = if report.rooms.len() == 1 { "The room was" } else { "The rooms were" };
    let change = match report.change.map(|change| (100.0 * change).round()) {
        Some(0.0) => format!("Use was the same as from {}.", report.earlier),
        Some(percent) => {
            let way = if percent > 0.0 { "higher" } else { "lower" };
            format!("Use was {}% {way} than from {}.", percent.abs(), report.earlier)
        }
        None => {
            format!("There is too little to compare with {}. {}", report.earlier, history(report))
        }
    };
    format!("{subject} {:.0}% full on average while open. {change}", 100.0 * occupancy)
}

fn history(report: &Report) -> String {
    report.history.map_or("The feed has no complete hour yet.".into(), |history| {
        format!("The data runs from {history}.")
    })
}

/// What the columns of [`rooms`] mean.
pub const COLUMNS: &str = "Use is how full a room was on average while open. Change compares the \
    hours of the week that were open and measured in both periods. Measured is the share of open hours \
    with a sound count; gaps are not counted as empty. A crowded hour was at least 90% full at \
    some point.";

/// Every room's use, the fullest first. Where space is short, the first seven columns will do.
pub fn rooms(report: &Report) -> DataTable {
    let headings = [
        "Room",
        "Use %",
        "Earlier %",
        "Change %",
        "Peak",
        "Capacity",
        "Measured %",
        "Open hours a week",
        "Crowded hours a week",
    ];
    let rows = report.rooms.iter().map(|room| {
        let usage = &room.usage;
        vec![
            Cell::text(&room.name),
            percent(usage.occupancy),
            percent(room.earlier.occupancy.filter(|_| !room.earlier.is_thin())),
            signed(percent(room.change)),
            usage.peak.map_or(Cell::Blank, |peak| count(peak, room.unit)),
            count(room.capacity, room.unit),
            percent(Some(usage.measured)),
            Cell::number(usage.peak.map(|_| usage.open_hours), 0),
            Cell::number(usage.crowded_hours, 0),
        ]
    });
    DataTable::new("Use by room", &headings, rows)
}

fn percent(share: Option<f32>) -> Cell {
    Cell::percent(share.map(f64::from), 0)
}

fn signed(cell: Cell) -> Cell {
    match cell {
        Cell::Number(digits) if digits != "0" && !digits.starts_with('-') => {
            Cell::Number(format!("+{digits}"))
        }
        other => other,
    }
}

fn count(count: u32, unit: Unit) -> Cell {
    Cell::Number(if unit == Unit::Percent { unit.amount(count) } else { count.to_string() })
}

/// What a reader must know before trusting the figures.
pub fn cautions(report: &Report) -> Vec<String> {
    if report.rooms.iter().all(|room| room.usage.days == 0 && room.usage.dead_days == 0) {
        return Vec::new();
    }
    let caution = |text: &str, amount: &dyn Fn(&RoomUse) -> Option<String>| {
        let named = |room: &RoomReport| Some(format!("{} ({})", room.name, amount(&room.usage)?));
        let rooms: Vec<_> = report.rooms.iter().filter_map(named).collect();
        (!rooms.is_empty()).then(|| format!("{text}: {}.", listed(rooms)))
    };
    let guesses = report.rooms.iter().any(|room| room.usage.guesses_hours);
    let unlike = report.rooms.iter().filter_map(|room| {
        let suggested = room.usage.occupancy? / room.earlier.occupancy? - 1.0;
        ((suggested - room.change?).abs() > NOTICEABLE).then(|| room.name.clone())
    });
    let unlike: Vec<_> = unlike.collect();
    let cautions = [
        caution("Too few of the open hours were measured to go by", &|usage| {
            usage.is_thin().then(|| format!("{:.0}%", (100.0 * usage.measured).floor()))
        }),
        caution("Days with nobody counted are left out, as closures or outages", &|usage| {
            (usage.dead_days > 0).then(|| counted(usage.dead_days, "day"))
        }),
        caution("Stuck, drifting or erratic counts are left out", &|usage| {
            (usage.faulty_hours > 0).then(|| counted(usage.faulty_hours, "hour"))
        }),
        (!unlike.is_empty()).then(|| {
            format!(
                "Go by Change where the periods had other open hours or seats: {}.",
                listed(unlike)
            )
        }),
        guesses.then(|| {
            "Where no opening hours are given, hours in which nobody comes are taken as closed."
                .into()
        }),
    ];
    cautions.into_iter().flatten().collect()
}

/// Why there is no advice at all, if that is for want of data.
pub fn no_advice(report: &Report) -> Option<String> {
    report.rooms.iter().all(|room| !room.is_advised).then(|| {
        format!("Advice on closing, shrinking and moving needs {FEWEST_DAYS} days with few gaps.")
    })
}

/// Closing, halving, shrinking and moving, in that order. Where no room has the data for advice,
/// there is only [`no_advice`].
pub fn advice(report: &Report) -> Vec<Advice> {
    if no_advice(report).is_some() {
        return Vec::new();
    }
    let advice = |table: DataTable, rule: &str, otherwise: &str| Advice {
        note: if table.rows.is_empty() { otherwise } else { rule }.into(),
        table,
    };
    let mut all = vec![
        advice(
            cutbacks(report, "When rooms could close", |room| room.closing.as_ref()),
            "On nine days in ten, the room was at most a tenth full at these hours, or held one \
             person. This is for weeks like these: check it again when a term begins.",
            "No room is nearly empty for long enough while it is open.",
        ),
        advice(
            cutbacks(report, "When half a room would do", |room| room.halving.as_ref()),
            "On nine days in ten, the room was at most 40% full at these hours.",
            "No further hours are quiet enough.",
        ),
        advice(
            shrinking(report),
            "That is a fifth above the highest count in either period. Compare with your busiest \
             weeks before you remove anything.",
            "Every room with enough sound data came too near to full.",
        ),
    ];
    if report.rooms.iter().filter(|room| room.unit == Unit::Seats).count() > 1 {
        all.push(advice(
            moves(report),
            "A room that is crowded for 5 hours a week is offered a tenth more, from rooms that \
             could shrink.",
            "No crowded room could take from one that could shrink.",
        ));
    }
    all
}

fn cutbacks(report: &Report, title: &str, of: fn(&RoomReport) -> Option<&Cutback>) -> DataTable {
    let mut rooms: Vec<_> =
        report.rooms.iter().filter_map(|room| Some((room, of(room)?))).collect();
    rooms.sort_by_key(|(_, cutback)| Reverse(cutback.hours.len()));
    let rows = rooms.into_iter().map(|(room, cutback)| {
        vec![
            Cell::text(&room.name),
            capitalised(&when(cutback)),
            Cell::number(cutback.hours.len() as f32, 0),
            count(cutback.peak, room.unit),
            Cell::percent(Some(cutback.share_of_use.into()), 1),
        ]
    });
    DataTable::new(title, &["Room", "When", "Hours a week", "Peak then", "% of its use"], rows)
}

/// "Mon–Fri before 08:00 and after 21:00; Sun all day"
pub fn when(cutback: &Cutback) -> String {
    let stretch = |hours: &Range<usize>| match (hours.start, hours.end) {
        (0, 24) => "all day".into(),
        (0, end) => format!("before {end:02}:00"),
        (start, 24) => format!("after {start:02}:00"),
        (start, end) => format!("{start:02}:00–{end:02}:00"),
    };
    let days: Vec<_> = WEEKDAYS.iter().zip(&cutback.days).collect();
    let alike = days.chunk_by(|a, b| a.1 == b.1).filter(|days| !days[0].1.is_empty());
    let parts = alike.map(|days| {
        let names = match days {
            _ if days.len() == 7 => "every day".into(),
            [first, .., last] => format!("{}–{}", first.0, last.0),
            _ => days[0].0.to_string(),
        };
        format!("{names} {}", days[0].1.iter().map(stretch).collect::<Vec<_>>().join(" and "))
    });
    let text = parts.collect::<Vec<_>>().join("; ").replace("every day all day", "at all hours");
    if cutback.needs_other_rooms { text + ", if people use the other rooms" } else { text }
}

fn shrinking(report: &Report) -> DataTable {
    let mut rooms: Vec<_> =
        report.rooms.iter().filter_map(|room| Some((room, room.smaller_capacity?))).collect();
    rooms.sort_by_key(|&(room, smaller)| Reverse(room.capacity - smaller));
    let rows = rooms.into_iter().map(|(room, smaller)| {
        let peak = room.usage.peak.max(room.earlier.peak).unwrap_or(0);
        let counts = [room.capacity, peak, smaller].map(|number| count(number, room.unit));
        std::iter::once(Cell::text(&room.name)).chain(counts).collect()
    });
    DataTable::new("Rooms that could shrink", &["Room", "Capacity", "Peak", "Would do"], rows)
}

fn moves(report: &Report) -> DataTable {
    let name = |id: &str| Cell::text(report.room(id).map_or(id, |room| &room.name));
    let rows = report.moves.iter().map(|step| {
        let machines = Cell::Text(listed(step.machines.clone()));
        vec![name(&step.from), name(&step.to), Cell::number(step.seats as f32, 0), machines]
    });
    DataTable::new(
        "Machines or seats that could move",
        &["From", "To", "How many", "Least used"],
        rows,
    )
}

/// Everything about each room in one row, for a spreadsheet.
pub fn spreadsheet(report: &Report) -> DataTable {
    let rows = report.rooms.iter().map(|room| columns(report, room));
    let mut table = DataTable::new("Report", &[], []);
    for row in rows {
        let (headings, cells) = row.into_iter().unzip();
        table.headings = headings;
        table.rows.push(cells);
    }
    table
}

fn columns(report: &Report, room: &RoomReport) -> Vec<(String, Cell)> {
    let whole = |count: Option<u32>| Cell::number(count.map(|count| count as f32), 0);
    let share = |share: Option<f32>| Cell::percent(share.map(f64::from), 1);
    let words =
        |cutback: &Option<Cutback>| Cell::Text(cutback.as_ref().map(when).unwrap_or_default());
    let given = report.moves.iter().filter(|step| step.from == room.id).map(|step| {
        let machines = Some(step.machines.join(", ")).filter(|ids| !ids.is_empty());
        let machines = machines.map(|ids| format!(" ({ids})")).unwrap_or_default();
        format!(
            "{} to {}{machines}",
            step.seats,
            report.room(&step.to).map_or(&step.to, |r| &r.name)
        )
    });
    let mut columns = vec![
        ("Room".into(), Cell::text(&room.name)),
        ("Id".into(), Cell::text(&room.id)),
        ("Counts".into(), Cell::text(room.unit.label())),
        ("Capacity".into(), whole(Some(room.capacity))),
    ];
    for (lead, period, usage) in
        [("", report.period, &room.usage), ("earlier ", report.earlier, &room.earlier)]
    {
        let figures = [
            ("from", Cell::text(period.from)),
            ("to", Cell::text(period.to)),
            ("use %", share(usage.occupancy)),
            ("mean", Cell::number(usage.mean, 1)),
            ("peak", whole(usage.peak)),
            ("hours of use", Cell::number(usage.peak.map(|_| usage.seat_hours), 0)),
            ("open hours a week", Cell::number(usage.peak.map(|_| usage.open_hours), 1)),
            ("crowded hours a week", Cell::number(usage.crowded_hours, 1)),
            ("measured %", share(Some(usage.measured))),
        ];
        let named = |(name, cell)| (capitalised(&format!("{lead}{name}")).to_string(), cell);
        columns.extend(figures.map(named));
    }
    let note = if room.is_advised { "" } else { "Too little data for advice" };
    let advice = [
        ("Change %", share(room.change)),
        ("Could close", words(&room.closing)),
        ("Half would do", words(&room.halving)),
        ("Could shrink to", whole(room.smaller_capacity)),
        ("Could give", Cell::Text(given.collect::<Vec<_>>().join("; "))),
        ("Note", Cell::text(note)),
    ];
    columns.extend(advice.map(|(name, cell)| (name.into(), cell)));
    columns
}
