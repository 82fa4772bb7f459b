//! The `seatcast` command, run as its users run it.
//!
//! The files in `samples` were written for these tests. Its site file and its check-in folders
//! stand for those that sites already have: add to them, but never change what is there.

mod calendars;
mod checkins;
mod desk;
mod forecasts;
mod history;
mod insights;
mod measures;
mod mutations;
#[cfg(unix)]
mod postgres;
mod reports;
mod safety;
mod shapes;
mod silence;
mod site_file;
mod snapshots;
mod untidy;
mod vendors;
mod window_study;
