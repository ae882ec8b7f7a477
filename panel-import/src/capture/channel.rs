//! A channel of a capture, and the ways that files name one.

/// A name without case, punctuation or a unit in brackets.
pub fn plain(name: &str) -> String {
    let name =
        name.split(['(', '[', '（']).find(|part| !part.trim().is_empty()).unwrap_or_default();
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// One thing that a file records.
#[derive(Clone, Default)]
pub struct Channel {
    /// What the file calls it.
    pub name: String,
    /// Its column in a CSV file, counted from 1.
    pub column: Option<usize>,
    /// Channels with the same source are one under several names.
    pub source: String,
    /// The unit of its values, if the file names one.
    pub unit: String,
}

impl Channel {
    /// The volts in its unit, if that is a voltage or is not named.
    pub fn volts(&self) -> Option<f64> {
        match self.unit.to_lowercase().as_str() {
            "" | "-" | "v" | "volt" | "volts" | "vdc" | "v dc" | "logic" => Some(1.0),
            "mv" | "millivolt" | "millivolts" => Some(1e-3),
            "uv" | "µv" | "μv" => Some(1e-6),
            "kv" => Some(1e3),
            _ => None,
        }
    }
}

/// The channel in a name that also gives its quantity: SPICE's `V(vdd)`, or Rigol's `CH1V`.
pub fn probed(name: &str) -> Option<&str> {
    let node =
        name.strip_prefix(['V', 'v']).and_then(|rest| rest.strip_prefix('(')?.strip_suffix(')'));
    let is_input = |rest: &&str| {
        rest.to_ascii_uppercase()
            .strip_prefix("CH")
            .is_some_and(|number| number.parse::<u8>().is_ok())
    };
    node.or_else(|| name.strip_suffix(['V', 'v']).filter(is_input))
        .map(|channel| channel.trim_start_matches('/'))
}
