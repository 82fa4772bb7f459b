//! Our own method: a ridge regression of the coming change on the room's usual day and week,
//! today's distance from them, its latest arrivals, its bookings and the rest of the site.
//!
//! It does badly on the morning of a holiday, before the room has shown that it will stay quiet.

use crate::Estimator;
use crate::ensemble::inputs::{ANY_DAY, BOOKINGS, KIND_OF_DAY, LEVEL, RECENT, SITE, WEEKDAY};
use crate::ensemble::{Ensemble, Member};

pub static PROFILE: Estimator = Estimator {
    name: "profile",
    summary: "Moves today's count by the change that is usual at this time, scaled to how busy today is.",
    fit: |history, options| Ok(Box::new(Ensemble::fit(&[MEMBER], history, options)?)),
};

pub(super) const MEMBER: Member = Member {
    name: "profile",
    inputs: &[LEVEL, RECENT, WEEKDAY, KIND_OF_DAY, ANY_DAY, SITE, BOOKINGS],
};
