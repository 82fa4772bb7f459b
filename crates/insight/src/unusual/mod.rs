//! Trubin's exception detection: control charts, extra value, and trends where they call for one.

mod baseline;
mod chart;
mod onset;
mod trend;

pub use chart::{ChartHour, ControlChart, Direction, Exception, Limits};
pub use trend::{Days, Measure, Trend};
