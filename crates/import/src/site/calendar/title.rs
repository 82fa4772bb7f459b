//! Which titles may be published. Room calendars often put the organiser's name in place of the
//! subject.

use super::series::Part;
use super::syntax::Component;
use crate::names::tidy;

/// Exchange does so by default, and publishes a room's calendar without the organisers.
pub fn is_from_exchange(calendar: &Component) -> bool {
    calendar.text("PRODID").to_lowercase().contains("microsoft exchange")
}

pub fn public(part: &Part) -> Option<String> {
    let title = tidy(&part.text("SUMMARY"));
    let lower = title.to_lowercase();
    let is_personal = |event: &Component| {
        let people = event.all("ORGANIZER").chain(event.all("ATTENDEE"));
        let mut names =
            people.filter_map(|person| person.parameter("CN")).filter(|name| !name.is_empty());
        event.is("CLASS", "PRIVATE")
            || event.is("CLASS", "CONFIDENTIAL")
            || names.any(|name| lower.contains(&name.to_lowercase()))
    };
    let public =
        !title.is_empty() && !title.contains('@') && !part.events.iter().copied().any(is_personal);
    public.then(|| title.chars().take(120).collect())
}
