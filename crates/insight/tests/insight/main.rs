//! Insights and lending, on simulated sites and on series whose answers are known.

mod any_feed;
mod archive;
mod capacity;
mod faults;
mod filling;
mod findings;
mod headroom;
mod jobs;
mod machines;
mod report;
mod sites;
mod study;
mod trends;
mod unusual;
