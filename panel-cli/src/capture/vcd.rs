//! Value change dumps, from simulators and from sigrok.

use std::cell::Cell;
use std::io::{self, BufRead, Read};

use vcd::{Command, IdCode, Parser, ReferenceIndex, Value};

use super::channels::Channel;
use super::{Problem, Sink, Timebase, csv_head};

/// The most that one command may take, and the most that the names of all variables may.
const MAX_COMMAND_BYTES: usize = 1024 * 1024;
const MAX_NAME_BYTES: usize = 16 * 1024 * 1024;

/// Ends the input of a command that never ends, such as a comment without `$end`.
struct Metered<'a, R>(R, &'a Cell<usize>);

impl<R: BufRead> Read for Metered<'_, R> {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.fill_buf()?.read(buffer)?;
        self.consume(len);
        Ok(len)
    }
}

impl<R: BufRead> BufRead for Metered<'_, R> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.1.get() > MAX_COMMAND_BYTES {
            return Err(io::Error::new(
                io::ErrorKind::InvalidData,
                "a command is longer than 1 MiB",
            ));
        }
        self.0.fill_buf()
    }

    #[inline]
    fn consume(&mut self, len: usize) {
        self.1.set(self.1.get() + len);
        self.0.consume(len);
    }
}

#[allow(
    clippy::cast_precision_loss,
    reason = "a tick count beyond 2^53 is still right to 16 digits"
)]
fn float(count: u64) -> f64 {
    count as f64
}

/// The widest vector whose bits are channels of their own.
const MOST_BITS: u32 = 64;

/// A variable, or one bit of it, counted from its last.
type Source = (IdCode, Option<usize>);

/// The variable's channel, and for a vector one for each bit.
fn channels(
    path: &str,
    size: u32,
    code: IdCode,
    index: Option<ReferenceIndex>,
) -> Vec<(Channel, Source)> {
    // Some writers put no space before the index.
    let joined = path
        .rfind('[')
        .and_then(|at| Some((&path[..at], path[at..].parse().ok()?)))
        .filter(|_| index.is_none());
    let (path, index) = joined.map_or((path, index), |(path, index)| (path, Some(index)));
    let channel = |name: String, bit: Option<usize>| {
        (Channel { name, source: format!("{code} {bit:?}"), ..Channel::default() }, (code, bit))
    };
    let (last, step): (i64, i64) = match index {
        Some(ReferenceIndex::BitSelect(bit)) => {
            return vec![channel(format!("{path}[{bit}]"), None)];
        }
        Some(ReferenceIndex::Range(first, last)) => {
            (last.into(), if first < last { -1 } else { 1 })
        }
        None => (0, 1),
    };
    let count = if (2..=MOST_BITS).contains(&size) { size } else { 0 };
    let bits = (0..i64::from(count))
        .enumerate()
        .map(|(place, i)| channel(format!("{path}[{}]", last + step * i), Some(place)));
    [channel(path.into(), None)].into_iter().chain(bits).collect()
}

/// What the file says before its first value.
#[derive(Default)]
struct Header {
    scopes: Vec<String>,
    channels: Vec<Channel>,
    sources: Vec<Source>,
    name_bytes: usize,
    /// The nanoseconds in one unit of time.
    tick: Option<f64>,
    resolution: f64,
}

impl Header {
    fn take(&mut self, command: Command) {
        match command {
            Command::Timescale(count, unit) => {
                self.tick = Some(f64::from(count) * 1e9 / float(unit.divisor()));
            }
            // Only sigrok's comment gives a sample rate.
            Command::Comment(text) if text.contains("Acquisition with") => {
                self.resolution = text
                    .rsplit_once(" at ")
                    .and_then(|(_, rate)| csv_head::period(rate))
                    .unwrap_or(self.resolution);
            }
            Command::ScopeDef(_, name) => {
                self.name_bytes += name.len() + 32;
                self.scopes.push(name);
            }
            Command::Upscope => drop(self.scopes.pop()),
            Command::VarDef(kind, size, code, name, index) => {
                let path = self
                    .scopes
                    .iter()
                    .chain([&name])
                    .map(String::as_str)
                    .collect::<Vec<_>>()
                    .join(".");
                for (channel, source) in
                    channels(&path, if kind == vcd::VarType::Real { 1 } else { size }, code, index)
                {
                    self.name_bytes += channel.name.len() + 32;
                    self.channels.push(channel);
                    self.sources.push(source);
                }
            }
            _ => {}
        }
    }
}

/// A variable that shows a signal.
struct Wanted {
    source: Source,
    signal: usize,
    /// Its value, if it is a real.
    held: Option<f64>,
}

impl Wanted {
    fn bits(&self, bits: &[Value], time: f64, sink: &mut impl Sink) {
        let is_high = match self.source.1 {
            Some(place) => bits.iter().rev().nth(place) == Some(&Value::V1),
            None => bits.contains(&Value::V1),
        };
        sink.sample(self.signal, time, f64::from(u8::from(is_high)));
    }

    /// A real keeps its value until it changes, so there is no slope between two changes.
    fn real(&mut self, value: f64, time: f64, sink: &mut impl Sink) {
        if let Some(before) = self.held.replace(value) {
            sink.sample(self.signal, time, before);
        }
        sink.sample(self.signal, time, value);
    }
}

pub(super) fn read(mut text: impl BufRead, sink: &mut impl Sink) -> Result<Timebase, Problem> {
    // sigrok-cli can print a `META samplerate` line before the dump.
    while text.fill_buf()?.starts_with(b"META") {
        text.skip_until(b'\n')?;
    }
    let used = Cell::new(0);
    let mut parser = Parser::new(Metered(text, &used));
    let mut header = Header::default();
    let mut wanted: Option<Vec<Wanted>> = None;
    let mut time = 0.0;
    while let Some(command) = parser.next() {
        used.set(0);
        let wrong = |why: &str| Problem::Content(format!("line {}: {why}", parser.line()));
        let is_defining = wanted.is_none();
        let all = wanted.iter_mut().flatten();
        let with_code = |code: IdCode| all.filter(move |own| own.source.0 == code);
        match command? {
            Command::ChangeScalar(code, value) => {
                with_code(code).for_each(|own| own.bits(&[value], time, sink));
            }
            Command::ChangeVector(code, bits) => with_code(code)
                .for_each(|own| own.bits(&bits.iter().collect::<Vec<_>>(), time, sink)),
            Command::ChangeReal(code, value) if value.is_finite() => {
                with_code(code).for_each(|own| own.real(value, time, sink));
            }
            Command::Timestamp(ticks) => {
                let next = float(ticks)
                    * header
                        .tick
                        .ok_or_else(|| wrong("there is no `$timescale` before the first time"))?;
                time = if next < time { return Err(wrong("time runs backwards")) } else { next };
            }
            Command::Enddefinitions if is_defining => {
                let signals = sink.channels(&header.channels)?.into_iter().zip(&header.sources);
                wanted = Some(
                    signals
                        .filter_map(|(signal, &source)| {
                            Some(Wanted { source, signal: signal?, held: None })
                        })
                        .collect(),
                );
            }
            other => header.take(other),
        }
        if header.name_bytes > MAX_NAME_BYTES {
            return Err(wrong(
                "the variables' names take more than 16 MiB; dump only the panel's signals",
            ));
        }
    }
    wanted
        .map(|_| Timebase { resolution: header.resolution, end: time, assumptions: Vec::new() })
        .ok_or_else(|| Problem::Content("the VCD file ends before `$enddefinitions`".into()))
}
