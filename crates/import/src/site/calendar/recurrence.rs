//! The times that an `RRULE` picks.

use std::ops::{Range, RangeInclusive};

use anyhow::{Context, Result, bail, ensure};
use jiff::civil::{Date, DateTime, Time, Weekday};
use jiff::{SignedDuration, Span};
use seatcast_table::quoted;

const WEEKDAYS: [&str; 7] = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"];
const KEYS: [&str; 14] = [
    "FREQ",
    "INTERVAL",
    "COUNT",
    "UNTIL",
    "WKST",
    "BYSECOND",
    "BYMINUTE",
    "BYHOUR",
    "BYDAY",
    "BYMONTHDAY",
    "BYYEARDAY",
    "BYWEEKNO",
    "BYMONTH",
    "BYSETPOS",
];
/// Days and times together. Only a rule with a COUNT is followed from its very start.
const MOST_TRIED: usize = 200_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
enum Frequency {
    Minutely,
    Hourly,
    Daily,
    Weekly,
    Monthly,
    Yearly,
}

impl Frequency {
    fn most_minutes(self) -> i64 {
        [1, 60, 1440, 7 * 1440, 31 * 1440, 366 * 1440][self as usize]
    }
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
    year_days: Vec<i32>,
    weeks: Vec<i32>,
    months: Vec<i32>,
    hours: Vec<i32>,
    minutes: Vec<i32>,
    seconds: Vec<i32>,
    positions: Vec<i32>,
}

