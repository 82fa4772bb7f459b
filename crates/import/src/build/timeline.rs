//! When one machine was in use, and how it was left.

use std::ops::Range;

use seatcast_feed::{State, Thresholds, Timestamp};

use crate::log::{Login, MachineLog, Report};

/// A login with no logout ends after this many seconds.
const LONGEST_LOGIN: i64 = 12 * 3600;

pub struct Timeline {
    /// In order, and never overlapping: a machine is one seat.
    pub in_use: Vec<Range<Timestamp>>,
    pub state: State,
    pub since: Option<Timestamp>,
    pub seen: Option<Timestamp>,
}

impl Timeline {
    /// `unheard` is the state of a machine with no records.
    pub fn new(
        log: MachineLog,
        thresholds: Thresholds,
        updated: Timestamp,
        unheard: State,
    ) -> Self {
        let (changes, checkins) = (in_order(log.changes), in_order(log.checkins));
        let awake = i64::from(thresholds.asleep_minutes) * 60 + 1;
        let mut logins = log.logins;
        logins.extend(as_logins(&changes, LONGEST_LOGIN).chain(as_logins(&checkins, awake)));
        let in_use = separate(logins);
        let seen = checkins.last().map(|report| report.time);
        let reports = [changes, checkins]
            .into_iter()
            .max_by_key(|reports| reports.last().map(|last| last.time));
        let reports = reports.unwrap_or_default();
        let run = reports.chunk_by(|a, b| a.state == b.state).next_back().unwrap_or_default();
        let (state, since) = match (in_use.last(), run.last()) {
            (Some(login), _) if login.contains(&updated) => (State::InUse, Some(login.start)),
            (login, Some(report))
                if report.state != State::InUse
                    && login.is_none_or(|login| login.end <= report.time) =>
            {
                (report.state, Some(run[0].time))
            }
            (Some(login), _) => (Self::after_silence(seen, updated, awake), Some(login.end)),
            (None, _) => (unheard, None),
        };
        Self { in_use, state, since, seen }
    }

    fn after_silence(seen: Option<Timestamp>, updated: Timestamp, awake: i64) -> State {
        if seen.is_some_and(|seen| updated - seen >= awake) { State::Asleep } else { State::Free }
    }

    /// Hours in use within a stretch, to a tenth.
    pub fn hours(&self, during: Range<Timestamp>) -> f32 {
        let overlap =
            |login: &Range<_>| (during.end.min(login.end) - during.start.max(login.start)).max(0);
        (self.in_use.iter().map(overlap).sum::<i64>() as f64 / 360.0).round() as f32 / 10.0
    }
}

/// Sorts reports and leaves one for each instant, in a way that does not depend on their order in
/// the file: a login and a logout at the same instant cancel out.
fn in_order(mut reports: Vec<Report>) -> Vec<Report> {
    let instant = |report: &Report| (report.time, std::cmp::Reverse(report.early));
    reports.sort_unstable_by_key(instant);
    let mut kept: Vec<Report> = Vec::new();
    for tied in reports.chunk_by(|a, b| instant(a) == instant(b)) {
        let was_in_use = kept.last().is_some_and(|last| last.state == State::InUse);
        let preference = |report: &&Report| match report.state {
            State::InUse if was_in_use => 0,
            State::Free => 1,
            State::Asleep => 2,
            State::OutOfOrder | State::Unknown => 3,
            State::InUse => 4,
        };
        kept.extend(tied.iter().min_by_key(preference));
    }
    kept
}

/// A report of use holds until the next report, but for no more than `longest` seconds.
fn as_logins(reports: &[Report], longest: i64) -> impl Iterator<Item = Login> {
    let mut logins: Vec<Login> = Vec::new();
    for (index, report) in
        reports.iter().enumerate().filter(|(_, report)| report.state == State::InUse)
    {
        let limit = report.time + longest;
        let end = Some(reports.get(index + 1).map_or(limit, |next| next.time.min(limit)));
        match logins.last_mut() {
            Some(last) if last.end == Some(report.time) => last.end = end,
            _ => logins.push(Login { start: report.time, end }),
        }
    }
    logins.into_iter()
}

/// Where logins overlap, the later takes over the seat. A row that has an end replaces one with
/// the same start and none.
fn separate(mut logins: Vec<Login>) -> Vec<Range<Timestamp>> {
    logins.sort_unstable_by_key(|login| (login.start, std::cmp::Reverse(login.end)));
    logins.dedup_by_key(|login| login.start);
    let mut taken_until = Timestamp::default();
    let ranges = logins.iter().enumerate().map(|(index, login)| {
        taken_until = taken_until.max(login.end.unwrap_or_default());
        let end = taken_until.max(login.end.unwrap_or(login.start + LONGEST_LOGIN));
        login.start..logins.get(index + 1).map_or(end, |next| end.min(next.start))
    });
    ranges.collect()
}
