//! The models that are kept side by side, and the choice of which one lends.

use std::cmp::Ordering;
use std::ops::Range;

use super::{Bound, CAPACITY, Study, Training, Windows};
use crate::lending::Record;

pub(super) struct Pool<'a> {
    study: &'a Study,
    windows: &'a Windows,
    /// Each model and its record in the last batch, oldest first.
    models: Vec<(Bound, Record)>,
    active: usize,
}

impl<'a> Pool<'a> {
    pub fn new(study: &'a Study, windows: &'a Windows) -> Self {
        Self { study, windows, models: Vec::new(), active: 0 }
    }

    /// Chooses the model for the batch that begins at a window. The active one stays while it does
    /// well. After that comes the best that did well, and failing that a new one.
    pub fn prepare(&mut self, start: usize) {
        let Study { training, parallel, .. } = *self.study;
        if !self.did_well(self.active) {
            self.active = (0..self.models.len()).max_by(|&a, &b| self.compare(a, b)).unwrap_or(0);
        }
        let (settled, has_room) = (self.did_well(self.active), self.models.len() < parallel.max(1));
        let wanted = match training {
            Training::Offline => !settled && has_room,
            Training::Dynamic => !settled,
            Training::Fixed => true,
        };
        let recent = start - self.study.train..start;
        let Windows { peaks, means } = self.windows;
        let fit = || Bound::fit(self.study.method, &peaks[recent.clone()], &means[recent.clone()]);
        let Some(model) = wanted.then(fit).flatten() else { return };

        let worst = (0..self.models.len()).min_by(|&a, &b| self.compare(a, b));
        let mut keeps_active = settled;
        if let Some(worst) = worst.filter(|_| !has_room) {
            self.models.remove(worst);
            keeps_active &= worst != self.active;
            self.active -= usize::from(worst < self.active);
        }
        self.models.push((model, Record::default()));
        if !keeps_active {
            self.active = self.models.len() - 1;
        }
    }

    /// Scores every model on a batch. Gives the active one's bound, and the peak, for each window
    /// that is not a gap.
    pub fn bound(&mut self, batch: Range<usize>) -> Vec<(f32, f32)> {
        let (study, Windows { peaks, means }) = (self.study, self.windows);
        self.models.iter_mut().for_each(|(_, record)| *record = Record::default());
        let outcomes = batch.filter(|&at| !peaks[at].is_nan()).map(|at| {
            let (mut chosen, peak) = (CAPACITY as f32, study.coarsen(peaks[at]));
            for (index, (model, record)) in self.models.iter_mut().enumerate() {
                let bound = study.coarsen(model.next(&peaks[..at], &means[..at]));
                record.add(bound, peak, CAPACITY as f32);
                chosen = if index == self.active { bound } else { chosen };
            }
            (chosen, peak)
        });
        outcomes.collect()
    }

    /// A model that lent nothing has not done well, or it would never be replaced.
    fn did_well(&self, index: usize) -> bool {
        let survival = self.models.get(index).and_then(|(_, record)| record.survival());
        survival.is_some_and(|survival| survival >= self.study.goal)
    }

    /// Models that did well rank by utilization, above the others, which rank by survival.
    fn compare(&self, a: usize, b: usize) -> Ordering {
        let score = |index: usize| {
            let record = self.models[index].1;
            let score = if self.did_well(index) { record.utilization() } else { record.survival() };
            f64::from(u8::from(self.did_well(index))) + score.unwrap_or(0.0)
        };
        score(a).total_cmp(&score(b))
    }
}
