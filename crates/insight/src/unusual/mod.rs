//! Trubin's exception detection: control charts, extra value, and trends where they call for one.

mod baseline;
mod change;
mod chart;
mod onset;
mod pace;
mod trend;
mod verdict;

pub(crate) use change::Change;
pub use chart::{ChartHour, ControlChart, Direction, Exception, Limits};
pub use trend::{Days, Measure, Trend};
pub(crate) use verdict::Verdict;
