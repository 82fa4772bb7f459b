//! A location's opening hours: an ordinary week, and periods that differ from it.

use anyhow::Result;
use seatcast_feed::{Date, Exception, Hours, Span, TimeOfDay, Week};
use serde::Deserialize;
use serde_json::Value;

use super::time::Time;
use crate::hours::week;
use crate::notes::Fault;
use crate::snapshots::snapshot::Snapshot;

/// A period with opening times is written out day by day.
const MOST_DAYS: i64 = 731;

type Moment = (Date, TimeOfDay);

#[derive(Deserialize)]
pub struct OpeningHours {
    #[serde(default)]
    weekly_opening_hours: Vec<[Time; 2]>,
    #[serde(default)]
    exceptional_opening_hours: Value,
}

#[derive(Deserialize)]
struct Period {
    start: Time,
    end: Time,
    /// With none, it is closed.
    opening_hours: Option<Vec<[Time; 2]>>,
}

impl OpeningHours {
    pub fn read(&self, name: &str, snapshot: &mut Snapshot) -> Result<Option<Hours>> {
        let stretches = local(&self.weekly_opening_hours).filter(|all| !all.is_empty());
        let mut hours = Hours { weekly: stretches.map(|all| weekly(&all)), exceptions: Vec::new() };
        let place = format!("{name}, exceptional hours");
        snapshot.each(&self.exceptional_opening_hours, &place, |_, period: Period| {
            let exceptions = period.exceptions(&hours).map_err(Fault::Skip)?;
            hours.exceptions.extend(exceptions);
            Ok(())
        })?;
        Ok(Some(hours).filter(|hours| *hours != Hours::default()))
    }
}

impl Period {
    /// Before it starts on its first day, and after it ends on its last, the usual hours hold.
    fn exceptions(&self, usual: &Hours) -> Result<Vec<Exception>, String> {
        let garbled = "it has a date that cannot be read";
        let stretches = local(self.opening_hours.as_deref().unwrap_or(&[])).ok_or(garbled)?;
        let (start, mut end) = self.start.local().zip(self.end.local()).ok_or(garbled)?;
        if Some(end.1) == TimeOfDay::new(23, 59) || end == (start.0, TimeOfDay::MIDNIGHT) {
            end = (end.0 + 1, TimeOfDay::MIDNIGHT);
        }
        let last = end.0 - i64::from(end.1 == TimeOfDay::MIDNIGHT);
        let days: Vec<_> = match last - start.0 {
            _ if end <= start => return Err("it ends before it starts".into()),
            3.. if stretches.is_empty() => vec![start.0, start.0 + 1, last - 1, last],
            MOST_DAYS.. => return Err(format!("it lasts for more than {MOST_DAYS} days")),
            length => (0..=length).map(|step| start.0 + step).collect(),
        };
        // Stretches within one week are a sample of every week. Any others are for their own dates.
        let opens = stretches.iter().map(|[opens, _]| opens.0);
        let is_dated = opens.clone().max().zip(opens.min()).is_some_and(|(a, b)| a - b >= 7);
        let sample = weekly(&stretches);
        let whole_day = [Span { from: TimeOfDay::MIDNIGHT, to: end_of_day() }];
        let mut exceptions: Vec<Exception> = Vec::new();
        for day in days {
            let Some(Span { from, to }) = part_on(day, [start, end]) else { continue };
            let dated: Vec<_> = stretches.iter().filter_map(|&one| part_on(day, one)).collect();
            let special = if is_dated { &dated } else { sample.on(day.weekday()) };
            let usual = usual.on(day).unwrap_or(&whole_day);
            let open = [
                between(usual, TimeOfDay::MIDNIGHT, from),
                between(special, from, to),
                between(usual, to, end_of_day()),
            ]
            .concat();
            match exceptions.last_mut().filter(|previous| previous.open == open) {
                Some(previous) => previous.to = Some(day),
                None => exceptions.push(Exception { from: day, to: None, open }),
            }
        }
        Ok(exceptions)
    }
}

fn local(stretches: &[[Time; 2]]) -> Option<Vec<[Moment; 2]>> {
    stretches.iter().map(|[opens, closes]| Some([opens.local()?, closes.local()?])).collect()
}

/// The hours are stretches of one sample week, and a stretch may last for days.
fn weekly(stretches: &[[Moment; 2]]) -> Week {
    let mut days: [Vec<Span>; 7] = Default::default();
    for &stretch in stretches {
        for day in (0..=7).map(|step| stretch[0].0 + step) {
            days[day.weekday() as usize].extend(part_on(day, stretch));
        }
    }
    week(days)
}

fn part_on(day: Date, [opens, closes]: [Moment; 2]) -> Option<Span> {
    let (from, to) = (opens.max((day, TimeOfDay::MIDNIGHT)), closes.min((day, end_of_day())));
    (from < to).then_some(Span { from: from.1, to: to.1 })
}

fn between(spans: &[Span], from: TimeOfDay, to: TimeOfDay) -> Vec<Span> {
    let cut = spans.iter().map(|span| Span { from: span.from.max(from), to: span.to.min(to) });
    cut.filter(|span| span.from < span.to).collect()
}

fn end_of_day() -> TimeOfDay {
    TimeOfDay::new(24, 0).expect("24:00 is a time of day")
}
