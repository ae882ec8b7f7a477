//! Works out a CSV capture's layout from the lines before its first sample.

use panel_compiler::__internal::source::decode;
use panel_compiler::__internal::syntax::parse_quantity;
use panel_core::__internal::quantity::Kind;

use time::OffsetDateTime;
use time::format_description::well_known::Rfc3339;

use super::channel::{Channel, plain, probed};
use super::error::CaptureError;

/// The nanoseconds between samples at a rate such as `1 MHz`, `100 MSa/s` or `1e6`.
pub(super) fn period(rate: &str) -> Option<f64> {
    let rate = rate.trim().replace("Sa/s", "Hz").replace("S/s", "Hz");
    let millihertz =
        || parse_quantity(&rate, Kind::Frequency).ok()?.to_string().parse::<f64>().ok();
    number(rate.as_bytes())
        .or_else(|| Some(millihertz()? / 1000.0))
        .filter(|hertz| *hertz > 0.0)
        .map(|hertz| 1e9 / hertz)
}

/// A finite number, with a decimal point or a decimal comma.
#[inline]
pub(super) fn number(field: &[u8]) -> Option<f64> {
    match field {
        b"0" => Some(0.0),
        b"1" => Some(1.0),
        _ => {
            let text = str::from_utf8(field.trim_ascii()).ok()?;
            let other_marks = || text.trim().replace(',', ".").replace('−', "-").parse().ok();
            let hex = || u32::from_str_radix(text.strip_prefix("0x")?, 16).ok().map(f64::from);
            text.parse()
                .ok()
                .or_else(other_marks)
                .or_else(hex)
                .filter(|value: &f64| value.is_finite())
        }
    }
}

/// The nanoseconds since 1970 of a time such as `2025-03-04T10:20:05.1+00:00`, as Saleae Logic can
/// write them.
pub(super) fn instant(field: &[u8]) -> Option<i128> {
    let text = str::from_utf8(field.trim_ascii()).ok()?.trim_matches('"');
    let parse = |text: &str| OffsetDateTime::parse(text, &Rfc3339).ok();
    // The offset may lack its colon.
    let with_colon =
        || parse(&<[&str; 2]>::from(text.split_at_checked(text.len().checked_sub(2)?)?).join(":"));
    Some(parse(text).or_else(with_colon)?.unix_timestamp_nanos())
}

/// The nanoseconds in the unit that a cell is, or names in brackets or after `_`.
pub fn time_unit(cell: &str) -> Option<f64> {
    let unit = cell
        .trim()
        .trim_end_matches([')', ']', '）'])
        .rsplit(['(', '[', '（', '_', ' ', '/'])
        .next()?
        .to_lowercase();
    let units: [(&[&str], f64); 5] = [
        (&["s", "sec", "second", "seconds"], 1e9),
        (&["ms", "msec", "milliseconds"], 1e6),
        (&["us", "µs", "μs", "usec", "microseconds"], 1e3),
        (&["ns", "nsec", "nanoseconds"], 1.0),
        (&["ps", "picoseconds"], 1e-3),
    ];
    units.into_iter().find(|(names, _)| names.contains(&unit.as_str())).map(|(_, ns)| ns)
}

fn is_time(name: &str) -> bool {
    plain(name).starts_with("time")
        || matches!(plain(name).as_str(), "t" | "xaxis" | "zeit" | "tms" | "tus" | "ts")
}

/// Whether a line gives the columns' units, not their names.
fn is_units(cells: &[String]) -> bool {
    let is_unit = |cell: &String| {
        let words =
            ["v", "vdc", "mv", "uv", "a", "adc", "ma", "volt", "volts", "logic", "sequence"];
        cell == "-" || (words.contains(&plain(cell).as_str()) && probed(cell).is_none())
    };
    // Columns may be called A and B.
    cells.iter().any(|cell| is_unit(cell) && !cell.eq_ignore_ascii_case("a"))
        && cells.iter().all(|cell| {
            is_unit(cell)
                || cell.is_empty()
                || time_unit(cell).is_some()
                || number(cell.as_bytes()).is_some()
                || matches!(plain(cell).as_str(), "time" | "trigger")
                || (cell.starts_with('(') && cell.ends_with(')'))
        })
}

pub(super) fn cells(line: &str, delimiter: u8) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .from_reader(line.as_bytes());
    let mut cells: Vec<String> = reader
        .records()
        .next()
        .and_then(Result::ok)
        .iter()
        .flatten()
        .map(|cell| cell.trim().into())
        .collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// The delimiter with which `line` is a row of samples, and how many cells it has.
