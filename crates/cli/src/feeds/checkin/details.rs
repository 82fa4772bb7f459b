//! A machine's processor, memory and kernel.

use std::{env, fmt, fs, thread};

use super::output;
use crate::feeds::names::tidy;

/// Written as `key=value` pairs with semicolons between. Unknown keys are ignored.
#[derive(Debug, Default, PartialEq)]
pub struct Details {
    cpu: Option<String>,
    cores: Option<u32>,
    memory_mb: Option<u32>,
    kernel: Option<String>,
}

impl Details {
    pub fn of_this_machine() -> Self {
        let sysctl = |name| output("sysctl", &["-n", name]);
        let (cpu, bytes) = match env::consts::OS {
            "windows" => (env::var("PROCESSOR_IDENTIFIER").ok(), None),
            "macos" => (
                sysctl("machdep.cpu.brand_string"),
                sysctl("hw.memsize").and_then(|text| text.trim().parse::<u64>().ok()),
            ),
            _ => {
                let kilobytes = field("/proc/meminfo", "MemTotal")
                    .and_then(|text| text.trim_end_matches(" kB").parse::<u64>().ok());
                (field("/proc/cpuinfo", "model name"), kilobytes.map(|kilobytes| kilobytes << 10))
            }
        };
        Self {
            cpu,
            cores: thread::available_parallelism().ok().map(|cores| cores.get() as u32),
            memory_mb: bytes.map(|bytes| (bytes >> 20) as u32),
            kernel: output("uname", &["-sr"]),
        }
    }

    pub fn parse(text: &str) -> Self {
        let value = |key: &str| {
            let found =
                text.split(';').find_map(|pair| pair.trim().strip_prefix(key)?.strip_prefix('='));
            found.map(|value| tidy(value).chars().take(80).collect::<String>())
        };
        let number = |key| value(key)?.parse().ok();
        Self {
            cpu: value("cpu"),
            cores: number("cores"),
            memory_mb: number("memory_mb"),
            kernel: value("kernel"),
        }
    }

    pub fn hardware(&self) -> Vec<String> {
        let cpu = self.cpu.as_ref().map(|name| {
            tidy(&name.split('@').next().unwrap_or(name).replace("(R)", "").replace("(TM)", ""))
        });
        let cores = self.cores.map(|cores| format!("{cores} cores"));
        // The system keeps some memory back, so 16 GB is reported as 15.3.
        let memory = self.memory_mb.map(|megabytes| match megabytes.div_ceil(1024) {
            small @ ..=6 => format!("{small} GB RAM"),
            large => format!("{} GB RAM", large.next_multiple_of(4)),
        });
        [cpu, cores, memory].into_iter().flatten().collect()
    }

    /// The feed is public, so it gets "Linux 6.1" and not which patches are missing.
    pub fn software(&self) -> Vec<String> {
        let series =
            |kernel: &String| kernel.split(['.', '-']).take(2).collect::<Vec<_>>().join(".");
        self.kernel.iter().map(series).collect()
    }
}

impl fmt::Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = |value: Option<u32>| value.map(|value| value.to_string());
        let pairs = [
            ("cpu", self.cpu.clone()),
            ("cores", number(self.cores)),
            ("memory_mb", number(self.memory_mb)),
            ("kernel", self.kernel.clone()),
        ];
        let written = pairs
            .into_iter()
            .filter_map(|(key, value)| Some(format!("{key}={}", tidy(&value?).replace(';', ","))));
        f.write_str(&written.collect::<Vec<_>>().join(";"))
    }
}

/// The value in a file of `name: value` lines.
fn field(path: &str, name: &str) -> Option<String> {
    let text = fs::read_to_string(path).ok()?;
    let mut pairs = text.lines().filter_map(|line| line.split_once(':'));
    pairs.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim().into())
}
