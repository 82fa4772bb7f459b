//! A spelling of dates that the user describes.

use std::str::FromStr;

use jiff::fmt::strtime;

/// A format in the manner of `strftime`, such as `%d%m%Y %H%M`.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "String")]
pub struct TimeFormat(String);

impl TimeFormat {
    /// A cell in a spelling that [`Stamp`](crate::Stamp) reads, if it has this format.
    pub fn respell(&self, cell: &str) -> Option<String> {
        let read = strtime::parse(&self.0, cell).ok()?;
        let mut text = match read.to_date() {
            Ok(date) => date.to_string(),
            Err(_) if read.year().is_none() => format!("{}.{}.", read.day()?, read.month()?),
            Err(_) => return None,
        };
        if read.hour().is_some() {
            text += &format!(" {}", read.to_time().ok()?);
            text.extend(read.offset().map(|offset| format!(" {offset}")));
        }
        Some(text)
    }
}

impl FromStr for TimeFormat {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let format = Self(text.into());
        let example = jiff::civil::date(2026, 2, 3).at(10, 30, 0, 0);
        let mut example = strtime::BrokenDownTime::from(example);
        example.set_offset(Some(jiff::tz::Offset::UTC));
        let written = example.to_string(text).map_err(|error| error.to_string())?;
        match format.respell(&written) {
            Some(_) => Ok(format),
            None => Err("a format needs a day and a month, as in '%d%m%Y %H%M'".into()),
        }
    }
}

impl TryFrom<String> for TimeFormat {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}
