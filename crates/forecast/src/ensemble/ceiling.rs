//! The chance of a free seat, corrected by how often the room has really filled.
//!
//! The band knows nothing of the last few seats. In a library people give up before those are
//! taken, and a full car park stays full.

use crate::Distribution;

/// Forecasts are classed by their chance of a free seat.
const EDGES: [f32; 3] = [0.55, 0.8, 0.95];
/// Forecasts surer than this either way have nothing to correct.
const SURE: f32 = 0.002;

/// For each class, the seats that were expected to be free and those that were.
#[derive(Debug, Clone, Default)]
pub struct Ceiling([Record; EDGES.len() + 1]);

#[derive(Debug, Clone, Copy, Default)]
struct Record {
    cases: f32,
    expected: f32,
    free: f32,
}

fn class(chance: f32) -> Option<usize> {
    (SURE..1.0 - SURE)
        .contains(&chance)
        .then(|| EDGES.iter().filter(|&&edge| chance > edge).count())
}

impl Ceiling {
    /// Counts an uncorrected forecast and its outcome.
    pub fn learn(&mut self, forecast: &Distribution, occupied: f32, weight: f32) {
        let chance = forecast.chance_free(1);
        if let Some(class) = class(chance) {
            let record = &mut self.0[class];
            record.cases += weight;
            record.expected += weight * chance;
            record.free += weight * f32::from(occupied < forecast.capacity() as f32);
        }
    }

    /// Corrects a forecast by as much as the room's own, which may be only a part of it, needs.
    pub fn correct(&self, forecast: Distribution, own: &Distribution) -> Distribution {
        let chance = forecast.chance_free(1);
        let Some(class) = class(chance).and(class(own.chance_free(1))) else { return forecast };
        let Record { cases, expected, free } = self.0[class];
        // One made-up case of each kind keeps a short record from moving the odds far.
        let odds = |free: f32| (free + 1.0) / (cases - free + 1.0);
        let raised = chance * odds(free) / odds(expected);
        forecast.reweighted(chance, raised / (raised + 1.0 - chance))
    }
}
