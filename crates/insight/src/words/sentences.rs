//! A sentence or two for each kind of result.

use std::collections::BTreeSet;

use seatcast_feed::Date;

use super::{Unit, about, between, counted, day, full_date, spell};
use crate::lending::Headroom;
use crate::unusual::Change;
use crate::{
    DataFault, Days, Direction, Driver, DriverFit, Exception, Filling, Insights, MachineFault,
    MachineInsight, Measure, NoFit, RoomInsight, Symptom, WhatIf,
};

/// The last seven days: "Mon 21 Nov to Sun 27 Nov 2016".
pub fn period(insights: &Insights) -> String {
    format!("{} to {} {}", day(insights.from), day(insights.to), insights.to.year_month_day().0)
}

/// What the use in a site's rooms is added up in: "A seat-hour is one seat for one hour."
pub fn units(insights: &Insights) -> String {
    let units: BTreeSet<_> = insights.rooms.iter().map(|room| room.unit).collect();
    units.into_iter().map(Unit::definition).collect::<Vec<_>>().join(" ")
}

pub(super) fn adjective(direction: Direction) -> &'static str {
    if direction == Direction::Busy { "busy" } else { "quiet" }
}

/// "unusually quiet from Tue 22 Nov to Fri 25 Nov"
pub(super) fn exception(exception: &Exception) -> String {
    format!("unusually {} {}", adjective(exception.direction), spell(exception.from, exception.to))
}

/// "48% below usual"
pub(super) fn against_usual(Change { actual, usual }: Change, unit: Unit) -> String {
    let ratio = actual / usual;
    match ratio {
        _ if usual < 1.0 => {
            format!("{}, where there is usually none", counted(about(actual), unit.hour()))
        }
        3.0.. => format!("{} times the usual", about(ratio)),
        1.005.. => format!("{:.0}% above usual", 100.0 * (ratio - 1.0)),
        0.995.. => "the same as usual".into(),
        _ => format!("{:.0}% below usual", 100.0 * (1.0 - ratio)),
    }
}

/// "that day", "those days"
pub(super) fn those_days(from: Date, to: Date) -> &'static str {
    if from == to { "that day" } else { "on those days" }
}

/// The figures behind one of a room's exceptions.
pub(super) fn evidence(spell: &Exception, unit: Unit) -> String {
    let worst = spell.worst;
    let in_use = match (worst.actual.unwrap_or(0.0).round() as u32, unit) {
        (0, _) => "it was empty".into(),
        (1, Unit::Seats) => "1 seat was in use".into(),
        (seats, Unit::Seats) => format!("{seats} seats were in use"),
        (people, Unit::People) => format!("it held {}", unit.amount(people)),
        (percent, Unit::Percent) => format!("it was {percent}% full"),
    };
    format!(
        "Use {} was {}. At {:02}:00 on {}, {in_use}, against a usual {}{}.",
        those_days(spell.from, spell.to),
        against_usual(spell.change, unit),
        worst.hour,
        day(worst.date),
        worst.usual.map_or(0.0, |usual| usual.mean).round(),
        if unit == Unit::Percent { "%" } else { "" },
    )
}

/// What happened in a room in the last seven days, and when.
pub fn room_week(room: &RoomInsight) -> String {
    let name = &room.name;
    let mut sentences = Vec::new();
    match (&room.chart, room.faults.is_empty()) {
        (Err(shortfall), _) => sentences.push(format!("{name} {shortfall}.")),
        (Ok(chart), is_sound) => {
            let mut spells = chart.exceptions.iter();
            sentences.extend(match (spells.next(), room.new_normal) {
                (Some(main), _) => {
                    Some(format!("{name} was {}. {}", exception(main), evidence(main, room.unit)))
                }
                (None, Some(way)) => Some(format!(
                    "{name} was {} again{}.",
                    adjective(way),
                    if room.trend.is_none() { ", so that is its new normal" } else { "" }
                )),
                (None, None) => is_sound.then(|| format!("{name} had an ordinary week.")),
            });
            sentences.extend(spells.map(|other| format!("It was also {}.", exception(other))));
            let week = against_usual(chart.change(|_| true), room.unit);
            sentences.extend(is_sound.then(|| format!("The week's use was {week}.")));
        }
    }
    // A shortfall has already said that it is silent.
    let is_news = |fault: &&DataFault| fault.symptom != Symptom::Silent || room.load.is_ok();
    let faults = room.faults.iter().filter(is_news);
    sentences.extend(faults.map(|fault| format!("{name} {}.", data_fault(fault))));
    sentences.extend(room.filling().map(|full| {
        let change = growth(full).unwrap_or_default();
        format!("It was {}. {change}", how_often(room, full)).trim_end().to_string()
    }));
    sentences.join(" ")
}

/// "sent no readings"
pub(super) fn symptom(symptom: Symptom) -> &'static str {
    match symptom {
        Symptom::Silent => "sent no readings",
        Symptom::Stuck => "had a stuck count",
        Symptom::Empty => "counted nobody in or out",
        Symptom::Erratic => "had an erratic count",
        Symptom::Drifting => "had a drifting count",
    }
}

/// "sent no readings from Tue 22 Nov to Fri 25 Nov"
pub(super) fn data_fault(fault: &DataFault) -> String {
    let days = (fault.to - fault.from + 1).min(7) as u32;
    let at_times = if days > 2 && fault.hours < 12 * (days - 1) { " at times" } else { "" };
    format!("{}{at_times} {}", symptom(fault.symptom), spell(fault.from, fault.to))
}

/// "full for 12 hours, on 4 days"
pub(super) fn how_often(room: &RoomInsight, filling: Filling) -> String {
    let is_exact = room.load.as_ref().is_ok_and(|load| load.hours_full == filling.hours);
    format!(
        "{} for {}, on {}",
        if is_exact { "full" } else { "at least 98% full" },
        counted(about(filling.hours), "hour"),
        counted(filling.days, "day")
    )
}

