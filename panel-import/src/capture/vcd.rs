//! Value change dumps (IEEE 1364, 18.2), with what sigrok, GHDL, Verilator, Questa and nvc add to them.
//!
//! The `vcd` crate refuses those additions: nine levels, spaces in names, and further kinds of scope and command.

use std::io::BufRead;

use super::vcd_head::{Header, Source};
use super::{Problem, Sink, Timebase};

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
            None => bits.iter().all(|bit| level(*bit).is_some()).then_some(false),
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

fn wrong(why: impl Into<String>) -> Problem {
    Problem::Content(why.into())
}

impl Reader {
    fn end_command(&mut self, command: &str, sink: &mut impl Sink) -> Result<(), Problem> {
        if self.wanted.is_some() {
            return Ok(());
        }
        if command != "$enddefinitions" {
            return self.header.take(command).map_err(wrong);
        }
        let signals = sink.channels(&self.header.channels)?.into_iter().zip(&self.header.sources);
        let wanted = signals.filter_map(|(signal, source)| {
            Some(Wanted { source: source.clone(), signal: signal?, held: None })
        });
        self.wanted = Some(wanted.collect());
        Ok(())
    }

    fn change(&mut self, value: &str, code: &str, sink: &mut impl Sink) -> Result<(), Problem> {
        let time = self.time;
        let all = self.wanted.iter_mut().flatten().filter(|own| own.source.code == code);
        match value.as_bytes() {
            [b's' | b'S', ..] => {}
            [b'r' | b'R', ..] => {
                let real = value[1..]
                    .parse()
                    .map_err(|_| wrong(format!("`{value}` is not a real value")))?;
                all.for_each(|own| own.real(real, time, sink));
            }
            [b'b' | b'B', bits @ ..] | bits if bits.iter().all(|bit| is_level(*bit)) => {
                all.for_each(|own| own.bits(bits, time, sink));
            }
            _ => return Err(wrong(format!("`{value}` is not a vector of levels"))),
        }
        Ok(())
    }

    fn advance(&mut self, ticks: &str) -> Result<(), Problem> {
        let tick = self
            .header
            .tick
            .ok_or_else(|| wrong("there is no `$timescale` before the first time"))?;
        let count = ticks.parse::<f64>().ok().filter(|count| (0.0..2e19).contains(count));
        let next = count.ok_or_else(|| wrong(format!("`#{ticks}` is not a time")))? * tick;
        if next < self.time {
            return Err(wrong("time runs backwards"));
        }
        self.time = next;
        Ok(())
    }

    fn word(&mut self, word: &str, sink: &mut impl Sink) -> Result<(), Problem> {
        if let Some(mut command) = self.command.take() {
            if word == "$end" {
                return self.end_command(&command, sink);
            }
            if command.len() > MAX_COMMAND_BYTES {
                return Err(wrong("a command is longer than 1 MiB"));
            }
            command.extend([" ", word]);
            self.command = Some(command);
        } else if let Some(value) = self.value.take() {
            self.change(&value, word, sink)?;
        } else {
            match word.as_bytes() {
                b"$end" | b"$dumpvars" | b"$dumpall" | b"$dumpon" => {}
                b"$dumpoff" => {
                    self.wanted
                        .iter()
                        .flatten()
                        .for_each(|own| sink.unknown(own.signal, self.time));
                }
                [b'$', ..] => self.command = Some(word.into()),
                [b'#', ..] => self.advance(&word[1..])?,
                [b'b' | b'B' | b'r' | b'R' | b's' | b'S', ..] => self.value = Some(word.into()),
                [first] if is_level(*first) => self.value = Some(word.into()),
                [first, ..] if is_level(*first) => self.change(&word[..1], &word[1..], sink)?,
                _ => {
                    return Err(wrong(format!(
                        "`{}` is no command, time or value",
                        word.chars().take(40).collect::<String>()
                    )));
                }
            }
        }
        Ok(())
    }
}

pub(super) fn read(mut text: impl BufRead, sink: &mut impl Sink) -> Result<Timebase, Problem> {
    let mut reader = Reader::default();
    let mut bytes = Vec::new();
    let mut number = 0_u64;
    while text.read_until(b'\n', &mut bytes)? > 0 {
        number += 1;
        // sigrok-cli can print a `META samplerate` line before the dump.
        let is_other =
            reader.command.is_none() && (bytes.starts_with(b"META") || bytes.starts_with(b"```"));
        for word in String::from_utf8_lossy(&bytes).split_whitespace().filter(|_| !is_other) {
            reader.word(word, sink).map_err(|problem| match problem {
                Problem::Content(why) if word != "$end" || !why.starts_with("no channel") => {
                    wrong(format!("line {number}: {why}"))
                }
                other => other,
            })?;
        }
        bytes.clear();
    }
    if reader.wanted.is_none() {
        return Err(wrong("the VCD file ends before `$enddefinitions`"));
    }
    if reader.command.or(reader.value).is_some() {
        return Err(wrong(format!("line {number}: the VCD file ends inside a command or a value")));
    }
    Ok(Timebase { resolution: reader.header.resolution, end: reader.time, assumptions: Vec::new() })
}
