//! What the words of a heading say that its numbers count.

use super::headings::heading_key;
use super::words::lists::*;
use super::words::{List, Words};

/// The sorts of number. Of the counts, those that are better to read come first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sense {
    Occupied,
    Free,
    Percent,
    Capacity,
    In,
    Out,
    /// A count, but the heading does not say of what.
    Count,
    /// A temperature, an id or the like.
    Other,
    Unknown,
}

pub struct Meaning {
    pub sense: Sense,
    /// The words that say which room or door it is: "North" in "North free seats".
    pub subject: String,
    pub words: Words,
}

impl Meaning {
    pub fn of(heading: &str) -> Self {
        let words = Words::new(heading);
        let known = [
            PERCENT,
            FREE,
            OCCUPIED,
            PEOPLE,
            CAPACITY,
            PLACES,
            COUNT,
            CURRENT,
            FILLERS,
            List("in out"),
        ];
        let subject = words.apart_from(&known).join(" ");
        let is_other = words.any(QUANTITIES)
            || (words.iter().next() == Some("is"))
            || (words.any(OTHERS)
                && !words.any(List("room space"))
                && Words::new(&subject).apart_from(&[OTHERS]).is_empty());
        let sense = if is_other { Sense::Other } else { sense(&words, subject.is_empty()) };
        Self { sense, subject, words }
    }

    /// Whether its numbers are percentages, though they may have no sign.
    pub fn is_in_percent(&self) -> bool {
        is_in_percent(&self.words)
    }

    /// Whether it has nothing but words such as "students", which could be a room's name too.
    pub fn is_bare_noun(&self) -> bool {
        self.words.apart_from(&[PEOPLE, PLACES, CURRENT]).is_empty()
    }
}

fn is_in_percent(words: &Words) -> bool {
    words.any(List("percent* pct perc prozent* pourcent* porcent* procent*"))
}

fn sense(words: &Words, is_whole: bool) -> Sense {
    let has_count = words.any(OCCUPIED) || words.any(PEOPLE) || words.any(COUNT);
    // "Total occupied" is a count, and "maximum occupancy" and "total count" are not.
    let is_capacity = words.iter().any(|word| CAPACITY.has(word) && !TOTALS.has(word))
        || (words.any(CAPACITY) && !words.any(OCCUPIED) && !words.any(PEOPLE) && !words.any(FREE));
    let direction = direction(words).filter(|_| !words.any(OCCUPIED) && !words.any(FREE));
    match direction {
        _ if words.any(PERCENT) && words.any(FREE) => {
            if is_in_percent(words) {
                Sense::Free
            } else {
                Sense::Other
            }
        }
        _ if words.any(PERCENT) => Sense::Percent,
        _ if words.any(FREE) && !is_capacity => Sense::Free,
        Some(direction) => direction,
        None if is_capacity => Sense::Capacity,
        None if words.any(OCCUPIED) || words.any(PEOPLE) => Sense::Occupied,
        None if words.any(CURRENT) && (is_whole || has_count) => Sense::Occupied,
        None if words.any(PLACES) && is_whole => Sense::Capacity,
        None if words.any(COUNT) => Sense::Count,
        None => Sense::Unknown,
    }
}

/// A plain "in" or "out" outranks the words that may name the door, as in "Entrance out". In
/// "People in the library" and "Enter the number" there is no direction at all.
fn direction(words: &Words) -> Option<Sense> {
    let of = |word: &str| {
        [(IN, Sense::In), (OUT, Sense::Out)].into_iter().find(|(list, _)| list.has(word))
    };
    let (first, last) = (words.iter().next()?, words.iter().next_back()?);
    let plain = [last, first].into_iter().find(|word| ["in", "out"].contains(word));
    let is_sentence = words.any(List("the please how")) || (words.any(PEOPLE) && !words.any(COUNT));
    let is_incidental = |word: &&str| is_sentence && ["in", "enter"].contains(word);
    let any = words.iter().rev().filter(|word| !is_incidental(word)).find_map(of);
    plain.and_then(of).or(any).map(|(_, sense)| sense)
}

/// Whether a heading says that people are counted, and not seats.
pub fn counts_people(heading: &str) -> bool {
    let key = heading_key(heading);
    let words = Words::new(heading);
    // Users may well be logins, which take a seat each.
    words.iter().any(|word| PEOPLE.has(word) && word != "users")
        || ["people", "visitor", "headcount"].iter().any(|word| key.contains(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_in_several_languages() {
        for (sense, headings) in [
            (
                Sense::Occupied,
                "current_count|occupant_count|Places occupées|Besucherzahl|Total people|inUseCount|People in the library|Plazas ocupadas|Basement: Enter the number of people",
            ),
            (
                Sense::Free,
                "num_docks_available|Freie Plätze|Posti liberi|vrije plaatsen|Total available|freecount|% free",
            ),
            (Sense::Percent, "Auslastung in %|Taux d'occupation|occupancy_ratio"),
            (Sense::Capacity, "max_count|maxOccupancy|totalCount|Places|Capacité|max_seats"),
            (Sense::In, "IN|Entries|People In|total_in|Exit door in|Entrées|countin|sumins"),
            (Sense::Out, "Exits|Main entrance OUT|Out - main entrance|Salidas"),
            (
                Sense::Other,
                "indoor_co2|Temperatur (°C)|occupant_presence|is_weekend|day_of_week|id",
            ),
            (
                Sense::Unknown,
                "Lower floor|Level 2|Floor A|Open space|Freiburg|Light Well|Indoor pool",
            ),
        ] {
            for heading in headings.split('|') {
                assert_eq!(Meaning::of(heading).sense, sense, "{heading}");
            }
        }
    }
}
