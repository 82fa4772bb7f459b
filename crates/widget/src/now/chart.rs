//! The last 24 hours and the forecast, against a usual day: as a chart, and as a table.

use std::cmp::Ordering;
use std::ops::Range;
use std::rc::Rc;

use seatcast_feed::Timestamp;
use seatcast_web::{Axis, Mark, Node, Plot, Surface, canvas, run, tag};

use super::viewport::legend;
use super::{Screen, paragraph};
use crate::advice::{DAY, HOUR};
use crate::forecasts::Subject;
use crate::text::Phrase;

pub fn chart(screen: &Screen) -> Node {
    let app = screen.app;
    let draw = move |mut surface: Surface| {
        if let Some(screen) = app.settled.get() {
            plot(&screen).draw(&mut surface);
        }
    };
    tag("div", "day card")
        .with(tag("h4", "").text(&screen.word(Phrase::ChartTitle)))
        .with(app.live(against_usual))
        .with(canvas(&screen.word(Phrase::ChartLabel), Rc::new(draw)))
        .with(app.later(key))
        .with(
            tag("details", "")
                .with(tag("summary", "").text(&screen.word(Phrase::ChartTable)))
                .with(app.later(table)),
        )
}

fn against_usual(screen: &Screen) -> Node {
    let Some((verdict, usual)) = screen.against_usual(screen.subject) else { return run() };
    let phrase = match verdict {
        Ordering::Greater => Phrase::Busier,
        Ordering::Equal => Phrase::AsUsual,
        Ordering::Less => Phrase::Quieter,
    };
    paragraph("muted", screen.say(phrase, &[&usual]))
}

fn span(screen: &Screen) -> Range<Timestamp> {
    screen.now - DAY..(screen.now + 12 * HOUR).max(screen.arrival + HOUR)
}

fn capacity(screen: &Screen) -> u32 {
    let rooms = screen.rooms_of(screen.subject);
    let counted = rooms.iter().filter_map(|&room| Some(screen.prospects[room].count?.0.capacity()));
    let all = || rooms.iter().map(|&room| screen.room(room).capacity).sum();
    counted.reduce(|sum, seats| sum + seats).unwrap_or_else(all)
}

/// When the room is closed or booked. A total has no such times.
fn shut_times(screen: &Screen) -> Vec<Range<Timestamp>> {
    let Subject::Room(room) = screen.subject else { return Vec::new() };
    let (room, span) = (screen.room(room), span(screen));
    let mut times = screen.feed().closures(room, &screen.data.zone, span.clone());
    let booked = room.bookings.iter().map(|booking| booking.start..booking.end);
    times.extend(booked.filter(|time| time.start < span.end && time.end > span.start));
    times
}

fn plot(screen: &Screen) -> Plot {
    let (span, capacity) = (span(screen), capacity(screen));
    let x = |time: Timestamp| time.unix() as f64;
    let mut marks = Vec::new();
    for time in shut_times(screen) {
        marks.push(Mark::Span { x: x(time.start)..x(time.end), ink: "--muted" });
    }
    let full = vec![(x(span.start), capacity.into()), (x(span.end), capacity.into())];
    marks.push(Mark::Dashes { points: full, ink: "--bad" });

    let history = screen.joined_history(screen.subject, span.start);
    let mut counted: Vec<(f64, f64)> =
        history.iter().map(|&(time, seats)| (x(time), seats.into())).collect();
    if let Some(expected) = screen.expected(screen.subject) {
        let (mut usual, mut band, mut mean) = (Vec::new(), Vec::new(), Vec::new());
        for step in 0..=span.end.slot() - span.start.next_slot() {
            let time = (span.start.next_slot() + step).time();
            usual.push((x(time), expected.usual_at(time).map_or(f64::NAN, f64::from)));
        }
        // Where an old feed's first steps were left out, the line does not start at the reading.
        let outlook = &expected.outlook;
        if let Some(reading) = outlook.reading.filter(|reading| reading.time >= span.start) {
            let (at, seats) = (x(reading.time), f64::from(reading.occupied));
            counted.retain(|point| point.0 < at);
            counted.push((at, seats));
            if outlook.start - reading.time <= HOUR {
                band.push((at, seats, seats));
                mean.push((at, seats));
            }
        }
        for (time, step) in outlook.timed_steps().filter(|(time, _)| *time <= span.end) {
            band.push((x(time), step.quantile(0.1).into(), step.quantile(0.9).into()));
            mean.push((x(time), step.mean().into()));
        }
        marks.push(Mark::Band { points: band, ink: "--accent" });
        marks.push(Mark::Dashes { points: usual, ink: "--muted" });
        marks.push(Mark::Line { points: mean, ink: "--accent" });
    }
    let most = counted.iter().fold(capacity, |most, point| most.max(point.1 as u32));
    marks.push(Mark::Line { points: counted, ink: "--text" });
    marks.push(Mark::Rule { x: x(screen.now), label: screen.word(Phrase::Now), ink: "--muted" });

    let mut ticks = Vec::new();
    for time in screen.whole_hours(span.start, span.end) {
        if screen.data.zone.local(time).time.minutes().is_multiple_of(6 * 60) {
            ticks.push((x(time), screen.clock.time(time)));
        }
    }
    Plot {
        x: Axis { range: x(span.start)..x(span.end), ticks },
        y: Axis::whole(0..most as i32),
        marks,
    }
}

fn key(screen: &Screen) -> Node {
    let mut entries = vec![
        ("line".into(), screen.word(Phrase::Counted)),
        ("line band".into(), screen.word(Phrase::Forecast)),
        ("line usual".into(), screen.word(Phrase::UsualDay)),
        ("line limit".into(), screen.say(Phrase::AllSeats, &[&capacity(screen)])),
    ];
    if !shut_times(screen).is_empty() {
        entries.push(("line shut".into(), screen.word(Phrase::Shut)));
    }
    legend(entries)
}

fn table(screen: &Screen) -> Node {
    let (span, expected) = (span(screen), screen.expected(screen.subject));
    let history = screen.history(screen.subject, span.start);
    let whole = |seats: f32| (!seats.is_nan()).then(|| ((seats + 0.5) as u32).to_string());
    let row = |time: Timestamp| {
        let counted = history.iter().find(|point| point.0 == time).and_then(|point| whole(point.1));
        let forecast =
            expected.filter(|_| time > screen.now).and_then(|known| known.outlook.at(time));
        let forecast = forecast.map(|step| screen.range(step.quantile(0.1), step.quantile(0.9)));
        let usual = expected.and_then(|known| whole(known.usual_at(time)?));
        let cell = |text: Option<String>| tag("td", "").text(&text.unwrap_or_else(|| "–".into()));
        let cells = [Some(screen.clock.weekday_time(time)), counted, forecast, usual];
        tag("tr", "").with(cells.into_iter().map(cell).collect())
    };
    let heading = |phrase| tag("th", "").text(&screen.word(phrase));
    let headings = [Phrase::Time, Phrase::Counted, Phrase::Forecast, Phrase::UsualDay];
    let headings = tag("tr", "").with(headings.into_iter().map(heading).collect());
    let rows = screen.whole_hours(span.start, span.end).into_iter().map(row).collect();
    tag("table", "small").with(headings).with(rows)
}
