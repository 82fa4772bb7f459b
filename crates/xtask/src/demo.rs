//! The demo: the site, served on loopback with a simulated feed that keeps up with the clock.

use std::net::TcpListener;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

use crate::build::{self, Profile, Programs};
use crate::files;
use crate::tool::{self, Run};

const USUAL_PORT: &str = "8080";
const FEED_INTERVAL: Duration = Duration::from_secs(30);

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
    let Programs { command, simulator } = Programs::quick()?;

    let feed = files::target("demo/feed.json");
    files::empty_folder(&files::target("demo"))?;
    let mut simulate = tool::command(simulator);
    simulate.args(["--plan", "floor-plan.svg", "--out"]).arg(&feed).run()?;

    let _watcher = watch.then(|| build::trunk("watch")?.start()).transpose()?;
    let usual_is_free = || TcpListener::bind(format!("127.0.0.1:{USUAL_PORT}")).is_ok();
    let port = port.unwrap_or_else(|| if usual_is_free() { USUAL_PORT } else { "0" });
    tool::announce("Serving a simulated building");
    let mut server = tool::command(command)
        .args(["serve", "pkg/dist", "--port", port, "--feed"])
        .arg(&feed)
        .start()?;

    let mut written = Instant::now();
    while !server.has_ended() {
        std::thread::sleep(Duration::from_millis(200));
        if written.elapsed() >= FEED_INTERVAL {
            simulate.run().context("cannot keep the feed current")?;
            written = Instant::now();
        }
    }
    bail!("the server has stopped")
}
