//! A track record in a manager's words.

use seatcast_feed::Measure;
use seatcast_insight::words::counted;

use super::track_record::{FEWEST_FORECASTS, NoRecord, TrackRecord};

/// A record of fewer days than this is called rough.
const FEWEST_DAYS: usize = 7;

/// A question, its answer in a sentence, and what that rests on.
#[derive(Debug, Clone, PartialEq)]
pub struct Answer {
    pub question: &'static str,
    pub headline: String,
    pub detail: String,
}

/// A share as a percentage, which is 0% or 100% only if it is exactly that.
pub fn percent(share: f64) -> String {
    let rounded = (100.0 * share).round();
    format!("{}%", if share > 0.0 && share < 1.0 { rounded.clamp(1.0, 99.0) } else { rounded })
}

fn amount(count: u32, measure: Measure) -> String {
    match (measure, count) {
        (Measure::Percent, _) => counted(count, "percentage point"),
        (Measure::People, 1) => "1 person".into(),
        (Measure::People, _) => format!("{count} people"),
        _ => counted(count, "seat"),
    }
}

pub fn closeness(record: &TrackRecord, measure: Measure, minutes: usize) -> Answer {
    let right = |miss: u32| match miss {
        0 => "exactly right".into(),
        _ => format!("right to within {}", amount(miss, measure)),
    };
    let also = if record.usual_change == record.usual_miss { "also " } else { "" };
    Answer {
        question: "How close is the forecast?",
        headline: format!("Usually {}, {minutes} minutes ahead.", right(record.usual_miss)),
        detail: format!(
            "“Usually” is 8 times in 10. Assuming that nothing changes is {also}usually {}.",
            right(record.usual_change)
        ),
    }
}

pub fn odds(record: &TrackRecord, measure: Measure) -> Answer {
    let (full, all) = (record.times_full, record.readings);
    let (headline, detail) = match record.telling_odds() {
        _ if measure != Measure::Seats => (
            "It gives no odds here.".into(),
            "This place has no seats to count, so visitors are told how full it will be.".into(),
        ),
        _ if full == 0 => (
            "It never filled, so the odds are untested.".into(),
            format!("There was a free seat at all {all} readings that were checked."),
        ),
        Some(band) => (
            format!(
                "When it said about {}, there was a seat {} of the time.",
                percent(band.mean_chance),
                percent(band.share_found().unwrap_or_default())
            ),
            format!(
                "It gave odds from {}% to {}% in {} forecasts. Every seat was taken at {full} of {all} readings.",
                band.from, band.to, band.forecasts
            ),
        ),
        None => (
            "It filled too seldom to tell.".into(),
            format!("Every seat was taken at only {full} of {all} readings."),
        ),
    };
    Answer { question: "Do the odds of a seat come true?", headline, detail }
}

pub fn range(record: &TrackRecord, measure: Measure) -> Answer {
    let width = match record.range_width {
        0 => "It was mostly a single number".into(),
        width => format!("Its ends were typically {} apart", amount(width, measure)),
    };
    Answer {
        question: "Does the likely range hold?",
        headline: format!("It held {} of the time.", percent(record.range_held)),
        detail: format!(
            "The range that visitors see is meant to hold at least 80% of the time. {width}."
        ),
    }
}

/// What the answers rest on.
pub fn basis(record: &TrackRecord) -> String {
    let caution =
        if record.days < FEWEST_DAYS { " With so few days, these figures are rough." } else { "" };
    format!(
        "Each forecast knew only what was known at the time. Misses and ranges are from the {} made \
         while the room was in use, on {} in the last four weeks.{caution}",
        record.forecasts,
        counted(record.days, "day"),
    )
}

/// What to say in place of the answers.
pub fn no_record(reason: NoRecord) -> String {
    match reason {
        NoRecord::TooFew(count) => format!(
            "It is too early to say. The last four weeks give {} to check while the room was in \
             use, and it takes {FEWEST_FORECASTS}.",
            counted(count, "forecast")
        ),
        NoRecord::NeverChanged => {
            "The count has not changed while the room was in use, so there is nothing to check. \
             Its sensor or log may be stuck."
                .into()
        }
    }
}
