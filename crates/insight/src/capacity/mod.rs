//! Whether a room has the right number of seats: its week, what-ifs, and what drives its use.

mod driver;
mod driver_file;
mod filling;
mod load;

pub use driver::{Driver, DriverFit, NoFit};
pub use driver_file::BadDriver;
pub use filling::Filling;
pub use load::{Load, WhatIf};
