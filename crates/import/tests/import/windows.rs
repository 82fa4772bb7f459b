//! Logon scripts and the security log.

use crate::check::{Outcome, import, import_files};

/// Two machines, of which the first is used from 9:02 to 9:50 and the second from 9:20 to 10:00.
#[track_caller]
fn check(outcome: &Outcome) {
    let room = &outcome.lacks("quill").lacks("rook").feed().rooms[0];
    let ids: Vec<_> = room.machines.iter().map(|machine| &machine.id).collect();
    assert_eq!(ids, ["labpc1", "labpc2"]);
    outcome.has("main/2: 1 2 2 0").at(&["2026-04-13 08:15"]);
}

const EVENTS: [(&str, &str, &str, bool); 4] = [
    ("LABPC1", "quill", " 9:02:11", true),
    ("LABPC2", "rook", " 9:20:45", true),
    ("LABPC1", "quill", " 9:50:03", false),
    ("LABPC2", "rook", "10:00:00", false),
];

/// A script's line, from its machine, user, time and whether it is a logon.
type Line = fn(&str, &str, &str, bool) -> String;

fn lines(wanted: impl Fn(bool) -> bool, line: Line) -> String {
    let events = EVENTS.into_iter().filter(|event| wanted(event.3));
    events.map(|(pc, user, time, is_logon)| line(pc, user, time, is_logon) + "\r\n").collect()
}

#[test]
fn a_file_for_each_event() {
    let formats: [Line; 4] = [
        |pc, user, time, _| format!("{pc} {user} Mon 04/13/2026 {time}.00 "),
        |pc, user, time, _| format!("13.04.2026 {time},00 {user} {pc}"),
        |pc, user, time, _| format!("{user},{pc},13/04/2026,{time}"),
        |pc, user, time, _| format!("User: {user} Computer: {pc} Date: 2026-04-13 Time: {time}"),
    ];
    for format in formats {
        let (on, off) = (lines(|is_logon| is_logon, format), lines(|is_logon| !is_logon, format));
        check(&import_files(&[("login.txt", &on), ("Logoffs/2026.log", &off)], ""));
    }
}

#[test]
fn both_events_in_one_file() {
    let formats: [Line; 6] = [
        |pc, user, time, on| {
            format!("{} {user} {pc} Mon 04/13/2026 {time}.00", if on { "LOGON" } else { "LOGOFF" })
        },
        |pc, user, time, on| {
            format!("[2026-04-13 {time}] {user} logged {} {pc}", if on { "on" } else { "off" })
        },
        |pc, user, time, on| {
            format!(
                "{};13.04.2026;{time};{user};{pc};Console",
                if on { "Anmeldung" } else { "Abmeldung" }
            )
        },
        |pc, user, time, on| {
            format!("2026-04-13 {time} {user} logged {} {pc}", if on { "on to" } else { "off" })
        },
        |pc, user, time, on| {
            format!(
                "2026-04-13 {time} event={} user={user} host={pc}",
                if on { "logon" } else { "logoff" }
            )
        },
        |pc, user, time, on| {
            format!("2026-04-13 - {time} - {user} - {pc} - {}", if on { "IN" } else { "OUT" })
        },
    ];
    for format in formats {
        check(&import(&lines(|_| true, format), ""));
    }
    check(&import(
        &(lines(|_| true, formats[2]) + "Anmeldung;13.04.2026;9:55:00;rook;LABPC1;RDP-Tcp#3"),
        "",
    ));
    let spaced = lines(|_| true, formats[0]).replacen("quill", "ann quill", 1);
    check(&import(&spaced, ""));
    let stranger = spaced + "LOGON ann rook LABPC9 Mon 04/13/2026  9:55:00.00";
    check(import(&stranger, "").says("line 5: it has 5 cells, where the others have 4"));
}

#[test]
fn a_file_for_each_machine() {
    let first = "Logon quill 2026-04-13 09:02\nLogoff quill 2026-04-13 09:50\n";
    let second = "Logon,rook,2026-04-13 09:20\nLogoff,rook,2026-04-13 10:00\n";
    check(&import_files(&[("logs/LABPC1.log", first), ("logs/LABPC2.log", second)], ""));
}

#[test]
fn a_user_is_never_guessed_to_be_the_machine() {
    let unclear = "logon ash quill 2026-04-13 09:00\nlogoff ash quill 2026-04-13 09:30\n";
    import(unclear, "").is_refused("--column machine=2").says("--column machine=3");
    import(unclear, "columns = ['machine=2']").has("main/1: 1 1 0").lacks("quill");
    import("logon quill 2026-04-13 09:00\nlogoff quill 2026-04-13 09:30\n", "")
        .is_refused("--column machine=2");
    let shared = "logon lab01 DESK 2026-04-13 09:00\nlogoff lab02 FOYER 2026-04-13 09:30\n";
    import(shared, "").is_refused("do not choose a column of users");
    let regulars: String = (0..8)
        .map(|n| format!("{},2026-04-13 09:0{n},PC{},s100{n}\n", ["logon", "logoff"][n / 4], n % 2))
        .collect();
    import(&regulars, "").lacks("s100");
}

