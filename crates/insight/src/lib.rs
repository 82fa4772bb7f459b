//! What is unusual in a feed, and how much capacity is safe to lend.
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]
