//! What the module exports to the standalone app.

use js_sys::Function;
use seatcast_feed::Timestamp;
use seatcast_simulate::{FLOOR_PLAN, Simulation};
use seatcast_web::{LocalFile, Mounted, STAFF_STYLES, THEME, adopt_styles, device_time};
use wasm_bindgen::prelude::*;
use web_sys::{HtmlElement, ShadowRootInit, ShadowRootMode};

use crate::view;

/// Shows the page in a new shadow root on `host`. `load_page` is the app's function that gives the
/// module of a staff page, from which the map editor is taken.
///
/// # Errors
/// If the host already has a shadow root.
#[wasm_bindgen]
pub fn mount(
    host: HtmlElement,
    _options: JsValue,
    load_page: Function,
) -> Result<Mounted, JsValue> {
    let root = host.attach_shadow(&ShadowRootInit::new(ShadowRootMode::Open))?;
    adopt_styles(&root, &[THEME, STAFF_STYLES, include_str!("view/setup.css")]);
    Ok(Mounted::new(root.into(), move || view::page(host, load_page)))
}

/// Points an element at the simulated building, on the last weekday afternoon.
///
/// # Errors
/// If the browser cannot hold the feed.
#[wasm_bindgen(js_name = showSimulation)]
pub fn show_simulation(element: &HtmlElement) -> Result<(), JsValue> {
    let keep = |bytes: &[u8], media_type: &str| {
        let file =
            LocalFile::new(bytes, media_type).ok_or("there is no room for the simulation")?;
        Ok::<_, JsValue>(Box::leak(Box::new(file)).address())
    };
    let pinned = element.get_attribute("now").and_then(|now| now.parse::<Timestamp>().ok());
    let moment = pinned.unwrap_or_else(|| Simulation::last_afternoon(device_time()));
    let plan = keep(FLOOR_PLAN.as_bytes(), "image/svg+xml")?;
    let feed = Simulation::building(1).plan_at(plan).feed(moment);
    let json = serde_json::to_vec(&feed).map_err(JsError::from)?;
    element.set_attribute("now", &moment.to_string())?;
    element.set_attribute("feed", keep(&json, "application/json")?)
}
