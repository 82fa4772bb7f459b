//! Sentences and tables on a terminal.

use std::io::{self, Write};

use seatcast_feed::Feed;
use seatcast_insight::words::DataTable;

use crate::output::Table;

const WIDTH: usize = 96;

/// Prints wrapped text after a lead, such as a list's number. Control characters are blanked, so
/// that a name cannot steer the terminal.
pub fn paragraph(lead: &str, text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    let mut line = lead.to_string();
    for word in text.replace(char::is_control, " ").split_whitespace() {
        if line.chars().count() + word.chars().count() > WIDTH && line.len() > lead.len() {
            writeln!(out, "{}", line.trim_end())?;
            line = " ".repeat(lead.len());
        }
        line.extend([word, " "]);
    }
    writeln!(out, "{}", line.trim_end())
}

/// Prints the site's name and some dates.
pub fn title(feed: &Feed, dates: &str) -> io::Result<()> {
    let name = if feed.site.name.is_empty() { "The site" } else { &feed.site.name };
    let simulated = if feed.site.simulated { ". The data is simulated." } else { "" };
    paragraph("", &format!("{name}, {dates}{simulated}"))
}

/// A score to four places, as the paper gives them.
pub fn share(score: Option<f64>) -> String {
    score.map_or("-".into(), |score| format!("{score:.4}"))
}

/// Prints a blank line, then a title or a sentence.
pub fn apart(text: &str) -> io::Result<()> {
    writeln!(io::stdout())?;
    paragraph("", text)
}

/// Prints a table's title and at most so many of its rows. An empty table prints nothing.
pub fn table(data: &DataTable, most: usize) -> io::Result<()> {
    let count = data.rows.len();
    match count {
        0 => return Ok(()),
        _ if count > most => apart(&format!("{} ({most} of {count})", data.title))?,
        _ => apart(&data.title)?,
    }
    let mut table = Table::new(&data.headings.iter().map(String::as_str).collect::<Vec<_>>());
    data.rows.iter().take(most).for_each(|row| table.row(row.iter().map(ToString::to_string)));
    table.print()
}
