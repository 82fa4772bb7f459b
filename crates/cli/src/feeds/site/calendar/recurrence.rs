//! The days that an `RRULE` picks.

use std::ops::RangeInclusive;

use anyhow::{Context, Result, bail, ensure};
use jiff::civil::{Date, Weekday};
use jiff::{SignedDuration, Span};

use crate::input::quoted;

const WEEKDAYS: [&str; 7] = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"];
/// A century of days. Only a rule with a COUNT is followed from its very start.
const MOST_DAYS_TRIED: usize = 36_600;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Frequency {
    Daily,
    Weekly,
    Monthly,
    Yearly,
}

pub struct Rule {
    frequency: Frequency,
    interval: i64,
    count: Option<usize>,
    /// As written. Its caller knows the zone, and so applies it.
    pub until: Option<String>,
    week_start: Weekday,
    /// Each with its place in the month or year, or 0 for any.
    weekdays: Vec<(i32, Weekday)>,
    month_days: Vec<i32>,
    months: Vec<i32>,
    positions: Vec<i32>,
}

impl Rule {
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.to_uppercase().replace(' ', "");
        let parts: Vec<_> = text.split(';').filter_map(|part| part.split_once('=')).collect();
        let known = [
            "FREQ",
            "INTERVAL",
            "COUNT",
            "UNTIL",
            "WKST",
            "BYDAY",
            "BYMONTHDAY",
            "BYMONTH",
            "BYSETPOS",
        ];
        if let Some((key, _)) = parts.iter().find(|(key, _)| !known.contains(key)) {
            bail!("a rule with {} is not supported", quoted(key));
        }
        let get = |name: &str| parts.iter().find(|(key, _)| *key == name).map(|&(_, value)| value);
        let frequency = match get("FREQ").unwrap_or_default() {
            "DAILY" => Frequency::Daily,
            "WEEKLY" => Frequency::Weekly,
            "MONTHLY" => Frequency::Monthly,
            "YEARLY" => Frequency::Yearly,
            other => bail!("a rule whose FREQ is {} is not supported", quoted(other)),
        };
        let list = |name| get(name).into_iter().flat_map(|list| list.split(',')).take(400);
        let numbers = |name| {
            list(name)
                .map(|number| number.parse::<i16>().ok().map(i32::from))
                .collect::<Option<Vec<_>>>()
        };
        let rule = || {
            Some(Self {
                frequency,
                interval: get("INTERVAL")
                    .map_or(Some(1), |text| text.parse::<u16>().ok().filter(|&step| step > 0))?
                    .into(),
                count: get("COUNT").map(str::parse).transpose().ok()?,
                until: get("UNTIL").map(String::from),
                week_start: weekday(get("WKST").unwrap_or("MO"))?.1,
                weekdays: list("BYDAY").map(weekday).collect::<Option<_>>()?,
                month_days: numbers("BYMONTHDAY")?,
                months: numbers("BYMONTH")?,
                positions: numbers("BYSETPOS")?,
            })
        };
        rule().with_context(|| format!("the rule {} is garbled", quoted(&text)))
    }

    /// The days within `wanted`, for an event whose first day is `start`.
    pub fn days(&self, start: Date, wanted: RangeInclusive<Date>) -> Result<Vec<Date>> {
        let longest = [1, 7, 31, 366][self.frequency as usize] * self.interval;
        let before = wanted.start().duration_since(start).as_hours() / 24 / longest;
        let skipped = if self.count.is_some() { 0 } else { (before - 1).max(0) };
        let (mut days, mut left, mut tried) =
            (vec![start], self.count.map_or(usize::MAX, |count| count.saturating_sub(1)), 0);
        for period in (skipped..).map_while(|index| self.period(start, index * self.interval)) {
            if left == 0 || period[0] > *wanted.end() {
                break;
            }
            tried += period.len();
            ensure!(tried <= MOST_DAYS_TRIED, "its rule starts too long ago");
            let fitting: Vec<_> = period.into_iter().filter(|&day| self.fits(day, start)).collect();
            let picked = (1..).zip(&fitting).filter(|&(place, &day)| {
                day > start && allows(&self.positions, place, fitting.len() as i32)
            });
            let known = days.len();
            days.extend(picked.map(|(_, day)| day).take(left));
            left -= days.len() - known;
        }
        days.retain(|day| wanted.contains(day));
        Ok(days)
    }

    /// Every day of the day, week, month or year that is so many after the one with `start`.
    fn period(&self, start: Date, after: i64) -> Option<Vec<Date>> {
        let days_on =
            |date: Date, days: i64| date.checked_add(SignedDuration::from_hours(24 * days)).ok();
        let (first, length) = match self.frequency {
            Frequency::Daily => (days_on(start, after)?, 1),
            Frequency::Weekly => {
                (days_on(start, 7 * after - i64::from(start.weekday().since(self.week_start)))?, 7)
            }
            Frequency::Monthly => {
                let first =
                    start.first_of_month().checked_add(Span::new().try_months(after).ok()?).ok()?;
                (first, first.days_in_month().into())
            }
            Frequency::Yearly => {
                let first =
                    start.first_of_year().checked_add(Span::new().try_years(after).ok()?).ok()?;
                (first, first.days_in_year().into())
            }
        };
        (0..length).map(|day| days_on(first, day)).collect()
    }

    fn fits(&self, day: Date, start: Date) -> bool {
        let in_month = (i32::from(day.day()), i32::from(day.days_in_month()));
        let (at, of) = match self.frequency {
            Frequency::Yearly if self.months.is_empty() => {
                (day.day_of_year().into(), day.days_in_year().into())
            }
            _ => in_month,
        };
        let is_weekday = |&(place, weekday): &(i32, Weekday)| {
            weekday == day.weekday() && [0, (at + 6) / 7, -((of - at) / 7 + 1)].contains(&place)
        };
        // What the rule leaves unsaid is taken from the first day.
        let like_start = match self.frequency {
            _ if !self.weekdays.is_empty() || !self.month_days.is_empty() => true,
            Frequency::Daily => true,
            Frequency::Weekly => day.weekday() == start.weekday(),
            Frequency::Monthly => day.day() == start.day(),
            Frequency::Yearly => {
                day.day() == start.day()
                    && (!self.months.is_empty() || day.month() == start.month())
            }
        };
        like_start
            && allows(&self.months, day.month().into(), 12)
            && allows(&self.month_days, in_month.0, in_month.1)
            && (self.weekdays.is_empty() || self.weekdays.iter().any(is_weekday))
    }
}

