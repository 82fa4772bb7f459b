//! The command that serves a site for a preview.

use std::borrow::Cow;
use std::io::Write;
use std::net::{IpAddr, Ipv4Addr};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use axum::Router;
use axum::extract::{Request, State};
use axum::http::header;
use axum::response::{IntoResponse, Response};
use seatcast_feed::Feed;
use tokio::net::TcpListener;
use tower_http::services::{ServeDir, ServeFile};
use tower_service::Service;

use crate::feed_file;

/// Where the built site lies in a deployment, in a checkout, and after `npm install`.
const USUAL_FOLDERS: [&str; 3] = [".", "pkg/dist", "node_modules/seatcast/pkg/dist"];

#[derive(clap::Subcommand)]
pub enum Command {
    /// Serves the built site and a feed over HTTP, for a preview.
    Serve(Options),
}

#[derive(clap::Args)]
pub struct Options {
    /// The site's folder [default: the first of ., pkg/dist and node_modules/seatcast/pkg/dist
    /// that holds seatcast.js]
    folder: Option<PathBuf>,
    /// Serve this file as feed.json, with the plan images and the recent part that it names
    #[arg(long, value_name = "FEED")]
    feed: Option<PathBuf>,
    /// The port to listen on; 0 takes any free one
    #[arg(long, default_value_t = 8080)]
    port: u16,
    /// The address to listen on; the default is reached only from this machine
    #[arg(long, default_value_t = Ipv4Addr::LOCALHOST.into())]
    host: IpAddr,
}

struct Site {
    folder: PathBuf,
    feed: Option<PathBuf>,
}

impl Command {
    pub fn run(self) -> Result<()> {
        let Self::Serve(Options { folder, feed, port, host }) = self;
        let folder = site_folder(folder)?;
        if let Some(feed) = &feed {
            feed_file::read(feed)?;
        } else if !folder.join("feed.json").exists() {
            eprintln!("warning: {} has no feed.json; name a feed with --feed", folder.display());
        }
        let site = Arc::new(Site { folder, feed });
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
            let listener = TcpListener::bind((host, port)).await.with_context(|| {
                format!("cannot listen on port {port} of {host}; choose another with --port")
            })?;
            writeln!(std::io::stdout(), "http://{}/", listener.local_addr()?)?;
            eprintln!("Serving {}. Ctrl-C stops.", site.folder.display());
            Ok(axum::serve(listener, Router::new().fallback(respond).with_state(site)).await?)
        })
    }
}

fn site_folder(given: Option<PathBuf>) -> Result<PathBuf> {
    if let Some(folder) = given {
        ensure!(
            folder.is_dir(),
            "{} is not a folder; name the built site's folder, and a feed with --feed",
            folder.display()
        );
        return Ok(folder);
    }
    let mut usual = USUAL_FOLDERS.into_iter().map(PathBuf::from);
    usual.find(|folder| folder.join("seatcast.js").exists()).context(
        "there is no built site here; name its folder, or get one with `cargo xtask build` \
         or from the npm package",
    )
}

async fn respond(State(site): State<Arc<Site>>, request: Request) -> Response {
    let path = decoded(request.uri().path().trim_start_matches('/')).into_owned();
    let Ok(response) = match &site.feed {
        Some(feed) if path == "feed.json" => ServeFile::new(feed).call(request).await,
        Some(feed) if is_named_by(feed, &path) => {
            ServeDir::new(feed.with_file_name("")).call(request).await
        }
        _ => ServeDir::new(&site.folder).call(request).await,
    };
    ([(header::CACHE_CONTROL, "no-cache")], response).into_response()
}

/// A feed's folder may also hold logs, so nothing there is served unless the feed names it.
fn is_named_by(feed: &Path, requested: &str) -> bool {
    let names_it = |feed: Feed| {
        let floors = feed.floors.iter().map(|floor| &floor.plan);
        let plans = floors.chain(feed.rooms.iter().map(|room| &room.plan)).flatten();
        let images = plans.filter_map(|plan| plan.image.as_deref());
        let mut addresses = images.chain(feed.recent.as_deref());
        addresses.any(|address| decoded(address.trim_start_matches("./")) == requested)
    };
    feed.with_file_name("").join(requested).is_file()
        && feed_file::read(feed).is_ok_and(|(feed, _)| names_it(feed))
}

fn decoded(path: &str) -> Cow<'_, str> {
    percent_encoding::percent_decode_str(path).decode_utf8_lossy()
}
