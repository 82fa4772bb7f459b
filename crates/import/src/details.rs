//! A machine's processor, memory and kernel.

use std::fmt;

use crate::names::tidy;

/// Written as `key=value` pairs with semicolons between. Unknown keys are ignored.
#[derive(Debug, Default, PartialEq)]
pub struct Details {
    /// The processor's name.
    pub cpu: Option<String>,
    /// How many threads it runs at once.
    pub cores: Option<u32>,
    /// Its memory, in megabytes.
    pub memory_mb: Option<u32>,
    /// The kernel's name and release.
    pub kernel: Option<String>,
}

impl Details {
    pub(crate) fn parse(text: &str) -> Self {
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

    pub(crate) fn hardware(&self) -> Vec<String> {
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
    pub(crate) fn software(&self) -> Vec<String> {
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
