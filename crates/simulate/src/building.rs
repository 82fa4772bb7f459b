//! The demo's building: its floors, rooms, equipment and timetable.

use seatcast_feed::Weekday::{self, Friday, Monday, Thursday, Tuesday, Wednesday};
use seatcast_feed::{Area, Feed, Floor, Plan, Room, Site};

use crate::lab::{Class, Habits, Lab, furnished, hours, names};

// The three bays of floor-plan.svg.
const NORTH_WEST: Area = Area { x: 14.0, y: 14.0, width: 302.0, height: 142.0 };
const NORTH_EAST: Area = Area { x: 324.0, y: 14.0, width: 262.0, height: 142.0 };
const SOUTH: Area = Area { x: 14.0, y: 204.0, width: 342.0, height: 142.0 };

const OFFICE: &[&str] = &["Firefox", "LibreOffice", "Zotero"];
const PROGRAMMING: &[&str] = &["Firefox", "LibreOffice", "Python", "VS Code", "GCC", "TeX Live"];

/// What most rooms are like.
pub const STUDY: Habits =
    Habits { load: 0.8, peak_hour: 14.0, evening: 0.3, quick_visits: 0.25, deadline_rush: 0.6 };

pub fn outline() -> Feed {
    let floor = |(id, name): (&str, &str)| Floor {
        id: id.into(),
        name: Some(name.into()),
        plan: Some(Plan { image: None, width: 600.0, height: 360.0 }),
    };
    Feed {
        site: Site {
            name: "Alder Building".into(),
            report_url: Some("mailto:help@example.edu?subject={machine}%20in%20{room}".into()),
            hours: Some(hours("07:00-23:00", Some("09:00-21:00"))),
            ..Site::default()
        },
        floors: [("0", "Ground floor"), ("1", "First floor"), ("2", "Second floor")]
            .map(floor)
            .into(),
        ..Feed::default()
    }
}

pub fn labs() -> Vec<Lab> {
    vec![commons(), drop_in(), teaching(), west(), east(), quiet(), studio(), projects()]
}

fn place(room: Room, floor: &str, area: Area, hardware: &[&str], software: &[&str]) -> Room {
    let (hardware, software) = (names(hardware), names(software));
    Room { floor: Some(floor.into()), area: Some(area), hardware, software, ..room }
}

fn class(title: &'static str, day: Weekday, hour: u32, hours: u32) -> Class {
    Class { title, day, hour, hours }
}

fn equip(room: &mut Room, seats: std::ops::Range<usize>, hardware: &[&str], software: &[&str]) {
    for machine in &mut room.machines[seats] {
        (machine.hardware, machine.software) = (names(hardware), names(software));
    }
}

fn commons() -> Lab {
    let drawing = [
        "       W       ",
        "#### ##### ####",
        "#### ##### ####",
        "               ",
        "#### ##### ####",
        "#### ##### ####",
        "               ",
        "####   D   P   ",
    ];
    let room = furnished("commons", "Learning Commons", &drawing);
    let mut room = place(room, "0", NORTH_WEST, &["Windows 11", "24-inch screen"], OFFICE);
    room.hours = Some(hours("00:00-24:00", Some("00:00-24:00")));
    equip(&mut room, 52..56, &["Height-adjustable desk"], &["NVDA screen reader"]);
    Lab { room, habits: Habits { load: 0.95, evening: 0.5, ..STUDY }, classes: vec![] }
}

fn drop_in() -> Lab {
    let drawing = ["########", "        ", "### ### ", "       P", "##  D   "];
    let room = furnished("drop-in", "Drop-in Corner", &drawing);
    let mut room = place(room, "0", NORTH_EAST, &["Windows 11"], OFFICE);
    equip(&mut room, 14..16, &["Scanner"], &[]);
    let habits = Habits { load: 1.2, peak_hour: 12.5, quick_visits: 0.8, ..STUDY };
    Lab { room, habits, classes: vec![] }
}

