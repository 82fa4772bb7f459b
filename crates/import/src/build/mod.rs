//! From the log and the site file to a feed.

mod assemble;
mod counts;
mod machines;
mod measure;
mod placement;
mod silence;
mod timeline;
mod window;

pub use assemble::{check_feed_size, feed};
pub use measure::Measures;
pub use window::kept_from;
