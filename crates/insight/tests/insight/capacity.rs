use seatcast_feed::Room;
use seatcast_insight::{Driver, Measure, NoFit, words};

use crate::sites::{date, examine, examine_alone, office, room, site};

fn driver(text: &str) -> Result<Driver, String> {
    let cells = |line: &str| line.split(';').map(str::to_string).collect();
    Driver::from_rows((1..).zip(text.lines().map(cells))).map_err(|error| error.to_string())
}

#[test]
fn the_heat_map_and_the_hours_full_count_what_happened() {
    let count = |day, hour| if (day, hour) == (24, 14) { Some(40) } else { office(day, hour) };
    let insights = examine(&site(vec![room("east", 28, count), room("west", 28, |_, _| Some(0))]));
    let east = insights.room("east").unwrap();
    let load = east.load.as_ref().unwrap();
    assert_eq!((load.hours_full, load.peak), (1.0, 40));
    let thursday = 3 * 24;
    assert_eq!(load.week[thursday + 13..][..2], [Some(20.0), Some(25.0)]);
    assert_eq!(east.week().unwrap()[5 * 24 + 9], Some(0.15));
    assert_eq!(insights.week()[thursday + 13], Some(0.25));
}

#[test]
fn a_what_if_counts_the_hours_full_and_the_use_that_is_lost() {
    let east = examine(&site(vec![room("east", 28, office)])).rooms.remove(0);
    let case = |seats| words::what_if(&east, &east.what_if(seats).unwrap());
    assert_eq!(
        case(17),
        "With 17 seats, east would have been full for 40 hours a week in the last four weeks, and \
         120 seat-hours a week would not have fitted."
    );
    assert_eq!(case(21), "With 21 seats, east would never have been full in the last four weeks.");
}

#[test]
fn a_driver_gives_the_value_and_the_date_at_which_a_room_fills() {
    let weekly = [10, 16, 12, 22];
    let count = |day: usize, hour| Some(if office(day, hour)? == 20 { weekly[day / 7] } else { 0 });
    let east = examine(&site(vec![room("east", 28, count)])).rooms.remove(0);
    let text = "week;students\n2026-10-19;400\n2026-10-26;700\n2026-11-02;500\n2026-11-09;1000\n\
                2027-01-11;1800\n2027-09-20;2000";
    let students = driver(text).unwrap();
    assert_eq!(
        words::driver_fit(&east, &students, &students.fit(&east, Measure::Peak)),
        "A line on students explains 100% of the changes in east. One more seat is needed for each \
         rise of 50.0, and the room is full at 1900, which the file reaches on 20 Sep 2027."
    );

    let unrelated = driver("2026-10-19;5\n2026-10-26;9\n2026-11-02;1\n2026-11-09;4").unwrap();
    assert_eq!(unrelated.fit(&east, Measure::Peak).unwrap().full_at, None);
    let monthly = driver("2026-10;5\n2026-11;9").unwrap();
    assert_eq!(monthly.fit(&east, Measure::Peak), Err(NoFit::MorePeriods(2)));
    assert_eq!(students.fit(&east, Measure::Peak).unwrap().full_by, Some(date("2027-09-20")));

    let full = examine_alone(Room { capacity: 22, ..room("east", 28, count) });
    assert_eq!(students.fit(&full, Measure::Peak).unwrap().full_by, None);
}

#[test]
fn a_drivers_columns_can_come_in_either_order_with_gaps_and_a_total() {
    let plain = driver("week;n\n2026-10-05;2000.5\n2026-10-19;7").unwrap();
    assert_eq!(
        driver("n;week\n2000.5;2026-10-05\nn/a;2026-10-12\n7;2026-10-19").as_ref(),
        Ok(&plain)
    );
    assert_eq!(driver("week;n\n2026-10-05;2000.5\n2026-10-19;7\nTotal;2007.5"), Ok(plain));
}

#[test]
fn a_driver_that_cannot_be_read_for_certain_is_refused_by_line() {
    for (text, message) in [
        ("week;n\n05/10/2026;4", "line 2: \"05/10/2026\" is not a date like 2026-10-12"),
        (
            "2026-10-05;1,200",
            "line 1: \"1,200\" could be thousands or a fraction; write it like 1234.5",
        ),
        ("2026-10-05;inf", "line 1: \"inf\" is not a number like 1234.5"),
        ("2026-10-05;1\n2026-10-05;2", "line 2: 2026-10-05 comes twice; give each date one value"),
        ("week;n", "it needs lines of a date and a value, like 2026-10-12,480"),
    ] {
        assert_eq!(driver(text), Err(message.into()));
    }
}
