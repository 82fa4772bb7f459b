//! The line for cron or Task Scheduler that keeps a site's feed live.

use crate::site_file;

/// Task Scheduler refuses a longer command.
const TASK_CHARACTERS: usize = 261;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scheduler {
    Cron,
    Windows,
}

/// Where things will be on the machine that runs the import.
#[derive(Clone, PartialEq, Eq)]
pub struct Places {
    pub scheduler: Scheduler,
    pub program: String,
    /// The folder of the logs and the site file.
    pub private: String,
    /// The folder that the web server serves.
    pub public: String,
}

impl Places {
    pub fn usual(scheduler: Scheduler) -> Self {
        let [program, private, public] = match scheduler {
            Scheduler::Cron => ["/usr/local/bin/seatcast", "/srv/seatcast", "/var/www/seatcast"],
            Scheduler::Windows => {
                [r"C:\Seatcast\seatcast.exe", r"C:\Seatcast", r"C:\inetpub\wwwroot\seatcast"]
            }
        };
        Self { scheduler, program: program.into(), private: private.into(), public: public.into() }
    }

    /// The line that imports some logs every five minutes.
    ///
    /// # Errors
    /// With advice, if the scheduler cannot take it.
    pub fn line(&self, logs: &[String], has_machines: bool) -> Result<String, String> {
        let separator = if self.scheduler == Scheduler::Cron { '/' } else { '\\' };
        let within = |folder: &str, name: &str| {
            format!("{}{separator}{name}", folder.trim().trim_end_matches(separator))
        };
        let mut words = vec![self.program.trim().to_owned(), "import".into()];
        words.extend(logs.iter().map(|log| within(&self.private, log)));
        words.extend(["--site".into(), within(&self.private, site_file::NAME)]);
        if has_machines {
            words.extend(["--until".into(), "now".into()]);
        }
        words.extend(["--quiet".into(), "--out".into(), within(&self.public, "feed.json")]);
        if words.concat().contains(char::is_control) {
            return Err("A file's name has a line break or the like in it. Rename it.".into());
        }
        let join = |quote: fn(&str) -> String| {
            words.iter().map(|word| quote(word)).collect::<Vec<_>>().join(" ")
        };
        match self.scheduler {
            Scheduler::Cron => Ok(format!("*/5 * * * * {}", join(for_cron))),
            Scheduler::Windows if join(for_task).chars().count() > TASK_CHARACTERS => Err(format!(
                "Task Scheduler takes a line of only {TASK_CHARACTERS} characters. Use shorter \
                 folders and names."
            )),
            Scheduler::Windows => Ok(format!(
                "schtasks /Create /TN Seatcast /SC MINUTE /MO 5 /TR \"{}\"",
                join(for_task)
            )),
        }
    }
}

fn is_plain(word: &str, others: &str) -> bool {
    word.chars().all(|c| c.is_alphanumeric() || "-_./".contains(c) || others.contains(c))
}

/// Cron takes `%` for the end of the command, even within quotes. Some keep the backslash
/// that prevents this, so it goes outside them.
fn for_cron(word: &str) -> String {
    if is_plain(word, "") {
        return word.into();
    }
    format!("'{}'", word.replace('\'', r"'\''").replace('%', r"'\%'"))
}

/// The Command Prompt sees an inner quote as the end of the outer ones, so what follows needs `^`.
fn for_task(word: &str) -> String {
    if is_plain(word, r"\:") {
        return word.into();
    }
    let escaped = |c: char| if "&|<>^()%".contains(c) { format!("^{c}") } else { c.into() };
    format!(r#"\"{}\""#, word.chars().filter(|&c| c != '"').map(escaped).collect::<String>())
}
