//! All that the view says, in each language.

mod catalogue;

use std::fmt::{Display, Write};

pub use catalogue::Phrase;

/// A column of the catalogue.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Language(usize);

impl Language {
    /// The language of a BCP 47 tag such as `de-AT`, or English if the catalogue lacks it.
    pub fn of(tag: &str) -> Self {
        let primary = tag.split('-').next().unwrap_or_default();
        let known = catalogue::TAGS.iter().position(|tag| tag.eq_ignore_ascii_case(primary));
        Self(known.unwrap_or_default())
    }

    pub fn tag(self) -> &'static str {
        catalogue::TAGS[self.0]
    }

    /// A phrase that takes no values.
    pub fn word(self, phrase: Phrase) -> &'static str {
        catalogue::TEXTS[phrase as usize][self.0]
    }

    /// A phrase with `{0}`, `{1}` and so on filled in. Where it has two forms, `one|many`, the
    /// first value chooses.
    pub fn say(self, phrase: Phrase, values: &[&dyn Display]) -> String {
        let text = self.word(phrase);
        let mut rest = match text.split_once('|') {
            Some((one, _)) if values.first().is_some_and(|count| count.to_string() == "1") => one,
            Some((_, many)) => many,
            None => text,
        };
        let mut said = String::new();
        while let Some((before, after)) = rest.split_once('{') {
            said.push_str(before);
            if let Some(value) =
                after.bytes().next().and_then(|digit| values.get(usize::from(digit & 15)))
            {
                _ = write!(said, "{value}");
            }
            rest = after.get(2..).unwrap_or_default();
        }
        said + rest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_in_every_language_takes_the_same_values() {
        let slots =
            |text: &str| (0..10).map(|slot| text.contains(&format!("{{{slot}}}"))).collect();
        for texts in catalogue::TEXTS {
            let forms: Vec<Vec<bool>> =
                texts.iter().flat_map(|text| text.split('|')).map(slots).collect();
            assert!(forms.iter().all(|form| *form == forms[0]), "{texts:?}");
        }
    }

    #[test]
    fn the_count_chooses_the_form() {
        let german = Language::of("DE-at");
        assert_eq!(german.say(Phrase::Seats, &[&1]), "1 Platz");
        assert_eq!(german.say(Phrase::Seats, &[&11]), "11 Plätze");
        assert_eq!(Language::of("den").say(Phrase::Seats, &[&0]), "0 seats");
    }

    #[test]
    fn a_value_is_never_read_as_a_pattern() {
        assert_eq!(Language::default().say(Phrase::FloorNamed, &[&"{0}|{"]), "Floor {0}|{");
    }
}
