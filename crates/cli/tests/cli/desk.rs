//! A scratch folder, with the samples in it, from which to run the command.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use seatcast_feed::{Feed, Machine, Timestamp};
use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_seatcast");

pub struct Desk(TempDir);

/// What a run printed.
pub struct Printed {
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/samples"), desk.0.path());
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The command, with arguments that are separated by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(PROGRAM);
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env_clear().env("HOME", self.0.path());
        command
    }

    #[track_caller]
    pub fn run(&self, arguments: &str) -> Printed {
        finish(&mut self.command(arguments), 0)
    }

    /// Checks that a run is refused, with a message that mentions something.
    #[track_caller]
    pub fn refuses(&self, arguments: &str, mention: &str) {
        let Printed { out, err } = finish(&mut self.command(arguments), 1);
        assert_mentions(&(out + &err), mention);
    }

    /// Imports to standard output, and gives the feed and the messages.
    #[track_caller]
    pub fn import(&self, arguments: &str) -> (Feed, String) {
        let printed = self.run(&format!("import {arguments} --out -"));
        (Feed::from_json(printed.out.as_bytes()).unwrap(), printed.err)
    }

    /// Imports some text as a file.
    #[track_caller]
    pub fn import_text(&self, text: impl AsRef<[u8]>, flags: &str) -> (Feed, String) {
        self.write("input", text);
        self.import(&format!("input {flags}"))
    }

    pub fn feed(&self) -> Feed {
        Feed::from_json(self.read("feed.json").as_bytes()).unwrap()
    }
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}

#[track_caller]
pub fn finish(command: &mut Command, code: i32) -> Printed {
    let Output { status, stdout, stderr } = command.output().unwrap();
    let [out, err] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(status.code(), Some(code), "{err}");
    Printed { out, err }
}

#[track_caller]
pub fn assert_mentions(text: &str, mention: &str) {
    assert!(text.contains(mention), "{mention:?} is not in:\n{text}");
}

pub fn at(text: &str) -> Timestamp {
    text.parse().unwrap()
}

/// A room's values from an instant on, with `-` for a gap.
#[track_caller]
pub fn series(feed: &Feed, room: &str, from: &str) -> String {
    let values = &feed.room(room).unwrap().occupied[feed.slots_until(at(from)) - 1..];
    let written: Vec<_> =
        values.iter().map(|value| value.map_or("-".into(), |n| n.to_string())).collect();
    written.join(" ")
}

#[track_caller]
pub fn machine<'a>(feed: &'a Feed, id: &str) -> &'a Machine {
    feed.rooms.iter().flat_map(|room| &room.machines).find(|machine| machine.id == id).unwrap()
}

/// Each room as `id:capacity`.
pub fn rooms(feed: &Feed) -> String {
    let rooms: Vec<_> =
        feed.rooms.iter().map(|room| format!("{}:{}", room.id, room.capacity)).collect();
    rooms.join(" ")
}
