//! Seatcast's Now view: the inside of the `<seat-cast>` element.
//!
//! One compiled module runs in both the page and its worker. What to advise, where things go on
//! a map and what to say are plain Rust, tested natively; only `element`, `site` and `now` need
//! a browser.
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![cfg_attr(
    not(target_arch = "wasm32"),
    allow(dead_code, unused_imports, reason = "the views use it")
)]

mod address;
mod advice;
#[cfg(target_arch = "wasm32")]
mod element;
mod forecasts;
mod map;
#[cfg(target_arch = "wasm32")]
mod now;
#[cfg(test)]
mod sample;
mod search;
#[cfg(target_arch = "wasm32")]
mod site;
mod text;
