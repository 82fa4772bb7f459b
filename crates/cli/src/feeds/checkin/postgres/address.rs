//! What a `postgres://` address and the `PG…` variables say, read as libpq reads them.
//!
//! The `postgres` crate's own reader fills in port 5432 and adds to a setting that is given twice,
//! so what the address left out cannot be told from its result.

use std::collections::BTreeMap;
use std::env;
use std::net::IpAddr;

use anyhow::{Context, Result, ensure};
use percent_encoding::percent_decode_str;
use postgres::Config;
use seatcast_table::quoted;

const FORM: &str = "postgres://user@host/database";

/// The variables that stand in for settings that an address leaves out.
const VARIABLES: [(&str, &str); 11] = [
    ("host", "PGHOST"),
    ("hostaddr", "PGHOSTADDR"),
    ("port", "PGPORT"),
    ("dbname", "PGDATABASE"),
    ("user", "PGUSER"),
    ("passfile", "PGPASSFILE"),
    ("sslmode", "PGSSLMODE"),
    ("sslrootcert", "PGSSLROOTCERT"),
    ("channel_binding", "PGCHANNELBINDING"),
    ("connect_timeout", "PGCONNECT_TIMEOUT"),
    ("target_session_attrs", "PGTARGETSESSIONATTRS"),
];

pub struct Address {
    /// To be tried in turn.
    pub servers: Vec<Server>,
    pub user: String,
    pub database: String,
    pub passfile: Option<String>,
    pub sslmode: Option<String>,
    pub sslrootcert: Option<String>,
    /// All the other settings.
    pub config: Config,
}

pub struct Server {
    /// A name, a number, or the folder of a socket.
    pub host: String,
    /// Where to connect, in place of looking the host up.
    pub hostaddr: Option<IpAddr>,
    pub port: u16,
}

impl Server {
    pub fn is_socket(&self) -> bool {
        cfg!(unix) && self.host.starts_with('/') && self.hostaddr.is_none()
    }

    pub fn is_loopback(&self) -> bool {
        let is_numbered = self.host.parse::<IpAddr>().is_ok_and(|ip| ip.is_loopback());
        self.hostaddr.is_none() && (self.host == "localhost" || is_numbered)
    }
}

pub fn is_address(text: &str) -> bool {
    text.starts_with("postgres://") || text.starts_with("postgresql://")
}

/// An environment variable, unless it is empty.
pub fn variable(name: &str) -> Option<String> {
    env::var(name).ok().filter(|value| !value.is_empty())
}

impl Address {
    pub fn parse(text: &str) -> Result<Self> {
        let mut settings =
            settings(text).with_context(|| format!("the address is not like {FORM}"))?;
        for (key, name) in VARIABLES {
            settings.entry(key.into()).or_insert_with(|| variable(name).unwrap_or_default());
        }
        settings.retain(|_, value| !value.is_empty());
        let mut take = |key: &str| settings.remove(key);
        let servers = servers(take("host"), take("hostaddr"), take("port"))?;
        let user = take("user")
            .or_else(|| ["USER", "LOGNAME", "USERNAME"].into_iter().find_map(variable))
            .with_context(|| format!("the address names no user; write it like {FORM}"))?;
        Ok(Self {
            servers,
            database: take("dbname").unwrap_or_else(|| user.clone()),
            user,
            passfile: take("passfile"),
            sslmode: take("sslmode"),
            sslrootcert: take("sslrootcert"),
            config: config(&settings)?,
        })
    }
}

/// Each part of an address under libpq's key for it. Of two with one key, the later holds.
fn settings(text: &str) -> Option<BTreeMap<String, String>> {
    let (_, rest) = text.split_once("://")?;
    let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
    let (authority, database) = rest.split_once('/').unwrap_or((rest, ""));
    let (user, places) = authority.split_once('@').unwrap_or(("", authority));
    let places = places.split(',').map(|place| match place.strip_prefix('[') {
        Some(bracketed) => bracketed.split_once("]:").or(bracketed.strip_suffix(']').zip(Some(""))),
        None => place.split_once(':').or(Some((place, ""))),
    });
    let (hosts, ports): (Vec<_>, Vec<_>) = places.collect::<Option<_>>()?;
    let hosts = hosts.join(",");
    let ports = if ports.concat().is_empty() { String::new() } else { ports.join(",") };
    let parts = [("user", user), ("host", &hosts), ("port", &ports), ("dbname", database)];
    let parts = parts.into_iter().filter(|(_, value)| !value.is_empty()).map(Some);
    let pairs = query.split('&').filter(|pair| !pair.is_empty()).map(|pair| pair.split_once('='));
    let decode = |text| Some(percent_decode_str(text).decode_utf8().ok()?.into_owned());
    parts.chain(pairs).map(|pair| decode(pair?.0).zip(decode(pair?.1))).collect()
}

