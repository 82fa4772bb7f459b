//! The tables.

use super::sentences::{adjective, data_fault, exception, fault, significant};
use super::{Cell, DataTable, WEEKDAYS, between, counted};
use crate::lending::Headroom;
use crate::{ControlChart, Driver, Insights, MachineFault, Measure, RoomInsight, Shortfall};

pub(super) fn capitalised(text: &str) -> Cell {
    let mut letters = text.chars();
    Cell::Text(letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect())
}

/// Every room, in the order of [`Insights::rooms`].
pub fn rooms(insights: &Insights) -> DataTable {
    let headings =
        ["Room", "Unusual use", "This week", "Capacity", "Peak", "Hours full", "Full by"];
    let rows = insights.rooms.iter().map(|room| {
        let load = room.load.as_ref().ok();
        vec![
            Cell::text(&room.name),
            Cell::number(room.chart.as_ref().ok().map(|chart| chart.extra_value), 0),
            capitalised(&this_week(room)),
            Cell::number(room.seats as f32, 0),
            Cell::number(load.map(|load| load.peak as f32), 0),
            Cell::number(load.map(|load| load.hours_full), 1),
            room.full_by().map_or(Cell::Blank, Cell::text),
        ]
    });
    DataTable::new("Rooms, most unusual first", &headings, rows)
}

/// The one thing to know about a room's week.
fn this_week(room: &RoomInsight) -> String {
    if let Err(shortfall) = room.chart {
        shortfall.to_string()
    } else if let Some(dates) = room.full_between() {
        format!("on course to fill {}", between(dates))
    } else if let Some(main) = room.exception() {
        exception(main)
    } else if let Some(fault) = room.faults.first() {
        data_fault(fault)
    } else if let Some(way) = room.new_normal {
        format!("{}, as the week before", adjective(way))
    } else {
        "ordinary".into()
    }
}

/// A control chart's 168 hours.
pub fn hours(chart: &ControlChart) -> DataTable {
    let headings = ["Day", "Hour", "In use", "Usual", "Lower limit", "Upper limit", "Unusual use"];
    let rows = chart.hours.iter().map(|hour| {
        let usual = hour.usual.map(|usual| [usual.mean, usual.lower, usual.upper]);
        let mut row = vec![
            Cell::text(hour.date),
            Cell::Text(format!("{:02}:00", hour.hour)),
            Cell::number(hour.actual, 1),
        ];
        row.extend((0..3).map(|index| Cell::number(usual.map(|usual| usual[index]), 1)));
        row.push(Cell::number(hour.extra_value(), 1));
        row
    });
    DataTable::new("The last 168 hours", &headings, rows)
}

/// A room's days, with the extra value of those that have been judged.
pub fn days(room: &RoomInsight) -> DataTable {
    let by_day = room.chart.as_ref().map_or(&[][..], |chart| &chart.by_day);
    let rows = room.days.iter().map(|day| {
        let extra = by_day.iter().find(|(date, _)| *date == day.date).map(|&(_, value)| value);
        let (mean, peak) = (Cell::number(day.mean, 1), Cell::number(day.peak, 0));
        vec![Cell::text(day.date), mean, peak, Cell::number(extra, 1)]
    });
    DataTable::new("Day by day", &["Day", "Mean", "Peak", "Unusual use"], rows)
}

/// A heat map's shares, as percentages: a row for each day and a column for each hour.
pub fn week(shares: &[Option<f32>]) -> DataTable {
    let rows = WEEKDAYS.iter().zip(shares.chunks(24)).map(|(name, hours)| {
        let cells = hours.iter().map(|share| Cell::percent(share.map(f64::from), 0));
        std::iter::once(Cell::text(name)).chain(cells).collect()
    });
    let mut table = DataTable::new("How full, by hour, in percent", &["Day"], rows);
    table.headings.extend((0..24).map(|hour| format!("{hour:02}")));
    table
}

/// The machines that need a visit: the probably broken, the silent, then those already marked.
pub fn faults(insights: &Insights) -> DataTable {
    let mut faulty: Vec<_> = insights.machines().filter(|(_, m)| m.fault.is_some()).collect();
    faulty.sort_by_key(|(_, machine)| match machine.fault {
        Some(MachineFault::Shunned { .. }) => 0,
        Some(MachineFault::Silent { .. }) => 1,
        _ => 2,
    });
    let rows = faulty.into_iter().map(|(room, machine)| {
        vec![Cell::text(&machine.id), Cell::text(&room.name), Cell::Text(fault(machine))]
    });
    DataTable::new("Machines to check", &["Machine", "Room", "Why"], rows)
}

