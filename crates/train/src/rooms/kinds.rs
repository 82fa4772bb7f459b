//! The kinds of place that are simulated. Times are hours of the day.

use std::ops::Range;

/// A time of day at which people tend to come.
pub struct Rush {
    pub at: Range<f32>,
    /// Its standard deviation, in hours.
    pub width: Range<f32>,
    /// Its height beside the day's other rushes.
    pub height: Range<f32>,
}

const fn rush(at: Range<f32>, width: Range<f32>, height: Range<f32>) -> Rush {
    Rush { at, width, height }
}

pub struct Kind {
    pub seats: Range<f32>,
    pub workday: &'static [Rush],
    pub weekend: &'static [Rush],
    /// How many come on a day of the weekend, for each who comes on a workday.
    pub weekend_share: Range<f32>,
    /// The median stay, in hours.
    pub stay: Range<f32>,
    /// The chance that it never closes, and otherwise when it opens and closes.
    pub never_closes: f32,
    pub opens: Range<f32>,
    pub closes: Range<f32>,
    /// The chance that it has a timetable of classes.
    pub has_classes: f32,
}

const LIBRARY: Kind = Kind {
    seats: 6.0..1500.0,
    workday: &[
        rush(9.0..11.5, 0.8..2.0, 0.5..1.0),
        rush(12.5..15.5, 1.2..2.8, 0.6..1.0),
        rush(17.5..21.0, 1.2..2.5, 0.0..0.8),
    ],
    weekend: &[rush(11.0..15.0, 1.5..3.0, 0.6..1.0), rush(15.0..20.0, 1.5..3.0, 0.0..1.0)],
    weekend_share: 0.1..0.9,
    stay: 0.6..3.0,
    never_closes: 0.35,
    opens: 6.5..9.5,
    closes: 17.0..26.0,
    has_classes: 0.15,
};

const TEACHING_LAB: Kind = Kind {
    seats: 10.0..120.0,
    weekend_share: 0.02..0.4,
    stay: 0.5..2.0,
    has_classes: 0.9,
    ..LIBRARY
};

const GYM: Kind = Kind {
    seats: 15.0..600.0,
    workday: &[
        rush(6.0..9.0, 0.6..1.6, 0.0..0.8),
        rush(10.0..14.0, 1.0..3.0, 0.15..0.7),
        rush(16.5..19.5, 1.0..2.4, 0.7..1.0),
    ],
    weekend: &[rush(8.5..12.0, 1.0..2.5, 0.5..1.0), rush(13.5..18.0, 1.5..3.0, 0.5..1.0)],
    weekend_share: 0.5..1.4,
    stay: 0.7..2.4,
    never_closes: 0.1,
    opens: 5.5..10.0,
    closes: 20.5..24.5,
    has_classes: 0.1,
};

const CANTEEN: Kind = Kind {
    seats: 30.0..600.0,
    workday: &[
        rush(7.5..9.5, 0.4..1.0, 0.0..0.6),
        rush(11.7..13.2, 0.4..1.0, 0.7..1.0),
        rush(17.3..19.3, 0.4..1.0, 0.0..1.1),
    ],
    weekend: &[rush(11.0..13.2, 0.5..1.2, 0.7..1.0), rush(17.3..19.3, 0.4..1.0, 0.0..1.1)],
    weekend_share: 0.2..1.1,
    stay: 0.3..0.9,
    never_closes: 0.2,
    opens: 6.5..11.0,
    closes: 19.0..22.0,
    has_classes: 0.0,
};

/// Offices, and the car parks and chargers that serve them.
const WORKPLACE: Kind = Kind {
    seats: 8.0..1000.0,
    workday: &[
        rush(7.0..9.7, 0.6..1.5, 0.8..1.0),
        rush(11.0..14.5, 1.0..2.5, 0.1..0.5),
        rush(16.0..20.0, 1.0..2.5, 0.0..0.2),
    ],
    weekend: &[rush(9.0..15.0, 2.0..4.0, 1.0..1.0)],
    weekend_share: 0.03..0.5,
    stay: 2.5..8.0,
    never_closes: 0.7,
    opens: 5.5..8.0,
    closes: 18.0..23.0,
    has_classes: 0.0,
};

/// Shops, pools, museums and the car parks of a town.
const ATTRACTION: Kind = Kind {
    seats: 20.0..1200.0,
    workday: &[
        rush(7.5..11.5, 1.0..2.2, 0.3..1.0),
        rush(13.0..16.5, 1.2..2.8, 0.4..1.0),
        rush(17.0..20.0, 1.0..2.0, 0.0..1.0),
    ],
    weekend: &[rush(9.5..12.5, 1.0..2.2, 0.5..1.0), rush(13.0..17.5, 1.5..3.0, 0.5..1.0)],
    weekend_share: 0.7..2.0,
    stay: 0.8..3.2,
    never_closes: 0.4,
    opens: 6.0..10.5,
    closes: 17.0..23.5,
    has_classes: 0.05,
};

/// A few machines that are used at all hours, such as a laundry's.
const SHARED_MACHINES: Kind = Kind {
    seats: 3.0..40.0,
    workday: &[rush(8.0..14.0, 2.0..4.0, 0.4..1.0), rush(15.0..22.0, 2.0..4.0, 0.4..1.0)],
    weekend: &[rush(10.0..15.0, 2.0..4.0, 0.5..1.0), rush(15.0..22.0, 2.0..4.0, 0.4..1.0)],
    weekend_share: 0.7..1.7,
    stay: 0.2..2.0,
    never_closes: 0.85,
    opens: 5.5..9.0,
    closes: 21.0..25.0,
    has_classes: 0.0,
};

/// A place that follows no rule, so that the network never stops listening to the readings.
const ANYWHERE: Kind = Kind {
    seats: 4.0..5000.0,
    workday: &[
        rush(0.0..24.0, 0.5..8.0, 0.2..1.0),
        rush(6.0..23.0, 0.3..4.0, 0.0..1.0),
        rush(6.0..23.0, 0.3..4.0, 0.0..1.0),
    ],
    weekend: &[rush(0.0..24.0, 0.5..8.0, 0.2..1.0), rush(6.0..23.0, 0.3..4.0, 0.0..1.0)],
    weekend_share: 0.3..2.0,
    stay: 0.3..16.0,
    never_closes: 0.7,
    opens: 5.0..13.0,
    closes: 15.0..27.0,
    has_classes: 0.1,
};

/// A kind that is listed twice is drawn twice as often.
pub const ALL: [&Kind; 11] = [
    &LIBRARY,
    &LIBRARY,
    &TEACHING_LAB,
    &GYM,
    &GYM,
    &CANTEEN,
    &WORKPLACE,
    &ATTRACTION,
    &ATTRACTION,
    &SHARED_MACHINES,
    &ANYWHERE,
];
