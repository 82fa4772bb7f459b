//! Choosing a moment at which an old feed is worth a look.

use seatcast_feed::{Feed, Timestamp};

const SLOTS_IN_A_WEEK: usize = 7 * 96;

/// The slot of a feed's last week with the most people in its rooms.
pub fn busy_moment(feed: &Feed) -> Timestamp {
    let slots = feed.slots_until(feed.updated);
    let people = |&slot: &usize| -> u64 {
        feed.rooms.iter().filter_map(|room| *room.occupied.get(slot)?).map(u64::from).sum()
    };
    let busiest = (slots.saturating_sub(SLOTS_IN_A_WEEK)..slots)
        .max_by_key(people)
        .filter(|slot| people(slot) > 0);
    busiest.map_or(feed.updated, |slot| (feed.first_slot() + slot as i64).time())
}
