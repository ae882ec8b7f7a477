//! The EDID table: a row for each address, among columns and page headers of any kind.
//!
//! The columns are found from the data. Several readings of the table are tried, and only one
//! whose header and checksums hold is accepted.

use std::collections::BTreeMap;

use panel_core::edid::{BLOCK, HEADER, declared_len, verify};

use crate::error::EdidTableError;

/// The EDID of a table.
#[derive(Clone, Debug)]
pub struct EdidTable {
    /// Every block.
    pub bytes: Vec<u8>,
    /// The line of its first row, counted from 1.
    pub line: usize,
}

/// Rows looked at after the one for address 0: eight blocks, and as many stray lines.
const MOST_ROWS: usize = 16 * BLOCK;
/// A line of this length is running text.
const LINE_LIMIT: usize = 400;
/// A line with this many hex words is a dump, and no row of a table.
const DUMP_WORDS: usize = 12;
/// The most places that are tried as the start of the table.
const MOST_STARTS: usize = 8;
/// How many of the header's eight bytes a reading must have right to be judged.
const FEWEST_HEADER_BYTES: usize = 6;
/// The fewest addresses by which a second table, to the right, is ahead of the first.
const SMALLEST_OFFSET: usize = 8;
/// The fewest lines that show such a table.
const FEWEST_PAIRED_LINES: usize = 12;

#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    /// Whether it fills a cell: a tab or several spaces lie on each side.
    alone: bool,
}

fn words(line: &str) -> Vec<Word<'_>> {
    let cells = line.split(['\t', '|', ';', ',']).flat_map(|cell| cell.split("  "));
    cells
        .flat_map(|cell| {
            cell.split_whitespace()
                .map(move |text| Word { text, alone: text.len() == cell.trim().len() })
        })
        .collect()
}

fn hex(word: &Word<'_>) -> Option<u8> {
    let digits = word.text.trim_start_matches("0x").trim_end_matches(['h', 'H', ':']);
    u8::from_str_radix(digits, 16).ok().filter(|_| digits.len() <= 2 && !digits.starts_with('+'))
}

