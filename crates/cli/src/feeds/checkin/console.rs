//! Whether someone is logged in at this machine's own screen. No name goes further than this file.

use std::process::Command;

use anyhow::{Context, Result};

use super::output;

/// The accounts that login screens run as.
const GREETERS: [&str; 9] = [
    "gdm",
    "gdm-greeter",
    "Debian-gdm",
    "lightdm",
    "sddm",
    "greeter",
    "greetd",
    "(unknown)",
    "loginwindow",
];

pub fn in_use() -> Result<bool> {
    let answer = match std::env::consts::OS {
        "windows" => ask_windows(),
        "macos" => output("stat", &["-f", "%Su", "/dev/console"]).map(|owner| is_mac_user(&owner)),
        _ => ask_logind().or_else(|| output("who", &[]).map(|listing| who_shows_console(&listing))),
    };
    answer.context("cannot tell who is at the console; work it out in a script, and pass --state")
}

fn ask_logind() -> Option<bool> {
    let listing = output("loginctl", &["list-sessions", "--no-legend"])?;
    let mut ids = listing.lines().filter_map(|line| line.split_whitespace().next());
    // A session may end between the two questions.
    Some(ids.any(|id| {
        output("loginctl", &["show-session", id]).is_some_and(|session| is_local_login(&session))
    }))
}

/// A session that is "online" has been switched away from, but still holds the seat. One that is
/// "closing" has only stray processes left.
fn is_local_login(session: &str) -> bool {
    let property = |name: &str| {
        session.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix('=')).unwrap_or("")
    };
    property("Class").starts_with("user")
        && property("Remote") == "no"
        && !property("Seat").is_empty()
        && property("State") != "closing"
        && !GREETERS.contains(&property("Name"))
}

/// Displays from :10 up belong to remote desktops.
fn who_shows_console(listing: &str) -> bool {
    let is_console = |terminal: &str| {
        let numbered =
            |prefix| terminal.strip_prefix(prefix)?.split('.').next()?.parse::<u32>().ok();
        terminal == "console"
            || numbered("tty").or(numbered("seat")).or(numbered("ttyv")).is_some()
            || numbered(":").is_some_and(|display| display < 10)
    };
    listing.lines().any(|line| {
        let mut words = line.split_whitespace();
        words.next().is_some_and(|user| !GREETERS.contains(&user))
            && words.next().is_some_and(is_console)
    })
}

/// At the login window the console belongs to root, or to a system account.
fn is_mac_user(owner: &str) -> bool {
    let owner = owner.trim();
    !(owner.is_empty() || owner == "root" || owner.starts_with('_') || GREETERS.contains(&owner))
}

/// `quser` fails when nobody is logged in, so its status says nothing.
fn ask_windows() -> Option<bool> {
    let output = Command::new("quser").output().ok()?;
    Some(quser_shows_console(&String::from_utf8_lossy(&output.stdout)))
}

/// Headings and states are translated, but the session's name is not. Its id follows it.
fn quser_shows_console(listing: &str) -> bool {
    listing.lines().skip(1).any(|line| {
        let words: Vec<_> = line.split_whitespace().skip(1).collect();
        words
            .windows(2)
            .any(|pair| pair[0].eq_ignore_ascii_case("console") && pair[1].parse::<u32>().is_ok())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logind_counts_only_a_person_with_a_seat() {
        let local =
            "Id=2\nName=user1\nSeat=seat0\nRemote=no\nClass=user\nState=active\nLockedHint=no\n";
        for (from, to, counts) in [
            ("", "", true),
            ("LockedHint=no", "LockedHint=yes", true),
            ("State=active", "State=online", true),
            ("State=active", "State=closing", false),
            ("Class=user", "Class=greeter", false),
            ("Class=user", "Class=manager", false),
            ("Name=user1", "Name=lightdm", false),
            ("Remote=no", "Remote=yes", false),
            ("Seat=seat0\n", "", false),
        ] {
            assert_eq!(is_local_login(&local.replace(from, to)), counts, "{to}");
        }
    }

    #[test]
    fn who_counts_only_the_console() {
        for (line, counts) in [
            ("user1    tty7         2026-10-12 09:01 (:0)", true),
            ("user1    :0           2026-10-12 09:01 (:0)", true),
            ("user1    seat0        2026-10-12 09:01 (login screen)", true),
            ("user1    pts/0        2026-10-12 09:01 (192.0.2.7)", false),
            ("user1    :10          2026-10-12 09:01 (:10)", false),
            ("root     ttyS0        2026-10-12 09:01", false),
            ("gdm      tty1         2026-10-12 09:01 (:0)", false),
            ("", false),
        ] {
            assert_eq!(who_shows_console(line), counts, "{line}");
        }
    }

    #[test]
    fn windows_counts_only_the_console() {
        let heading = " USERNAME   SESSIONNAME   ID  STATE   IDLE TIME  LOGON TIME\r\n";
        for (line, counts) in [
            (">user1      console        1  Active      none   12/10/2026 09:01", true),
            (" user 1     console        3  Aktiv          .   12.10.2026 09:01", true),
            (" user1      rdp-tcp#4      2  Active         .   12/10/2026 09:01", false),
            (" console                   2  Disc        1:02   12/10/2026 09:01", false),
        ] {
            assert_eq!(quser_shows_console(&format!("{heading}{line}\r\n")), counts, "{line}");
        }
        assert!(!quser_shows_console(""));
    }

    #[test]
    fn the_mac_login_window_is_nobody() {
        assert!(is_mac_user("user1\n"));
        assert!(!is_mac_user("root\n") && !is_mac_user("_mbsetupuser\n"));
    }
}
