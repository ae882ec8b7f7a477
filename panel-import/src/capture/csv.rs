//! CSV from sigrok, Saleae Logic and oscilloscopes.

use std::io::{BufRead, Read};

use super::channel::Channel;
use super::csv_head::{
    Layout, as_samples, below_heading, instant, is_empty_row, is_spreadsheet_error, layout, number,
    packed_channels, period,
};
use super::csv_side;
use super::error::{CaptureError, CsvFault};
use super::sink::{Sink, TimeSettings, Timebase};

const MAX_HEAD_LINES: usize = 200;

/// What the lines before the samples say, and those that have been read beyond them.
struct Head {
    layout: Layout,
    skipped: usize,
    first: Vec<u8>,
    delimiter: u8,
}

fn next_line(text: &mut impl BufRead) -> Result<Option<Vec<u8>>, CaptureError> {
    let mut line = Vec::new();
    if text.read_until(b'\n', &mut line)? == 0 {
        return Ok(None);
    }
    Ok(Some(line))
}

fn read_head(text: &mut impl BufRead) -> Result<Head, CaptureError> {
    let mut lines: Vec<Vec<u8>> = Vec::new();
    let mut empty_rows = 0;
    while let Some(line) = next_line(text)?.filter(|_| lines.len() < MAX_HEAD_LINES) {
        let side = [b';', b'\t', b',']
            .into_iter()
            .map(|delimiter| (delimiter, csv_side::groups(&line, delimiter)));
        if let Some((delimiter, groups)) = { side }.find(|(_, groups)| !groups.is_empty()) {
            let mut first = vec![line];
            while first.len() < MAX_HEAD_LINES
                && let Some(line) = next_line(text)?
            {
                first.push(line);
            }
            return Ok(Head {
                layout: csv_side::layout(&first, delimiter, &groups),
                skipped: lines.len(),
                first: first.concat(),
                delimiter,
            });
        }
        let previous = lines.last().map_or(&[][..], Vec::as_slice);
        match as_samples(line.trim_ascii_end(), previous) {
            None => lines.push(line),
            Some((delimiter, 1)) if is_empty_row(line.trim_ascii_end(), &lines, delimiter) => {
                empty_rows += 1;
            }
            Some((delimiter, count)) => {
                let above = lines.len() - below_heading(&lines, delimiter, count);
                let first = [lines.split_off(above).concat(), line].concat();
                return Ok(Head {
                    layout: layout(&lines.concat(), delimiter, count)?,
                    skipped: above + empty_rows,
                    first,
                    delimiter,
                });
            }
        }
    }
    Err(CaptureError::NoSamples { searched: MAX_HEAD_LINES })
}

/// A column, or one bit of it, that shows a signal.
#[derive(Clone, Copy)]
struct Wanted {
    column: usize,
    bit: Option<i32>,
    signal: usize,
}

fn wanted<S: Sink>(columns: &[Channel], sink: &mut S) -> Result<Vec<Wanted>, S::Error> {
    let mut channels = columns.to_vec();
    let mut sources: Vec<(usize, Option<i32>)> =
        (0..columns.len()).map(|column| (column, None)).collect();
    for (column, channel) in columns.iter().enumerate() {
        for (bit, name) in (0..).zip(packed_channels(&channel.name)) {
            channels.push(Channel {
                name,
                source: format!("{column} {bit}"),
                ..Channel::default()
            });
            sources.push((column, Some(bit)));
        }
    }
    let signals = sink.channels(&channels)?.into_iter().zip(sources);
    Ok(signals
        .filter_map(|(signal, (column, bit))| Some(Wanted { column, bit, signal: signal? }))
        .collect())
}

/// Turns a row's cell, or its position, into nanoseconds.
struct Clock {
    /// The time column, and the nanoseconds in its unit.
    column: Option<(usize, f64)>,
    step: f64,
    index: f64,
    /// The first time, if times are dates.
    epoch: Option<i128>,
}

impl Clock {
    #[allow(clippy::cast_precision_loss, reason = "it is exact for captures of up to 104 days")]
    fn time(&mut self, record: &csv::ByteRecord, count: usize) -> Result<f64, CsvFault> {
        self.index += 1.0;
        let Some((column, unit)) = self.column else { return Ok((self.index - 1.0) * self.step) };
        value(record, column, count).map(|time| time * unit).or_else(|fault| {
            let now = record.get(column).and_then(instant).ok_or(fault)?;
            Ok((now - *self.epoch.get_or_insert(now)) as f64)
        })
    }
}

/// Finds the time between samples. A list of changes has none.
struct Spacing {
    previous: csv::ByteRecord,
    shortest: f64,
    unchanged: u64,
}