#[test]
fn logons_alone_are_not_enough() {
    let text = "LABPC1 quill 2026-04-13 09:00\nLABPC2 rook 2026-04-13 09:05\nLABPC1 rook 2026-04-13 11:00\n";
    import_files(&[("logon.log", text)], "").is_refused("logons but no logoffs");
}

struct Event {
    id: u32,
    time: &'static str,
    logon_type: u32,
    user: &'static str,
    logon_id: &'static str,
}

/// The newest first, as Windows exports them. Only 0xA, with its twin, and 0xF are at the console.
fn security_log() -> impl Iterator<Item = Event> {
    let events = [
        (4624, "08:50:00", 2, "DWM-1", "0x1"),
        (4624, "09:02:11", 11, "quill", "0xA"),
        (4624, "09:02:11", 11, "quill", "0xB"),
        (4624, "09:10:00", 7, "quill", "0xC"),
        (4634, "09:10:01", 7, "quill", "0xC"),
        (4624, "09:12:00", 10, "rook", "0xD"),
        (4647, "09:14:00", 0, "rook", "0xD"),
        (4647, "09:40:00", 0, "quill", "0xB"),
        (4624, "09:41:00", 2, "UMFD-2", "0x2"),
        (4624, "09:44:00", 3, "rook", "0xE"),
        (4624, "09:55:00", 2, "rook", "0xF"),
        (4634, "10:15:00", 2, "rook", "0xF"),
    ];
    events.into_iter().rev().map(|(id, time, logon_type, user, logon_id)| Event {
        id,
        time,
        logon_type,
        user,
        logon_id,
    })
}

fn message(event: &Event, label: &str) -> String {
    let Event { user, logon_id, logon_type, .. } = event;
    let account = format!("\tAccount Name:\t\t{user}\n\tLogon ID:\t\t{logon_id}\n");
    let logon_type = format!("\n{label}:\t\t{logon_type}\n\n");
    let filler = "\tPackage:\t-\n".repeat(25);
    match event.id {
        4624 => format!(
            "Logged on.\n\nSubject:\n\tAccount Name:\t\tASH$\n\tLogon ID:\t\t0x3E7\n{logon_type}New Logon:\n{account}{filler}\tKey Length:\t\t0"
        ),
        4634 => format!("Logged off.\n\nSubject:\n{account}{logon_type}"),
        _ => format!("Signing out:\n\nSubject:\n{account}"),
    }
}

#[test]
fn security_events_however_they_were_exported() {
    let joined = |each: &dyn Fn(&Event) -> String| {
        security_log().map(|event| each(&event) + "\n").collect::<String>()
    };
    let viewer = joined(&|e| {
        format!(
            "Audit Success,2/13/2026 {},Security-Auditing,{},Logon,\"{}\"",
            e.time,
            e.id,
            message(e, "Logon Type")
        )
    });
    let german = joined(&|e| {
        format!("\"{}\";{};ash.example.edu;13.02.2026 {}", message(e, "Anmeldetyp"), e.id, e.time)
    });
    let picked = joined(&|e| {
        format!("2026-02-13 {},{},ASH,{},{},{}", e.time, e.id, e.user, e.logon_type, e.logon_id)
    });
    let xml = joined(&|e| {
        format!(
            "<Event xmlns='urn:x'><System><EventID>{}</EventID><TimeCreated SystemTime='2026-02-13T{}.0000000Z'/><Computer>ash.example.edu</Computer></System>\
             <EventData><Data Name='TargetUserName'>{}</Data><Data Name='TargetLogonId'>{}</Data><Data Name='LogonType'>{}</Data><Data Name='WorkstationName'>ROOKS-LAPTOP</Data></EventData></Event>",
            e.id, e.time, e.user, e.logon_id, e.logon_type
        )
    });
    let json = joined(&|e| {
        serde_json::json!({ "Id": e.id, "MachineName": "ash", "TimeCreated": format!("2026-02-13T{}Z", e.time), "Message": message(e, "Logon Type") }).to_string()
    });
    for text in [
        format!("Keywords,Date and Time,Source,Event ID,Task Category\n{viewer}"),
        format!("#TYPE EventLogRecord\nMessage;Id;MachineName;TimeCreated\n{german}"),
        format!("TimeCreated,EventID,Computer,User,LogonType,LogonId\n{picked}"),
        xml,
        json,
    ] {
        let outcome = import_files(&[("ash.csv", &text)], "");
        outcome
            .has("main/1: 1 1 0 1 0")
            .at(&["2026-02-13 09:15"])
            .says("2 logons at the console; 5 logons of other kinds")
            .lacks("rook")
            .lacks("quill");
        assert_eq!(outcome.feed().rooms[0].machines[0].id, "ash");
    }
}

#[test]
fn security_events_that_cannot_show_the_console() {
    import("TimeCreated,Id,MachineName\n2026-02-13 09:00,4624,ash\n", "")
        .is_refused("not their logon types");
    import("TimeCreated,Id,MachineName,LogonType\n2026-02-13 09:00,4624,ash,3\n", "")
        .is_refused("none of its 1 logon");
}
