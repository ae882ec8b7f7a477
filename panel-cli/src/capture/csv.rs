//! CSV from sigrok, Saleae Logic and oscilloscopes.

use std::io::{BufRead, Read};

use super::csv_head::{as_samples, below_heading, is_spreadsheet_error, layout, number, period};
use super::{Problem, Settings, Sink, Timebase};

const MAX_HEAD_LINES: usize = 200;

/// The lines before the samples, and those that have been read beyond them.
struct Head {
    lines: Vec<u8>,
    skipped: usize,
    first: Vec<u8>,
    delimiter: u8,
    count: usize,
}

fn read_head(text: &mut impl BufRead) -> Result<Head, Problem> {
    let mut lines: Vec<Vec<u8>> = Vec::new();
    loop {
        let mut line = Vec::new();
        if text.read_until(b'\n', &mut line)? == 0 || lines.len() == MAX_HEAD_LINES {
            return Err(Problem::Content(format!(
                "there are no samples: this is no VCD file, and no row of numbers is among its first {MAX_HEAD_LINES} lines"
            )));
        }
        let previous = lines.last().map_or(&[][..], Vec::as_slice);
        if let Some((delimiter, count)) = as_samples(line.trim_ascii_end(), previous) {
            let skipped = lines.len() - below_heading(&lines, delimiter, count);
            let first = [lines.split_off(skipped).concat(), line].concat();
            return Ok(Head { lines: lines.concat(), skipped, first, delimiter, count });
        }
        lines.push(line);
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
fn value(record: &csv::ByteRecord, column: usize, count: usize) -> Result<f64, String> {
    let text = record
        .get(column)
        .ok_or_else(|| format!("there are {} columns, not {count}", record.len()))?;
    let unquoted = || number(text.trim_ascii().strip_prefix(b"\"")?.strip_suffix(b"\"")?);
    number(text).or_else(unquoted).ok_or_else(|| {
if text.starts_with(b"\"") && !text.ends_with(b"\"") {
"a quoted number has a comma in it; export without thousands separators, and with decimal points or semicolons".into()
} else if text.trim_ascii().is_empty() {
format!("column {} is empty", column + 1)
} else {
format!("`{}` is not a number", String::from_utf8_lossy(&text[..text.len().min(40)]))
}
})
}

pub(super) fn read(
    mut text: impl BufRead,
    settings: &Settings<'_>,
    sink: &mut impl Sink,
) -> Result<Timebase, Problem> {
    let Head { lines: head, first, skipped, delimiter, count } = read_head(&mut text)?;
    let layout = layout(&head, delimiter, count)?;
    let given = settings.rate.and_then(|rate| period(&rate.to_string()));
    let time_column = layout.time.filter(|_| given.is_none());
    let time_column =
        time_column.map(|(column, unit)| (column, settings.time_unit.unwrap_or(unit)));
    let is_assumed =
        time_column.is_some() && layout.lacks_time_unit && settings.time_unit.is_none();
    let mut has_fraction = false;
    let step = given.or(layout.period);
    if time_column.is_none() && step.is_none() {
        return Err(Problem::Usage(
            "the file has no time column and no sample rate; pass --rate".into(),
        ));
    }
    let wanted: Vec<_> = sink
        .channels(&layout.channels)?
        .into_iter()
        .enumerate()
        .filter_map(|(column, signal)| Some((column, signal?)))
        .collect();

    // Without quoting, a stray quote cannot swallow the rest of the file.
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .quoting(false)
        .from_reader(first.as_slice().chain(text));
    let mut record = csv::ByteRecord::new();
    let mut previous = csv::ByteRecord::new();
    let mut index = 0.0;
    let mut last = f64::NEG_INFINITY;
    let mut shortest = f64::INFINITY;
    let mut unchanged = 0_u64;
    let fail = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(cause) => Problem::from(cause),
        other => Problem::Content(format!("{other:?}")),
    };
    while reader.read_byte_record(&mut record).map_err(fail)? {
        let wrong = |why: String| {
            Problem::Content(format!(
                "line {}: {why}",
                record.position().map_or(0, csv::Position::line) + skipped as u64
            ))
        };
        let field = |column: usize| value(&record, column, count).map_err(wrong);
        if is_remark(&record, count) {
            continue;
        }
        let time = match time_column {
            Some((column, unit)) => field(column)? * unit,
            None => index * step.unwrap_or_default(),
        };
        has_fraction = has_fraction || time % 1e9 != 0.0;
        if time < last || time.abs() > 1e18 {
            return Err(wrong("time runs backwards, or beyond 30 years".into()));
        }
        for &(column, signal) in &wanted {
            sink.sample(signal, time, field(column)?);
        }
        if time > last {
            shortest = shortest.min(time - last);
        }
        // A list of changes has no two rows alike, but for its last.
        if unchanged < 2 {
            let is_time = |column| time_column.is_some_and(|(own, _)| own == column);
            let is_level =
                |text: &[u8]| matches!(text.trim_ascii(), b"0" | b"1" | b"\"0\"" | b"\"1\"");
            let is_analog = wanted
                .iter()
                .any(|&(column, _)| record.get(column).is_some_and(|text| !is_level(text)));
            unchanged += u64::from(
                is_analog
                    || (0..count).all(|column| {
                        is_time(column) || record.get(column) == previous.get(column)
                    }),
            );
            previous.clone_from(&record);
        }
        index += 1.0;
        last = time;
    }
    if is_assumed && !has_fraction {
        return Err(Problem::Usage("the times are whole numbers without a unit, which is ambiguous; pass --time-unit s, ms, us or ns".into()));
    }
    let assumption =
        "The time column names no unit, so seconds are assumed. --time-unit gives another.";
    Ok(Timebase {
        assumptions: Vec::from_iter(is_assumed.then(|| assumption.into())),
        resolution: if unchanged > 1 && shortest.is_finite() {
            shortest
        } else {
            step.unwrap_or(0.0)
        },
        end: last,
    })
}
