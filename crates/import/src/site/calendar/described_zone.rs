//! A zone as a `VTIMEZONE` describes it.

use jiff::civil::{Date, DateTime, date};
use jiff::{SignedDuration, ToSpan};

use super::recurrence::Rule;
use super::syntax::Component;

/// Outlook's rules begin in 1601.
const FOLLOWED_FROM: Date = date(1970, 1, 1);
const MOST_CHANGES: usize = 2_000;

pub struct Description {
    /// In order, and never empty.
    changes: Vec<Change>,
    /// Whether it has rules, and does not merely list a few years' changes.
    has_rules: bool,
}

#[derive(Clone, Copy)]
struct Change {
    /// What the clock shows just before.
    time: DateTime,
    /// East of UTC.
    before: SignedDuration,
    after: SignedDuration,
}

impl Description {
    pub fn read(zone: &Component, last: Date) -> Option<Self> {
        let mut changes = Vec::new();
        for part in &zone.children {
            changes.extend(changes_of(part, last)?);
            if changes.len() > MOST_CHANGES {
                return None;
            }
        }
        changes.sort_by_key(|change| change.time);
        let has_rules = zone.children.iter().any(|part| part.get("RRULE").is_some());
        (!changes.is_empty()).then_some(Self { changes, has_rules })
    }

    /// Whether it still says what the clocks do on a day.
    pub fn reaches(&self, day: Date) -> bool {
        let last = self.changes[self.changes.len() - 1];
        self.has_rules
            || self.changes.len() == 1
            || last.time.date() >= day.saturating_sub(4.months())
    }

    /// A reading that is skipped or repeated has the offset from before the change.
    pub fn offset_when_showing(&self, civil: DateTime) -> SignedDuration {
        self.offset(|change| {
            let skipped = (change.after - change.before).max(SignedDuration::ZERO);
            change.time.saturating_add(skipped) <= civil
        })
    }

    pub fn offset_at(&self, utc: DateTime) -> SignedDuration {
        self.offset(|change| change.time.saturating_sub(change.before) <= utc)
    }

    fn offset(&self, has_passed: impl Fn(&Change) -> bool) -> SignedDuration {
        let passed = &self.changes[..self.changes.partition_point(has_passed)];
        passed.last().map_or(self.changes[0].before, |change| change.after)
    }
}

/// When a zone's STANDARD or DAYLIGHT part comes into force.
fn changes_of(part: &Component, last: Date) -> Option<Vec<Change>> {
    let after = offset(&part.text("TZOFFSETTO"))?;
    let before = offset(&part.text("TZOFFSETFROM")).unwrap_or(after);
    let local = |text: &str| match text.trim().strip_suffix('Z') {
        Some(utc) => utc.parse::<DateTime>().ok()?.checked_add(before).ok(),
        None => text.trim().parse().ok(),
    };
    let start = local(&part.get("DTSTART")?.value)?;
    let listed = part.all("RDATE").flat_map(|property| property.value.split(','));
    let mut times: Vec<_> = listed.filter_map(local).chain([start]).collect();
    if let Some(property) = part.get("RRULE") {
        let rule = Rule::parse(&property.value).ok()?;
        // Programs disagree on UNTIL's zone, and a day more cannot take in another year's change.
        let until =
            rule.until.as_deref().and_then(local).map(|time| time.date().saturating_add(1.day()));
        let days = FOLLOWED_FROM..=until.map_or(last, |until| until.min(last));
        times.extend(rule.times(start, &days, true).ok()?);
    }
    Some(times.into_iter().map(|time| Change { time, before, after }).collect())
}

/// `+0100`, or `-033000` with seconds, which are dropped.
fn offset(text: &str) -> Option<SignedDuration> {
    let hours_minutes: i64 = text.replace(':', "").get(..5)?.parse().ok()?;
    Some(SignedDuration::from_mins(hours_minutes / 100 * 60 + hours_minutes % 100))
}