fn teaching() -> Lab {
    let row = "###### ######";
    let drawing = ["D     B      ", "", row, "", row, "", row, "", row, "      W      "];
    let room = furnished("teaching", "Teaching Lab", &drawing);
    let mut room = place(room, "0", SOUTH, &["Linux", "24-inch screen"], PROGRAMMING);
    room.hours = Some(hours("08:00-20:00", None));
    equip(&mut room, 0..2, &["Height-adjustable desk"], &[]);
    let classes = vec![
        class("Programming 1", Monday, 10, 2),
        class("Data Structures", Monday, 15, 2),
        class("Programming 1", Tuesday, 11, 2),
        class("Databases", Wednesday, 9, 2),
        class("Programming 1", Thursday, 14, 2),
        class("Computer Networks", Friday, 11, 1),
    ];
    Lab { room, habits: Habits { load: 0.45, evening: 0.15, ..STUDY }, classes }
}

fn west() -> Lab {
    let row = "## ## ## ## ##";
    let drawing = ["      W       ", row, row, row, row, row, "", "#     D     P "];
    let room = furnished("west", "West Lab", &drawing);
    let mut room = place(room, "1", NORTH_WEST, &["Linux"], PROGRAMMING);
    equip(&mut room, 0..10, &["Two screens", "32 GB RAM"], &[]);
    let classes = vec![class("Operating Systems", Tuesday, 16, 2)];
    let habits = Habits { load: 0.9, peak_hour: 14.5, deadline_rush: 1.0, ..STUDY };
    Lab { room, habits, classes }
}

fn east() -> Lab {
    let row = "##### #####";
    let drawing = ["     W     ", row, "", row, "", row, "", row, "D    B     "];
    let room = furnished("east", "East Lab", &drawing);
    let software = ["Firefox", "LibreOffice", "Python", "RStudio", "MATLAB", "SPSS"];
    let mut room = place(room, "1", NORTH_EAST, &["Windows 11"], &software);
    equip(&mut room, 30..40, &[], &["QGIS"]);
    let classes = vec![
        class("Statistics", Monday, 13, 2),
        class("Numerical Methods", Wednesday, 14, 2),
        class("Statistics", Thursday, 10, 2),
    ];
    Lab { room, habits: Habits { load: 0.6, peak_hour: 13.5, ..STUDY }, classes }
}

fn quiet() -> Lab {
    let row = "# # # # # # # #";
    let drawing = ["D", row, "", row, "", row, "", row, "       W       "];
    let room = furnished("quiet", "Quiet Room", &drawing);
    let mut room = place(room, "1", SOUTH, &["Linux", "Silent keyboard"], PROGRAMMING);
    room.hours = Some(hours("00:00-24:00", Some("00:00-24:00")));
    let habits = Habits { load: 1.05, peak_hour: 15.0, evening: 0.55, quick_visits: 0.05, ..STUDY };
    Lab { room, habits, classes: vec![] }
}

fn studio() -> Lab {
    let row = "### ### ### ###";
    let drawing = ["       W       ", row, row, "", " ###  P    ### ", "       D       "];
    let room = furnished("studio", "Media Studio", &drawing);
    let software = ["Firefox", "Blender", "Inkscape", "GIMP", "DaVinci Resolve"];
    let mut room = place(room, "2", NORTH_WEST, &["macOS", "27-inch screen"], &software);
    room.hours = Some(hours("09:00-21:00", Some("10:00-17:00")));
    equip(&mut room, 24..30, &["Drawing tablet"], &[]);
    let classes = vec![class("Animation", Tuesday, 9, 3), class("Film Editing", Friday, 14, 2)];
    Lab {
        room,
        habits: Habits { load: 0.55, peak_hour: 15.5, quick_visits: 0.1, ..STUDY },
        classes,
    }
}

fn projects() -> Lab {
    let row = "### ### ###";
    let drawing = ["D    B     ", "", row, row, "", row, row, "     W     "];
    let room = furnished("projects", "Project Lab", &drawing);
    let mut room = place(room, "2", SOUTH, &["Linux", "Two screens"], PROGRAMMING);
    equip(&mut room, 18..36, &["GPU", "64 GB RAM"], &["CUDA", "PyTorch"]);
    let habits =
        Habits { load: 0.5, peak_hour: 16.0, evening: 0.6, quick_visits: 0.05, deadline_rush: 1.6 };
    Lab { room, habits, classes: vec![class("Machine Learning", Thursday, 16, 2)] }
}
