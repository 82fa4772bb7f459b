//! `seatcast serve`: the site with a feed of the user's.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, ensure};
use axum::Router;
use axum::extract::{Request, State};
use axum::response::{IntoResponse, Response};
use seatcast_import::busy_moment;
use seatcast_preview::Built;
use seatcast_preview::server::{self, Address};
use tower_http::services::{ServeDir, ServeFile};
use tower_service::Service;

use super::{built, named};
use crate::feeds::archive;
use crate::{clock, feed_file};

#[derive(clap::Args)]
pub struct Args {
    /// The site's folder [default: the first of ., pkg/dist and node_modules/seatcast/pkg/dist
    /// that holds seatcast.js, or else the site in this command]
    folder: Option<PathBuf>,
    /// Serve this file as feed.json, with its archive, and the plan images and recent part that it names
    #[arg(long, value_name = "FEED")]
    feed: Option<PathBuf>,
    #[command(flatten)]
    address: Address,
}

struct Preview {
    site: Built,
    feed: Option<PathBuf>,
}

pub fn run(Args { folder, mut feed, address }: Args) -> Result<()> {
    if let Some(folder) = &folder {
        ensure!(
            folder.is_dir(),
            "{} is not a folder; name the built site's folder, and a feed with --feed",
            folder.display()
        );
    }
    let site = folder.map_or_else(built::nearest, |folder| Ok(Built::Folder(folder)))?;
    let mut shown = feed.as_deref().map(feed_file::read).transpose()?;
    if feed.is_none() {
        let own = if let Built::Folder(folder) = &site {
            folder.join("feed.json")
        } else {
            "feed.json".into()
        };
        if !own.exists() {
            eprintln!("warning: there is no {}; name a feed with --feed", own.display());
        }
        shown = feed_file::read(&own).ok();
        feed = Some(own).filter(|_| matches!(site, Built::Carried(_)));
    }
    let replay = shown.and_then(|(feed, zone)| {
        let routines: Vec<_> =
            feed.rooms.iter().map(|room| feed.routine(room, &zone, feed.updated)).collect();
        feed.is_out_of_date(&routines, &zone, clock::now()).then(|| busy_moment(&feed))
    });
    let serving = format!("Serving {site}.");
    let router = Router::new().fallback(respond).with_state(Arc::new(Preview { site, feed }));
    server::run(&address, router, |address| match replay {
        Some(moment) => format!(
            "{serving} The feed is old, so this replays a busy moment of its last week:\n  {address}?now={moment}"
        ),
        None => serving,
    })
}

async fn respond(State(preview): State<Arc<Preview>>, request: Request) -> Response {
    let path = server::path_of(&request);
    match &preview.feed {
        Some(feed) if path == "feed.json" => {
            ServeFile::new(feed).call(request).await.into_response()
        }
        Some(feed) if path == named::ARCHIVE => {
            ServeFile::new(archive::beside(feed)).call(request).await.into_response()
        }
        Some(feed) if is_named_by(feed, &path) => {
            ServeDir::new(feed.with_file_name("")).call(request).await.into_response()
        }
        _ => server::site_file(&preview.site, request).await,
    }
}

fn is_named_by(feed: &Path, requested: &str) -> bool {
    feed.with_file_name("").join(requested).is_file()
        && feed_file::read(feed).is_ok_and(|(feed, _)| named::files(&feed).contains(requested))
}
