//! One room's day in the archive, and the text that it is stored as.

use std::fmt::{self, Write};

use seatcast_feed::{Access, limits};

/// The counts in an hour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Count {
    /// Their mean, in tenths.
    pub tenths: u32,
    pub peak: u32,
}

impl Count {
    pub fn of(counts: impl Iterator<Item = u32> + Clone) -> Option<Self> {
        let peak = counts.clone().max()?;
        let (sum, number) = counts.fold((0.0, 0.0), |(sum, n), c| (sum + f64::from(c), n + 1.0));
        Some(Self { tenths: (10.0 * sum / number).round_ties_even() as u32, peak })
    }

    pub fn mean(self) -> f32 {
        self.tenths as f32 / 10.0
    }
}

/// What is known of an hour on the site's clock.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Hour {
    pub count: Option<Count>,
    /// What the opening hours and bookings say, if they say anything.
    pub access: Option<Access>,
    /// Whether the count was stuck, drifting or erratic.
    pub is_faulty: bool,
}

/// A room's day.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct ArchivedDay {
    pub capacity: u32,
    pub hours: [Hour; 24],
}

const MARKS: [(char, Access); 3] =
    [('o', Access::Open), ('c', Access::Closed), ('b', Access::Booked)];

impl Hour {
    /// Takes in a later import's account of the same hour, and says whether the count changed. A
    /// gap erases nothing, and a partial count replaces only a lower one.
    pub fn amend(&mut self, later: Self, may_be_partial: bool) -> bool {
        self.access = later.access.or(self.access);
        let Some(count) = later.count else { return false };
        if self.count == later.count {
            // A fault is harder to see once its start has left the feed.
            self.is_faulty |= later.is_faulty;
            return false;
        }
        let replaces = !may_be_partial || self.count.is_none_or(|known| known.peak < count.peak);
        if replaces {
            (self.count, self.is_faulty) = (later.count, later.is_faulty);
        }
        replaces
    }

    fn parse(text: &str) -> Option<Self> {
        let (text, is_faulty) = text.strip_suffix('f').map_or((text, false), |rest| (rest, true));
        let marked = |&(mark, access)| Some((text.strip_suffix::<char>(mark)?, Some(access)));
        let (text, access) = MARKS.iter().find_map(marked).unwrap_or((text, None));
        if text == "-" {
            return Some(Self { count: None, access, is_faulty });
        }
        let (mean, peak) = text.split_once('/').unwrap_or((text, text));
        let (mean, peak) = (mean.parse::<f64>().ok()?, peak.parse::<u32>().ok()?);
        let count = Some(Count { tenths: (10.0 * mean).round() as u32, peak });
        let is_possible = peak <= limits::SEATS && (0.0..=f64::from(peak)).contains(&mean);
        is_possible.then_some(Self { count, access, is_faulty })
    }
}

impl fmt::Display for Hour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.count {
            None => f.write_char('-')?,
            Some(Count { tenths, peak }) if tenths == 10 * peak => write!(f, "{peak}")?,
            Some(Count { tenths, peak }) if tenths % 10 == 0 => {
                write!(f, "{}/{peak}", tenths / 10)?
            }
            Some(Count { tenths, peak }) => write!(f, "{}.{}/{peak}", tenths / 10, tenths % 10)?,
        }
        let mark = MARKS.iter().find(|&&(_, access)| Some(access) == self.access);
        let mut marks =
            mark.map(|&(mark, _)| mark).into_iter().chain(self.is_faulty.then_some('f'));
        marks.try_for_each(|mark| f.write_char(mark))
    }
}

impl ArchivedDay {
    /// Reads hours such as `0c*8 3.5/5o 12o*15`, if there are 24.
    pub fn parse(capacity: u32, text: &str) -> Option<Self> {
        let mut hours = Vec::with_capacity(24);
        for word in text.split(' ') {
            let (hour, times) = word.split_once('*').unwrap_or((word, "1"));
            let times = times.parse().ok().filter(|&times| times <= 24 - hours.len())?;
            hours.extend(std::iter::repeat_n(Hour::parse(hour)?, times));
        }
        (capacity <= limits::SEATS).then_some(Self { capacity, hours: hours.try_into().ok()? })
    }

    /// The text that [`parse`](Self::parse) reads.
    pub fn text(&self) -> String {
        let word = |run: &[Hour]| match run.len() {
            1 => run[0].to_string(),
            times => format!("{}*{times}", run[0]),
        };
        self.hours.chunk_by(|a, b| a == b).map(word).collect::<Vec<_>>().join(" ")
    }
}
