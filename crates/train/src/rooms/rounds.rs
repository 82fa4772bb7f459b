//! Which of a room's counts are written down.

use seatcast_feed::SLOTS_PER_DAY;

use crate::dice::Dice;

/// For each slot, whether it has a reading, given whether the room is open.
pub fn logged(dice: &mut Dice, open: &[bool]) -> Vec<bool> {
    let mut logged = at_some_rate(dice, open.len());
    let mut leave_out = |unread: &mut dyn FnMut(usize) -> bool| {
        logged.iter_mut().enumerate().for_each(|(slot, logged)| *logged &= !unread(slot));
    };
    match dice.whole(0..10) {
        0 | 1 => leave_out(&mut |slot| !open[slot]),
        2 => {
            let shift = dice.whole(24..42)..dice.whole(64..92);
            leave_out(&mut |slot| !shift.contains(&(slot % SLOTS_PER_DAY)));
        }
        _ => {}
    }
    if dice.chance(0.15) {
        // A collector that often fails at the same time of day.
        let (start, length) = (dice.whole(0..SLOTS_PER_DAY), dice.whole(4..20));
        leave_out(&mut |slot| (slot + start) % SLOTS_PER_DAY < length && dice.chance(0.85));
    }
    if dice.chance(0.3) {
        let mut down_until = 0;
        leave_out(&mut |slot| {
            if dice.chance(0.002) {
                down_until = slot + dice.log_within(4.0..300.0) as usize;
            }
            slot < down_until
        });
    }
    logged
}

fn at_some_rate(dice: &mut Dice, slots: usize) -> Vec<bool> {
    let (interval, share) = match dice.whole(0..20) {
        0..10 => (1, 1.0),
        10..13 => (1, dice.within(0.5..1.0)),
        13 => (1, dice.log_within(0.07..0.5)),
        14 | 15 => (2, 1.0 - dice.sometimes(0.4, 0.0..0.3)),
        16..19 => (4, 1.0 - dice.sometimes(0.4, 0.0..0.3)),
        _ => (*dice.one_of(&[3, 6, 8, 8, 12, 16]), 1.0 - dice.sometimes(0.4, 0.0..0.3)),
    };
    let phase = if dice.chance(0.6) { 0 } else { dice.whole(0..interval) };
    (0..slots).map(|slot| slot % interval == phase && dice.chance(share)).collect()
}
