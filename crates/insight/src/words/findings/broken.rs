//! Findings about readings and machines that have failed.

use super::{Finding, MANY_ROOMS, Topic};
use crate::words::sentences::{data_fault, symptom};
use crate::words::{Unit, counted, listed, spell};
use crate::{DataFault, Insights, MachineFault, MachineInsight, RoomInsight, Symptom};

pub(super) fn findings(insights: &Insights) -> Vec<Finding> {
    let mut faults: Vec<_> = (insights.rooms.iter())
        .flat_map(|room| room.faults.iter().map(move |fault| (room, fault)))
        .collect();
    faults.sort_by(|(_, a), (_, b)| {
        a.symptom.cmp(&b.symptom).then(b.seat_hours.total_cmp(&a.seat_hours))
    });
    let mut findings = Vec::new();
    for alike in faults.chunk_by(|a, b| a.1.symptom == b.1.symptom) {
        match alike.len() {
            MANY_ROOMS.. => findings.push(many_rooms(alike)),
            _ => findings.extend(alike.iter().map(|&(room, fault)| one_room(room, fault))),
        }
    }
    findings.extend(shunned_machines(insights));
    findings.extend(silent_machines(insights));
    findings
}

fn remedy(symptom: Symptom) -> &'static str {
    match symptom {
        Symptom::Silent => "Check that the logs still arrive.",
        Symptom::Stuck => "The count stood still at hours when it always moves. Check the sensor.",
        Symptom::Empty => {
            "If that was a closure, add it to the opening hours. If not, check the sensor."
        }
        Symptom::Erratic => "The count leapt faster than people come and go. Check the sensor.",
        Symptom::Drifting => {
            "The count was too high by about the same amount day and night, as when a counter \
             misses people leaving. Check whether it needs a reset."
        }
    }
}

fn one_room(room: &RoomInsight, fault: &DataFault) -> Finding {
    let hours = counted(fault.hours, "hour");
    Finding {
        topic: Topic::Broken,
        headline: format!("{} {}", room.name, data_fault(fault)),
        detail: format!("That covers {hours} of the week. {}", remedy(fault.symptom)),
        room: Some(room.id.clone()),
        seat_hours: fault.seat_hours,
        unit: room.unit,
    }
}

fn many_rooms(faults: &[(&RoomInsight, &DataFault)]) -> Finding {
    let (first, kind) = (faults[0].0, faults[0].1.symptom);
    let names = faults.iter().map(|(room, f)| format!("{} ({})", room.name, spell(f.from, f.to)));
    Finding {
        topic: Topic::Broken,
        headline: format!("{} rooms {}", faults.len(), symptom(kind)),
        detail: format!("They are {}. {}", listed(names.collect()), remedy(kind)),
        room: Some(first.id.clone()),
        seat_hours: faults.iter().map(|(_, fault)| fault.seat_hours).sum(),
        unit: Unit::shared(faults.iter().map(|(room, _)| room.unit)),
    }
}

/// The machines with a kind of fault, and the hours of use that they have missed.
fn machines_with(
    insights: &Insights,
    wanted: fn(MachineFault) -> bool,
) -> Option<(Vec<String>, f32)> {
    let faulty = || insights.machines().filter(|(_, machine)| machine.fault.is_some_and(wanted));
    let names: Vec<_> = faulty().map(|(room, m)| format!("{} ({})", m.id, room.name)).collect();
    let missed = faulty().map(|(room, machine)| missed_hours(room, machine)).sum();
    (!names.is_empty()).then_some((names, missed))
}

/// How much less a machine was used than its neighbours or, failing that, than an average seat.
fn missed_hours(room: &RoomInsight, machine: &MachineInsight) -> f32 {
    let expected = match machine.fault {
        Some(MachineFault::Shunned { neighbours_hours }) => neighbours_hours,
        _ => {
            let week = room.load.iter().flat_map(|load| &load.week).flatten();
            week.sum::<f32>() / room.seats.max(1) as f32
        }
    };
    (expected - machine.week_hours.unwrap_or(0.0)).max(0.0)
}

/// "1 machine is", "2 machines are"
fn subject(count: usize, noun: &str, [one, many]: [&str; 2]) -> String {
    format!("{} {}", counted(count, noun), if count == 1 { one } else { many })
}

fn shunned_machines(insights: &Insights) -> Option<Finding> {
    let (names, seat_hours) =
        machines_with(insights, |f| matches!(f, MachineFault::Shunned { .. }))?;
    Some(Finding {
        topic: Topic::Broken,
        headline: format!("{} probably broken", subject(names.len(), "machine", ["is", "are"])),
        detail: format!("Hardly anyone used {}, while those around were busy.", listed(names)),
        room: None,
        seat_hours,
        unit: Unit::Seats,
    })
}

fn silent_machines(insights: &Insights) -> Option<Finding> {
    let (names, seat_hours) =
        machines_with(insights, |f| matches!(f, MachineFault::Silent { .. }))?;
    Some(Finding {
        topic: Topic::Broken,
        headline: format!("{} gone silent", subject(names.len(), "machine", ["has", "have"])),
        detail: format!("Nothing has been heard for days from {}.", listed(names)),
        room: None,
        seat_hours,
        unit: Unit::Seats,
    })
}
