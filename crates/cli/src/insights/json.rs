//! The shape of `seatcast insights --format json`. Programs rely on it, so it is spelt out here and
//! not derived from the library's types.

use seatcast_feed::{Date, Zone};
use seatcast_insight::{
    ControlChart, DataFault, Driver, Insights, Load, MachineFault, MachineInsight, RoomInsight,
    Shortfall, words,
};
use serde_json::{Value, json};

use super::week::Args;

pub fn insights(insights: &Insights, zone: &Zone, driver: Option<&Driver>, args: &Args) -> Value {
    let findings = words::findings(insights).into_iter().map(|finding| {
        json!({
            "room": finding.room,
            "headline": finding.headline,
            "detail": finding.detail,
            "seat_hours": rounded(finding.seat_hours),
        })
    });
    let rooms = insights.rooms.iter().map(|insight| {
        let mut value = room(insight, zone);
        if let Some(seats) = args.seats {
            value["what_if"] = json!(insight.what_if(seats).ok().map(|case| json!({
                "seats": case.seats,
                "hours_full_per_week": rounded(case.hours_full),
                "seat_hours_lost_per_week": rounded(case.turned_away),
                "full_by": case.full_by.map(|date| midnight(date, zone)),
                "full_between": midnights(case.full_between, zone),
            })));
        }
        if let Some(driver) = driver {
            value["driver"] = match driver.fit(insight, args.measure()) {
                Ok(fit) => json!({
                    "intercept": shortest(fit.intercept),
                    "slope": shortest(fit.slope),
                    "r_squared": shortest(fit.r_squared),
                    "full_at": fit.full_at.map(shortest),
                    "full_by": fit.full_by.map(|date| midnight(date, zone)),
                }),
                Err(why) => json!({ "problem": why.to_string() }),
            };
        }
        if args.room.is_some() {
            value["hours"] = json!(insight.chart.as_ref().ok().map(hours));
            value["week"] = json!(insight.load.as_ref().ok().map(week));
        }
        value
    });
    json!({
        "from": insights.from,
        "to": insights.to,
        "findings": findings.collect::<Value>(),
        "needs": words::shortfalls(insights),
        "rooms": rooms.collect::<Value>(),
    })
}

fn room(room: &RoomInsight, zone: &Zone) -> Value {
    let (chart, load) = (room.chart.as_ref().ok(), room.load.as_ref().ok());
    let by_day = chart.iter().flat_map(|chart| &chart.by_day);
    json!({
        "id": room.id,
        "name": room.name,
        "capacity": room.seats,
        "extra_value": chart.map_or(0.0, |chart| rounded(chart.extra_value)),
        "unusual": room.exception().map(|exception| exception.direction),
        "new_normal": room.new_normal,
        "faults": room.faults.iter().map(data_fault).collect::<Value>(),
        "summary": words::room_week(room),
        "days_needed": days_needed(room.chart.as_ref().err()),
        "trend": room.trend.map(|trend| json!({
            "since": midnight(trend.since, zone),
            "full_by": room.full_by().map(|date| midnight(date, zone)),
            "full_between": midnights(room.full_between(), zone),
            "seats_per_week": rounded(trend.per_week),
            "level": rounded(trend.level),
            "days": trend.days,
        })),
        "hours_full": load.map(|load| load.hours_full),
        "filling": room.filling().map(|filling| json!({
            "hours": filling.hours,
            "days": filling.days,
            "hours_before": filling.hours_before.map(rounded),
            "growing": filling.is_growing(),
        })),
        "peak": load.map(|load| load.peak),
        "extra_value_by_day": by_day
            .map(|&(date, value)| json!({ "date": date, "extra_value": rounded(value) }))
            .collect::<Value>(),
        "machines": room.machines.iter().map(machine).collect::<Value>(),
    })
}

fn data_fault(fault: &DataFault) -> Value {
    json!({
        "symptom": fault.symptom,
        "from": fault.from,
        "to": fault.to,
        "hours": fault.hours,
        "seat_hours": rounded(fault.seat_hours),
    })
}

fn machine(machine: &MachineInsight) -> Value {
    let fault = machine.fault.map(|fault| match fault {
        MachineFault::Shunned { .. } => "probably-broken",
        MachineFault::Silent { .. } => "silent",
        _ => "out-of-order",
    });
    json!({
        "id": machine.id,
        "hours": machine.hours.map(rounded),
        "week_hours": machine.week_hours.map(rounded),
        "fault": fault,
    })
}

fn hours(chart: &ControlChart) -> Value {
    let hours = chart.hours.iter().map(|hour| {
        json!({
            "date": hour.date,
            "hour": hour.hour,
            "occupied": hour.actual.map(rounded),
            "mean": hour.usual.map(|usual| rounded(usual.mean)),
            "lower": hour.usual.map(|usual| rounded(usual.lower)),
            "upper": hour.usual.map(|usual| rounded(usual.upper)),
        })
    });
    hours.collect()
}

fn week(load: &Load) -> Value {
    load.week.iter().map(|hour| hour.map(rounded)).collect()
}

/// How many more days of history a part needs, if that is what it lacks.
pub fn days_needed(shortfall: Option<&Shortfall>) -> Option<u32> {
    match shortfall {
        Some(&Shortfall::MoreDays(days)) => Some(days),
        _ => None,
    }
}

/// The start of a day, written with the site's offset so that the text begins with that date.
fn midnight(date: Date, zone: &Zone) -> String {
    let minutes = zone.offset(zone.midnight(date)) / 60;
    let sign = if minutes < 0 { '-' } else { '+' };
    format!("{date}T00:00:00{sign}{:02}:{:02}", minutes.abs() / 60, minutes.abs() % 60)
}

fn midnights(dates: Option<(Date, Date)>, zone: &Zone) -> Option<[String; 2]> {
    dates.map(|(first, last)| [first, last].map(|date| midnight(date, zone)))
}

pub fn rounded(value: f32) -> f64 {
    // Adding zero turns -0 into 0.
    (f64::from(value) * 100.0).round() / 100.0 + 0.0
}

/// A number without the noise that widening it would add: 0.01, not 0.009999999776.
pub fn shortest(value: f32) -> f64 {
    value.to_string().parse().unwrap_or(f64::NAN)
}