/// Whether a room is full for longer than it was, if that is known.
pub(super) fn growth(filling: Filling) -> Option<String> {
    let before = filling.hours_before?;
    let hours = counted(about(before.max(0.1)), "hour");
    Some(if before == 0.0 {
        "It was not full in the weeks before.".into()
    } else if filling.is_growing() {
        format!("That is growing: the weeks before averaged {hours}.")
    } else if filling.is_easing() {
        format!("That is easing: the weeks before averaged {hours}.")
    } else {
        format!("That is steady: the weeks before averaged {hours}.")
    })
}

pub(super) fn measure_name(measure: Measure) -> &'static str {
    if measure == Measure::Peak { "peak" } else { "mean" }
}

/// A room's trend up to now.
pub(super) fn course(room: &RoomInsight) -> Option<String> {
    let trend = room.trend?;
    let (step, level) = (about(trend.per_week.abs()), trend.level.min(room.seats as f32));
    let (step, level) = match room.unit {
        Unit::Percent => (counted(step, "percentage point"), format!("{level:.0}% full")),
        unit => (unit.amount(step), format!("{level:.0} of {}", unit.amount(room.seats))),
    };
    Some(format!(
        "Its daily {} {} has {} by {step} a week since {}, to about {level}.",
        measure_name(trend.measure),
        if trend.days == Days::Working { "on working days" } else { "at weekends" },
        if trend.per_week > 0.0 { "risen" } else { "fallen" },
        day(trend.since),
    ))
}

/// A room's trend, if it has one.
pub fn trend(room: &RoomInsight) -> Option<String> {
    let course = course(room)?;
    Some(match room.full_between() {
        Some(dates) => format!("{course} If that goes on, it first fills {}.", between(dates)),
        None => course,
    })
}

/// What another number of seats would mean for a room.
pub fn what_if(room: &RoomInsight, case: &WhatIf) -> String {
    let mut text = format!("With {}, {} would ", room.unit.capacity(case.seats), room.name);
    if case.hours_full > 0.0 {
        let hours = counted(about(case.hours_full.max(0.1)), "hour");
        text += &format!("have been full for {hours} a week");
    } else {
        text += "never have been full";
    }
    text += " in the last four weeks";
    if case.turned_away >= 0.05 {
        let lost = counted(about(case.turned_away), room.unit.hour());
        text += &format!(", and {lost} a week would not have fitted");
    }
    text += ".";
    let was_full = room.what_if(room.seats).is_ok_and(|now| now.hours_full > 0.0);
    if case.seats > room.seats && was_full {
        text += " People who found it full and left are not counted, so expect more use than that.";
    }
    match (case.full_between, case.full_by) {
        (Some(dates), _) => format!("{text} Its trend would fill it {}.", between(dates)),
        (None, Some(_)) => text + " Its trend has already reached that.",
        (None, None) => text,
    }
}

/// How a room's use follows a driver.
pub fn driver_fit(room: &RoomInsight, driver: &Driver, fit: &Result<DriverFit, NoFit>) -> String {
    let fit = match fit {
        Ok(fit) => fit,
        Err(why) => return format!("{} {why}.", room.name),
    };
    let (name, share) = (driver.name(), 100.0 * fit.r_squared);
    let explains = format!("A line on {name} explains {share:.0}% of the changes in {}", room.name);
    let Some(full_at) = fit.full_at else {
        let why = if fit.slope > 0.0 { "that is too little" } else { "use does not rise with it" };
        return format!("{explains}; {why} to say when the room would be full.");
    };
    let due = fit.full_by.map(|date| format!(", which the file reaches on {}", full_date(date)));
    let one_more = match room.unit {
        Unit::Seats => "One more seat is needed",
        Unit::People => "One more person comes",
        Unit::Percent => "It fills by one percentage point",
    };
    format!(
        "{explains}. {one_more} for each rise of {}, and the room is full at {}{}.",
        significant(1.0 / fit.slope),
        significant(full_at),
        due.unwrap_or_default()
    )
}

/// A driver's value may be of any size, so it gets three significant digits or more.
pub(super) fn significant(value: f32) -> String {
    let decimals = (2.0 - libm::log10f(value.abs()).floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.decimals$}")
}

/// What a room can lend, and how such advice has fared there.
pub fn headroom(name: &str, headroom: &Headroom) -> String {
    let hours = counted(headroom.terms.hours, "hour");
    let mut text = match headroom.lendable {
        _ if headroom.booked => format!("{name} is booked within {hours}, so it can lend nothing."),
        0 => format!("{name} can lend nothing for the next {hours}."),
        count => format!(
            "{name} can lend {count} of its {} machines for the next {hours}.",
            headroom.seats
        ),
    };
    if let Some((survival, used)) = headroom.record.survival().zip(headroom.record.utilization()) {
        text += &format!(
            " On its own history, {:.1}% of such loans ran undisturbed, and they used {:.0}% of \
             the spare machines.",
            100.0 * survival,
            100.0 * used
        );
    }
    text
}

/// What seems wrong with a machine.
pub(super) fn fault(machine: &MachineInsight) -> String {
    match machine.fault {
        Some(MachineFault::Shunned { neighbours_hours }) => format!(
            "Probably broken: used for {} this week, and its neighbours for {}",
            counted(about(machine.week_hours.unwrap_or(0.0)), "hour"),
            about(neighbours_hours)
        ),
        Some(MachineFault::Silent { since }) => format!("Silent since {}", day(since)),
        Some(MachineFault::Marked) => "Marked as out of order".into(),
        None => String::new(),
    }
}
