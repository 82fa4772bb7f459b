//! From a `postgres://` address to a connection.

use std::env;
use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use postgres::config::{Host, SslMode};
use postgres::{Client, Config};

use super::tls::{self, Trust};
use super::{explain, password};
use crate::input::quoted;

const PATIENCE: Duration = Duration::from_secs(15);

pub fn is_address(text: &str) -> bool {
    text.starts_with("postgres://") || text.starts_with("postgresql://")
}

/// Connects, and gives a name for the database that is safe to print.
pub fn open(address: &str, password_file: Option<&Path>) -> Result<(Client, String)> {
    let (base, query) = address.split_once('?').unwrap_or((address, ""));
    let (ours, others): (Vec<_>, Vec<_>) = query
        .split('&')
        .partition(|pair| pair.starts_with("sslmode=") || pair.starts_with("sslrootcert="));
    let setting = |key: &str, variable: &str| {
        ours.iter()
            .find_map(|pair| pair.strip_prefix(key))
            .map(String::from)
            .or(env::var(variable).ok())
    };
    let mut config: Config = format!("{base}?{}", others.join("&"))
        .parse()
        .context("the address is not like postgres://user@host/database")?;
    let (host, is_local) = match config.get_hosts() {
        [Host::Tcp(host), rest @ ..] => {
            let loopback =
                host == "localhost" || host.parse::<IpAddr>().is_ok_and(|ip| ip.is_loopback());
            (host.clone(), loopback && rest.is_empty() && config.get_hostaddrs().is_empty())
        }
        [] => bail!("the address names no host; write it like postgres://user@host/database"),
        #[cfg(unix)]
        [Host::Unix(_), rest @ ..] => ("localhost".into(), rest.is_empty()),
    };
    let user = config.get_user().map(String::from).or_else(|| {
        ["PGUSER", "USER", "LOGNAME", "USERNAME"].iter().find_map(|name| env::var(name).ok())
    });
    let user =
        user.context("the address names no user; write it like postgres://user@host/database")?;
    let port = config.get_ports().first().map_or("5432".into(), u16::to_string);
    let database = config.get_dbname().unwrap_or(&user).to_owned();
    let name = format!("the database {database} on {host}:{port}");
    if let Some(password) = password::find(password_file, [&host, &port, &database, &user])? {
        config.password(password);
    }
    let root =
        setting("sslrootcert=", "PGSSLROOTCERT").filter(|root| root != "system").map(PathBuf::from);
    let (mode, trust) =
        security(setting("sslmode=", "PGSSLMODE").as_deref(), is_local, root.is_some())?;
    if config.get_connect_timeout().is_none() {
        config.connect_timeout(PATIENCE);
    }
    config.user(&user).ssl_mode(mode).application_name("seatcast");
    config.keepalives_idle(PATIENCE).keepalives_interval(PATIENCE).keepalives_retries(4);
    let client = config.connect(tls::connector(trust, root.as_deref())?).map_err(|error| {
        let error = explain(error);
        let remedy = match format!("{error:#}") {
            cause if cause.contains("certificate") => {
                " (check the host's name, and give its authority as ?sslrootcert=FILE)"
            }
            cause if cause.contains("not support TLS") => {
                " (turn TLS on there, or add ?sslmode=disable)"
            }
            cause if cause.contains("password") => {
                " (give the password in PGPASSWORD, ~/.pgpass or --password-file)"
            }
            _ => "",
        };
        error.context(format!("cannot connect to {name}{remedy}"))
    })?;
    Ok((client, name))
}

/// The modes are libpq's, except that the default for another machine is `verify-full`.
fn security(mode: Option<&str>, is_local: bool, has_root: bool) -> Result<(SslMode, Trust)> {
    Ok(match mode {
        None if is_local && !has_root => (SslMode::Prefer, Trust::Anyone),
        None | Some("verify-full") => (SslMode::Require, Trust::AuthorityAndName),
        Some("verify-ca") => (SslMode::Require, Trust::Authority),
        Some("require") => {
            (SslMode::Require, if has_root { Trust::Authority } else { Trust::Anyone })
        }
        Some("prefer" | "allow") => (SslMode::Prefer, Trust::Anyone),
        Some("disable") => (SslMode::Disable, Trust::Anyone),
        Some(other) => bail!(
            "sslmode is {}, and not disable, prefer, require, verify-ca or verify-full",
            quoted(other)
        ),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn another_machine_is_verified_unless_the_address_says_otherwise() {
        assert_eq!(
            security(None, false, false).unwrap(),
            (SslMode::Require, Trust::AuthorityAndName)
        );
        assert_eq!(
            security(Some("require"), false, false).unwrap(),
            (SslMode::Require, Trust::Anyone)
        );
    }
}
