//! Getting a feed into the page, and keeping it fresh.

#[cfg(target_arch = "wasm32")]
mod download;
#[cfg(target_arch = "wasm32")]
mod source;
#[cfg(target_arch = "wasm32")]
mod store;

use std::fmt;
use std::sync::{Arc, OnceLock};

#[cfg(target_arch = "wasm32")]
pub use download::download_beside;
use seatcast_feed::{Feed, Routine, Timestamp, Zone};
#[cfg(target_arch = "wasm32")]
pub use source::{Source, device_time};

/// A valid feed with its site's zone.
#[derive(Debug, Default)]
pub struct Dataset {
    /// The feed, without whatever came after a pinned clock. The page's copy has no arrivals.
    pub feed: Feed,
    /// The site's zone.
    pub zone: Zone,
    /// The feed's absolute address, which those of its plan images are relative to.
    pub url: String,
    /// What it was read from, so that a worker can make its own copy.
    pub texts: Texts,
    /// The moment being replayed, if the clock is pinned.
    pub pinned: Option<Timestamp>,
    /// Whether that moment cut the feed short.
    pub is_rewound: bool,
    /// Each room's routine, once [`Dataset::routines`] has been asked for them.
    pub routines: OnceLock<Vec<Routine>>,
}

impl Dataset {
    /// Each room's routine, in the feed's order.
    pub fn routines(&self) -> &[Routine] {
        let routine = |room| self.feed.routine(room, &self.zone, self.feed.updated);
        self.routines.get_or_init(|| self.feed.rooms.iter().map(routine).collect())
    }

    /// Whether newer readings should have come by an instant.
    pub fn is_out_of_date(&self, now: Timestamp) -> bool {
        self.feed.is_out_of_date(self.routines(), &self.zone, now)
    }
}

/// A feed as it was downloaded.
#[derive(Debug, Clone, Default)]
pub struct Texts {
    /// The whole feed, which stays the same while its recent part changes.
    pub whole: Arc<Vec<u8>>,
    /// The recent part that brings it up to date, or nothing.
    pub recent: Vec<u8>,
}

#[cfg(target_arch = "wasm32")]
impl Dataset {
    /// Reads a feed. A recent part that does not continue it is dropped.
    ///
    /// # Errors
    /// If it is not a valid feed, or this browser does not know its zone.
    pub fn read(url: &str, mut texts: Texts, pinned: Option<Timestamp>) -> Result<Self, Fault> {
        let mut feed = Feed::from_json(&texts.whole).map_err(Fault::Refused)?;
        match Feed::from_json(&texts.recent).ok().filter(|part| part.updated >= feed.updated) {
            Some(part) => match feed.into_continued(part) {
                Some(continued) => feed = continued,
                None => return Self::read(url, Texts { recent: Vec::new(), ..texts }, pinned),
            },
            None => texts.recent = Vec::new(),
        }
        Self::of(feed, url, texts, pinned)
    }

    /// The same for the page, which holds two feeds during a refresh. Arrivals are half of a feed's
    /// memory, and once the routines are known only a [`Service`](crate::Service) reads them.
    pub(crate) fn read_for_page(
        url: &str,
        texts: Texts,
        pinned: Option<Timestamp>,
    ) -> Result<Self, Fault> {
        let mut data = Self::read(url, texts, pinned)?;
        data.routines();
        data.feed.rooms.iter_mut().for_each(|room| room.arrivals = Vec::new());
        Ok(data)
    }

    /// Brings it up to date in place, if a recent part continues it. The result has no texts.
    pub(crate) fn into_continued(self, recent: &[u8]) -> Option<Self> {
        let feed = self.feed.into_continued(Feed::from_json(recent).ok()?)?;
        Self::of(feed, &self.url, Texts::default(), self.pinned).ok()
    }

    fn of(
        mut feed: Feed,
        url: &str,
        texts: Texts,
        pinned: Option<Timestamp>,
    ) -> Result<Self, Fault> {
        let zone = crate::intl::zone(&feed, pinned.unwrap_or_else(source::device_time))?;
        let is_rewound = pinned.is_some_and(|pinned| pinned < feed.updated);
        if let Some(pinned) = pinned {
            feed.rewind(pinned);
        }
        Ok(Self {
            feed,
            zone,
            url: url.into(),
            texts,
            pinned,
            is_rewound,
            routines: OnceLock::new(),
        })
    }
}

/// Why a feed could not be had.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fault {
    /// There is no network, the server is down, or it does not let this page read the feed.
    /// Browsers do not say which.
    Unreachable,
    /// The server answered with this HTTP status.
    Status(u16),
    /// What came is not a feed that this release can read.
    Refused(seatcast_feed::Error),
    /// The browser knows no time zone of this name.
    UnknownZone(String),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreachable => f.write_str("the feed could not be reached"),
            Self::Status(status) => write!(f, "the feed's server answered with HTTP {status}"),
            Self::Refused(error) => error.fmt(f),
            Self::UnknownZone(name) => {
                write!(f, "\"{name}\" is not a time zone like Europe/London")
            }
        }
    }
}

impl std::error::Error for Fault {}

/// An address with one more parameter in its query, and no fragment.
#[cfg(target_arch = "wasm32")]
fn with_parameter(url: &str, parameter: &str) -> String {
    let url = url.split('#').next().unwrap_or(url);
    format!("{url}{}{parameter}", if url.contains('?') { "&" } else { "?" })
}

/// How long to wait before asking for the feed again, after so many failures in a row.
pub fn poll_delay_seconds(failures: u32) -> u32 {
    (60 << failures.saturating_sub(1).min(4)).min(600)
}

#[cfg(test)]
mod tests {
    use super::poll_delay_seconds;

    #[test]
    fn polling_backs_off_to_ten_minutes() {
        let delays = [0, 1, 2, 3, 4, 5, u32::MAX].map(poll_delay_seconds);
        assert_eq!(delays, [60, 60, 120, 240, 480, 600, 600]);
    }
}
