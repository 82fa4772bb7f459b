//! From a `postgres://` address to a connection.

use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::time::Duration;

use anyhow::{Result, bail};
use postgres::Client;
use postgres::config::{LoadBalanceHosts, SslMode};
use seatcast_table::quoted;

use super::address::{Address, Server};
use super::tls::{self, Trust};
use super::{explain, password};

const PATIENCE: Duration = Duration::from_secs(15);
/// The `sslrootcert` that means the system's authorities.
const SYSTEM: &str = "system";

/// Connects, and gives a name for the database that is safe to print.
pub fn open(address: &str, password_file: Option<&Path>) -> Result<(Client, String)> {
    let mut address = Address::parse(address)?;
    if address.config.get_load_balance_hosts() == LoadBalanceHosts::Random {
        let random = RandomState::new();
        address.servers.sort_by_key(|server| random.hash_one((&server.host, server.port)));
    }
    let mut failures = Vec::new();
    for server in &address.servers {
        let name = format!("the database {} on {}:{}", address.database, server.host, server.port);
        match connect(&address, server, password_file, &name) {
            Ok(client) => return Ok((client, name)),
            Err(error) => failures.push(format!("{error:#}")),
        }
    }
    failures.dedup();
    bail!(failures.join("; "))
}

/// Each server is sent only its own password.
fn connect(
    address: &Address,
    server: &Server,
    password_file: Option<&Path>,
    name: &str,
) -> Result<Client> {
    let root = address.sslrootcert.as_deref();
    let is_local = server.is_socket() || (server.is_loopback() && address.servers.len() == 1);
    let (mode, trust) = match security(address.sslmode.as_deref(), is_local, root)? {
        // A socket never has TLS, and needs none.
        _ if server.is_socket() => (SslMode::Disable, Trust::Anyone),
        asked => asked,
    };
    let mut config = address.config.clone();
    config.host(&server.host).port(server.port).user(&address.user).dbname(&address.database);
    if let Some(hostaddr) = server.hostaddr {
        config.hostaddr(hostaddr);
    }
    let password = password::find(password_file, address, server)?;
    if let Some(password) = &password {
        config.password(password);
    }
    if config.get_connect_timeout().is_none() {
        config.connect_timeout(PATIENCE);
    }
    config.ssl_mode(mode).application_name("seatcast");
    config.keepalives_idle(PATIENCE).keepalives_interval(PATIENCE).keepalives_retries(4);
    let connector = tls::connector(trust, root.filter(|&root| root != SYSTEM).map(Path::new))?;
    config.connect(connector).map_err(|error| {
        let error = explain(error);
        let remedy = remedy(&format!("{error:#}"), password_file.is_some() && password.is_none());
        error.context(format!("cannot connect to {name}{remedy}"))
    })
}

fn remedy(cause: &str, no_line_fits: bool) -> &'static str {
    let says = |words| cause.contains(words);
    if says("certificate expired") || says("certificate not valid yet") {
        " (its certificate or its authority's is out of date, or this machine's clock is wrong)"
    } else if says("certificate") {
        " (check the host's name, and give its authority as ?sslrootcert=FILE)"
    } else if says("not support TLS") {
        " (turn TLS on there, or add ?sslmode=disable)"
    } else if says("password") && no_line_fits {
        " (the password file is empty, or has no line host:port:database:user:password that fits)"
    } else if says("password") {
        " (give the password in PGPASSWORD, ~/.pgpass or --password-file)"
    } else {
        ""
    }
}

/// The modes are libpq's, except that the default for another machine is `verify-full`.
fn security(mode: Option<&str>, is_local: bool, root: Option<&str>) -> Result<(SslMode, Trust)> {
    Ok(match mode {
        None if is_local && root.is_none() => (SslMode::Prefer, Trust::Anyone),
        None | Some("verify-full") => (SslMode::Require, Trust::AuthorityAndName),
        Some(weaker) if root == Some(SYSTEM) => bail!(
            "sslrootcert=system needs sslmode=verify-full, and not {}, because anyone can get a \
             certificate from a public authority",
            quoted(weaker)
        ),
        Some("verify-ca") => (SslMode::Require, Trust::Authority),
        Some("require") => {
            (SslMode::Require, if root.is_some() { Trust::Authority } else { Trust::Anyone })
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
            security(None, false, None).unwrap(),
            (SslMode::Require, Trust::AuthorityAndName)
        );
        assert_eq!(
            security(Some("require"), false, None).unwrap(),
            (SslMode::Require, Trust::Anyone)
        );
    }
}
