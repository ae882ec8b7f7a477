//! Tektronix's layout, in which the settings stand beside the samples: a key, its value, a spare
//! cell, the time and the value.

use super::channel::{Channel, plain};
use super::csv_head::{Layout, cells, number};

const TIME: usize = 3;
const VALUE: usize = 4;

/// The columns at which each channel's cells start, if `first` is the first line of such a file.
pub(super) fn groups(first: &[u8], delimiter: u8) -> Vec<usize> {
    let row = cells(&String::from_utf8_lossy(first), delimiter);
    let has_sample =
        |at: usize| row.get(at + VALUE).is_some_and(|cell| number(cell.as_bytes()).is_some());
    (0..row.len()).filter(|&at| plain(&row[at]) == "recordlength" && has_sample(at)).collect()
}

/// The layout of a file that starts with `lines`.
pub(super) fn layout(lines: &[Vec<u8>], delimiter: u8, groups: &[usize]) -> Layout {
    let rows: Vec<_> =
        lines.iter().map(|line| cells(&String::from_utf8_lossy(line), delimiter)).collect();
    let mut channels = vec![Channel::default(); groups.last().map_or(0, |last| last + VALUE + 1)];
    for (number, &at) in (1..).zip(groups) {
        let setting = |key: &str| {
            rows.iter()
                .find(|row| row.get(at).is_some_and(|cell| plain(cell) == key))?
                .get(at + 1)
                .cloned()
        };
        channels[at + VALUE] = Channel {
            name: setting("source").unwrap_or_else(|| format!("CH{number}")),
            column: Some(at + VALUE + 1),
            source: at.to_string(),
            unit: setting("verticalunits").unwrap_or_default(),
        };
    }
    Layout {
        channels,
        lacks_time_unit: false,
        time: groups.first().map(|at| (at + TIME, 1e9)),
        period: None,
    }
}
