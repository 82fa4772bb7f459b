//! The body of the JavaScript `forecast()`, which each compiled module exports for its estimators.

use seatcast_feed::{Feed, Timestamp};
use seatcast_forecast::{Estimator, Forecaster, Request};
use serde::Serialize;
use wasm_bindgen::{JsError, JsValue};

use crate::intl;

/// A value as plain JavaScript objects and arrays, as if it had been through JSON.
pub fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or(JsValue::NULL)
}

/// What `seatcast forecast --format json` gives for a feed's text. It needs no DOM.
///
/// # Errors
/// If the feed, `at` or `steps` is not valid, or the feed has no reading by `at`.
pub fn forecast_json(
    json: &str,
    at: Option<String>,
    steps: Option<u32>,
    estimator: &'static Estimator,
) -> Result<JsValue, JsError> {
    let feed = Feed::from_json(json.as_bytes())?;
    let zone = intl::zone(&feed, feed.updated)?;
    let mut request = Request::default();
    request.estimator = estimator;
    request.at = at.map(|at| at.parse::<Timestamp>()).transpose()?;
    request.steps = steps.map_or(request.steps, |steps| steps as usize);
    if !(1..=Request::MOST_STEPS).contains(&request.steps) {
        let most = Request::MOST_STEPS;
        return Err(JsError::new(&format!("steps must be a whole number from 1 to {most}")));
    }
    let at = request.at.unwrap_or(feed.updated);
    if feed.newest_reading(at).is_none() {
        let start = feed.history_start;
        return Err(JsError::new(&format!(
            "the feed has no reading at or before {at}; its history starts at {start}"
        )));
    }
    let forecaster = Forecaster::new(&feed, &zone, request);
    Ok(to_js(&forecaster.report(&forecaster.forecast())))
}
