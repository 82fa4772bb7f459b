//! Somewhere that jobs can run, over the last steps of its history.

use seatcast_feed::{Feed, Room, Zone};

use super::Durations;
use crate::Shortfall;
use crate::lending::room_peaks::RoomPeaks;
use crate::lending::study::{Bound, CAPACITY, Method, MoreRows, Trace, Windows};

/// What a room or a machine had to spare at each of its last steps, and what was expected then.
#[derive(Debug, Clone)]
pub struct Host {
    /// The capacity less the owners' use. A gap is NaN.
    pub(super) spare: Vec<f32>,
    /// For each bin of durations, the capacity less the bound on the peak over that long.
    pub(super) headroom: Vec<Vec<f32>>,
}

impl Host {
    /// A room over its last `steps` quarters of an hour. A booking leaves nothing to spare.
    ///
    /// # Errors
    /// If it has too little history before them.
    pub fn room(
        (feed, zone): (&Feed, &Zone),
        room: &Room,
        risk: f32,
        durations: &Durations,
        steps: usize,
    ) -> Result<Self, Shortfall> {
        let longest = durations.bins().last().copied().unwrap_or(1);
        let peaks = RoomPeaks::of(feed, zone, room, steps, longest);
        peaks.ready_from(feed, zone, room, steps)?;
        let first = peaks.occupied.len().saturating_sub(steps);
        let headroom = durations.bins().iter().map(|&window| {
            let mut headroom = vec![0.0; steps];
            peaks.walk(window, &[risk], |slot, bounds| {
                if let Some(step) = slot.checked_sub(first) {
                    headroom[step] = (peaks.capacity[slot] - bounds[0]).max(0.0);
                }
            });
            headroom
        });
        let spare = (first..peaks.occupied.len()).map(|slot| match peaks.occupied[slot] {
            _ if peaks.is_booked(slot, 0) => 0.0,
            occupied => (peaks.capacity[slot] - occupied).clamp(0.0, f32::MAX),
        });
        Ok(Self { spare: spare.collect(), headroom: headroom.collect() })
    }

    /// A traced machine over its last `steps` rows. For each bin, a model is fitted to windows of
    /// that length in the `train` rows before them. A bin too long for that has no headroom.
    ///
    /// # Errors
    /// If it has too few rows.
    pub fn trace(
        trace: &Trace,
        method: Method,
        train: usize,
        durations: &Durations,
        steps: usize,
    ) -> Result<Self, MoreRows> {
        let needed = train.saturating_add(steps);
        if trace.len() < needed {
            return Err(MoreRows(needed - trace.len()));
        }
        let first = trace.len() - steps;
        let headroom = durations.bins().iter().map(|&size| {
            let Windows { peaks, means } = trace.windows(size, first - train..first);
            let mut headroom = vec![0.0; steps];
            let Some(model) = Bound::fit(method, &peaks, &means) else { return headroom };
            // Steps a whole window apart share their past windows.
            for phase in 0..size.min(steps) {
                let last = phase + (steps - 1 - phase) / size * size;
                let from = (first + phase + 1).saturating_sub(size.saturating_mul(model.memory()));
                let Windows { peaks, means } = trace.windows(size, from..first + last + 1);
                for step in (phase..steps).step_by(size) {
                    let known = peaks.len() - (last - step) / size;
                    headroom[step] =
                        (CAPACITY - model.next(&peaks[..known], &means[..known])) as f32;
                }
            }
            headroom
        });
        let spare =
            trace.maxima()[first..].iter().map(|used| (CAPACITY - used).clamp(0.0, CAPACITY));
        Ok(Self { spare: spare.map(|spare| spare as f32).collect(), headroom: headroom.collect() })
    }
}