impl Rule {
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.to_uppercase().replace(' ', "");
        let parts: Vec<_> = text.split(';').filter_map(|part| part.split_once('=')).collect();
        if let Some((key, _)) = parts.iter().find(|(key, _)| !KEYS.contains(key)) {
            bail!("a rule with {} is not supported", quoted(key));
        }
        let get = |name: &str| parts.iter().find(|(key, _)| *key == name).map(|&(_, value)| value);
        let frequency = match get("FREQ").unwrap_or_default() {
            "MINUTELY" => Frequency::Minutely,
            "HOURLY" => Frequency::Hourly,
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
        let within = |name, range: Range<i32>| {
            numbers(name).filter(|all| all.iter().all(|number| range.contains(number)))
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
                year_days: numbers("BYYEARDAY")?,
                weeks: numbers("BYWEEKNO")?,
                hours: within("BYHOUR", 0..24)?,
                minutes: within("BYMINUTE", 0..60)?,
                seconds: within("BYSECOND", 0..61)?,
                positions: numbers("BYSETPOS")?,
            })
        };
        rule().with_context(|| format!("the rule {} is garbled", quoted(&text)))
    }

    /// The times on the `wanted` days, for an event that first begins at `start`. If `is_first`
    /// of the event's rules, its COUNT includes that beginning, whether or not it fits.
    pub fn times(
        &self,
        start: DateTime,
        wanted: &RangeInclusive<Date>,
        is_first: bool,
    ) -> Result<Vec<DateTime>> {
        let longest = self.frequency.most_minutes() * self.interval;
        let before = wanted.start().at(0, 0, 0, 0).duration_since(start).as_mins() / longest;
        let skipped = if self.count.is_some() { 0 } else { (before - 1).max(0) };
        let mut left = self.count.map_or(usize::MAX, |count| count.saturating_sub(is_first.into()));
        let (mut times, mut tried) = (Vec::new(), 0);
        for index in skipped.. {
            let elapsed = if self.frequency < Frequency::Daily { index * longest } else { 0 };
            let Ok(anchor) = start.checked_add(SignedDuration::from_mins(elapsed)) else { break };
            let Some(mut days) = self.period(anchor.date(), index * self.interval) else { break };
            if left == 0 || days[0] > *wanted.end() {
                break;
            }
            tried += days.len();
            days.retain(|&day| self.fits(day, start.date()));
            let clock = if days.is_empty() { Vec::new() } else { self.times_of_day(anchor) };
            let total = days.len() * clock.len();
            tried += total;
            ensure!(tried <= MOST_TRIED, "its rule starts too long ago, or repeats too often");
            let all = days.iter().flat_map(|day| clock.iter().map(|&time| day.to_datetime(time)));
            let picked = (1..).zip(all).filter(|&(place, time)| {
                (time > start || (time == start && !is_first))
                    && allows(&self.positions, place, total as i32)
            });
            let known = times.len();
            times.extend(picked.map(|(_, time)| time).take(left));
            left -= times.len() - known;
        }
        times.retain(|time| wanted.contains(&time.date()));
        Ok(times)
    }

    /// A list picks from the units within a period, and otherwise only filters.
    fn times_of_day(&self, anchor: DateTime) -> Vec<Time> {
        let units = |list: &[i32], own: i8, is_within_period: bool| -> Vec<i8> {
            let is_listed = |&unit: &i8| list.contains(&unit.into());
            match list {
                [] => vec![own],
                _ if is_within_period => (0..60).filter(is_listed).collect(),
                _ => [own].into_iter().filter(is_listed).collect(),
            }
        };
        let minutes = units(&self.minutes, anchor.minute(), self.frequency > Frequency::Minutely);
        let seconds = units(&self.seconds, anchor.second(), true);
        let mut times = Vec::new();
        for hour in units(&self.hours, anchor.hour(), self.frequency > Frequency::Hourly) {
            for &minute in &minutes {
                times.extend(
                    seconds.iter().filter_map(|&second| Time::new(hour, minute, second, 0).ok()),
                );
            }
        }
        times
    }

    /// Every day of the day, week, month or year that is so many after the one with `start`.
    fn period(&self, start: Date, after: i64) -> Option<Vec<Date>> {
        let days_on =
            |date: Date, days: i64| date.checked_add(SignedDuration::from_hours(24 * days)).ok();
        let (first, length) = match self.frequency {
            Frequency::Minutely | Frequency::Hourly => (start, 1),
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
            _ if self.weekdays.len() + self.month_days.len() + self.year_days.len() > 0 => true,
            Frequency::Minutely | Frequency::Hourly | Frequency::Daily => true,
            _ if !self.weeks.is_empty() => day.weekday() == start.weekday(),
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
            && allows(&self.year_days, day.day_of_year().into(), day.days_in_year().into())
            && (self.weeks.is_empty() || self.is_in_listed_week(day))
    }

    /// A week belongs to the year that has its fourth day.
    fn is_in_listed_week(&self, day: Date) -> bool {
        let to_fourth = 3 - i64::from(day.weekday().since(self.week_start));
        let fourth = day.saturating_add(SignedDuration::from_hours(24 * to_fourth));
        let (at, of) = (i32::from(fourth.day_of_year()), i32::from(fourth.days_in_year()));
        let week = (at + 6) / 7;
        allows(&self.weeks, week, week + (of - at) / 7)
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
            ("2020-10-26", "FREQ=YEARLY;BYYEARDAY=300,-40", "10-27 11-22"),
            ("2020-10-06", "FREQ=YEARLY;BYWEEKNO=41,-6;BYDAY=TU", "10-07 11-18"),
        ] {
            assert_eq!(picked(start, rule, 5..10), expected, "{rule}");
        }
    }

    /// Likewise.
    #[test]
    fn rules_pick_the_right_times_of_day() {
        for (rule, expected) in [
            ("FREQ=DAILY;BYHOUR=14,9;COUNT=5", "10-01T09:10 10-01T14:10 10-02T09:10"),
            (
                "FREQ=MONTHLY;BYDAY=TU;BYHOUR=9,16;BYMINUTE=10,40;BYSETPOS=-4,2",
                "10-07T09:40 10-28T09:10 11-04T09:40 11-25T09:10",
            ),
            ("FREQ=HOURLY;INTERVAL=7;COUNT=6", "10-01T06:10 10-01T13:10 10-01T20:10"),
            (
                "FREQ=HOURLY;INTERVAL=5;BYMONTHDAY=2;BYHOUR=1,2,11,12",
                "10-02T01:10 10-02T11:10 11-02T02:10 11-02T12:10",
            ),
            ("FREQ=MINUTELY;INTERVAL=400;COUNT=5", "10-01T05:10 10-01T11:50"),
        ] {
            assert_eq!(picked("2025-09-30T09:10", rule, 5..16), expected, "{rule}");
        }
    }

    fn picked(start: &str, rule: &str, shown: Range<usize>) -> String {
        let times =
            Rule::parse(rule).unwrap().times(start.parse().unwrap(), &AUTUMN, true).unwrap();
        Vec::from_iter(times.iter().map(|time| time.to_string()[shown.clone()].to_owned()))
            .join(" ")
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() })]

        #[test]
        fn any_rule_gives_distinct_days_in_order(
            text in "FREQ=(HOUR|DAI|WEEK|MONTH|YEAR)LY(;(INTERVAL|COUNT|BYHOUR|BYWEEKNO|BYYEARDAY|BYMONTH|BYMONTHDAY|BYSETPOS)=-?[0-9]{1,5}|;BYDAY=-?[0-9]{0,2}(MO|é)){0,3}",
        ) {
            if let Ok(days) = Rule::parse(&text).and_then(|rule| rule.times(date(2025, 1, 31).at(9, 0, 0, 0), &AUTUMN, true)) {
                prop_assert!(days.is_sorted_by(|a, b| a < b) && days.iter().all(|day| AUTUMN.contains(&day.date())));
            }
        }
    }
}
