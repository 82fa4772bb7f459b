//! The browser parts that Seatcast's apps share.
//!
//! - `Source` keeps a feed fresh, and falls back on the last good copy.
//! - `Bridge` runs a `Service` in a worker, or on the page where workers are forbidden.
//! - `LocalFile` gives an address to a feed or a download that the page has made.
//! - `Clock` writes times on the site's clock, in the visitor's format.
//!
//! Those exist only on `wasm32`. Each browser resource belongs to the reactive owner under which
//! it was made, and is released with it.
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod feed;
#[cfg(target_arch = "wasm32")]
mod intl;
#[cfg(target_arch = "wasm32")]
mod local_file;
#[cfg(target_arch = "wasm32")]
mod mount;
#[cfg(target_arch = "wasm32")]
mod other_page;
#[cfg(target_arch = "wasm32")]
mod report;
#[cfg(target_arch = "wasm32")]
mod task;
#[cfg(target_arch = "wasm32")]
mod theme;
#[cfg(target_arch = "wasm32")]
mod worker;

pub use feed::{Dataset, Fault, Texts, poll_delay_seconds};
#[cfg(target_arch = "wasm32")]
pub use {
    feed::{Source, device_time, download_beside},
    intl::Clock,
    local_file::LocalFile,
    mount::Mounted,
    other_page::OtherPage,
    report::{forecast_json, to_js},
    task::{Mailbox, keep, spawn_owned},
    theme::{STAFF_STYLES, THEME, adopt_styles},
    worker::{Bridge, Crashed, Message, Service, ask_once, serve},
};
