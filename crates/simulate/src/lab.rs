//! How a simulated room is described.

use seatcast_feed::{Hours, Landmark, Machine, Room, Span, Week, Weekday};

/// A room, and the habits of those who use it.
#[derive(Debug, Clone)]
pub struct Lab {
    /// The room as the feed has it, without anything that changes.
    pub room: Room,
    pub habits: Habits,
    pub classes: Vec<Class>,
}

/// When and how much a room is wanted.
#[derive(Debug, Clone, Copy)]
pub struct Habits {
    /// Seats wanted at an ordinary weekday's peak, over seats there. Above 1, people are turned away.
    pub load: f64,
    /// The hour of that peak.
    pub peak_hour: f64,
    /// The evening's demand over the peak's.
    pub evening: f64,
    /// The share of visitors who only print or read their mail.
    pub quick_visits: f64,
    /// How much a deadline adds to demand, at its height.
    pub deadline_rush: f64,
}

/// A class that meets every week.
#[derive(Debug, Clone, Copy)]
pub struct Class {
    pub title: &'static str,
    pub day: Weekday,
    pub hour: u32,
    pub hours: u32,
}

/// A room with the machines and landmarks of a drawing, in which `#` is a seat and a capital is
/// the Door, Windows, Printer or Board.
pub fn furnished(id: &str, name: &str, drawing: &[&str]) -> Room {
    let mut room = Room { id: id.into(), name: Some(name.into()), ..Room::default() };
    for (y, row) in (0_u8..).zip(drawing) {
        for (x, mark) in (0_u8..).zip(row.chars()) {
            let (x, y) = (f32::from(x), f32::from(y));
            let mut landmark = |label: &str| {
                room.landmarks.push(Landmark { label: label.into(), x, y });
            };
            match mark {
                'D' => landmark("Door"),
                'W' => landmark("Windows"),
                'P' => landmark("Printer"),
                'B' => landmark("Board"),
                '#' => {
                    room.capacity += 1;
                    let id = format!("{id}-{:02}", room.capacity);
                    room.machines.push(Machine {
                        id,
                        x: Some(x),
                        y: Some(y),
                        ..Machine::default()
                    });
                }
                _ => {}
            }
        }
    }
    room
}

/// The same hours from Monday to Friday, and others or none at the weekend.
pub fn hours(weekdays: &str, weekend: Option<&str>) -> Hours {
    let spans = |text: &str| vec![text.parse::<Span>().expect("the hours here are well formed")];
    let weekend = weekend.map(spans).unwrap_or_default();
    let [mon, tue, wed, thu, fri] = [weekdays; 5].map(spans);
    let weekly = Week { mon, tue, wed, thu, fri, sat: weekend.clone(), sun: weekend };
    Hours { weekly: Some(weekly), exceptions: Vec::new() }
}

pub fn names(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.into()).collect()
}
