//! Value change dumps (IEEE 1364, 18.2), with what sigrok, GHDL, Verilator, Questa and nvc add to
//! them.
//!
//! The `vcd` crate refuses those additions: nine levels, spaces in names, and further kinds of
//! scope and command.

use std::io::BufRead;

use super::error::{CaptureError, VcdFault};
use super::sink::{Sink, Timebase};
use super::vcd_head::{Header, Source};

/// The most that one command may take.
const MAX_COMMAND_BYTES: usize = 1024 * 1024;

/// A variable that shows a signal.
struct Wanted {
    source: Source,
    signal: usize,
    /// Its value, if it is a real.
    held: Option<f64>,
}

/// Whether a level is high, if that is known. `H` and `L` are VHDL's weak levels.
fn level(letter: u8) -> Option<bool> {
    match letter.to_ascii_uppercase() {
        b'1' | b'H' => Some(true),
        b'0' | b'L' => Some(false),
        _ => None,
    }
}

fn is_level(letter: u8) -> bool {
    b"01XZUWHL-".contains(&letter.to_ascii_uppercase())
}

impl Wanted {
    fn bits(&self, bits: &[u8], time: f64, sink: &mut impl Sink) {
        // A short vector is filled up with zeros, unless it starts with an unknown level.
        let filler = || level(*bits.first()?).map(|_| false);
        let is_high = match self.source.bit {
            Some(place) => bits.iter().rev().nth(place).map_or_else(filler, |bit| level(*bit)),
            None if bits.iter().any(|bit| level(*bit) == Some(true)) => Some(true),
            None if bits.iter().all(|bit| level(*bit).is_some()) => Some(false),
            None => None,
        };
        match is_high {
            Some(is_high) => sink.sample(self.signal, time, f64::from(u8::from(is_high))),
            None => sink.unknown(self.signal, time),
        }
    }

    /// A real keeps its value until it changes, so there is no slope between two changes.
    fn real(&mut self, value: f64, time: f64, sink: &mut impl Sink) {
        if !value.is_finite() {
            return sink.unknown(self.signal, time);
        }
        if let Some(before) = self.held.replace(value) {
            sink.sample(self.signal, time, before);
        }
        sink.sample(self.signal, time, value);
    }
}

#[derive(Default)]
struct Reader {
    header: Header,
    /// `None` until the definitions end.
    wanted: Option<Vec<Wanted>>,
    /// The command whose `$end` has not come, with its words so far.
    command: Option<String>,
    /// A vector or a real whose identifier has not come.
    value: Option<String>,
    time: f64,
}

/// Where a word leaves the reader.
#[derive(PartialEq)]
enum Progress {
    Continues,
    /// The header has just ended, so every channel is known.
    HeaderEnded,
}

impl Reader {
    fn end_command(&mut self, command: &str) -> Result<Progress, VcdFault> {
        if self.wanted.is_none() {
            if command == "$enddefinitions" {
                return Ok(Progress::HeaderEnded);
            }
            self.header.take(command)?;
        }
        Ok(Progress::Continues)
    }

    /// Asks `sink` which of the header's channels it wants.
    fn choose_channels<S: Sink>(&mut self, sink: &mut S) -> Result<(), S::Error> {
        let signals = sink.channels(&self.header.channels)?.into_iter().zip(&self.header.sources);
        let wanted = signals.filter_map(|(signal, source)| {
            Some(Wanted { source: source.clone(), signal: signal?, held: None })
        });
        self.wanted = Some(wanted.collect());
        Ok(())
    }

    fn change(&mut self, value: &str, code: &str, sink: &mut impl Sink) -> Result<(), VcdFault> {
        let time = self.time;
        let all = self.wanted.iter_mut().flatten().filter(|variable| variable.source.code == code);
        match value.as_bytes() {
            [b's' | b'S', ..] => {}
            [b'r' | b'R', ..] => {
                let real =
                    value[1..].parse().map_err(|_| VcdFault::NotAReal { value: value.into() })?;
                for variable in all {
                    variable.real(real, time, sink);
                }
            }
            [b'b' | b'B', bits @ ..] | bits if bits.iter().all(|bit| is_level(*bit)) => {
                for variable in all {
                    variable.bits(bits, time, sink);
                }
            }
            _ => return Err(VcdFault::NotAVector { value: value.into() }),
        }
        Ok(())
    }

    fn advance(&mut self, ticks: &str) -> Result<(), VcdFault> {
        let tick = self.header.tick.ok_or(VcdFault::NoTimescale)?;
        let count = ticks.parse::<f64>().ok().filter(|count| (0.0..2e19).contains(count));
        let next = count.ok_or_else(|| VcdFault::NotATime { ticks: ticks.into() })? * tick;
        if next < self.time {
            return Err(VcdFault::TimeOutOfOrder);
        }
        self.time = next;
        Ok(())
    }

    fn word(&mut self, word: &str, sink: &mut impl Sink) -> Result<Progress, VcdFault> {
        if let Some(mut command) = self.command.take() {
            if word == "$end" {
                return self.end_command(&command);
            }
            if command.len() > MAX_COMMAND_BYTES {
                return Err(VcdFault::LongCommand);
            }
            command.extend([" ", word]);
            self.command = Some(command);
        } else if let Some(value) = self.value.take() {
            self.change(&value, word, sink)?;
        } else {
            match word.as_bytes() {
                b"$end" | b"$dumpvars" | b"$dumpall" | b"$dumpon" => {}
                b"$dumpoff" => {
                    for variable in self.wanted.iter().flatten() {
                        sink.unknown(variable.signal, self.time);
                    }
                }
                [b'$', ..] => self.command = Some(word.into()),
                [b'#', ..] => self.advance(&word[1..])?,
                [b'b' | b'B' | b'r' | b'R' | b's' | b'S', ..] => self.value = Some(word.into()),
                [first] if is_level(*first) => self.value = Some(word.into()),
                [first, ..] if is_level(*first) => self.change(&word[..1], &word[1..], sink)?,
                _ => {
                    return Err(VcdFault::UnknownWord { word: word.chars().take(40).collect() });
                }
            }
        }
        Ok(Progress::Continues)
    }
}

pub(super) fn read<S: Sink>(mut text: impl BufRead, sink: &mut S) -> Result<Timebase, S::Error> {
    let mut reader = Reader::default();
    let mut bytes = Vec::new();
    let mut line = 0_u64;
    while text.read_until(b'\n', &mut bytes).map_err(CaptureError::from)? > 0 {
        line += 1;
        // sigrok-cli can print a `META samplerate` line before the dump.
        let is_other =
            reader.command.is_none() && (bytes.starts_with(b"META") || bytes.starts_with(b"```"));
        for word in String::from_utf8_lossy(&bytes).split_whitespace().filter(|_| !is_other) {
            let progress =
                reader.word(word, sink).map_err(|fault| CaptureError::Vcd { line, fault })?;
            if progress == Progress::HeaderEnded {
                reader.choose_channels(sink)?;
            }
        }
        bytes.clear();
    }
    if reader.wanted.is_none() {
        return Err(CaptureError::UnfinishedHeader.into());
    }
    if reader.command.or(reader.value).is_some() {
        return Err(CaptureError::Vcd { line, fault: VcdFault::CutShort }.into());
    }
    Ok(Timebase { resolution: reader.header.resolution, end: reader.time, assumptions: Vec::new() })
}