/// Each setting is a list with an entry for each server, though one port may serve them all.
fn servers(
    hosts: Option<String>,
    hostaddrs: Option<String>,
    ports: Option<String>,
) -> Result<Vec<Server>> {
    let [hosts, hostaddrs, ports] = [&hosts, &hostaddrs, &ports]
        .map(|list| list.iter().flat_map(|list| list.split(',')).collect::<Vec<_>>());
    let count = hosts.len().max(hostaddrs.len()).max(1);
    ensure!(
        [0, count].contains(&hosts.len())
            && [0, count].contains(&hostaddrs.len())
            && [0, 1, count].contains(&ports.len()),
        "the lists of hosts, host addresses and ports differ in length"
    );
    let server = |index: usize| {
        let [host, hostaddr, port] = [&hosts, &hostaddrs, &ports]
            .map(|list| list.get(index).or(list.first()).copied().filter(|text| !text.is_empty()));
        let host = host
            .or(hostaddr)
            .with_context(|| format!("the address names no host; write it like {FORM}"))?;
        let hostaddr = hostaddr.map(|text| {
            text.parse().ok().with_context(|| format!("{} is not an IP address", quoted(text)))
        });
        let port = port.unwrap_or("5432");
        let port = port.trim().parse().ok().filter(|&port| port > 0).with_context(|| {
            format!("the port {}, from the address or PGPORT, is not 1 to 65535", quoted(port))
        })?;
        Ok(Server { host: host.into(), hostaddr: hostaddr.transpose()?, port })
    };
    (0..count).map(server).collect()
}

fn config(settings: &BTreeMap<String, String>) -> Result<Config> {
    let encode =
        |text| percent_encoding::utf8_percent_encode(text, percent_encoding::NON_ALPHANUMERIC);
    let pairs: Vec<_> =
        settings.iter().map(|(key, value)| format!("{}={}", encode(key), encode(value))).collect();
    let config = format!("postgres://?{}", pairs.join("&")).parse();
    config.context("the address, or a PG variable, has a setting that cannot be used")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_gives_only_the_settings_that_it_states() {
        for (address, expected) in [
            ("ann@db/labs", "dbname=labs host=db user=ann"),
            ("[::1]:7,[::2],db:9", "host=::1,::2,db port=7,,9"),
            ("a,b", "host=a,b"),
            ("%2Frun%2Fdb/my%20labs", "dbname=my labs host=/run/db"),
            ("db:7?port=8&host=other&port=9", "host=other port=9"),
            ("/?sslrootcert=/a@b/c%26d+e", "sslrootcert=/a@b/c&d+e"),
        ] {
            let settings = settings(&format!("postgres://{address}")).unwrap();
            let pairs: Vec<_> =
                settings.iter().map(|(key, value)| format!("{key}={value}")).collect();
            assert_eq!(pairs.join(" "), expected);
        }
        for garbled in ["[::1", "[::1]7", "db?sslmode", "db/%FF"] {
            assert_eq!(settings(&format!("postgres://{garbled}")), None, "{garbled}");
        }
    }

    #[test]
    fn servers_need_a_host_and_a_port_each() {
        let servers = |hosts: &str, ports: &str| {
            let servers = servers(Some(hosts.into()), None, Some(ports.into()));
            servers.map(|all| Vec::from_iter(all.iter().map(|server| server.port)))
        };
        assert_eq!(servers("a,b", "7").unwrap(), [7, 7]);
        assert_eq!(servers("a,b", ",7").unwrap(), [5432, 7]);
        for (hosts, ports, cause) in
            [("a,b", "1,2,3", "differ"), ("a,", "7", "no host"), ("a", "70000", "\"70000\"")]
        {
            assert!(servers(hosts, ports).unwrap_err().to_string().contains(cause), "{cause}");
        }
    }
}
