//! Fuzz targets. Whatever the bytes, a reader must not panic or hang, and a feed that it makes
//! must be one that pages can open.

use std::path::Path;

use seatcast_feed::Feed;
use seatcast_import::{Import, Notes, Request, Site};
use seatcast_table::{Hints, Numeral, Source, Stamp, TimeFormat, time_of_day};

/// Takes any bytes, and says whether they were understood.
pub type Target = fn(&[u8]) -> bool;

/// Each target by its name. Tables, JSON and XML share a reader, and differ in their seeds.
pub const TARGETS: [(&str, Target); 7] = [
    ("cell", cell),
    ("table", input),
    ("json", input),
    ("xml", input),
    ("site", site_file),
    ("calendar", calendar),
    ("feed", feed),
];

/// An input's length chooses among these, so that the fuzzer explores them all.
const SETTINGS: [&str; 4] = [
    "",
    "values = 'free'\ncapacity = 9\nblank = 'unchanged'",
    "dates = 'day-first'\ndecimal = 'comma'\ndoors = 'totals'\nforce = true",
    "values = 'occupied'\nyear = 2025\nroom = 'Hall'",
];

const LOG: &[u8] = b"machine,room,start,end\nash,east,2025-10-13 09:00,2025-10-13 10:00\n";

fn cell(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    let (format, cell) = text.split_once('\n').unwrap_or(("", &text));
    let respelt = format.parse::<TimeFormat>().ok().and_then(|format| format.respell(cell));
    let stamp = Stamp::parse_any(respelt.as_deref().unwrap_or(format));
    let clocks = [stamp.and_then(|stamp| stamp.clock), time_of_day(cell).map(|time| time.0)];
    assert!(clocks.into_iter().flatten().all(|millis| millis < 86_401_000));
    Numeral::parse(cell).is_some_and(|numeral| numeral.smaller().is_finite()) || stamp.is_some()
}

fn input(bytes: &[u8]) -> bool {
    import(bytes, &Site::default(), SETTINGS[bytes.len() % SETTINGS.len()])
}

fn site_file(bytes: &[u8]) -> bool {
    with_site(bytes.to_vec(), Vec::new())
}

fn calendar(bytes: &[u8]) -> bool {
    with_site(b"[[rooms]]\nid = 'east'\ncalendars = ['bookings.ics']".to_vec(), bytes.to_vec())
}

fn feed(bytes: &[u8]) -> bool {
    Feed::from_json(bytes).is_ok_and(|feed| feed.zone().is_ok())
}

/// Every other file that the site file names has the same bytes.
fn with_site(site_file: Vec<u8>, others: Vec<u8>) -> bool {
    let path = Path::new("site.toml");
    let open = move |wanted: &Path| {
        let bytes = if wanted == path { &site_file } else { &others };
        Source::new("file", bytes.clone(), Hints::default())
    };
    Site::load(Some(path), None, open, Notes::UNHEARD).is_ok_and(|site| import(LOG, &site, ""))
}

fn import(bytes: &[u8], site: &Site, settings: &str) -> bool {
    let mut request = Request::at("2026-06-30T12:00:00Z".parse().expect("it is a time"));
    request.timezone = Some("Europe/London".into());
    request.settings = toml::from_str(settings).expect("the settings are sound");
    let feed = Import::new(request, site, Notes::UNHEARD).and_then(|mut import| {
        import.add(Source::new("logoffs.txt", bytes.to_vec(), Hints::default())?)?;
        import.finish()
    });
    feed.inspect(|feed| {
        let json = serde_json::to_vec(feed).expect("a feed can be written");
        Feed::from_json(&json).expect("pages can open the feed");
    })
    .is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_target_tells_a_sound_input_from_noise() {
        assert!(cell(b"%d%m%Y\n03022026") && !cell(b"noise"));
        assert!(input(LOG) && !input(b"noise"));
        assert!(site_file(b"name = 'Library'") && !site_file(b"noise"));
        assert!(!feed(b"noise"));
    }
}
