//! Value change dumps, from simulators and from sigrok.

use std::cell::Cell;
use std::io::{self, BufRead, Read};

use vcd::{Command, Parser, Value};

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

pub(super) fn read(mut text: impl BufRead, sink: &mut impl Sink) -> Result<Timebase, Problem> {
    // sigrok-cli can print a `META samplerate` line before the dump.
    while text.fill_buf()?.starts_with(b"META") {
        text.skip_until(b'\n')?;
    }
    let used = Cell::new(0);
    let mut parser = Parser::new(Metered(text, &used));
    let mut scopes = Vec::new();
    let mut names = Vec::new();
    let mut codes = Vec::new();
    let mut name_bytes = 0;
    // Each wanted variable's code, its signal, and the value it holds if it is a real.
    let mut wanted: Option<Vec<(vcd::IdCode, usize, Option<f64>)>> = None;
    let mut tick = None;
    let mut resolution = 0.0;
    let mut time = 0.0;
    while let Some(command) = parser.next() {
        used.set(0);
        let wrong = |why: &str| Problem::Content(format!("line {}: {why}", parser.line()));
        let (code, value, is_real) = match command? {
            Command::ChangeScalar(code, value) => {
                (code, f64::from(u8::from(value == Value::V1)), false)
            }
            Command::ChangeVector(code, bits) => {
                (code, f64::from(u8::from(bits.iter().any(|bit| bit == Value::V1))), false)
            }
            Command::ChangeReal(code, value) if value.is_finite() => (code, value, true),
            Command::Timestamp(ticks) => {
                let next = float(ticks)
                    * tick
                        .ok_or_else(|| wrong("there is no `$timescale` before the first time"))?;
                time = if next < time { return Err(wrong("time runs backwards")) } else { next };
                continue;
            }
            other => {
                match other {
                    Command::Timescale(count, unit) => {
                        tick = Some(f64::from(count) * 1e9 / float(unit.divisor()));
                    }
                    Command::Comment(text) => {
                        resolution = text
                            .rsplit_once(" at ")
                            .and_then(|(_, rate)| csv_head::period(rate))
                            .unwrap_or(resolution);
                    }
                    Command::ScopeDef(_, name) => {
                        name_bytes += name.len() + 32;
                        scopes.push(name);
                    }
                    Command::Upscope => drop(scopes.pop()),
                    Command::VarDef(_, _, code, name, _) => {
                        names.push(
                            scopes
                                .iter()
                                .chain([&name])
                                .map(String::as_str)
                                .collect::<Vec<_>>()
                                .join("."),
                        );
                        name_bytes += names.last().map_or(0, String::len) + 32;
                        codes.push(code);
                    }
                    Command::Enddefinitions if wanted.is_none() => {
                        wanted = Some(
                            sink.channels(&names)?
                                .into_iter()
                                .zip(&codes)
                                .filter_map(|(signal, code)| Some((*code, signal?, None)))
                                .collect(),
                        );
                    }
                    _ => {}
                }
                if name_bytes > MAX_NAME_BYTES {
                    return Err(wrong(
                        "the variables' names take more than 16 MiB; dump only the panel's signals",
                    ));
                }
                continue;
            }
        };
        for (_, signal, held) in wanted.iter_mut().flatten().filter(|(known, ..)| *known == code) {
            // A real keeps its value until it changes, so there is no slope between two changes.
            if is_real && let Some(before) = held.replace(value) {
                sink.sample(*signal, time, before);
            }
            sink.sample(*signal, time, value);
        }
    }
    wanted
        .map(|_| Timebase { resolution, end: time })
        .ok_or_else(|| Problem::Content("the VCD file ends before `$enddefinitions`".into()))
}
