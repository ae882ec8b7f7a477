//! Finds out whether a capture is VCD or CSV, and reads it.

use std::io::{BufRead, BufReader, Read};

use super::error::CaptureError;
use super::sink::{Sink, TimeSettings, Timebase};
use super::text::Text;
use super::{csv, vcd};

/// Reads the whole file once.
pub fn read<S: Sink>(
    file: impl Read,
    timing: &TimeSettings,
    sink: &mut S,
) -> Result<Timebase, S::Error> {
    let text = Text::new(file).map_err(CaptureError::from)?;
    let mut text = BufReader::with_capacity(256 * 1024, text);
    let head = text.fill_buf().map_err(CaptureError::from)?;
    let starts_line = |word: &[u8]| {
        head.split(|&byte| byte == b'\n')
            .take(200)
            .any(|line| line.trim_ascii_start().starts_with(word))
    };
    if [&b"$timescale"[..], b"$var", b"$scope", b"$date", b"$version", b"$comment"]
        .into_iter()
        .any(starts_line)
    {
        vcd::read(text, sink)
    } else {
        csv::read(text, timing, sink)
    }
}
