//! Importing files that are written out in a test. The site is in London, and it is June 2026.

use std::cell::RefCell;

use seatcast_feed::{Feed, Room};
use seatcast_import::{Earlier, Import, Listener, Notes, Request, Site};
use seatcast_table::Source;

#[derive(Default)]
struct Transcript(RefCell<String>);

impl Listener for Transcript {
    fn say(&self, message: &str) {
        *self.0.borrow_mut() += &format!("{message}\n");
    }

    fn warn(&self, message: &str) {
        self.say(&format!("warning: {message}"));
    }
}

pub struct Outcome {
    feed: Option<Feed>,
    /// The messages, and the error if there was one.
    said: String,
}

/// Imports one file. The settings are in TOML, as under a site file's `[import]`.
pub fn import(text: &str, settings: &str) -> Outcome {
    import_files(&[("input", text)], settings)
}

pub fn import_files(files: &[(&str, &str)], settings: &str) -> Outcome {
    run(files, settings, Earlier::Nothing)
}

fn run(files: &[(&str, &str)], settings: &str, earlier: Earlier) -> Outcome {
    let (transcript, site) = (Transcript::default(), Site::default());
    let mut request = Request::at("2026-06-30T12:00:00Z".parse().unwrap());
    request.timezone = Some("Europe/London".into());
    (request.settings, request.earlier) = (toml::from_str(settings).unwrap(), earlier);
    let hints = request.settings.clone();
    let feed = Import::new(request, &site, Notes(&transcript)).and_then(|mut import| {
        for (name, text) in files {
            import.add(Source::new(name, text.as_bytes().to_vec(), hints.hints())?)?;
        }
        import.finish()
    });
    let feed = feed.inspect_err(|error| transcript.say(&format!("error: {error:#}"))).ok();
    Outcome { feed, said: transcript.0.take() }
}

impl Outcome {
    #[track_caller]
    pub fn feed(&self) -> &Feed {
        self.feed.as_ref().unwrap_or_else(|| panic!("{}", self.said))
    }

    /// Imports another file over this feed.
    pub fn then(&self, text: &str, settings: &str) -> Self {
        run(&[("input", text)], settings, Earlier::Feed(self.feed()))
    }

    /// Checks each room's `id/capacity: readings`, with a semicolon between rooms.
    #[track_caller]
    pub fn has(&self, expected: &str) -> &Self {
        let feed = self.feed();
        let room = |room: &Room| {
            let counts = feed
                .history(room)
                .chain(room.latest)
                .map(|reading| format!(" {}", reading.occupied));
            format!("{}/{}:{}", room.id, room.capacity, counts.collect::<String>())
        };
        assert_eq!(
            feed.rooms.iter().map(room).collect::<Vec<_>>().join("; "),
            expected,
            "{}",
            self.said
        );
        self
    }

    /// Checks the times of the first room's readings, in UTC and as far as they are given.
    #[track_caller]
    pub fn at(&self, expected: &[&str]) -> &Self {
        let (feed, room) = (self.feed(), &self.feed().rooms[0]);
        let times = feed.history(room).chain(room.latest).take(expected.len());
        let times: Vec<_> =
            times.map(|reading| reading.time.to_string()[..16].replace('T', " ")).collect();
        assert_eq!(times, expected, "{}", self.said);
        self
    }

    #[track_caller]
    pub fn says(&self, mention: &str) -> &Self {
        assert!(self.said.contains(mention), "{mention:?} is not in:\n{}", self.said);
        self
    }

    #[track_caller]
    pub fn is_refused(&self, mention: &str) -> &Self {
        assert!(self.feed.is_none(), "it was imported:\n{}", self.said);
        self.says(mention)
    }

    /// Checks that nothing in the feed has a name in it, in any case.
    #[track_caller]
    pub fn lacks(&self, name: &str) -> &Self {
        assert!(!serde_json::to_string(self.feed()).unwrap().to_lowercase().contains(name));
        self
    }
}

/// A header over rows a quarter of an hour apart from 10:00 on 3 February. `@` stands for the time,
/// and a bar separates the rows of one time.
pub fn table(header: &str, rows: &[&str]) -> String {
    let row = |(at, row): (usize, &&str)| {
        row.replace('@', &format!("2026-02-03 {}:{:02}", 10 + at / 4, at % 4 * 15))
            .replace('|', "\n")
            + "\n"
    };
    format!("{header}\n{}", rows.iter().enumerate().map(row).collect::<String>())
}
