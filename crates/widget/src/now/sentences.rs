//! Counts, forecasts and obstacles in a student's words. An empty string is nothing to say.

use seatcast_feed::State;

use super::Screen;
use crate::advice::{Block, DAY, Freshness, HOUR, Level, MINUTE, Prospect};
use crate::forecasts::Subject;
use crate::text::Phrase;

/// A machine's state as a CSS class, and in words.
pub fn state_names(state: State) -> (&'static str, Phrase) {
    match state {
        State::Free => ("free", Phrase::StateFree),
        State::InUse => ("in-use", Phrase::StateInUse),
        State::Asleep => ("asleep", Phrase::StateAsleep),
        State::OutOfOrder => ("broken", Phrase::StateBroken),
        State::Unknown => ("unknown", Phrase::StateUnknown),
    }
}

pub const STATES: [State; 5] =
    [State::Free, State::InUse, State::Asleep, State::OutOfOrder, State::Unknown];

/// The CSS class that shades a room by its forecast.
pub fn shade(prospect: &Prospect) -> &'static str {
    match prospect.odds.filter(|_| prospect.obstacle.is_none()).map(|odds| odds.level()) {
        Some(Level::Good) => "good",
        Some(Level::Fair) => "fair",
        Some(Level::Poor) => "poor",
        None => "none",
    }
}

/// Joins the parts that have something to say.
pub fn joined(parts: &[String], between: &str) -> String {
    let mut whole = String::new();
    for part in parts.iter().filter(|part| !part.is_empty()) {
        whole.push_str(if whole.is_empty() { "" } else { between });
        whole.push_str(part);
    }
    whole
}

impl Screen {
    pub fn age(&self) -> String {
        match self.now - self.read {
            _ if self.freshness == Freshness::Unknown => self.word(Phrase::AgeUnknown),
            ..MINUTE => self.word(Phrase::UpdatedJustNow),
            age if age < 100 * MINUTE => self.say(Phrase::UpdatedMinutes, &[&(age / MINUTE)]),
            age if age < 2 * DAY => self.say(Phrase::UpdatedHours, &[&((age + HOUR / 2) / HOUR)]),
            age => self.say(Phrase::UpdatedDays, &[&(age / DAY)]),
        }
    }

    /// "12" and "free", or no number and why. Old counts carry their time.
    pub fn headline(&self, prospect: &Prospect) -> (String, String) {
        match (&prospect.shut, prospect.count) {
            (Some(Block { booking: Some(_), .. }), _) => (String::new(), self.word(Phrase::Booked)),
            (Some(_), _) => (String::new(), self.word(Phrase::Closed)),
            (None, None) => (String::new(), self.word(Phrase::NoCount)),
            (None, Some((tally, time))) => {
                let phrase = if self.is_live(time) { Phrase::Free } else { Phrase::FreeAt };
                (tally.free.to_string(), self.say(phrase, &[&self.time(time)]))
            }
        }
    }

    pub fn headline_text(&self, prospect: &Prospect) -> String {
        let (number, words) = self.headline(prospect);
        joined(&[number, words], " ")
    }

    pub fn asleep(&self, prospect: &Prospect) -> String {
        let asleep = prospect.count.map_or(0, |(tally, _)| tally.asleep);
        let shown = asleep > 0 && prospect.shut.is_none();
        if shown { self.say(Phrase::AsleepCount, &[&asleep]) } else { String::new() }
    }

    /// "27 of 32 in use · 1 out of order", or when a shut room opens.
    pub fn breakdown(&self, prospect: &Prospect) -> String {
        if let Some(block) = &prospect.shut {
            let opens = block.end.map(|end| self.say(Phrase::OpenFrom, &[&self.time(end)]));
            let title = block.booking.clone().unwrap_or_default();
            return joined(&[title, opens.unwrap_or_default()], " · ");
        }
        let Some((tally, _)) = prospect.count else { return String::new() };
        let broken =
            (tally.out_of_order > 0).then(|| self.say(Phrase::BrokenCount, &[&tally.out_of_order]));
        let in_use = self.say(Phrase::InUseOf, &[&tally.in_use, &tally.capacity()]);
        joined(&[in_use, broken.unwrap_or_default()], " · ")
    }

    pub fn range(&self, low: u32, high: u32) -> String {
        if low == high { low.to_string() } else { self.say(Phrase::Between, &[&low, &high]) }
    }

    /// "Probably 8 to 14 free at 15:55".
    pub fn forecast(&self, subject: Subject, prospect: &Prospect) -> String {
        let time = self.time(self.arrival);
        let Some(odds) = prospect.odds else {
            let shut = prospect.obstacle.as_ref().is_some_and(|block| block.start <= self.arrival);
            if shut || prospect.count.is_none() {
                return String::new();
            }
            let ready = self.forecasts.failed || self.expected(subject).is_some();
            if let Subject::Room(room) = subject {
                self.app.site.want(room);
            }
            return self.word(if ready { Phrase::NoForecast } else { Phrase::Forecasting });
        };
        if odds.high == 0 {
            return self.say(Phrase::ProbablyFull, &[&time]);
        }
        let asleep = prospect.count.is_some_and(|(tally, _)| tally.asleep > 0);
        let kind =
            self.word(if asleep && !odds.usual { Phrase::FreeOrAsleep } else { Phrase::Free });
        let phrase = if odds.usual { Phrase::Usually } else { Phrase::Probably };
        self.say(phrase, &[&self.range(odds.low, odds.high), &kind, &time])
    }

    /// "95% chance of a seat".
    pub fn chance(&self, prospect: &Prospect) -> String {
        let (Some(odds), Some((tally, _))) = (prospect.odds, prospect.count) else {
            return String::new();
        };
        match self.wish.seats {
            _ if tally.capacity() == 0 => String::new(),
            1 => self.say(Phrase::ChanceOfSeat, &[&odds.percent()]),
            seats if seats > tally.capacity() => self.say(Phrase::TooSmall, &[&seats]),
            seats => self.say(Phrase::ChanceOfSeats, &[&odds.percent(), &seats]),
        }
    }

    /// "Closes at 18:00", or "Booked until 15:00 (Algorithms)" if it has begun.
    pub fn block(&self, block: &Block, begun: bool) -> String {
        let (plain, from, until) = match block.booking {
            Some(_) => (Phrase::Booked, Phrase::BookedFrom, Phrase::BookedUntil),
            None => (Phrase::Closed, Phrase::Closes, Phrase::ClosedUntil),
        };
        let when = match block.end {
            _ if !begun => self.say(from, &[&self.time(block.start)]),
            Some(end) => self.say(until, &[&self.time(end)]),
            None => self.word(plain),
        };
        match block.booking.as_deref() {
            None | Some("") => when,
            Some(title) => format!("{when} ({title})"),
        }
    }

    /// What will get in the way, unless it is what the headline already says.
    pub fn obstacle(&self, prospect: &Prospect) -> String {
        let new = prospect.obstacle.as_ref().filter(|_| prospect.obstacle != prospect.shut);
        new.map(|block| self.block(block, false)).unwrap_or_default()
    }

    /// For a full room, how long until there is space.
    pub fn wait_for(&self, room: usize) -> String {
        let prospect = &self.prospects[room];
        if !self.is_full(room) || prospect.odds.is_none() || prospect.obstacle.is_some() {
            return String::new();
        }
        let phrase = if self.wish.seats == 1 { Phrase::Wait } else { Phrase::WaitForSeats };
        match self.wait(room) {
            Some(minutes) => self.say(phrase, &[&minutes, &self.wish.seats]),
            None => self.word(Phrase::LongWait),
        }
    }
}
