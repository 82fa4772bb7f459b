//! Work that is kept off the page's thread. Each job has a new worker, so one that has been
//! overtaken can be stopped, and its memory is given back when it ends.

use seatcast_web::ask_once;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;

use crate::file::File;
use crate::{accuracy, importing, package};

const PATIENCE_SECONDS: u32 = 300;
const CRASHED: &str = "the browser ran out of memory or time; try a smaller file, or use the \
                       seatcast command";

#[derive(Serialize, Deserialize)]
enum Job {
    Import(Box<importing::Order>),
    Judge(File),
    Zip(Vec<File>),
}

/// The worker's side. The answer is a `Result` whose error is text.
#[wasm_bindgen]
pub fn serve(message: JsValue) -> JsValue {
    fn answer(result: anyhow::Result<impl Serialize>) -> JsValue {
        to_value(&result.map_err(|error| format!("{error:#}"))).unwrap_or_default()
    }
    match from_value(message) {
        Ok(Job::Import(order)) => answer(Ok(importing::run(&order))),
        Ok(Job::Judge(feed)) => answer(accuracy::last_week(&feed.bytes)),
        Ok(Job::Zip(files)) => answer(package::zip(&files)),
        Err(_) => JsValue::UNDEFINED,
    }
}

async fn ask<T: DeserializeOwned>(job: Job) -> Result<T, String> {
    let message = to_value(&job).map_err(|_| CRASHED)?;
    let answer = ask_once(message, PATIENCE_SECONDS, serve).await.map_err(|_| CRASHED)?;
    from_value(answer).map_err(|_| CRASHED)?
}

pub async fn import(order: importing::Order) -> Result<importing::Outcome, String> {
    ask(Job::Import(Box::new(order))).await
}

pub async fn judge(feed: File) -> Result<Vec<accuracy::RoomAccuracy>, String> {
    ask(Job::Judge(feed)).await
}

pub async fn zip(files: Vec<File>) -> Result<File, String> {
    ask(Job::Zip(files)).await
}
