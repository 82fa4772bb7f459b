//! Numbers as spreadsheets write them.

use unicode_normalization::UnicodeNormalization;

/// The mark between a number's whole part and its fraction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// A written number, which may have two readings: `1,234` is either above a thousand or below two.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Numeral {
    with_point: Option<f64>,
    with_comma: Option<f64>,
}

impl Numeral {
    /// Reads a number, with or without a percent sign.
    pub fn parse(text: &str) -> Option<Self> {
        let (with_point, with_comma) = match text.parse::<u32>() {
            Ok(whole) => (Some(whole.into()), Some(whole.into())),
            Err(_) => (read(text, '.', ','), read(text, ',', '.')),
        };
        with_point.or(with_comma).map(|_| Self { with_point, with_comma })
    }

    /// Its value, if it has only one reading.
    pub fn certain(self) -> Option<f64> {
        match (self.with_point, self.with_comma) {
            (Some(point), Some(comma)) if point != comma => None,
            (point, comma) => point.or(comma),
        }
    }

    /// Its value in a file that has this mark.
    pub fn value(self, mark: Decimal) -> f64 {
        let reading = if mark == Decimal::Point { self.with_point } else { self.with_comma };
        reading.or(self.certain()).unwrap_or_default()
    }

    /// Its value where it cannot be in the thousands.
    pub fn smaller(self) -> f64 {
        self.value(Decimal::Point).min(self.value(Decimal::Comma))
    }

    /// The mark that it shows its file to have.
    pub fn mark(self) -> Option<Decimal> {
        match (self.with_point, self.with_comma) {
            (Some(_), None) => Some(Decimal::Point),
            (None, Some(_)) => Some(Decimal::Comma),
            _ => None,
        }
    }
}

fn read(text: &str, mark: char, other_mark: char) -> Option<f64> {
    let text: String = text.nfkc().map(|c| if c == '−' { '-' } else { c }).collect();
    let text = text.trim_end_matches('%').trim();
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    let separates = |c: char| c == other_mark || c.is_whitespace() || matches!(c, '\'' | '’');
    let mut groups = whole.trim_start_matches(['-', '+']).split(separates);
    let first = groups.next()?;
    let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
    if !groups.all(|group| leads && group.len() == 3) {
        return None;
    }
    let mut plain = whole.replace(separates, "");
    if !fraction.is_empty() {
        plain.extend([".", fraction]);
    }
    plain.parse().ok().filter(|value: &f64| value.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_with_one_reading() {
        for (text, value) in [
            ("12", 12.0),
            ("12,5", 12.5),
            ("0,125", 0.125),
            ("45.5 %", 45.5),
            ("1 234", 1234.0),
            ("1'234.5", 1234.5),
            ("1.234,5", 1234.5),
            ("1,234,567", 1_234_567.0),
            ("−3", -3.0),
            ("１２", 12.0),
            ("1.2E+03", 1200.0),
        ] {
            assert_eq!(Numeral::parse(text).and_then(Numeral::certain), Some(value), "{text}");
        }
    }

    #[test]
    fn three_digits_after_a_mark_have_two_readings() {
        let numeral = Numeral::parse("1,234").unwrap();
        assert_eq!(numeral.certain(), None);
        assert_eq!((numeral.value(Decimal::Point), numeral.value(Decimal::Comma)), (1234.0, 1.234));
    }

    #[test]
    fn other_text_is_no_number() {
        for text in ["", "-", "NaN", "inf", "1e999", "1,2,3", "12 34", "n/a", "2024-01-02"] {
            assert_eq!(Numeral::parse(text), None, "{text}");
        }
    }
}
