use seatcast_feed::Feed;

use crate::frozen;

/// The frozen feed, run on for so many slots. Its first room fell silent early.
fn after(slots: u32) -> Feed {
    let mut feed = Feed { continues: None, ..frozen() };
    feed.updated = feed.updated + i64::from(slots) * 900;
    let room = &mut feed.rooms[1];
    room.occupied.extend((0..slots).map(|slot| Some(slot % 7).filter(|&count| count < 6)));
    room.arrivals.extend((0..slots).map(|slot| Some(slot % 2)));
    feed
}

#[test]
fn the_recent_part_is_a_feed_of_one_day() {
    let part = after(500).recent_part();
    part.validate().unwrap();
    assert_eq!(part.rooms[1].occupied.len(), 97);
    assert_eq!(part.tally(&part.rooms[1]), after(500).tally(&after(500).rooms[1]));
}

#[test]
fn an_earlier_feed_and_the_recent_part_make_the_later_feed() {
    for (earlier, later) in [(0, 0), (0, 50), (90, 100), (500, 501), (500, 597)] {
        assert_eq!(after(earlier).continued_by(after(later).recent_part()), Some(after(later)));
    }
}

#[test]
fn a_different_past_needs_the_whole_feed() {
    let refused = |change: fn(&mut Feed)| {
        let mut later = after(510);
        change(&mut later);
        after(500).continued_by(later.recent_part()).is_none()
    };
    assert!(refused(|feed| feed.rooms[1].occupied[20] = None));
    assert!(refused(|feed| feed.rooms[0].id.push('s')));
    assert!(refused(|feed| feed.history_start = feed.history_start + 900));
    assert!(refused(|feed| *feed = after(598)));
    assert!(!refused(|feed| feed.rooms[1].occupied[480] = None));
}

#[test]
fn the_checksum_is_the_documented_one() {
    // Left out: 12 and 14 of the first room, and two zeros of each of the second's series.
    let expected = [14, 16, 2, 2, 2, 2]
        .into_iter()
        .fold(0_u64, |sum, value| (sum * 16_777_619 + value) % (1 << 32));
    assert_eq!(u64::from(after(95).recent_part().continues.unwrap().checksum), expected);
}
