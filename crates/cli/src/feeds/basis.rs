//! What a feed's forecasts rest on, in the words of `import` and `check`.

use seatcast_feed::{Feed, Room, Routine, Timestamp, Zone};
use seatcast_forecast::Basis;
use seatcast_import::{counted, some_of};

/// A line for the rooms that are alike in what their forecasts rest on.
pub struct Finding {
    pub basis: Basis,
    pub text: String,
}

/// Those as of an instant, the weakest first.
pub fn findings(feed: &Feed, zone: &Zone, now: Timestamp) -> Vec<Finding> {
    let mut groups: Vec<(Basis, String, Vec<&str>)> = Vec::new();
    for room in &feed.rooms {
        let routine = feed.routine(room, zone, now);
        let basis = Basis::of(feed, room, &routine, zone, now);
        let words = words(room, &routine, basis);
        match groups.iter_mut().find(|(_, same, _)| *same == words) {
            Some((_, _, ids)) => ids.push(&room.id),
            None => groups.push((basis, words, vec![&room.id])),
        }
    }
    groups.sort_by_key(|&(basis, ..)| std::cmp::Reverse(basis));
    let finding = |(basis, words, ids): (Basis, String, Vec<&str>)| {
        let is_all = ids.len() > 1 && ids.len() == feed.rooms.len();
        let rooms = if is_all { "all rooms".into() } else { some_of(&ids) };
        Finding { basis, text: format!("{rooms}: {words}") }
    };
    groups.into_iter().map(finding).collect()
}

fn words(room: &Room, routine: &Routine, basis: Basis) -> String {
    match (basis, room.silent_since) {
        (Basis::Sound, _) => "forecasts are sound, from a week or more of frequent readings".into(),
        (Basis::SparseReadings, _) => format!(
            "forecasts rest on sparse readings, about one every {} minutes",
            routine.interval_minutes()
        ),
        (Basis::StillLearning, _) => format!(
            "forecasts are still learning, from readings on {}; odds are given in words until \
             there are 100 readings, on 7 days",
            counted(routine.days().max(1), "day")
        ),
        (_, Some(since)) => format!(
            "the log has been silent since {since}, for longer than its past makes plausible; that \
             may be a fault or a holiday, and until it resumes the old data is shown as unknown"
        ),
        (_, None) => {
            "forecasts rest on old data, with no reading as recent as the other rooms'".into()
        }
    }
}