/// Every machine that has totals, the most used first.
pub fn most_used(insights: &Insights) -> DataTable {
    let rows = insights.machines_by_use().into_iter().map(|(room, machine)| {
        let hours = [machine.week_hours, machine.hours].map(|hours| Cell::number(hours, 1));
        [Cell::text(&machine.id), Cell::text(&room.name)].into_iter().chain(hours).collect()
    });
    DataTable::new(
        "Most used machines",
        &["Machine", "Room", "Hours this week", "Hours in all"],
        rows,
    )
}

/// Every machine that has totals, the least used first.
pub fn least_used(insights: &Insights) -> DataTable {
    let mut table = most_used(insights);
    table.title = "Least used machines".into();
    table.rows.reverse();
    table
}

/// Every room against a driver, the best fit first.
pub fn driver_fits(insights: &Insights, driver: &Driver, measure: Measure) -> DataTable {
    let mut fits: Vec<_> = insights.rooms.iter().map(|r| (r, driver.fit(r, measure))).collect();
    fits.sort_by_key(|(_, fit)| fit.as_ref().map_or(1, |fit| (-1e6 * fit.r_squared) as i32));
    let rows = fits.into_iter().map(|(room, fit)| {
        let note = fit.as_ref().err().map_or(Cell::text(""), |why| capitalised(&why.to_string()));
        let fit = fit.ok();
        let value =
            |value: Option<f32>| value.map_or(Cell::Blank, |v| Cell::Number(significant(v)));
        vec![
            Cell::text(&room.name),
            Cell::number(fit.as_ref().map(|fit| fit.r_squared), 2),
            value(fit.as_ref().map(|fit| fit.slope)),
            value(fit.as_ref().and_then(|fit| fit.full_at)),
            fit.and_then(|fit| fit.full_by).map_or(Cell::Blank, Cell::text),
            note,
        ]
    });
    let headings = ["Room", "R²", "Rise per unit", "Full at", "Full by", "Note"];
    DataTable::new(format!("Rooms against {}", driver.name()), &headings, rows)
}

/// Named rooms' headroom, the most to lend first.
pub fn headroom<'a>(
    rooms: impl IntoIterator<Item = (&'a str, &'a Result<Headroom, Shortfall>)>,
) -> DataTable {
    let mut rooms: Vec<_> = rooms.into_iter().collect();
    rooms.sort_by_key(|(_, room)| std::cmp::Reverse(room.as_ref().ok().map(|room| room.lendable)));
    let rows = rooms.into_iter().map(|(name, outcome)| {
        let room = outcome.as_ref().ok();
        let note = match outcome {
            Ok(room) if room.booked => "booked".into(),
            Ok(_) => String::new(),
            Err(shortfall) => shortfall.to_string(),
        };
        vec![
            Cell::text(name),
            Cell::number(room.map(|room| room.lendable as f32), 0),
            Cell::number(room.map(|room| room.seats as f32), 0),
            Cell::percent(room.and_then(|room| room.record.survival()), 1),
            Cell::percent(room.and_then(|room| room.record.utilization()), 0),
            capitalised(&note),
        ]
    });
    let headings = ["Room", "Can lend", "Capacity", "Undisturbed %", "Spare lent %", "Note"];
    DataTable::new("Machines that can be lent", &headings, rows)
}

/// A room's trade-off between survival and utilization.
pub fn trade_off(headroom: &Headroom) -> DataTable {
    let rows = headroom.curve.iter().map(|point| {
        vec![
            Cell::percent(Some(point.risk.into()), 1),
            Cell::number(point.lendable as f32, 0),
            Cell::percent(point.record.survival(), 1),
            Cell::percent(point.record.utilization(), 0),
        ]
    });
    let title = format!("Loans of {} at each risk", counted(headroom.terms.hours, "hour"));
    DataTable::new(title, &["Risk %", "Can lend", "Undisturbed %", "Spare lent %"], rows)
}
