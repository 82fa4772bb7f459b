//! Whether someone is logged in at this machine's own screen. No name goes further than this file.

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
        #[cfg(windows)]
        "windows" => super::windows::console_has_user(),
        "macos" => output("stat", &["-f", "%Su", "/dev/console"])
            .map(|owner| is_mac_user(&owner))
            .context("`stat /dev/console` failed"),
        _ => ask_unix(),
    };
    answer.context("cannot tell who is at the console (work it out in a script, and pass --state)")
}

fn ask_unix() -> Result<bool> {
    let ask_who = || output("who", &[]).map(|listing| who_shows_console(&listing));
    let Some(sessions) = logind_sessions() else {
        return ask_who().context("`loginctl` and `who` both failed");
    };
    let mut unexplained = Vec::new();
    for id in sessions {
        match output("loginctl", &["show-session", &id]).filter(|session| session.contains('=')) {
            Some(session) if is_local_login(&session) => return Ok(true),
            Some(_) => {}
            None => unexplained.push(id),
        }
    }
    // A session may end between the two questions.
    let has_ended = |id| logind_sessions().is_some_and(|sessions| !sessions.contains(id));
    if unexplained.iter().all(has_ended) {
        return Ok(false);
    }
    // `who` misses some logins that logind knows of, so it cannot show that the seat is free.
    ask_who().filter(|&in_use| in_use).context("`loginctl show-session` failed")
}

fn logind_sessions() -> Option<Vec<String>> {
    let listing = output("loginctl", &["list-sessions", "--no-legend"])?;
    Some(
        listing.lines().filter_map(|line| line.split_whitespace().next()).map(Into::into).collect(),
    )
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
    fn the_mac_login_window_is_nobody() {
        assert!(is_mac_user("user1\n"));
        assert!(!is_mac_user("root\n") && !is_mac_user("_mbsetupuser\n"));
    }
}
