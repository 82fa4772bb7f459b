//! What the module exports to the standalone app, to `seatcast.js` and to its worker.

use js_sys::Reflect;
use seatcast_forecast::estimators;
use seatcast_web::{Mounted, STAFF_STYLES, THEME, adopt_styles};
use wasm_bindgen::prelude::*;
use web_sys::{HtmlElement, ShadowRootInit, ShadowRootMode};

use crate::editor::OnLayout;
use crate::shell::{self, Analyst, Page, Setup};

/// Shows a page in a new shadow root on `host`. The options are `view`, the absolute address of
/// the `feed`, and optionally `now`. That and the host's `theme` mean what the element's do.
///
/// A page that embeds the editor also gives `onLayout(toml, images)`. The editor then has no heading
/// and no download, and calls that after each change. `toml` is a layout file of all that has been
/// changed, and `images` has `[address, File]` for each plan in it that the user picked.
///
/// # Errors
/// If an option is not valid, or the host already has a shadow root.
#[wasm_bindgen]
pub fn mount(host: &HtmlElement, options: JsValue) -> Result<Mounted, JsValue> {
    let on_layout = Reflect::get(&options, &"onLayout".into())?.dyn_into().ok().map(OnLayout);
    let setup: Setup = serde_wasm_bindgen::from_value(options)?;
    let page = Page::named(&setup.view)
        .ok_or_else(|| JsError::new(&format!("there is no view called {:?}", setup.view)))?;
    let root = host.attach_shadow(&ShadowRootInit::new(ShadowRootMode::Open))?;
    adopt_styles(&root, &[THEME, STAFF_STYLES, page.styles]);
    Ok(Mounted::new(root.into(), move || shell::app(page, &setup, on_layout)))
}

/// The worker's side of every page.
#[wasm_bindgen]
pub fn serve(message: JsValue) -> JsValue {
    seatcast_web::serve::<Analyst>(message)
}

/// Any estimator's forecast for a feed's text.
///
/// # Errors
/// If the feed or an option is not valid.
#[wasm_bindgen]
pub fn forecast(
    json: &str,
    at: Option<String>,
    steps: Option<u32>,
    estimator: &str,
) -> Result<JsValue, JsError> {
    let estimator = estimators::named(estimator).ok_or_else(|| {
        let names: Vec<_> = estimators::ALL.iter().map(|known| known.name).collect();
        JsError::new(&format!("there is no estimator {estimator:?}; try {}", names.join(", ")))
    })?;
    seatcast_web::forecast_json(json, at, steps, estimator)
}
