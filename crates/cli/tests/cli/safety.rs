//! A feed that is the only copy of its history survives whatever happens to a run.

use std::fs;
use std::process::Stdio;

use crate::desk::{Desk, assert_mentions, series};

const NEXT: &str = "import labstats.json --until 2025-10-13T12:00Z --out feed.json";

/// A desk with a feed, and that feed's text.
fn with_history() -> (Desk, String) {
    let desk = Desk::new();
    desk.run("import logins.csv --site site.toml --out feed.json");
    let before = desk.read("feed.json");
    (desk, before)
}

/// Past a limit on file size the system kills the writer, or fails the write if that signal is ignored.
#[cfg(unix)]
#[test]
fn a_run_that_is_killed_or_fails_mid_write() {
    use std::os::unix::process::ExitStatusExt;

    let (desk, before) = with_history();
    let limited = |setup: &str| {
        let mut shell = std::process::Command::new("sh");
        let script = format!("{setup} ulimit -c 0; ulimit -f 1; exec \"$0\" {NEXT}");
        shell.args(["-c", &script, crate::desk::PROGRAM]).current_dir(desk.path(""));
        shell.output().unwrap()
    };
    assert!(limited("").status.signal().is_some());
    assert!(fs::metadata(desk.path(".feed.json.new")).unwrap().len() > 0, "it died while writing");
    assert_eq!(desk.read("feed.json"), before);

    let failed = limited("trap '' XFSZ;");
    assert_eq!(failed.status.code(), Some(1));
    assert_mentions(&String::from_utf8_lossy(&failed.stderr), "which is unchanged");
    assert_eq!(desk.read("feed.json"), before);
    assert!(!desk.path(".feed.json.new").exists());

    desk.run(NEXT);
    assert_eq!(desk.feed().rooms.len(), 4);
}

#[test]
fn runs_at_once_all_count() {
    let desk = Desk::new();
    let start = |hour| {
        let arguments = format!(
            "import labstats.json --timezone UTC --until 2025-10-13T{hour}:00Z --out feed.json"
        );
        desk.command(&arguments).stderr(Stdio::null()).spawn().unwrap()
    };
    for mut run in (10..18).map(start).collect::<Vec<_>>() {
        assert!(run.wait().unwrap().success());
    }
    assert_eq!(series(&desk.feed(), "open-lab-mac", "2025-10-13T10:00Z"), ["3"; 8].join(" - - - "));
}

#[test]
fn an_empty_or_garbled_source_changes_nothing() {
    let (desk, before) = with_history();
    let dated = |time| {
        format!(
            r#"{{ "updated": "{time}", "rooms": [{{ "id": "a", "capacity": 2, "occupied": 1 }}] }}"#
        )
    };
    for (text, cause) in [
        ("", "empty"),
        ("time,room,occupied\n", "no readings"),
        ("<html><body>502 Bad Gateway</body></html>", "web page"),
        ("{ \"error\": \"try later\" }", "an error from a server"),
        ("{ \"Groups\": [] }", "no rooms"),
        (&desk.read("labstats.json")[..90], "not whole JSON"),
        ("\u{1}\u{2}\u{3}\u{4}\u{5}\u{6}\u{7}\u{8}", "not text"),
        ("time,room,occupied\n2025-10-13 12:00,a,1\n?,?,?\n?,?,?\n", "cannot import"),
        (&dated("9999-01-01T00:00:00Z"), "in the future"),
        (&dated("1970-01-01T00:00:00Z"), "too long ago"),
    ] {
        desk.write("input", text);
        desk.refuses("import input --timezone UTC --out feed.json", cause);
        assert_eq!(desk.read("feed.json"), before);
    }
}

#[test]
fn a_damaged_feed_is_not_added_to() {
    let (desk, before) = with_history();
    desk.write("feed.json", &before[..200]);
    desk.refuses(NEXT, "cut short");
    assert_eq!(desk.read("feed.json"), before[..200]);
}

#[test]
fn history_that_would_be_lost_is_set_aside() {
    for run in [
        "import counts.csv --timezone UTC --out feed.json",
        "import labstats.json --until 2026-03-01T00:00Z --out feed.json",
    ] {
        let (desk, before) = with_history();
        assert_mentions(&desk.run(run).err, "feed.json.1.bak");
        assert_eq!(desk.read("feed.json.1.bak"), before);
        desk.run(run);
        assert!(!desk.path("feed.json.2.bak").exists());
    }
}

#[test]
fn an_export_of_only_the_last_hours_is_not_copied_on_every_run() {
    let desk = Desk::new();
    for from in 10..14 {
        let rows: Vec<_> =
            (from..from + 4).map(|hour| format!("2025-10-13 {hour}:00,{hour}\n")).collect();
        desk.write("input", format!("time,occupied\n{}", rows.concat()));
        desk.run("import input --timezone UTC --out feed.json");
    }
    assert!(!desk.path("feed.json.2.bak").exists());
    desk.run("import feed.json.1.bak --out feed.json");
    assert_eq!(
        series(&desk.feed(), "main", "2025-10-13T10:00Z").replace(" -", ""),
        "10 11 12 13 14 15 16"
    );
}

#[test]
fn a_feed_from_the_future_comes_back_to_the_present() {
    let (desk, before) = with_history();
    desk.write("feed.json", before.replace("2025-10", "2525-10"));
    desk.run(NEXT);
    assert!(desk.feed().updated.unix() <= jiff::Timestamp::now().as_second());
    assert!(desk.path("feed.json.1.bak").exists());
}

#[test]
fn an_input_is_never_overwritten() {
    Desk::new().refuses("import counts.csv --timezone UTC --out ./counts.csv", "one of the inputs");
}

#[cfg(unix)]
#[test]
fn permissions_and_links_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let (desk, _) = with_history();
    fs::rename(desk.path("feed.json"), desk.path("real.json")).unwrap();
    symlink("real.json", desk.path("feed.json")).unwrap();
    fs::set_permissions(desk.path("real.json"), fs::Permissions::from_mode(0o664)).unwrap();
    desk.run(NEXT);
    assert!(desk.path("feed.json").is_symlink());
    assert_eq!(fs::metadata(desk.path("real.json")).unwrap().permissions().mode() & 0o777, 0o664);
}
