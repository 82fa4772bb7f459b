use seatcast_feed::{Feed, Machine, State, Usage};
use seatcast_insight::MachineFault;
use seatcast_insight::words::tables;

use crate::sites::{campus, date, end, examine, office, room, site};

/// A row of machines with these hours in the last week.
fn row(hours: &[f32]) -> Feed {
    let mut east = room("east", 28, office);
    let machine = |(index, &week_hours): (usize, &f32)| Machine {
        id: format!("pc{index}"),
        state: State::Free,
        x: Some(index as f32),
        y: Some(0.0),
        usage: Some(Usage { hours: 100.0 + week_hours, week_hours }),
        ..Machine::default()
    };
    east.machines = hours.iter().enumerate().map(machine).collect();
    site(vec![east])
}

fn faults(feed: &Feed) -> Vec<Option<MachineFault>> {
    examine(feed).rooms[0].machines.iter().map(|machine| machine.fault).collect()
}

#[test]
fn a_dead_machine_planted_in_a_simulated_room_is_found() {
    let mut feed = campus();
    feed.rooms.truncate(1);
    let working = faults(&feed).iter().position(Option::is_none).unwrap();
    feed.rooms[0].machines[working].usage.as_mut().unwrap().week_hours = 0.2;
    assert!(matches!(faults(&feed)[working], Some(MachineFault::Shunned { .. })));
}

#[test]
fn few_simulated_machines_are_called_broken() {
    let insights = examine(&campus());
    let machines = insights.machines_by_use();
    let shunned =
        machines.iter().filter(|(_, m)| matches!(m.fault, Some(MachineFault::Shunned { .. })));
    let (all, shunned) = (machines.len(), shunned.count());
    println!("{shunned} of {all} machines are called broken");
    // The simulation gives one machine in a hundred a fault that it does not report.
    assert!((1..=all / 40).contains(&shunned), "{shunned} of {all}");
}

#[test]
fn an_idle_machine_in_an_idle_corner_is_not_broken() {
    let hours =
        [40.0, 40.0, 0.0, 40.0, 40.0, 40.0, 40.0, 40.0, 40.0, 40.0, 3.0, 3.0, 3.0, 3.0, 0.0];
    let mut expected = [None; 15];
    expected[2] = Some(MachineFault::Shunned { neighbours_hours: 40.0 });
    assert_eq!(faults(&row(&hours)), expected);
}

#[test]
fn a_quiet_week_shows_only_the_machine_that_has_never_been_picked() {
    let mut feed = row(&[4.0, 4.0, 4.0, 0.0, 0.0]);
    feed.rooms[0].machines[4].usage = Some(Usage { hours: 0.1, week_hours: 0.0 });
    assert_eq!(faults(&feed)[3..], [None, Some(MachineFault::Shunned { neighbours_hours: 4.0 })]);
}

#[test]
fn an_unpopular_machine_is_broken_only_after_two_idle_weeks() {
    let mut feed = row(&[30.0; 5]);
    for (days, fault) in [(8, None), (15, Some(MachineFault::Shunned { neighbours_hours: 30.0 }))] {
        let machine = &mut feed.rooms[0].machines[0];
        machine.usage = Some(Usage { hours: 20.0, week_hours: 0.0 });
        machine.since = Some(end() - days * 24 * 3600);
        assert_eq!(faults(&feed)[0], fault);
    }
}

#[test]
fn a_machine_is_silent_after_days_and_not_after_a_night() {
    let mut feed = row(&[20.0; 4]);
    let machines = &mut feed.rooms[0].machines;
    machines[0].seen = Some(end() - 14 * 3600);
    machines[1].seen = Some(end() - 5 * 24 * 3600);
    (machines[2].state, machines[2].since) = (State::Asleep, Some(end() - 9 * 24 * 3600));
    machines[3].state = State::OutOfOrder;
    let silent = |since| Some(MachineFault::Silent { since: date(since) });
    assert_eq!(
        faults(&feed),
        [None, silent("2026-11-11"), silent("2026-11-07"), Some(MachineFault::Marked)]
    );
}

#[test]
fn the_tables_of_use_keep_names_as_text() {
    let mut feed = row(&[20.0, 35.5, 12.0]);
    feed.rooms[0].machines[2].id = "=cmd|\"a,b\"".into();
    assert_eq!(
        tables::least_used(&examine(&feed)).to_csv(),
        "Machine,Room,Hours this week,Hours in all\r\n\"'=cmd|\"\"a,b\"\"\",east,12.0,112.0\r\n\
         pc0,east,20.0,120.0\r\npc1,east,35.5,135.5\r\n"
    );
}