fn binary(word: &Word<'_>) -> Option<u8> {
    u8::from_str_radix(word.text, 2).ok().filter(|_| word.text.len() == 8)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trust {
    /// Its binary column says something else.
    Doubtful,
    Plain,
    /// Its binary or decimal column agrees.
    Confirmed,
}

/// The value among the words after an address.
/// Without a column to confirm it, the first or last that is hex.
fn value(words: &[Word<'_>], last: bool) -> Option<(u8, Trust)> {
    let bits = words.iter().rev().find_map(binary);
    let beside = |agrees: &dyn Fn(u8, &Word<'_>) -> bool| {
        let after = words
            .windows(2)
            .find_map(|pair| hex(&pair[0]).filter(|&value| agrees(value, &pair[1])));
        after.or_else(|| {
            words.windows(2).find_map(|pair| hex(&pair[1]).filter(|&value| agrees(value, &pair[0])))
        })
    };
    let confirmed = match bits {
        Some(bits) => words.iter().filter_map(hex).find(|&value| value == bits),
        None => {
            beside(&|value, word| word.text.parse() == Ok(value) && word.text == value.to_string())
        }
    };
    if let Some(value) = confirmed {
        return Some((value, Trust::Confirmed));
    }
    let pick = |alone: bool| {
        let mut values = words
            .iter()
            .filter(|word| if alone { word.alone } else { word.text.len() > 1 })
            .filter_map(hex);
        if last { values.next_back() } else { values.next() }
    };
    Some((
        pick(true).or_else(|| pick(false))?,
        if bits.is_some() { Trust::Doubtful } else { Trust::Plain },
    ))
}

/// One way to read the table.
#[derive(Clone, Copy)]
struct Reading {
    /// Words before the hex address, such as the same address in decimal.
    skip: usize,
    /// Whether the value is the last hex word of its row, not the first.
    last: bool,
    /// Whether a second table stands to the right of the first.
    paired: bool,
}

impl Reading {
    /// Every reading, the plainest first.
    fn all() -> impl Iterator<Item = Self> {
        let both = [false, true];
        (0..=1).flat_map(move |skip| {
            both.into_iter().flat_map(move |paired| both.map(|last| Self { skip, last, paired }))
        })
    }
}

/// An address, its value and how sure that is.
type Row = (usize, u8, Trust);

/// The distances from a line's address to a second address in it that many lines share.
fn second_table_offsets(lines: &[(usize, &[Word<'_>])]) -> Vec<usize> {
    let offsets_in = |(address, rest): &(usize, &[Word<'_>])| -> Vec<usize> {
        let others = rest.iter().skip(1).filter_map(hex);
        others.filter_map(|other| usize::from(other).checked_sub(*address)).collect()
    };
    let offsets: Vec<Vec<usize>> = lines.iter().map(offsets_in).collect();
    let mut counts = [0; 256];
    for offset in offsets.iter().flatten() {
        counts[*offset] += 1;
    }
    // The last page may have few lines. Its right half goes on where its left half ends.
    let fills_a_page = |offset: usize| {
        let runs = offsets.split(|line| !line.contains(&offset));
        counts[offset] >= offset && runs.into_iter().any(|run| run.len() == offset)
    };
    let most = counts[SMALLEST_OFFSET..].iter().copied().max().unwrap_or(0);
    (SMALLEST_OFFSET..256)
        .filter(|&offset| {
            counts[offset] >= FEWEST_PAIRED_LINES.max(most / 3) || fills_a_page(offset)
        })
        .collect()
}

/// Enters the rows that continue their neighbours.
/// A misprinted address between two good ones is corrected.
fn enter(rows: &[Row], table: &mut BTreeMap<usize, (u8, Trust)>) {
    for (i, &(printed, value, trust)) in rows.iter().enumerate() {
        let before = &rows[i.saturating_sub(3)..i];
        let after = &rows[i + 1..rows.len().min(i + 4)];
        let address = match (before.last(), after.first()) {
            (Some(previous), Some(next)) if previous.0 + 2 == next.0 => previous.0 + 1,
            _ if before.iter().any(|row| row.0 + 1 == printed)
                || after.iter().any(|row| row.0 == printed + 1) =>
            {
                printed
            }
            _ => continue,
        };
        if table.get(&address).is_none_or(|known| known.1 < trust && trust == Trust::Confirmed) {
            table.insert(address, (value, trust));
        }
    }
}

fn table(lines: &[Vec<Word<'_>>], reading: Reading) -> BTreeMap<usize, (u8, Trust)> {
    let addressed = lines.iter().filter_map(|line| {
        let printed = line
            .get(reading.skip)
            .and_then(hex)
            .map(|address| (usize::from(address), &line[reading.skip + 1..]));
        // A wrapped comment can push the hex address onto another line.
        // The decimal one before it stays.
        let decimal: Option<usize> =
            line.first().and_then(|word| word.text.parse().ok()).filter(|_| reading.skip == 1);
        let is_confirmed =
            |rest: &[Word<'_>]| matches!(value(rest, false), Some((_, Trust::Confirmed)));
        let Some(decimal) = decimal else { return printed };
        let is_displaced = match printed {
            Some((address, rest)) => address != decimal && !is_confirmed(rest),
            None => decimal < 256,
        };
        if is_displaced && is_confirmed(&line[1..]) { Some((decimal, &line[1..])) } else { printed }
    });
    let addressed: Vec<_> = addressed.collect();
    let offsets = if reading.paired { second_table_offsets(&addressed) } else { Vec::new() };
    let mut left = Vec::new();
    let mut right = Vec::new();
    for (address, rest) in addressed {
        let second = |at: usize| {
            Some(usize::from(hex(&rest[at])?)).filter(|other| {
                other.checked_sub(address).is_some_and(|gap| offsets.contains(&gap))
            })
        };
        let sides = |at: usize| {
            Some((
                value(&rest[..at.checked_sub(reading.skip)?], reading.last)?,
                second(at)?,
                value(&rest[at + 1..], reading.last)?,
            ))
        };
        // A value can equal the second address, so the cut that confirms both sides best wins.
        let cuts = (1..rest.len()).rev().filter(|&at| second(at).is_some()).filter_map(sides);
        match cuts.max_by_key(|(first, _, other)| (first.1, other.1)) {
            Some((first, other_address, other)) => {
                left.push((address, first.0, first.1));
                right.push((other_address, other.0, other.1));
            }
            None => {
                left.extend(
                    value(rest, reading.last).map(|(value, trust)| (address, value, trust)),
                );
            }
        }
    }
    let mut table = BTreeMap::new();
    enter(&left, &mut table);
    enter(&right, &mut table);
    table
}

/// How far a reading is from an EDID.
fn missing_rows(error: &EdidTableError) -> usize {
    match error {
        EdidTableError::MissingRows(addresses) => addresses.len(),
        EdidTableError::Invalid { .. } => 0,
    }
}

/// The EDID that a reading gives.
fn judge(table: &BTreeMap<usize, (u8, Trust)>) -> Result<Vec<u8>, EdidTableError> {
    let bytes = |len: usize| {
        (0..len).map(|address| table.get(&address).map_or(0, |entry| entry.0)).collect::<Vec<_>>()
    };
    let edid = bytes(declared_len(&bytes(BLOCK)));
    let missing: Vec<_> = (0..edid.len()).filter(|address| !table.contains_key(address)).collect();
    if !missing.is_empty() {
        return Err(EdidTableError::MissingRows(missing));
    }
    let Err(cause) = verify(&edid) else { return Ok(edid) };
    let doubtful = table.iter().filter(|(_, (_, trust))| *trust == Trust::Doubtful);
    Err(EdidTableError::Invalid {
        cause,
        doubtful: doubtful.map(|(address, _)| *address).collect(),
    })
}

/// The EDID of the table in `text`, `None` if there is no table, or what is wrong with it.
pub fn read(text: &str) -> Result<Option<EdidTable>, EdidTableError> {
    let numbered = || {
        (1..)
            .zip(text.lines())
            .filter(|(_, line)| line.len() < LINE_LIMIT && !line.trim().is_empty())
    };
    let lines = || numbered().map(|(_, line)| line);
    // The table shows itself by FF at addresses 1 to 6.
    let is_row = |line: &str, address| {
        let words =
            if line.contains("FF") || line.contains("ff") { words(line) } else { Vec::new() };
        words.iter().take(2).any(|word| hex(word) == Some(address))
            && words.iter().filter(|word| hex(word).is_some()).count() < DUMP_WORDS
    };
    let starts = lines()
        .zip(lines().skip(1))
        .enumerate()
        .filter(|(_, (one, two))| (1..6).any(|at| is_row(one, at) && is_row(two, at + 1)));
    let mut problem: Option<EdidTableError> = None;
    for (start, _) in starts.take(MOST_STARTS) {
        let rows: Vec<_> =
            lines().skip(start.saturating_sub(6)).take(MOST_ROWS).map(words).collect();
        for reading in Reading::all() {
            let table = table(&rows, reading);
            let is_right =
                |at: &usize| table.get(at).is_some_and(|(value, _)| *value == HEADER[*at]);
            let right_header_bytes = (0..HEADER.len()).filter(is_right).count();
            if right_header_bytes < FEWEST_HEADER_BYTES {
                continue;
            }
            match judge(&table) {
                Ok(edid) => {
                    return Ok(numbered()
                        .nth(start)
                        .map(|(line, _)| EdidTable { bytes: edid, line }));
                }
                Err(new) => {
                    if problem.as_ref().is_none_or(|old| missing_rows(&new) < missing_rows(old)) {
                        problem = Some(new);
                    }
                }
            }
        }
    }
    problem.map_or(Ok(None), Err)
}
