//! Where a password may come from. A command line is not one of those places.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// Stops at an address that holds a password, before any message can repeat it.
pub fn refuse_password(argument: &str) -> Result<()> {
    let after_scheme = argument.split_once("://").map_or("", |(_, rest)| rest);
    let has_user_and_password =
        after_scheme.rsplit_once('@').is_some_and(|(user, _)| user.contains(':'));
    ensure!(
        !has_user_and_password && !argument.to_lowercase().replace(' ', "").contains("password="),
        "a password in the address can be seen by every user of this machine; put it in \
         PGPASSWORD, ~/.pgpass or a --password-file"
    );
    Ok(())
}

/// The password for a host, port, database and user.
pub fn find(file: Option<&Path>, wanted: [&str; 4]) -> Result<Option<String>> {
    if let Some(file) = file {
        let text = fs::read_to_string(file).context("cannot read the password file")?;
        let text = text.trim_start_matches('\u{FEFF}');
        return Ok(from_pgpass(text, wanted).or(text.lines().next().map(String::from)));
    }
    let pgpass = env::var_os("PGPASSFILE")
        .map(PathBuf::from)
        .or(env::home_dir().map(|home| home.join(".pgpass")));
    Ok(env::var("PGPASSWORD")
        .ok()
        .or_else(|| from_pgpass(&fs::read_to_string(pgpass?).ok()?, wanted)))
}

/// Lines are `host:port:database:user:password`, with `*` for anything and `\` to escape.
fn from_pgpass(text: &str, wanted: [&str; 4]) -> Option<String> {
    text.lines().filter(|line| !line.starts_with('#')).find_map(|line| {
        let (mut fields, mut field, mut characters) = (Vec::new(), String::new(), line.chars());
        while let Some(c) = characters.next() {
            match c {
                ':' if fields.len() < 4 => fields.push(std::mem::take(&mut field)),
                '\\' => field.extend(characters.next()),
                _ => field.push(c),
            }
        }
        let fits = fields
            .iter()
            .zip(wanted)
            .filter(|(field, wanted)| ["*", wanted].contains(&field.as_str()));
        (fits.count() == 4).then_some(field)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_fitting_line_gives_the_password() {
        let text = "# note\nother:*:*:*:no\ndb:*:labs:writer:a\\:b\\\\c\n*:*:*:*:any\n";
        assert_eq!(from_pgpass(text, ["db", "5432", "labs", "writer"]).as_deref(), Some("a:b\\c"));
        assert_eq!(from_pgpass(text, ["db", "5432", "labs", "reader"]).as_deref(), Some("any"));
        assert_eq!(from_pgpass("just a password", ["db", "5432", "labs", "reader"]), None);
    }
}
