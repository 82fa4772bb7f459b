//! Finding out this machine's processor, memory and kernel.

use std::{env, fs, thread};

use seatcast_import::Details;

use super::output;

pub fn of_this_machine() -> Details {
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
    Details {
        cpu,
        cores: thread::available_parallelism().ok().map(|cores| cores.get() as u32),
        memory_mb: bytes.map(|bytes| (bytes >> 20) as u32),
        kernel: output("uname", &["-sr"]),
    }
}

/// The value in a file of `name: value` lines.
fn field(path: &str, name: &str) -> Option<String> {
    let text = fs::read_to_string(path).ok()?;
    let mut pairs = text.lines().filter_map(|line| line.split_once(':'));
    pairs.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim().into())
}
