//! The demo: builds the site, and serves it as `seatcast demo` does.

use std::net::TcpListener;

use anyhow::{Result, bail};

use crate::build::{self, Profile};
use crate::tool::{self, Run};

const USUAL_PORT: &str = "8080";

/// The `demo` task. It runs until it is interrupted.
pub fn run(mut options: &[&str]) -> Result<()> {
    let (mut port, mut watch) = (None, false);
    while !options.is_empty() {
        match options {
            ["--port", number, rest @ ..] => (port, options) = (Some(*number), rest),
            ["--watch", rest @ ..] => (watch, options) = (true, rest),
            _ => bail!("`demo` takes `--port N` and `--watch`"),
        }
    }
    build::site(if watch { Profile::Dev } else { Profile::Web }, None)?;
    let server = build::demo_server()?;
    if watch {
        build::watch();
    }
    let usual_is_free = || TcpListener::bind(format!("127.0.0.1:{USUAL_PORT}")).is_ok();
    let port = port.unwrap_or_else(|| if usual_is_free() { USUAL_PORT } else { "0" });
    tool::command(server).args(["--port", port]).run()
}