impl Spacing {
    /// A list of changes has no two rows alike, but for its last.
    fn add(
        &mut self,
        record: &csv::ByteRecord,
        gap: f64,
        wanted: &[Wanted],
        time_column: Option<usize>,
    ) {
        if gap > 0.0 {
            self.shortest = self.shortest.min(gap);
        }
        if self.unchanged < 2 {
            let is_level = |text: &[u8]| {
                let text = text.trim_ascii();
                let bare = text.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\""));
                matches!(bare.unwrap_or(text), b"0" | b"1" | b"0.0" | b"1.0")
            };
            let is_analog = wanted
                .iter()
                .any(|source| record.get(source.column).is_some_and(|text| !is_level(text)));
            let is_alike = |column: usize| {
                time_column == Some(column) || record.get(column) == self.previous.get(column)
            };
            self.unchanged += u64::from(is_analog || (0..record.len()).all(is_alike));
            self.previous.clone_from(record);
        }
    }

    fn resolution(&self) -> Option<f64> {
        Some(self.shortest).filter(|shortest| self.unchanged > 1 && shortest.is_finite())
    }
}

/// Whether `record` is blank, a comment or a Markdown fence, in a file of `count` columns.
fn is_remark(record: &csv::ByteRecord, count: usize) -> bool {
    match record.as_slice().trim_ascii_start().first() {
        Some(b'#') => record.len() < count || !record.iter().any(is_spreadsheet_error),
        first => matches!(first, None | Some(b';' | b'`')),
    }
}

/// The number in a column of a row that should have `count` of them.
fn value(record: &csv::ByteRecord, column: usize, count: usize) -> Result<f64, CsvFault> {
    let text = record
        .get(column)
        .ok_or_else(|| CsvFault::TooFewColumns { found: record.len(), expected: count })?;
    let unquoted = || number(text.trim_ascii().strip_prefix(b"\"")?.strip_suffix(b"\"")?);
    number(text).or_else(unquoted).ok_or_else(|| {
        if text.starts_with(b"\"") && !text.ends_with(b"\"") {
            CsvFault::QuotedComma
        } else if text.trim_ascii().is_empty() {
            CsvFault::EmptyCell { column: column + 1 }
        } else {
            let cell = String::from_utf8_lossy(&text[..text.len().min(40)]).into();
            CsvFault::NotANumber { cell }
        }
    })
}

pub(super) fn read<S: Sink>(
    mut text: impl BufRead,
    settings: &TimeSettings,
    sink: &mut S,
) -> Result<Timebase, S::Error> {
    let Head { layout, first, skipped, delimiter } = read_head(&mut text)?;
    let count = layout.channels.len();
    let given = settings.rate.and_then(|rate| period(&rate.to_string()));
    let column = layout
        .time
        .filter(|_| given.is_none())
        .map(|(column, unit)| (column, settings.time_unit.unwrap_or(unit)));
    let step = given.or(layout.period);
    if column.is_none() && step.is_none() {
        return Err(CaptureError::NoTimes.into());
    }
    let mut clock = Clock { column, step: step.unwrap_or_default(), index: 0.0, epoch: None };
    let time_column = column.map(|(column, _)| column);
    let wanted = wanted(&layout.channels, sink)?;

    // Without quoting, a stray quote cannot swallow the rest of the file.
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .quoting(false)
        .from_reader(first.as_slice().chain(text));
    let mut record = csv::ByteRecord::new();
    let mut spacing =
        Spacing { previous: csv::ByteRecord::new(), shortest: f64::INFINITY, unchanged: 0 };
    let mut last = f64::NEG_INFINITY;
    let mut has_fraction = false;
    // Rows without samples may end a file, but not interrupt it.
    let mut gap: Option<CaptureError> = None;
    while reader.read_byte_record(&mut record).map_err(CaptureError::from)? {
        let line = record.position().map_or(0, csv::Position::line) + skipped as u64;
        let wrong = |fault| CaptureError::Csv { line, fault };
        if is_remark(&record, count) {
            continue;
        }
        if time_column == Some(0)
            && count > 1
            && record.len() >= count
            && record.iter().skip(1).all(|cell| cell.trim_ascii().is_empty())
        {
            gap.get_or_insert_with(|| wrong(CsvFault::EmptyCell { column: 2 }));
            continue;
        }
        if let Some(error) = gap {
            return Err(error.into());
        }
        let time = clock.time(&record, count).map_err(wrong)?;
        has_fraction = has_fraction || time % 1e9 != 0.0;
        if time < last || time.abs() > 1e18 {
            return Err(wrong(CsvFault::TimeOutOfOrder).into());
        }
        for source in &wanted {
            let cell = value(&record, source.column, count).map_err(wrong)?;
            sink.sample(
                source.signal,
                time,
                source.bit.map_or(cell, |bit| (cell / 2_f64.powi(bit)).floor() % 2.0),
            );
        }
        spacing.add(&record, time - last, &wanted, time_column);
        last = time;
    }
    let is_assumed = column.is_some()
        && layout.lacks_time_unit
        && settings.time_unit.is_none()
        && clock.epoch.is_none();
    if is_assumed && !has_fraction {
        return Err(CaptureError::AmbiguousTimes.into());
    }
    let mut assumptions = Vec::new();
    if is_assumed {
        assumptions.push(
            "The time column names no unit, so seconds are assumed. --time-unit gives another."
                .into(),
        );
    }
    Ok(Timebase {
        assumptions,
        resolution: spacing.resolution().or(step).unwrap_or(0.0),
        end: last,
    })
}
