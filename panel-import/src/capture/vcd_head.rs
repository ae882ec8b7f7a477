//! What a value change dump says before its first value.

use super::channel::Channel;
use super::csv_head::{period, time_unit};
use super::error::VcdFault;

/// The most that the names of all variables may take.
const MAX_NAME_BYTES: usize = 16 * 1024 * 1024;

/// The widest vector whose bits are channels of their own.
const MOST_BITS: u32 = 64;

/// A variable, or one bit of it.
#[derive(Clone)]
pub(super) struct Source {
    pub(super) code: String,
    /// Counted from the last.
    pub(super) bit: Option<usize>,
}

#[derive(Default)]
pub(super) struct Header {
    scopes: Vec<String>,
    pub(super) channels: Vec<Channel>,
    pub(super) sources: Vec<Source>,
    name_bytes: usize,
    /// The nanoseconds in one unit of time.
    pub(super) tick: Option<f64>,
    pub(super) resolution: f64,
}

/// A name without its range of bits, and the first and last of those.
fn split_range(name: &str) -> Option<(&str, i32, i32)> {
    let (name, range) = name.strip_suffix(']')?.rsplit_once('[')?;
    let (first, last) = range.split_once(':')?;
    Some((name.trim_end(), first.trim().parse().ok()?, last.trim().parse().ok()?))
}

fn tick(text: &str) -> Option<f64> {
    let (count, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.')?);
    let unit = if unit.trim().eq_ignore_ascii_case("fs") { 1e-6 } else { time_unit(unit)? };
    Some(count.parse::<f64>().ok().filter(|count| *count > 0.0 && *count <= 1e9)? * unit)
}

impl Header {
    fn add(&mut self, name: String, code: &str, bit: Option<usize>) {
        self.name_bytes += name.len() + 2 * code.len() + 32;
        self.channels.push(Channel {
            name,
            source: format!("{code} {bit:?}"),
            ..Channel::default()
        });
        self.sources.push(Source { code: code.into(), bit });
    }

    /// Adds the variable's channel, and for a vector one for each bit.
    fn variable(&mut self, text: &str) -> Option<()> {
        let mut words = text.splitn(4, ' ');
        let is_real = words.next()?.contains("real");
        let size: u32 = words.next()?.parse().ok()?;
        let code = words.next()?;
        let name = words.next()?.replace(" [", "[");
        let (name, first, last) = split_range(&name).unwrap_or((&name, 0, 0));
        let path =
            self.scopes.iter().map(String::as_str).chain([name]).collect::<Vec<_>>().join(".");
        self.add(path.clone(), code, None);
        let step = if first < last { -1 } else { 1 };
        let count = if (2..=MOST_BITS).contains(&size) && !is_real { size } else { 0 };
        for (place, i) in (0..i64::from(count)).enumerate() {
            if self.name_bytes <= MAX_NAME_BYTES {
                self.add(format!("{path}[{}]", i64::from(last) + step * i), code, Some(place));
            }
        }
        Some(())
    }

    /// Takes a command without its `$end`. One that is not known says nothing that is needed.
    pub(super) fn take(&mut self, command: &str) -> Result<(), VcdFault> {
        let (keyword, text) = command.split_once(' ').unwrap_or((command, ""));
        match keyword {
            "$timescale" => {
                self.tick = Some(tick(text).ok_or(VcdFault::BadTimescale)?);
            }
            // Only sigrok's comment gives a sample rate.
            "$comment" if text.contains("Acquisition with") => {
                self.resolution = text
                    .rsplit_once(" at ")
                    .and_then(|(_, rate)| period(rate))
                    .unwrap_or(self.resolution);
            }
            "$scope" => {
                self.name_bytes += text.len() + 32;
                self.scopes.push(text.split_once(' ').map_or(text, |(_, name)| name).into());
            }
            "$upscope" => drop(self.scopes.pop()),
            "$var" => {
                self.variable(text).ok_or(VcdFault::BadVariable)?;
            }
            _ => {}
        }
        if self.name_bytes > MAX_NAME_BYTES {
            return Err(VcdFault::TooManyNames);
        }
        Ok(())
    }
}
