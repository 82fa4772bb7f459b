//! The archive as a file. `docs/reports.md` describes the format.

use std::fmt;

use seatcast_feed::{Date, limits};
use serde::Deserialize;

use super::{Archive, ArchivedDay};

const VERSION: u32 = 1;

/// A line of the file: a date, a room's id, its capacity and its hours.
#[derive(Deserialize)]
struct Line(Date, String, u32, String);

#[derive(Deserialize)]
struct Header {
    seatcast_archive: u32,
}

#[derive(Deserialize)]
struct File {
    seatcast_archive: u32,
    days: Vec<Line>,
}

/// Why a file is not an archive that can be read whole.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum BadArchive {
    /// It has this version, which a later release writes.
    TooNew(u32),
    /// It is damaged, or is some other file. [`Archive::salvage`] reads what is left.
    Damaged(String),
}

impl Archive {
    /// Reads an archive. Unknown fields are ignored.
    ///
    /// # Errors
    /// If any of it cannot be read, or it is of a later version.
    pub fn from_json(json: &[u8]) -> Result<Self, BadArchive> {
        if json.len() > limits::BYTES {
            return Err(BadArchive::Damaged(format!("it is over {} MB", limits::BYTES >> 20)));
        }
        let json = json.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(json);
        let file = match serde_json::from_slice::<File>(json) {
            Ok(file) if file.seatcast_archive == VERSION => file,
            // A later version may have any shape.
            other => {
                return Err(match (serde_json::from_slice(json), other) {
                    (Ok(Header { seatcast_archive: version }), _) if version > VERSION => {
                        BadArchive::TooNew(version)
                    }
                    (_, Err(error)) if error.is_eof() => {
                        BadArchive::Damaged("it is cut short".into())
                    }
                    (_, Err(error)) => BadArchive::Damaged(error.to_string()),
                    (_, Ok(_)) => BadArchive::Damaged("it has version 0".into()),
                });
            }
        };
        let mut archive = Self::default();
        file.days.into_iter().try_for_each(|line| archive.insert(line))?;
        Ok(archive)
    }

    /// Reads as much of an archive as it can, and says what was wrong. Of a damaged one, that is
    /// the lines that are still whole.
    pub fn salvage(json: &[u8]) -> (Self, Option<BadArchive>) {
        let problem = match Self::from_json(json) {
            Ok(archive) => return (archive, None),
            Err(problem @ BadArchive::TooNew(_)) => return (Self::default(), Some(problem)),
            Err(problem) => problem,
        };
        let mut archive = Self::default();
        for text in json.split(|&byte| byte == b'\n') {
            if let Some(Ok(line)) = serde_json::Deserializer::from_slice(text).into_iter().next() {
                archive.insert(line).ok();
            }
        }
        (archive, Some(problem))
    }

    /// The file. Each day of each room has a line, oldest first, so a file that is cut short loses
    /// the days that the feed still has.
    pub fn to_json(&self) -> String {
        let mut days: Vec<_> = (self.rooms.iter())
            .flat_map(|(room, days)| days.iter().map(move |(date, day)| (date, room, day)))
            .collect();
        days.sort_by_key(|&(date, ..)| date);
        let mut json = format!("{{\"seatcast_archive\":{VERSION},\"days\":[");
        for (index, (date, room, day)) in days.into_iter().enumerate() {
            json += if index == 0 { "\n" } else { ",\n" };
            json += &serde_json::json!([date, room, day.capacity, day.text()]).to_string();
        }
        json + "\n]}\n"
    }

    fn insert(&mut self, Line(date, room, capacity, hours): Line) -> Result<(), BadArchive> {
        let day = ArchivedDay::parse(capacity, &hours).ok_or_else(|| {
            BadArchive::Damaged(format!("the figures for {room:?} on {date} make no sense"))
        })?;
        self.rooms.entry(room).or_default().insert(date, day);
        Ok(())
    }
}

impl fmt::Display for BadArchive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooNew(version) => write!(
                f,
                "the archive has version {version}, and this Seatcast reads version {VERSION}; \
                 update Seatcast"
            ),
            Self::Damaged(cause) => write!(f, "the archive is damaged ({cause})"),
        }
    }
}

impl std::error::Error for BadArchive {}
