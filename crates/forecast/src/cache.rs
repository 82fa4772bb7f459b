//! Fitted models, kept from one forecast to the next.

use crate::fitted::Fitted;
use crate::{Estimator, History, Options};

/// Each takes about 25 KB with `auto`, so they stay within about 13 MB.
const MOST_MODELS: usize = 512;

/// The models that were fitted at midnight, so that the day's later forecasts need not fit them
/// again. It holds one for each of up to 512 rooms and totals.
///
/// A model is used again only for exactly the history and the options that it was fitted with, so
/// a forecast is the same with this or without.
#[derive(Default)]
pub struct ModelCache {
    /// The one that was used last comes last.
    entries: Vec<Entry>,
    fits: u64,
}

struct Entry {
    subject: String,
    fingerprint: u64,
    estimator: &'static str,
    options: Options,
    fitted: Fitted,
}

impl ModelCache {
    /// How many models have had to be fitted.
    pub fn fits(&self) -> u64 {
        self.fits
    }

    /// Lends out a subject's model, which is fitted first unless the one that is held will do.
    pub(crate) fn with_fitted<T>(
        &mut self,
        subject: &str,
        (estimator, training, options): (&'static Estimator, &History, Options),
        work: impl FnOnce(&Fitted) -> T,
    ) -> T {
        let fingerprint = training.fingerprint();
        let place = self.entries.iter().position(|entry| entry.subject == subject);
        let held = place.map(|place| self.entries.remove(place)).filter(|entry| {
            (entry.fingerprint, entry.estimator, entry.options)
                == (fingerprint, estimator.name, options)
        });
        let mut entry = held.unwrap_or_else(|| {
            self.fits += 1;
            let fitted = Fitted::new(estimator, training, &options);
            Entry {
                subject: subject.into(),
                fingerprint,
                estimator: estimator.name,
                options,
                fitted,
            }
        });
        let result = work(&entry.fitted);
        entry.fitted.shrink();
        // Subjects come round in turn, so dropping the oldest would drop each just before its turn.
        if self.entries.len() == MOST_MODELS {
            self.entries.pop();
        }
        self.entries.push(entry);
        result
    }
}
