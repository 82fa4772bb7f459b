//! Why a feed was refused.

use std::fmt;

use crate::VERSION;

/// Why a feed, or a value meant for one, was refused.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The text is not JSON, or not in the shape of a feed.
    Malformed(String),
    /// The feed has this version, which a later release writes.
    TooNew(u32),
    /// The feed is past one of the [`limits`](crate::limits).
    TooLarge(String),
    /// A value cannot be right, or contradicts another.
    Invalid(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(cause) => write!(f, "this is not a Seatcast feed: {cause}"),
            Self::TooNew(version) => write!(
                f,
                "the feed has version {version}, and this Seatcast reads version {VERSION}; \
                 update Seatcast"
            ),
            Self::TooLarge(cause) => write!(f, "the feed is too large: {cause}"),
            Self::Invalid(cause) => f.write_str(cause),
        }
    }
}

impl std::error::Error for Error {}
