//! One import, from its first input to its feed.

use anyhow::{Context, Result, bail, ensure};
use seatcast_feed::{Feed, Measure, Timestamp, limits};
use seatcast_table::Source;

use crate::build::{self, Measures};
use crate::checkins::Checkins;
use crate::log::{self, Log};
use crate::notes::Notes;
use crate::options::ReadOptions;
use crate::settings::{Settings, check_weeks};
use crate::site::{Places, Site};
use crate::{clock, inputs, plausible, snapshots};

const DEFAULT_WEEKS: u32 = 8;

/// What is asked of an import. The site file speaks where this is silent.
pub struct Request<'a> {
    /// The present, after which no reading is believed.
    pub now: Timestamp,
    /// Nothing after this is seen.
    pub until: Option<Timestamp>,
    /// The site's IANA time zone.
    pub timezone: Option<String>,
    /// Weeks of history to keep before the last day.
    pub keep_weeks: Option<u32>,
    /// What the numbers count.
    pub measure: Option<Measure>,
    /// How to read the inputs.
    pub settings: Settings,
    /// What is at the destination.
    pub earlier: Earlier<'a>,
    /// Whether a log adds to the earlier feed, as a snapshot always does.
    pub append: bool,
}

/// What is at the feed's destination already.
#[derive(Clone, Copy)]
pub enum Earlier<'a> {
    /// No file, or an empty one.
    Nothing,
    /// A feed.
    Feed(&'a Feed),
    /// Something that cannot be added to, for this reason.
    Damaged(&'a anyhow::Error),
}

impl Request<'_> {
    /// A request that gives nothing but the present.
    pub fn at(now: Timestamp) -> Self {
        Self {
            now,
            until: None,
            timezone: None,
            keep_weeks: None,
            measure: None,
            settings: Settings::default(),
            earlier: Earlier::Nothing,
            append: false,
        }
    }
}

impl<'a> Earlier<'a> {
    fn feed(self) -> Option<&'a Feed> {
        if let Self::Feed(feed) = self { Some(feed) } else { None }
    }
}

/// An import that is taking in its inputs.
pub struct Import<'a> {
    options: ReadOptions<'a>,
    log: Log,
    places: Places<'a>,
    timezone: Option<String>,
    weeks: u32,
    measure: Option<Measure>,
    earlier: Earlier<'a>,
    append: bool,
}

impl<'a> Import<'a> {
    /// Starts an import, if the request makes sense.
    pub fn new(request: Request<'a>, site: &'a Site, notes: Notes<'a>) -> Result<Self> {
        let Request { now, until, earlier, append, .. } = request;
        let settings = site.complete(request.settings);
        let weeks =
            check_weeks(request.keep_weeks.or(site.file.keep_weeks).unwrap_or(DEFAULT_WEEKS))?;
        ensure!(
            settings.capacity <= Some(limits::SEATS),
            "a room has at most {} seats",
            limits::SEATS
        );
        let mut log = Log::new(until, now);
        let places = site.declare(&mut log)?;
        let old_rooms = earlier.feed().into_iter().flat_map(|old| &old.rooms);
        log.earlier_sources =
            old_rooms.filter_map(|room| Some((room.id.clone(), room.source.clone()?))).collect();
        let timezone = request.timezone.or(site.file.timezone.clone());
        let inherited = earlier.feed().filter(|_| append).map(|old| &old.site.timezone);
        let zone = settings.log_timezone.as_ref().or(timezone.as_ref()).or(inherited);
        let zone = zone.map(|name| clock::zone(name)).transpose()?;
        let sole_room = match &site.file.rooms[..] {
            [only] => &only.id.0,
            _ => "main",
        };
        let options = ReadOptions { settings, zone, sole_room, notes };
        let measure = request.measure.or(site.file.measure);
        Ok(Self { options, log, places, timezone, weeks, measure, earlier, append })
    }

    /// The weeks of history that the feed will keep.
    pub fn weeks(&self) -> u32 {
        self.weeks
    }

    /// The time after which nothing is seen, if there is one.
    pub fn until(&self) -> Option<Timestamp> {
        self.log.until
    }

    /// The earliest time in the inputs so far.
    pub fn earliest(&self) -> Option<Timestamp> {
        let unnamed = || self.log.unnamed.iter().map(|table| &table.series);
        let counts = unnamed().flat_map(|series| &series.counts).map(|count| count.time);
        let passages = self.log.rooms.iter().flat_map(|room| &room.passages);
        let passages = passages.chain(unnamed().flat_map(|series| &series.passages));
        self.log.times().chain(counts).chain(passages.map(|passage| passage.to)).min()
    }

    /// Reads a file of any kind.
    pub fn add(&mut self, source: Source) -> Result<()> {
        inputs::read(source, &self.options, &mut self.log)
    }

    /// Starts to read check-ins from a folder or a database.
    pub fn checkins(&mut self) -> Checkins<'_> {
        Checkins::new(&self.options, &mut self.log)
    }

    /// The feed that the inputs add up to.
    pub fn finish(self) -> Result<Feed> {
        let Self { options, mut log, places, earlier, .. } = self;
        let (site, old) = (places.site, earlier.feed());
        log::name_rooms(&mut log, &options)?;
        log.aliases().for_each(|(id, name)| options.notes.0.alias(id, name));
        let continued = old.filter(|_| self.append || log.has_snapshot);
        if log.rooms.iter().any(|entry| !entry.passages.is_empty()) {
            let zone = self.timezone.as_ref().or(continued.map(|old| &old.site.timezone));
            let zone = clock::zone(zone.context(clock::NO_ZONE)?)?;
            log::count_people(&mut log, &zone, continued, options.notes);
        }
        let inputs = plausible::look_over(&log);
        if log.times().next().is_none() && !(log.has_snapshot && old.is_some() && log.unseen == 0) {
            match log.unseen {
                0 => bail!("the input has no readings"),
                _ => bail!("everything in the input is after --until"),
            }
        }
        match earlier {
            _ if !self.append && !log.has_snapshot => {}
            Earlier::Nothing => {}
            Earlier::Feed(old) => snapshots::continue_from(old.clone(), site.has_file, &mut log)?,
            Earlier::Damaged(error) => {
                bail!("{error:#}; it is left as it is, so move it away to start afresh")
            }
        }
        let found = Some(&log.site.timezone).filter(|name| !name.is_empty());
        let zone = clock::zone(self.timezone.as_ref().or(found).context(clock::NO_ZONE)?)?;
        let zone_name = zone.iana_name().unwrap_or("UTC");
        let measures = Measures { stated: self.measure, earlier: old };
        let mut feed = build::feed(log, &places, &options, zone_name, self.weeks, measures)?;
        for problem in site.add_bookings(&mut feed, &zone) {
            options.notes.warn(problem);
        }
        feed.validate()?;
        plausible::check(&feed, inputs, old, &options)?;
        Ok(feed)
    }
}