pub(super) fn as_samples(line: &[u8], previous: &[u8]) -> Option<(u8, usize)> {
    let line = str::from_utf8(line).ok().filter(|line| !line.starts_with([';', '#']))?;
    let delimiter = [b';', b'\t', b',']
        .into_iter()
        .find(|delimiter| line.as_bytes().contains(delimiter))
        .unwrap_or(b',');
    let heading = cells(&String::from_utf8_lossy(previous), delimiter);
    let cells = cells(line, delimiter);
    let is_under_heading = heading.len() == cells.len() && heading.iter().any(|name| is_time(name));
    let is_number =
        |cell: &&String| number(cell.as_bytes()).is_some() || instant(cell.as_bytes()).is_some();
    let numbers = cells.iter().filter(is_number).count();
    // A column of remarks is no reason to pass a row over, and a bad cell must be reported.
    let starts_like_samples = is_under_heading || cells.first().as_ref().is_some_and(is_number);
    if starts_like_samples && numbers * 2 > cells.len() {
        Some((delimiter, cells.len()))
    } else {
        None
    }
}

/// Whether `line` has a time and no samples, as Keysight's first and last rows do, under a heading
/// in `above`.
pub(super) fn is_empty_row(line: &[u8], above: &[Vec<u8>], delimiter: u8) -> bool {
    let is_heading = |line: &Vec<u8>| {
        let row = cells(&String::from_utf8_lossy(line), delimiter);
        matches!(&row[..], [first, _, ..] if is_time(first))
    };
    line.ends_with(&[delimiter]) && above.iter().rev().take(2).any(is_heading)
}

/// Whether a cell is a spreadsheet's error in any language, such as `#N/A`, `#WERT!` or `####`.
pub(super) fn is_spreadsheet_error(cell: &[u8]) -> bool {
    cell.trim_ascii().strip_prefix(b"#").is_some_and(|rest| {
        let is_prose = rest.iter().any(|byte| byte.is_ascii_lowercase() || *byte == b' ');
        !rest.is_empty() && !is_prose && number(rest).is_none()
    })
}

/// How many of the last `lines` are below the heading, though they are too damaged to look like
/// samples.
pub(super) fn below_heading(lines: &[Vec<u8>], delimiter: u8, count: usize) -> usize {
    let rows: Vec<_> =
        lines.iter().rev().map(|line| cells(&String::from_utf8_lossy(line), delimiter)).collect();
    let is_heading = |row: &[String]| {
        row.len() == count && row.iter().any(|name| is_time(name)) && !is_units(row)
    };
    let is_value = |cell: &String| {
        cell.replace(',', ".").parse::<f64>().is_ok() || is_spreadsheet_error(cell.as_bytes())
    };
    let is_body = |row: &&Vec<String>| {
        if row.len() < count {
            return row.first().is_none_or(|cell| cell.starts_with('#'));
        }
        row.iter().any(is_value) && !is_heading(row) && !is_units(row)
    };
    let below = rows.iter().take_while(is_body).count();
    let above = rows[below..].iter().find(|row| !is_units(row));
    if above.is_some_and(|row| is_heading(row)) { below } else { 0 }
}

pub(super) struct Layout {
    /// The columns. That of the time or the index has no name.
    pub(super) channels: Vec<Channel>,
    /// Whether nothing tells the unit of the time column.
    pub(super) lacks_time_unit: bool,
    /// The time column and the nanoseconds in its unit.
    pub(super) time: Option<(usize, f64)>,
    /// The nanoseconds between samples, if the file says.
    pub(super) period: Option<f64>,
}

fn stated_period(lines: &[String], delimiter: u8) -> Option<f64> {
    let by_key = lines.iter().find_map(|line| {
        let (key, value) =
            line.trim_start_matches([';', '#', ' ']).split_once([':', '=', delimiter.into()])?;
        let value = value.trim_matches([',', ';', '\t', ' ', '"']);
        match plain(key).trim_start_matches("meta") {
            "samplerate" | "samplingrate" => period(value),
            "sampleinterval" | "sampleperiod" => {
                number(value.as_bytes()).map(|seconds| seconds * 1e9)
            }
            _ => None,
        }
    });
    // Rigol puts the step under a heading `Increment`.
    let by_column = || {
        lines.windows(2).find_map(|pair| {
            let column =
                cells(&pair[0], delimiter).iter().position(|cell| plain(cell) == "increment")?;
            Some(number(cells(&pair[1], delimiter).get(column)?.as_bytes())? * 1e9)
        })
    };
    // Its newer scopes write `tInc = STEP` after the names.
    let in_heading = || {
        let all = cells(lines.last()?, delimiter);
        let (_, step) = all
            .iter()
            .filter_map(|cell| cell.split_once('='))
            .find(|(key, _)| plain(key) == "tinc")?;
        Some(number(step.as_bytes())? * 1e9)
    };
    by_key.or_else(by_column).or_else(in_heading).filter(|period| *period > 0.0)
}

