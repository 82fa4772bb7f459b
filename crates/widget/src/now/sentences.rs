//! Counts, forecasts and obstacles in a student's words. An empty string is nothing to say.

use seatcast_feed::State;
use seatcast_forecast::Basis;

use super::Screen;
use crate::advice::{Block, Cause, DAY, Freshness, HOUR, Level, MINUTE, Prospect};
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

pub fn in_words(level: Level) -> Phrase {
    match level {
        Level::Good => Phrase::Likely,
        Level::Fair => Phrase::Maybe,
        Level::Poor => Phrase::Unlikely,
    }
}

/// A block with no time, with its start, with its end, and the end by itself.
struct BlockPhrases {
    plain: Phrase,
    from: Phrase,
    until: Phrase,
    over: Phrase,
}

fn block_phrases(cause: &Cause) -> BlockPhrases {
    use Phrase::*;
    let (plain, from, until, over) = match cause {
        Cause::Closed => (Closed, Closes, ClosedUntil, OpenFrom),
        Cause::Booked(_) => (Booked, BookedFrom, BookedUntil, OpenFrom),
        Cause::UsuallyIdle => (Idle, IdleFrom, IdleUntil, InUseFrom),
    };
    BlockPhrases { plain, from, until, over }
}

fn title(block: &Block) -> String {
    match &block.cause {
        Cause::Booked(title) => title.clone(),
        _ => String::new(),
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
            (Some(block), _) => (String::new(), self.word(block_phrases(&block.cause).plain)),
            (None, None) => (String::new(), self.no_count(prospect)),
            (None, Some((tally, time))) => {
                let phrase = if self.is_live(time) { Phrase::Free } else { Phrase::FreeAt };
                (tally.free.to_string(), self.say(phrase, &[&self.time(time)]))
            }
        }
    }

    /// "No data", or since when if the room's log has fallen silent.
    pub fn no_count(&self, prospect: &Prospect) -> String {
        match prospect.silent_since {
            Some(since) => self.say(Phrase::SilentSince, &[&self.time(since)]),
            None => self.word(Phrase::NoCount),
        }
    }

    /// "Open from 08:00".
    pub fn reopening(&self, block: &Block) -> String {
        let phrase = block_phrases(&block.cause).over;
        block.end.map(|end| self.say(phrase, &[&self.time(end)])).unwrap_or_default()
    }

    /// What a room's forecast rests on, if it has one.
    pub fn basis(&self, room: usize) -> String {
        let (prospect, routine) = (&self.prospects[room], self.routine(room));
        let Some((_, read)) = prospect.count.filter(|_| prospect.odds.is_some()) else {
            return String::new();
        };
        match prospect.basis {
            Some(Basis::Sound) => self.say(Phrase::OnSoundData, &[&routine.days()]),
            Some(Basis::SparseReadings) => {
                self.say(Phrase::OnSparseReadings, &[&routine.interval_minutes()])
            }
            Some(Basis::StillLearning) => self.say(Phrase::OnFewDays, &[&routine.days().max(1)]),
            _ => self.say(Phrase::OnOldData, &[&self.time(read)]),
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
            return joined(&[title(block), self.reopening(block)], " · ");
        }
        let Some((tally, _)) = prospect.count else {
            return prospect
                .silent_since
                .map(|_| self.word(Phrase::FaultOrHoliday))
                .unwrap_or_default();
        };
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

    /// "95% chance of a seat", or "Space likely" where a percentage would rest on too little.
    pub fn chance(&self, prospect: &Prospect) -> String {
        let (Some(odds), Some((tally, _))) = (prospect.odds, prospect.count) else {
            return String::new();
        };
        match self.wish.seats {
            _ if tally.capacity() == 0 => String::new(),
            seats if seats > tally.capacity() => self.say(Phrase::TooSmall, &[&seats]),
            _ if !prospect.has_firm_odds() => self.word(in_words(odds.level())),
            1 => self.say(Phrase::ChanceOfSeat, &[&odds.percent()]),
            seats => self.say(Phrase::ChanceOfSeats, &[&odds.percent(), &seats]),
        }
    }

    /// "Closes at 18:00", or "Booked until 15:00 (Algorithms)" if it has begun.
    pub fn block(&self, block: &Block, begun: bool) -> String {
        let BlockPhrases { plain, from, until, .. } = block_phrases(&block.cause);
        let when = match block.end {
            _ if !begun => self.say(from, &[&self.time(block.start)]),
            Some(end) => self.say(until, &[&self.time(end)]),
            None => self.word(plain),
        };
        match title(block) {
            title if title.is_empty() => when,
            title => format!("{when} ({title})"),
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
