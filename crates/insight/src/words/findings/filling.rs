//! Findings about rooms that run out of seats, or soon may.

use super::{Finding, MANY_ROOMS, Topic};
use crate::words::sentences::{course, growth, how_often};
use crate::words::{Unit, about, between, counted, listed};
use crate::{Direction, Filling, Insights, RoomInsight};

/// A room that is full for this many hours in a week is short of seats.
const OFTEN_FULL_HOURS: f32 = 5.0;
/// Those who find a room full are in no log. They are taken to want this share more seats, or one.
const TURNED_AWAY: f32 = 0.1;
/// A rise is pressing if its line meets the seats within this many days.
const SOON_DAYS: i64 = 120;

pub(super) fn findings(insights: &Insights) -> Vec<Finding> {
    let is_short = |room: &RoomInsight, filling: &Filling| {
        filling.hours >= OFTEN_FULL_HOURS || filling.is_growing() && is_rising(room)
    };
    let mut full: Vec<_> = (insights.rooms.iter())
        .filter_map(|room| Some((room, room.filling().filter(|full| is_short(room, full))?)))
        .collect();
    full.sort_by(|a, b| turned_away(b).total_cmp(&turned_away(a)));
    let mut findings = match full.len() {
        MANY_ROOMS.. => vec![many_full(&full)],
        _ => full.iter().map(one_full).collect(),
    };
    findings.extend(insights.rooms.iter().filter_map(|room| rising(room, insights)));
    findings
}

/// Whether a room has a finding with dates, which then also explains why it was busy.
pub(super) fn is_on_course(room: &RoomInsight, insights: &Insights) -> bool {
    room.full_by().is_some_and(|date| date - insights.to <= SOON_DAYS)
}

fn is_rising(room: &RoomInsight) -> bool {
    room.trend.is_some_and(|trend| trend.per_week > 0.0)
}

fn turned_away((room, filling): &(&RoomInsight, Filling)) -> f32 {
    filling.hours * (TURNED_AWAY * room.seats as f32).max(1.0)
}

fn one_full(full: &(&RoomInsight, Filling)) -> Finding {
    let &(room, filling) = full;
    let size = match room.unit {
        Unit::Seats => Some(counted(room.seats, "usable seat")),
        Unit::People => Some(room.unit.capacity(room.seats)),
        Unit::Percent => None,
    };
    let sentences = [
        size.map(|size| format!("It has {size}.")),
        growth(filling),
        course(room).filter(|_| is_rising(room)),
    ];
    Finding {
        topic: Topic::Filling,
        headline: format!("{} was {}", room.name, how_often(room, filling)),
        detail: sentences.into_iter().flatten().collect::<Vec<_>>().join(" "),
        room: Some(room.id.clone()),
        seat_hours: turned_away(full),
        unit: room.unit,
    }
}

fn many_full(full: &[(&RoomInsight, Filling)]) -> Finding {
    let (first, filling) = full[0];
    let others = full[1..].iter().map(|(room, filling)| {
        format!("{} ({})", room.name, counted(about(filling.hours), "hour"))
    });
    let together = Filling {
        hours: full.iter().map(|(_, filling)| filling.hours).sum(),
        hours_before: full.iter().map(|(_, filling)| filling.hours_before).sum(),
        ..filling
    };
    let unit = Unit::shared(full.iter().map(|(room, _)| room.unit));
    let detail = format!(
        "{} was {}. The others are {}. Together that makes {}. {}",
        first.name,
        how_often(first, filling),
        listed(others.collect()),
        counted(about(together.hours), "hour"),
        growth(together).unwrap_or_default(),
    );
    Finding {
        topic: Topic::Filling,
        headline: format!("{} rooms ran out of {}", full.len(), unit.space()),
        detail: detail.trim_end().into(),
        room: Some(first.id.clone()),
        seat_hours: full.iter().map(turned_away).sum(),
        unit,
    }
}

/// A room that has not filled yet. Without a date, its rise is news only once it is large, and no
/// longer an exception.
fn rising(room: &RoomInsight, insights: &Insights) -> Option<Finding> {
    let meets_seats = room.trend?.full_by(room.seats)?;
    if meets_seats - insights.to > SOON_DAYS || room.has_filled(room.seats) {
        return None;
    }
    let (headline, caution) = match room.full_between() {
        Some(dates) => (
            format!("{} is on course to fill {}", room.name, between(dates)),
            " The dates assume that this goes on, and know nothing of terms.",
        ),
        None if room.new_normal != Some(Direction::Busy) => return None,
        None => (
            format!("{} is getting busier", room.name),
            " The rise is too young or too uneven to say when it would fill.",
        ),
    };
    Some(Finding {
        topic: Topic::Filling,
        headline,
        detail: course(room)? + caution,
        room: Some(room.id.clone()),
        seat_hours: room.chart.as_ref().ok()?.change(|_| true).seat_hours().max(0.0),
        unit: room.unit,
    })
}