/// The layout of `count` columns under the lines in `head`.
pub(super) fn layout(head: &[u8], delimiter: u8, count: usize) -> Result<Layout, CaptureError> {
    let lines: Vec<String> = decode(head)
        .unwrap_or_default()
        .lines()
        .map(|line| line.trim_end().into())
        .filter(|line: &String| !line.is_empty())
        .collect();
    let rows = lines
        .iter()
        .rev()
        .take(3)
        .map(|line| cells(line.trim_start_matches(['#', '%']), delimiter));
    let rows: Vec<_> =
        rows.take_while(|cells| cells.len() >= count && !cells[0].starts_with(';')).collect();
    let units = rows.first().filter(|cells| is_units(cells));
    let header = rows.iter().find(|cells| !is_units(cells));
    // sigrok lists its channels in a comment, and heads the columns with their kinds alone.
    let listed = lines.iter().find_map(|line| {
        Some(
            line.strip_prefix("; Channels")?
                .split_once(':')?
                .1
                .split(',')
                .map(|name| name.trim().to_owned())
                .collect::<Vec<_>>(),
        )
    });
    let has_trigger =
        units.and_then(|units| units.last()).is_some_and(|last| plain(last) == "trigger");
    let listed = listed
        .map(|mut names| {
            if has_trigger {
                names.push(String::new());
            }
            names
        })
        .filter(|names| (count - 1..=count).contains(&names.len()))
        .map(|names| [vec!["time".into(); count - names.len()], names].concat());
    let mut names = header
        .cloned()
        .or(listed)
        .unwrap_or_else(|| (1..=count).map(|column| column.to_string()).collect());
    names.truncate(count);

    let period = stated_period(&lines, delimiter);
    let unit_of =
        |column: usize| time_unit(&names[column]).or_else(|| time_unit(units?.get(column)?));
    let is_unnamed = header.is_none() && units.is_none() && period.is_none() && count > 1;
    // Rigol's `X` counts samples if there is a step, and is otherwise the time.
    let is_x_axis = plain(&names[0]) == "x" && period.is_none() && count > 1;
    let mut column = names.iter().position(|name| is_time(name));
    if column.is_none() && (unit_of(0).is_some() || is_unnamed || is_x_axis) {
        column = Some(0);
    }
    // sigrok counts in the largest unit that is no longer than a sample, and may not name it.
    let by_sigrok = period.filter(|_| lines.iter().any(|line| line.contains("libsigrok")));
    let unnamed = [1e9, 1e6, 1e3, 1.0, 1e-3]
        .into_iter()
        .find(|unit| by_sigrok.is_none_or(|period| *unit <= period));
    let time = column.map(|column| (column, unit_of(column).or(unnamed).unwrap_or(1e9)));
    let lacks_time_unit =
        column.is_some_and(|column| unit_of(column).is_none()) && by_sigrok.is_none();
    if let Some(column) = column {
        if unit_of(column).is_none() && names[column].contains(['(', '[', '（']) {
            return Err(CaptureError::UnknownTimeUnit { heading: names[column].clone() });
        }
        names[column].clear();
    }
    let channels = names.into_iter().enumerate().map(|(i, name)| {
        let unit = units
            .map(|units| units[i].trim_matches(['(', ')', '[', ']']))
            .filter(|unit| !unit.is_empty())
            .unwrap_or(if probed(&name).is_some() { "V" } else { unit_in(&name) })
            .to_owned();
        Channel { name, column: Some(i + 1), source: i.to_string(), unit }
    });
    Ok(Layout { channels: channels.collect(), lacks_time_unit, time, period })
}

/// For a column that holds several digital channels in hex, such as Rigol's `D7-D0`: each one's
/// name, lowest first.
pub(super) fn packed_channels(name: &str) -> Vec<String> {
    let number = |text: &str| text.trim().strip_prefix('D')?.parse::<u8>().ok();
    let ends = name.split_once('-').and_then(|(last, first)| number(first).zip(number(last)));
    ends.into_iter()
        .flat_map(|(first, last)| first..=last)
        .take(32)
        .map(|bit| format!("D{bit}"))
        .collect()
}

/// The unit of voltage or current that ends a column's name, as in `CH1 (mV)` or `vdd_mV`.
fn unit_in(name: &str) -> &str {
    let is_known = |unit: &&str| {
        ["v", "mv", "uv", "µv", "μv", "kv", "volt", "volts", "a", "ma", "ua"]
            .contains(&unit.to_lowercase().as_str())
    };
    let in_brackets =
        name.strip_suffix([')', ']', '）']).and_then(|rest| rest.rsplit(['(', '[', '（']).next());
    let after_gap = || {
        name.rsplit_once(['_', ' ', '/'])
            .map(|(_, last)| last)
            .filter(|last| !last.eq_ignore_ascii_case("a"))
    };
    in_brackets.or_else(after_gap).map(str::trim).filter(is_known).unwrap_or_default()
}
