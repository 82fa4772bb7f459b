//! Findings about busy and quiet spells: one for the site where it had one, and else one a room.

use seatcast_feed::Date;

use super::filling::is_on_course;
use super::{Finding, MANY_ROOMS};
use crate::unusual::Change;
use crate::words::sentences::{adjective, against_usual, evidence, exception, those_days, trend};
use crate::words::{Unit, listed, spell};
use crate::{Direction, Exception, Insights, RoomInsight};

/// A room with under this share of its usual use was as good as empty.
const DESERTED: f32 = 0.02;
/// A trend is no explanation of a spell shorter than this.
const TREND_DAYS: i64 = 4;

pub(super) fn findings(insights: &Insights) -> Vec<Finding> {
    let mut findings = Vec::new();
    for direction in [Direction::Quiet, Direction::Busy] {
        let rooms = insights.rooms.iter();
        let mut spells: Vec<_> =
            rooms.filter_map(|room| Some((room, room.exception_to(direction)?))).collect();
        if let Some((site, (from, to))) = site_wide(insights, &spells, direction) {
            findings.push(site);
            spells.retain(|(_, spell)| spell.to < from || to < spell.from);
        }
        spells.retain(|(room, _)| direction == Direction::Quiet || !is_on_course(room, insights));
        findings.extend(spells.into_iter().map(|(room, spell)| of_room(room, spell)));
    }
    findings
}

fn of_room(room: &RoomInsight, spell: &Exception) -> Finding {
    let is_that_way = room.trend.is_some_and(|trend| trend.per_week * spell.direction.sign() > 0.0);
    let explains = is_that_way && spell.to - spell.from + 1 >= TREND_DAYS;
    let is_deserted = spell.change.actual < DESERTED * spell.change.usual;
    let doubt = is_deserted.then(|| "It was closed, or else nothing was being counted.".into());
    let sentences = [Some(evidence(spell, room.unit)), doubt, trend(room).filter(|_| explains)];
    Finding {
        topic: spell.direction.into(),
        headline: format!("{} was {}", room.name, exception(spell)),
        detail: sentences.into_iter().flatten().collect::<Vec<_>>().join(" "),
        room: Some(room.id.clone()),
        seat_hours: spell.change.seat_hours().abs(),
        unit: room.unit,
    }
}

/// The cause is the site's if, on the days of its rooms' exceptions, there are two of three signs:
/// more than one room had an exception; half of all changed markedly; several did, and so did the
/// site's total.
fn site_wide(
    insights: &Insights,
    spells: &[(&RoomInsight, &Exception)],
    direction: Direction,
) -> Option<(Finding, (Date, Date))> {
    let settled = insights.rooms.iter().filter(|room| room.new_normal == Some(direction)).count();
    // The site has had its finding, if as many rooms have settled at this level as have reached it.
    let (from, to) = shared_days(insights, spells).filter(|_| spells.len() > settled)?;
    let mut changes: Vec<_> = (insights.rooms.iter())
        .filter_map(|room| Some((room, change_in(room, from, to)?)))
        .collect();
    let total = |changes: &[(_, Change)]| {
        Change::over(changes, |(_, change)| Some((change.actual, change.usual)))
    };
    let (judged, site) = (changes.len(), total(&changes));
    changes.retain(|(_, change)| change.is_marked(direction));
    let signs = [
        spells.iter().filter(|(_, spell)| spell.from <= to && from <= spell.to).count() >= 2,
        changes.len() >= judged.div_ceil(2).max(2),
        changes.len() >= MANY_ROOMS && site.is_marked(direction),
    ];
    if signs.into_iter().filter(|&holds| holds).count() < 2 {
        return None;
    }
    changes.sort_by(|a, b| b.1.seat_hours().abs().total_cmp(&a.1.seat_hours().abs()));
    let total = total(&changes);
    let rooms = match changes.len() {
        2 if judged == 2 => "both".into(),
        count if count == judged => format!("all {count}"),
        count => format!("{count} of {judged}"),
    };
    let cause = match direction {
        Direction::Quiet => "a holiday, a closure or a fault in the logs",
        Direction::Busy => "an event, exams or the start of a term or season",
    };
    let unit = Unit::shared(changes.iter().map(|(room, _)| room.unit));
    let finding = Finding {
        topic: direction.into(),
        headline: format!("The site was unusually {} {}", adjective(direction), spell(from, to)),
        detail: format!(
            "In {rooms} rooms together, use {} was {}. {} changed most. So many rooms at once \
             suggests {cause}.",
            those_days(from, to),
            against_usual(total, unit),
            listed(changes.iter().take(2).map(|(room, _)| room.name.clone()).collect()),
        ),
        room: Some(changes[0].0.id.clone()),
        seat_hours: total.seat_hours().abs(),
        unit,
    };
    Some((finding, (from, to)))
}

/// A room's use on some days, as far as its readings can be believed.
fn change_in(room: &RoomInsight, from: Date, to: Date) -> Option<Change> {
    let is_sound = |date| !room.faults.iter().any(|fault| (fault.from..=fault.to).contains(&date));
    Some(room.chart.as_ref().ok()?.change(|date| (from..=to).contains(&date) && is_sound(date)))
}

/// The day that most spells include, and the days around it that half as many include.
fn shared_days(insights: &Insights, spells: &[(&RoomInsight, &Exception)]) -> Option<(Date, Date)> {
    let count = |date: Date| spells.iter().filter(|(_, spell)| spell.includes(date)).count();
    let dates = (0..=insights.to - insights.from).map(|day| insights.from + day);
    let top = dates.max_by_key(|&date| count(date)).filter(|&date| count(date) > 0)?;
    let reach = |step: i64| {
        let dates = (0..).map(|days| top + step * days);
        dates.take_while(|&date| 2 * count(date) >= count(top)).last()
    };
    reach(-1).zip(reach(1))
}
