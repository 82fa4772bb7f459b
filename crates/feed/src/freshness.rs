//! When a reading is out of date.

use crate::time::DAY_SECONDS;
use crate::{Access, Feed, Room, Routine, SLOT_SECONDS, Thresholds, Timestamp, Zone};

/// After five weeks a reading is out of date whatever the hours say.
const LONGEST_CLOSURE: i64 = 35 * DAY_SECONDS;

impl Feed {
    /// Whether a reading taken at `time` is too old to pass for the present by `now`: older than
    /// the site's `stale_minutes`. It need not be [overdue](Feed::is_overdue).
    pub fn is_stale(&self, time: Timestamp, now: Timestamp) -> bool {
        now - time > self.stale_seconds()
    }

    fn stale_seconds(&self) -> i64 {
        i64::from(self.site.thresholds.stale_minutes) * 60
    }

    /// Whether a room that was read at `time` should have been read again by `now`. That follows
    /// its own rate, and leaves out the times when it is closed or not usually counted, unless the
    /// site has set `stale_minutes`.
    pub fn is_overdue(
        &self,
        room: &Room,
        routine: &Routine,
        zone: &Zone,
        (time, now): (Timestamp, Timestamp),
    ) -> bool {
        let is_set = self.site.fixed_stale_minutes
            || self.site.thresholds.stale_minutes != Thresholds::default().stale_minutes;
        if is_set || !self.is_stale(time, now) || now - time > LONGEST_CLOSURE {
            return self.is_stale(time, now);
        }
        let slots = time.slot()..now.slot() + 1;
        let mut waited = 0;
        for (index, access) in (0..).zip(self.access_by_slot(room, zone, slots.clone())) {
            let slot = slots.start + index;
            if access != Access::Closed && routine.is_counted(zone, slot) {
                waited += (slot.time() + SLOT_SECONDS).min(now) - slot.time().max(time);
                if waited > routine.patience().max(self.stale_seconds()) {
                    return true;
                }
            }
        }
        false
    }

    /// Whether the feed as a whole is out of date by `now`: since its newest reading, some room
    /// that was still reporting has become overdue. `routines` has each room's, in order.
    pub fn is_out_of_date(&self, routines: &[Routine], zone: &Zone, now: Timestamp) -> bool {
        let newest = self.newest_reading(self.updated).unwrap_or(self.updated);
        if !self.is_stale(newest, now) {
            return false;
        }
        let mut reporting = self
            .rooms
            .iter()
            .zip(routines)
            .filter(|(room, routine)| {
                let reading =
                    self.reading(room, self.updated).filter(|_| room.silent_since.is_none());
                reading
                    .is_some_and(|last| !self.is_overdue(room, routine, zone, (last.time, newest)))
            })
            .peekable();
        reporting.peek().is_none()
            || reporting.any(|(room, routine)| self.is_overdue(room, routine, zone, (newest, now)))
    }
}
