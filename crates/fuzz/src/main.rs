//! Runs the target that `SEATCAST_FUZZ` names under libFuzzer.

#![no_main]

use std::sync::LazyLock;

use seatcast_fuzz::{TARGETS, Target};

static TARGET: LazyLock<Target> = LazyLock::new(|| {
    let name = std::env::var("SEATCAST_FUZZ").unwrap_or_default();
    let found = TARGETS.into_iter().find(|(known, _)| *known == name);
    found.expect("SEATCAST_FUZZ names a target").1
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    TARGET(bytes);
});
