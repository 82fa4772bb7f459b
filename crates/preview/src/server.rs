//! An HTTP server for a preview.

use std::io::Write;
use std::net::{IpAddr, Ipv4Addr};

use anyhow::{Context, Result};
use axum::Router;
use axum::body::Bytes;
use axum::extract::Request;
use axum::http::{StatusCode, header};
use axum::middleware::map_response;
use axum::response::{IntoResponse, Response};
use percent_encoding::percent_decode_str;
use tokio::net::TcpListener;
use tower_http::services::ServeDir;
use tower_service::Service;

use crate::Built;

/// Where to listen.
#[derive(clap::Args)]
pub struct Address {
    /// The port to listen on; 0 takes any free one
    #[arg(long, default_value_t = 8080)]
    port: u16,
    /// The address to listen on; the default is reached only from this machine
    #[arg(long, default_value_t = Ipv4Addr::LOCALHOST.into())]
    host: IpAddr,
}

/// Prints the address, says what is there, and answers until the process is ended.
pub fn run(
    &Address { port, host }: &Address,
    router: Router,
    remark: impl FnOnce(&str) -> String,
) -> Result<()> {
    let fresh = async |response: Response| ([(header::CACHE_CONTROL, "no-cache")], response);
    tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
        let listener = TcpListener::bind((host, port)).await.with_context(|| {
            format!("cannot listen on port {port} of {host}; choose another with --port")
        })?;
        let address = format!("http://{}/", listener.local_addr()?);
        writeln!(std::io::stdout(), "{address}")?;
        eprintln!("{}\nCtrl-C stops.", remark(&address));
        Ok(axum::serve(listener, router.layer(map_response(fresh))).await?)
    })
}

/// The path that a request asks for, from the top of the site.
pub fn path_of(request: &Request) -> String {
    percent_decode_str(request.uri().path().trim_start_matches('/')).decode_utf8_lossy().into()
}

/// Answers with one of the site's own files.
pub async fn site_file(site: &Built, request: Request) -> Response {
    let files = match site {
        Built::Folder(folder) => return ServeDir::new(folder).call(request).await.into_response(),
        Built::Carried(files) => files,
    };
    let path = path_of(&request);
    let wanted = if path.is_empty() { "index.html" } else { &path };
    let found = files.iter().find(|(name, _)| *name == wanted);
    found.map_or(StatusCode::NOT_FOUND.into_response(), |&(name, bytes)| file(name, bytes))
}

/// Answers with some bytes, of the type that their name says.
pub(crate) fn file(name: &str, bytes: impl Into<Bytes>) -> Response {
    let kind = mime_guess::from_path(name).first_or_octet_stream().to_string();
    ([(header::CONTENT_TYPE, kind)], bytes.into()).into_response()
}
