//! What the module exports to `seatcast.js` and to its worker.

use js_sys::Function;
use seatcast_forecast::estimators::AUTO;
use seatcast_web::{Mounted, THEME, adopt_styles};
use wasm_bindgen::prelude::*;
use web_sys::ShadowRoot;

use crate::now::{self, Setup, View};
use crate::site::Forecasting;
use crate::text::Language;

const STYLES: &str = concat!(
    include_str!("styles/page.css"),
    include_str!("styles/rooms.css"),
    include_str!("styles/map.css"),
    include_str!("styles/views.css"),
);

/// Shows the view that the attributes of a shadow root's host ask for.
///
/// `feed` is absolute, or empty. `language` chooses the text and `locale` the format of times.
/// `notify` is called with each new `state` attribute, and with each new forecast.
#[wasm_bindgen]
pub fn mount(
    root: ShadowRoot,
    feed: &str,
    language: &str,
    locale: &str,
    notify: Function,
) -> Mounted {
    let host = root.host();
    let attribute = |name| host.get_attribute(name).filter(|value| !value.is_empty());
    let setup = Setup {
        feed: feed.into(),
        room: attribute("room"),
        now: attribute("now"),
        view: match attribute("view").as_deref() {
            Some("compact") => View::Compact,
            Some("badge") => View::Badge,
            Some("kiosk") => View::Kiosk,
            _ => View::Full,
        },
        links: host.has_attribute("links"),
        language: Language::of(language),
        locale: locale.into(),
        root: root.clone(),
        notify,
    };
    adopt_styles(&root, &[THEME, STYLES]);
    Mounted::new(root, || now::app(setup).into_view())
}

/// The worker's side of the forecasts.
#[wasm_bindgen]
pub fn serve(message: JsValue) -> JsValue {
    seatcast_web::serve::<Forecasting>(message)
}

/// The `auto` forecast for a feed's text.
///
/// # Errors
/// If the feed or an option is not valid.
#[wasm_bindgen]
pub fn forecast(json: &str, at: Option<String>, steps: Option<u32>) -> Result<JsValue, JsError> {
    seatcast_web::forecast_json(json, at, steps, &AUTO)
}
