use seatcast_feed::{Machine, Room};
use seatcast_insight::Direction;
use seatcast_insight::words::{all_clear, findings, room_week, shortfalls};

use crate::sites::{examine, examine_alone, headlines, office, room, site, weekly_headlines};

/// An office that has so many people on the last Thursday and Friday.
fn odd(id: &str, people: u32) -> Room {
    room(id, 35, |day, hour| {
        office(day, hour).map(|n| if n > 0 && (31..33).contains(&day) { people } else { n })
    })
}

#[test]
fn a_sentence_says_what_happened_and_when() {
    assert_eq!(
        room_week(&examine(&site(vec![odd("east", 0)])).rooms[0]),
        "east was unusually quiet from Thu 12 Nov to Fri 13 Nov. Use on those days was 100% below \
         usual. At 16:00 on Fri 13 Nov, it was empty, against a usual 20. The week's use was 36% below usual."
    );
}

#[test]
fn findings_of_every_kind_are_ranked_by_their_seat_hours() {
    let mut rooms: Vec<_> = (0..4).map(|n| odd(&format!("r{n}"), 20)).collect();
    rooms.push(odd("surge", 35));
    rooms.push(odd("drop", 12));
    rooms.push(room("full", 35, |day, hour| Some(2 * office(day, hour)?)));
    rooms.push(room("mute", 35, |day, hour| office(day, hour).filter(|_| day < 20)));
    let findings = findings(&examine(&site(rooms)));
    let costs: Vec<_> = findings.iter().map(|f| (f.headline.as_str(), f.seat_hours)).collect();
    assert_eq!(
        costs,
        [
            ("mute sent no readings from Sun 1 Nov to Sun 15 Nov", 40.0 * 20.0 + 16.0 * 6.0),
            ("surge was unusually busy from Thu 12 Nov to Fri 13 Nov", 16.0 * 15.0),
            ("full was full for 40 hours, on 5 days", 40.0 * 4.0),
            ("drop was unusually quiet from Thu 12 Nov to Fri 13 Nov", 16.0 * 8.0),
        ]
    );
    assert_eq!(findings[0].cost(), "about 900 seat-hours");
}

#[test]
fn a_few_more_people_are_on_the_chart_but_no_finding() {
    let east = examine_alone(odd("east", 24));
    assert_eq!((east.chart.as_ref().unwrap().extra_value, east.exception()), (16.0 * 3.0, None));
}

#[test]
fn the_same_surge_is_news_in_a_steady_room_and_none_in_one_that_swings() {
    // A third of the earlier days have a crowd, and never in two weeks running.
    let with_past = |crowd: u32| {
        examine_alone(room("east", 63, |day, hour| {
            let extra = match day {
                60 => 20,
                ..56 if day % 3 == 0 => crowd,
                _ => 0,
            };
            office(day, hour).map(|count| count + count.min(1) * extra)
        }))
    };
    assert_eq!(with_past(0).exception().unwrap().direction, Direction::Busy);
    let swings = with_past(8);
    assert!(swings.chart.as_ref().unwrap().extra_value > 40.0);
    assert_eq!(swings.exception(), None);
}

#[test]
fn a_term_or_a_vacation_is_one_finding_and_then_the_new_normal() {
    for (percent, word, direction) in
        [(170, "busy", Direction::Busy), (30, "quiet", Direction::Quiet)]
    {
        let count =
            |day, hour| Some(office(day, hour)? * if day < 35 { 100 } else { percent } / 100);
        let mut feed = site(["a", "b"].map(|id| room(id, 63, count)).into());
        let news = format!("The site was unusually {word} from Mon 19 Oct to Sun 25 Oct");
        assert_eq!(weekly_headlines(&feed, 5), [vec![], vec![news], vec![], vec![], vec![]]);
        feed.rewind(feed.updated - 14 * 24 * 3600);
        assert_eq!(examine(&feed).rooms[0].new_normal, Some(direction));
    }
}

#[test]
fn a_late_room_does_not_announce_the_term_again() {
    let from = |id, start| {
        room(id, 49, move |day, hour| {
            Some(office(day, hour)? * if day < start { 10 } else { 17 } / 10)
        })
    };
    assert_eq!(
        headlines(&site(vec![from("a", 35), from("b", 35), from("late", 42)])),
        ["late was unusually busy from Mon 9 Nov to Sun 15 Nov"]
    );
}

#[test]
fn a_change_too_doubtful_for_its_first_week_is_told_in_its_second() {
    let swing = [0, 4, 0, 4, 0, 4, 0, 17, 17, 17];
    let count = |day: usize, hour| office(day, hour).map(|n| n * (20 + swing[day / 7]) / 20);
    let told = weekly_headlines(&site(vec![room("east", 70, count)]), 3);
    assert_eq!(told.iter().map(Vec::len).collect::<Vec<_>>(), [0, 1, 0], "{told:?}");
}

#[test]
fn a_holiday_is_one_finding_and_not_one_for_each_room() {
    let rooms = vec![odd("a", 0), odd("b", 0), odd("c", 1), odd("d", 30)];
    assert_eq!(
        headlines(&site(rooms)),
        [
            "The site was unusually quiet from Thu 12 Nov to Fri 13 Nov",
            "d was unusually busy from Thu 12 Nov to Fri 13 Nov",
        ]
    );
}

#[test]
fn a_holiday_that_is_large_in_only_one_room_is_still_the_sites() {
    let rooms = vec![odd("a", 0), odd("b", 15), odd("c", 15)];
    assert_eq!(examine(&site(rooms.clone())).rooms[1].exception(), None);
    assert_eq!(
        headlines(&site(rooms)),
        ["The site was unusually quiet from Thu 12 Nov to Fri 13 Nov"]
    );
}

#[test]
fn an_ordinary_week_says_so() {
    let insights = examine(&site(vec![odd("a", 20), odd("b", 20)]));
    assert_eq!(findings(&insights), []);
    assert_eq!(all_clear(&insights), "Nothing needs attention: 2 rooms had an ordinary week.");
}

#[test]
fn each_part_says_how_much_more_history_it_needs() {
    let needs = |days| {
        let east = Room { machines: vec![Machine::default()], ..room("east", days, office) };
        shortfalls(&examine(&site(vec![east])))
    };
    assert_eq!(
        needs(3),
        [
            "Control charts and trends need 25 more days of history.",
            "Heat maps and what-ifs need 4 more days of history.",
            "Finding broken machines needs 4 more days of history.",
        ]
    );
    assert_eq!(needs(27), ["Control charts and trends need 1 more day of history."]);
    assert_eq!(needs(28), [""; 0]);
}

#[test]
fn a_new_room_or_one_back_from_a_long_gap_is_named() {
    let new = room("new", 140, |day, hour| office(day, hour).filter(|_| day >= 130));
    let back =
        room("back", 140, |day, hour| office(day, hour).filter(|_| !(10..130).contains(&day)));
    assert_eq!(
        shortfalls(&examine(&site(vec![room("old", 140, office), new, back]))),
        ["Control charts and trends need 5 to 18 more days of history in back and new."]
    );
}
