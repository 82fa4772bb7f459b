//! The last step: the site to publish and, apart from it, what must stay private.

use anyhow::{Error, Result};
use leptos::prelude::*;
use leptos::task::spawn_local;
use seatcast_web::LocalFile;

use super::browser;
use super::messages::Failure;
use super::schedule::Schedule;
use super::state::Setup;
use crate::file::File;
use crate::importing::MadeSite;
use crate::package::{self, SERVICE_WORKER};
use crate::{site_file, worker};

#[component]
pub fn DownloadStep(setup: Setup) -> impl IntoView {
    let (is_packing, error) = (RwSignal::new(false), RwSignal::new(None));
    let is_unready = move || setup.is_busy.get() || setup.outcome.read().site.is_none();
    let save_site = move |_| {
        let Some(site) = setup.site() else { return };
        is_packing.set(true);
        spawn_local(async move {
            let zip = pack(setup, site).await;
            error.set(zip.as_ref().err().map(|error| format!("{error:#}")));
            zip.iter().for_each(|zip| save(zip, "application/zip"));
            is_packing.set(false);
        });
    };
    let save_site_file = move |_| {
        let Some(site) = setup.site() else { return };
        save(&File::new(site_file::NAME, site.site_file), "application/toml");
        setup.is_unsaved.set_value(false);
    };
    view! {
        <Failure error=Signal::derive(move || setup.outcome.read().description_error.clone()) />
        <section class="card stack">
            <h3>"Publish the site"</h3>
            <p>
                "The zip holds the pages and your rooms' counts, with machines' names but no users'. \
                 Unpack it into a folder on any web server or static host."
            </p>
            <div>
                <button class="primary" disabled=move || is_unready() || is_packing.get() on:click=save_site>
                    {move || if is_packing.get() { "Packing…" } else { "Download the site" }}
                </button>
            </div>
            <Failure error />
            {move || setup.site().map(|site| view! {
                <p class="muted note">
                    "Until its feed is kept live, the site says that it is out of date. To see the \
                     replay there, add " <code>"?now=" {site.busy_moment.to_string()}</code> " to its address."
                </p>
            })}
        </section>
        <section class="card stack">
            <h3>"Keep it live"</h3>
            <p>
                "The " <code>"seatcast"</code> " program rewrites the feed from your logs every five \
                 minutes. It reads your choices from the site file. Keep that file with the logs, \
                 and not on the web server. The manual's page on deploying says how to get the program."
            </p>
            <div><button disabled=is_unready on:click=save_site_file>"Download the site file"</button></div>
            <Schedule setup />
        </section>
    }
}

fn save(file: &File, media_type: &str) {
    LocalFile::new(&file.bytes, media_type).and_then(|local| local.save(&file.name));
}

/// This copy of Seatcast, with the new feed in the place of its own.
async fn pack(setup: Setup, site: MadeSite) -> Result<File> {
    let mut files = site.published;
    let images = setup.images.with_untracked(|images| {
        let named = images
            .iter()
            .filter(|(address, _)| site.site_file.contains(&site_file::image_key(address)));
        named.map(|(_, image)| image.file.clone()).collect::<Vec<_>>()
    });
    files.extend(images);
    let service_worker = browser::fetch(SERVICE_WORKER).await?;
    for listed in package::listed(&String::from_utf8_lossy(&service_worker.bytes))? {
        let file = browser::fetch(&listed.name).await?;
        listed.check(&file.bytes)?;
        files.push(file);
    }
    files.push(service_worker);
    worker::zip(files).await.map_err(Error::msg)
}
