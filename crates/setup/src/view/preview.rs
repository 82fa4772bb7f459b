//! The second step: the real Now view on the administrator's own rooms.

use leptos::html;
use leptos::prelude::*;
use seatcast_web::{LocalFile, keep};

use super::accuracy::Accuracy;
use super::state::Setup;
use crate::importing::MadeSite;

#[component]
pub fn PreviewStep(setup: Setup) -> impl IntoView {
    move || {
        let site = setup.site()?;
        Some(view! {
            <section class="stack">
                <p>"This is what students will see, replayed at the busiest moment of your last week."</p>
                <div class="screen">{now_view(&site)}</div>
            </section>
            <Accuracy feed=site.preview />
        })
    }
}

fn now_view(site: &MadeSite) -> Option<impl IntoView + use<>> {
    let feed = LocalFile::new(&site.preview.bytes, "application/json")?;
    let address = feed.address().to_owned();
    keep(feed);
    let element = html::custom("seat-cast").attr("lang", "en-GB");
    Some(element.attr("now", site.busy_moment.to_string()).attr("feed", address))
}
