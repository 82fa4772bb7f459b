//! One search over rooms, machines, hardware and software.

use seatcast_feed::{Feed, State};

use crate::advice::Advice;

/// Words that must all be found, in any case, and filters.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Query {
    pub text: String,
    pub state: Option<State>,
    /// A floor's id.
    pub floor: Option<String>,
}

/// Indexes of rooms, best first, and of machines with their rooms, free ones first.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Found {
    pub rooms: Vec<usize>,
    pub machines: Vec<(usize, usize)>,
}

/// A floor's own name, if the feed gives one.
pub fn floor_name<'a>(feed: &'a Feed, id: &str) -> Option<&'a str> {
    feed.floors.iter().find(|floor| floor.id == id)?.name.as_deref()
}

fn folded(lists: &[&[String]]) -> String {
    let texts = lists.iter().copied().flatten();
    texts.flat_map(|text| text.chars().chain([' '])).flat_map(char::to_lowercase).collect()
}

impl Query {
    /// Searches some rooms. A room is found by its own words, or else by one of its machines.
    pub fn find(&self, advice: &Advice, rooms: &[usize]) -> Found {
        use std::slice::from_ref as one;
        let (feed, text) = (advice.feed(), folded(&[one(&self.text)]));
        let (mut found, mut taken) = (Found::default(), Vec::new());
        for &index in rooms {
            let room = advice.room(index);
            if self.floor.is_some() && room.floor != self.floor {
                continue;
            }
            let floor = room.floor.as_ref().and_then(|id| floor_name(feed, id)).map(String::from);
            let (names, floor) = (room.name.as_slice(), floor.as_slice());
            let own = folded(&[one(&room.id), names, floor, &room.hardware, &room.software]);
            let missing: Vec<_> = text.split(' ').filter(|&word| !own.contains(word)).collect();
            let mut hit = missing.is_empty() && self.suits_counts(advice, index);
            for (number, (machine, state)) in
                room.machines.iter().zip(feed.statuses(room)).enumerate()
            {
                let own = folded(&[one(&machine.id), &machine.hardware, &machine.software]);
                if self.state.is_none_or(|wanted| wanted == state)
                    && missing.iter().all(|&word| own.contains(word))
                {
                    hit = true;
                    let list = if state == State::Free { &mut found.machines } else { &mut taken };
                    list.push((index, number));
                }
            }
            if hit {
                found.rooms.push(index);
            }
        }
        found.machines.append(&mut taken);
        found
    }

    fn suits_counts(&self, advice: &Advice, room: usize) -> bool {
        let tally = advice.prospects[room].count.unwrap_or_default().0;
        match self.state {
            None => true,
            Some(State::Free) => tally.free > 0,
            Some(State::InUse) => tally.in_use > 0,
            Some(_) => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use seatcast_feed::Machine;

    use super::*;
    use crate::sample::{Site, room};

    fn find(text: &str, state: Option<State>, floor: Option<&str>) -> Found {
        let machine = |id: &str, state, hardware: &str| Machine {
            id: id.into(),
            state,
            hardware: vec![hardware.into()],
            ..Machine::default()
        };
        let (mut west, mut reading) = (room("west", 2, |_| 1), room("Übungsraum", 9, |_| 9));
        west.software = vec!["MATLAB".into()];
        west.machines = vec![machine("Ash", State::InUse, "GPU"), machine("elm", State::Free, "")];
        reading.floor = Some("2".into());
        let query = Query { text: text.into(), state, floor: floor.map(String::from) };
        query.find(&Site::new(vec![west, reading]).counts(), &[0, 1])
    }

    #[test]
    fn words_match_in_any_case_across_a_room_and_its_machines() {
        assert_eq!(
            find(" matlab  gpu", None, None),
            Found { rooms: vec![0], machines: vec![(0, 0)] }
        );
        assert_eq!(find("aSH", None, None).machines, [(0, 0)]);
        assert_eq!(find("übung", None, None).rooms, [1]);
        assert_eq!(find("matlab übung", None, None), Found::default());
    }

    #[test]
    fn free_machines_come_first() {
        assert_eq!(find("matlab", None, None).machines, [(0, 1), (0, 0)]);
    }

    #[test]
    fn filters_narrow_it_even_for_rooms_with_counts_alone() {
        assert_eq!(
            find("", Some(State::Free), None),
            Found { rooms: vec![0], machines: vec![(0, 1)] }
        );
        assert_eq!(find("", Some(State::InUse), Some("2")).rooms, [1]);
    }
}
