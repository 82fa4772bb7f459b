//! Files as people save them give the same feed as clean ones, or say what is unclear.

use std::fs::File;
use std::io::Write;

use flate2::write::GzEncoder;

use crate::desk::{Desk, assert_mentions, at, finish, rooms, series};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_way_of_saving_gives_the_same_feed() {
    let desk = Desk::new();
    let (flags, text) = ("--timezone Europe/London", desk.read("logins.csv"));
    let (clean, _) = desk.import(&format!("logins.csv {flags}"));
    let (header, body) = text.split_once('\n').unwrap();
    let reversed: Vec<_> = body.lines().rev().collect();
    let mut ways: Vec<Vec<u8>> = vec![
        utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        utf16(&text, u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(&text).0.into(),
        gzip(&text),
        std::fs::read(desk.path("logins.xlsx")).unwrap(),
    ];
    ways.extend(
        [
            format!("\u{FEFF}{}", text.replace('\n', "\r\n")),
            text.replace('\n', "\r"),
            text.replace(',', ";"),
            format!("sep=|\n{}", text.replace(',', "|")),
            text.replace(',', " \t ").replace("East Lab", "\"East  Lab\""),
            format!(
                "Lab logins,,,\nExported,2025-10-14 08:00\n\n{}",
                text.replace('\n', "\n,,,\n")
            ),
            format!("{header}\n{}\n{text}{body}", reversed.join("\n")),
            format!("Host Name,LAB,Logon time,Logoff time\n{body}"),
            text.replacen("ash,East Lab", "ASH.labs.example.edu,EAST LAB", 1),
            text.replace('é', "e\u{301}"),
            text.replace("2025-10-13", "10/13/2025"),
            text.replace("2025-10-13", "13/10/25"),
            text.replace(":00\n", ":00 BST\n"),
            format!(
                "machine,room,date,start,end\n{}",
                body.replace("2025-10-13 ", "")
                    .replace("Lab,", "Lab,2025-10-13,")
                    .replace("é,", "é,2025-10-13,")
            ),
        ]
        .map(String::into_bytes),
    );
    for way in ways {
        assert_eq!(desk.import_text(&way, flags).0, clean, "{}", String::from_utf8_lossy(&way));
    }
    let mut piped = desk.command("import - --timezone Europe/London --out feed.json");
    finish(piped.stdin(File::open(desk.path("logins.xlsx")).unwrap()), 0);
    assert_eq!(desk.feed(), clean);
}

#[test]
fn every_spelling_of_a_time_is_the_same_instant() {
    let spellings = [
        "2025-10-13T20:15:00Z",
        "2025-10-13 21:15",
        "2025/10/13 21:15:00.000",
        "2025-10-13H21:15",
        "20251013T201500Z",
        "2025-10-13 15:15:00 -0500",
        "2025-10-13 22:15:00+02",
        "2025-10-13T21:15:00+01:00[Europe/London]",
        "13.10.2025 21:15",
        "13/10/2025 9:15\u{202F}PM",
        "13-Oct-25 21:15",
        "October 13th, 2025 at 9:15 p.m.",
        "Mon, 13 Oct 2025 20:15:00 GMT",
        "Mon Oct 13 21:15:00 BST 2025",
        "1760386500",
        "1760386500000",
        "45943.885417",
    ];
    let rows: Vec<_> =
        spellings.iter().enumerate().map(|(room, time)| format!("{time};r{room};1;2\n")).collect();
    let (feed, said) = Desk::new().import_text(
        format!("time;room;occupied;capacity\n{}", rows.concat()),
        "--timezone Europe/London",
    );
    assert_eq!(feed.rooms.len(), spellings.len(), "{said}");
    assert_eq!([feed.history_start, feed.updated], [at("2025-10-13T20:15Z"); 2]);
    assert!(feed.rooms.iter().all(|room| room.occupied == [Some(1)]));
}

#[test]
fn what_is_truly_unclear_stops_and_names_its_flag() {
    let desk = Desk::new();
    for (text, flag, setting, time, value) in [
        ("time,occupied\n01/02/2025 09:00,5", "--dates day-first", "", "2025-02-01T09:00Z", "5"),
        ("time,occupied\n01/02/2025 09:00,5", "--dates month-first", "", "2025-01-02T09:00Z", "5"),
        (
            "time;occupied\n2025-01-02 09:00;1,200",
            "--decimal point",
            "",
            "2025-01-02T09:00Z",
            "1200",
        ),
        (
            "time,count\n2025-01-02 09:00,5",
            "--values free",
            "--capacity 7",
            "2025-01-02T09:00Z",
            "2",
        ),
    ] {
        desk.write("input", text);
        desk.refuses("import input --timezone UTC --out feed.json", flag);
        let (feed, _) = desk.import(&format!("input --timezone UTC {flag} {setting}"));
        assert_eq!(series(&feed, "main", time), value);
    }
    desk.refuses("import logins.csv --out feed.json", "--timezone");
    desk.refuses("import counts.csv --out feed.json", "--timezone");
    desk.refuses("import logins.csv --timezone Mars/Olympus --out feed.json", "not a time zone");
    assert!(!desk.path("feed.json").exists());
}

#[test]
fn a_date_far_down_the_file_settles_the_order() {
    let text =
        format!("time,occupied\n{}13/02/2025 09:00,6\n", "01/02/2025 09:00,5\n".repeat(1500));
    let (feed, said) = Desk::new().import_text(text, "--timezone UTC");
    assert_eq!(feed.history_start, at("2025-02-01T09:00Z"));
    assert_mentions(&said, "the day comes first");
}

#[test]
fn bad_rows_are_counted_and_named() {
    let desk = Desk::new();
    let bad = "\nyew,Attic,soon,\nyew,Attic,2025-10-13 09:40,2025-10-13 09:10\n";
    let (feed, said) = desk.import_text(
        (desk.read("logins.csv") + bad).replace('\n', "\r\n"),
        "--timezone UTC --quiet",
    );
    assert_eq!(rooms(&feed), "café:1 east-lab:2");
    assert_eq!(
        said,
        "warning: input: skipped 2 of 7 rows:\n  line 8: \"soon\" is not a date and time\n  \
         line 9: the end (\"2025-10-13 09:10\") is before the start (\"2025-10-13 09:40\")\n"
    );
}

#[test]
fn a_stray_quote_does_not_swallow_the_rows_after_it() {
    let desk = Desk::new();
    desk.write("input", desk.read("logins.csv").replace("elm", "\"elm"));
    desk.refuses("import input --timezone UTC --out -", "line 3: a quotation mark");
}

#[test]
fn limits_are_refused_by_name() {
    let desk = Desk::new();
    let refuses = |mention| desk.refuses("import input --timezone UTC --out -", mention);
    let rows: Vec<_> = (0..2001).map(|room| format!("2025-10-13 09:00,r{room},1\n")).collect();
    desk.write("input", format!("time,room,occupied\n{}", rows.concat()));
    refuses("more rooms than the limit of 2000");
    desk.write("input", format!("time,room,occupied\n{}", "x".repeat(2 << 20)));
    refuses("limit of 1 MB");
    File::create(desk.path("input")).unwrap().set_len(3 << 30).unwrap();
    refuses("limit of 2 GB");
    desk.write("input", &gzip(&desk.read("logins.csv"))[..60]);
    refuses("damaged");
    desk.refuses("import counts.csv --keep-weeks 9999 --out -", "fewer than 520");
}