/// Whether a list is empty, or has a place counted from either end.
fn allows(list: &[i32], place: i32, of: i32) -> bool {
    list.is_empty() || list.contains(&place) || list.contains(&(place - of - 1))
}

/// `TU`, or `-1SU` for the last Sunday.
fn weekday(text: &str) -> Option<(i32, Weekday)> {
    let (place, name) = text.split_at_checked(text.len().checked_sub(2)?)?;
    let offset = WEEKDAYS.iter().position(|&known| known == name)?;
    let place = if place.is_empty() { 0 } else { place.parse().ok()? };
    Some((place, Weekday::from_monday_zero_offset(offset as i8).ok()?))
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    const AUTUMN: RangeInclusive<Date> = date(2025, 10, 1)..=date(2025, 11, 30);

    /// The expected days are those that python-dateutil gives.
    #[test]
    fn rules_pick_the_right_days() {
        for (start, rule, expected) in [
            (
                "2025-01-06",
                "FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,TH",
                "10-02 10-13 10-16 10-27 10-30 11-10 11-13 11-24 11-27",
            ),
            (
                "2025-01-07",
                "FREQ=WEEKLY;INTERVAL=2;BYDAY=TU,SU;WKST=SU",
                "10-12 10-14 10-26 10-28 11-09 11-11 11-23 11-25",
            ),
            ("2001-01-03", "FREQ=DAILY;INTERVAL=17", "10-08 10-25 11-11 11-28"),
            ("2025-01-31", "FREQ=MONTHLY", "10-31"),
            ("2025-01-31", "FREQ=MONTHLY;BYDAY=-1FR", "10-31 11-28"),
            ("2025-01-31", "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1", "10-31 11-28"),
            ("2025-01-30", "FREQ=MONTHLY;BYMONTHDAY=-2,1", "10-01 10-30 11-01 11-29"),
            ("2020-11-26", "FREQ=YEARLY;BYMONTH=11;BYDAY=4TH", "11-27"),
            ("2019-10-20", "FREQ=YEARLY;INTERVAL=3", "10-20"),
            ("2025-09-22", "FREQ=WEEKLY;BYDAY=MO,WE;COUNT=5", "10-01 10-06"),
        ] {
            let days = Rule::parse(rule).unwrap().days(start.parse().unwrap(), AUTUMN).unwrap();
            let days: Vec<_> = days.iter().map(|day| day.to_string()[5..].to_owned()).collect();
            assert_eq!(days.join(" "), expected, "{rule}");
        }
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() })]

        #[test]
        fn any_rule_gives_distinct_days_in_order(
            text in "FREQ=(DAI|WEEK|MONTH|YEAR)LY(;(INTERVAL|COUNT|BYMONTH|BYMONTHDAY|BYSETPOS)=-?[0-9]{1,5}|;BYDAY=-?[0-9]{0,2}(MO|é)){0,3}",
        ) {
            if let Ok(days) = Rule::parse(&text).and_then(|rule| rule.days(date(2025, 1, 31), AUTUMN)) {
                prop_assert!(days.is_sorted_by(|a, b| a < b) && days.iter().all(|day| AUTUMN.contains(day)));
            }
        }
    }
}
