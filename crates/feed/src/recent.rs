//! A feed's last day as a file of its own, so that a refresh need not fetch weeks of history.

use crate::{Continuation, Feed, SLOTS_PER_DAY, Timestamp};

impl Feed {
    /// The same feed with only its last 24 hours of history, for the file that `recent` names.
    ///
    /// ```
    /// # use seatcast_feed::{Feed, Room, SLOT_SECONDS, Site, Timestamp, VERSION};
    /// # let history_start: Timestamp = "2026-10-12T00:00:00Z".parse()?;
    /// # let feed_of = |slots: usize| Feed {
    /// #     version: VERSION,
    /// #     site: Site { timezone: "UTC".into(), ..Site::default() },
    /// #     history_start,
    /// #     updated: history_start + (slots as i64 - 1) * SLOT_SECONDS,
    /// #     rooms: vec![Room {
    /// #         id: "east".into(), capacity: 20, occupied: vec![Some(3); slots], ..Room::default()
    /// #     }],
    /// #     ..Feed::default()
    /// # };
    /// // A page holds 500 slots of history, and the site has since added four.
    /// let (held, published) = (feed_of(500), feed_of(504));
    ///
    /// let download = published.recent_part();
    /// assert_eq!(download.rooms[0].occupied.len(), 97);
    /// assert_eq!(held.continued_by(download), Some(published));
    /// # Ok::<(), seatcast_feed::Error>(())
    /// ```
    pub fn recent_part(&self) -> Self {
        let dropped = self.slots_until(self.updated).saturating_sub(SLOTS_PER_DAY + 1);
        let start = (self.first_slot() + dropped as i64).time();
        let continues = Continuation { from: self.history_start, checksum: self.checksum(start) };
        let mut part = Self { history_start: start, continues: Some(continues), ..self.clone() };
        for room in &mut part.rooms {
            for series in [&mut room.occupied, &mut room.arrivals] {
                series.drain(..dropped.min(series.len()));
            }
        }
        part
    }

    /// The whole of a later feed, from its recent part and this feed's history. It is `None` if
    /// the two have different pasts, and the later feed must then be fetched whole.
    pub fn continued_by(&self, part: Self) -> Option<Self> {
        self.clone().into_continued(part)
    }

    /// The same as [`Feed::continued_by`], without holding the history twice.
    pub fn into_continued(self, mut part: Self) -> Option<Self> {
        let Continuation { from, checksum } = part.continues.take()?;
        let same_rooms =
            self.rooms.iter().map(|room| &room.id).eq(part.rooms.iter().map(|room| &room.id));
        if !same_rooms
            || from != self.history_start
            || checksum != self.checksum(part.history_start)
        {
            return None;
        }
        let kept = self.slots_until(part.history_start).checked_sub(1)?;
        for (room, earlier) in part.rooms.iter_mut().zip(self.rooms) {
            for (series, mut whole) in
                [(&mut room.occupied, earlier.occupied), (&mut room.arrivals, earlier.arrivals)]
            {
                whole.truncate(kept);
                if !series.is_empty() {
                    whole.reserve_exact(kept - whole.len() + series.len());
                    whole.resize(kept, None);
                    whole.append(series);
                }
                *series = whole;
            }
        }
        part.history_start = from;
        part.validate().ok().map(|()| part)
    }

    /// A checksum of the history before an instant. `docs/feed.md` defines it.
    fn checksum(&self, before: Timestamp) -> u32 {
        let slots = self.slots_until(before).saturating_sub(1);
        let series = self.rooms.iter().flat_map(|room| [&room.occupied, &room.arrivals]);
        let values = series.flat_map(|series| series.iter().take(slots));
        values.fold(0, |sum: u32, value| {
            sum.wrapping_mul(16_777_619)
                .wrapping_add(value.map_or(1, |count| count.wrapping_add(2)))
        })
    }
}
