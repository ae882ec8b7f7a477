//! Pin tables: rows that count up from 1, each with a symbol.

use std::collections::BTreeMap;

use crate::rows::origin::Origin;
use crate::rows::row::Row;
use crate::vocabulary::pins::{DESCRIPTION, DIRECTION, NUMBER_TITLE, RED_BIT, SYMBOL};

/// A higher number is not that of a pin.
const HIGHEST_PIN: u16 = 200;
/// A longer text is a description, and no symbol.
const LONGEST_SYMBOL: usize = 40;
/// The cells after the symbol that describe a pin: its direction and its purpose.
const DESCRIPTION_CELLS: usize = 2;
/// A table has ended after this many rows without a pin.
const ROWS_THAT_END_A_TABLE: usize = 25;
/// How far the next pin may be ahead, where the rows between could not be read.
const LONGEST_STEP: u16 = 3;

/// One row of a pin table: a pin, or a range of them.
#[derive(Clone, Debug)]
pub(crate) struct PinRow {
    pub(crate) first: u16,
    pub(crate) last: u16,
    pub(crate) symbol: String,
    pub(crate) description: String,
    pub(crate) origin: Origin,
    /// Whether its table has pins for the bits of colours.
    pub(crate) has_colors: bool,
}

impl PinRow {
    /// Its symbol as the vocabulary matches it.
    pub(crate) fn plain_symbol(&self) -> String {
        self.symbol.to_lowercase().replace([' ', '_'], "")
    }

    pub(crate) fn count(&self) -> u16 {
        self.last - self.first + 1
    }
}

/// The pins of `7`, `5~12` or `1,2`.
fn numbers(text: &str) -> Vec<(u16, u16)> {
    let text = text.trim_start_matches(['P', 'p', 'I', 'i', 'N', 'n']).trim_end_matches('.');
    let span = |part: &str| {
        let (first, last) = part.split_once(['~', '-']).unwrap_or((part, part));
        Some((first.trim().parse().ok()?, last.trim_matches([' ', '-']).parse().ok()?))
            .filter(|(first, last)| (1..=*last).contains(first) && *last <= HIGHEST_PIN)
    };
    text.split([',', '/']).map(span).collect::<Option<_>>().unwrap_or_default()
}

/// Moves the symbol to the front of the `cells` after a pin's number, if its direction or its
/// description stands before it.
fn put_symbol_first(cells: &mut [String]) {
    if let [first, second, ..] = cells
        && (DIRECTION.is_match(first) || DESCRIPTION.is_match(first))
        && SYMBOL.is_match(second)
        && !DIRECTION.is_match(second)
    {
        std::mem::swap(first, second);
    }
}

/// The pins in a row. Their numbers stand in its first cell, and again if it has two halves.
fn in_row(row: &Row, has_two_halves: bool) -> Vec<PinRow> {
    let mut texts = row.texts();
    if !has_two_halves && texts.first().is_some_and(|first| !numbers(first).is_empty()) {
        put_symbol_first(&mut texts[1..]);
    }
    let is_start = |&at: &usize| {
        (at == 0 || has_two_halves)
            && !numbers(&texts[at]).is_empty()
            && numbers(&texts[at + 1]).is_empty()
            && texts[at + 1].len() <= LONGEST_SYMBOL
    };
    let starts: Vec<usize> = (0..texts.len().saturating_sub(1)).filter(is_start).collect();
    let mut pins = Vec::new();
    for (i, &at) in starts.iter().enumerate() {
        let end = starts.get(i + 1).copied().unwrap_or(texts.len());
        let rest = texts.get(at + 2..end).unwrap_or_default();
        let description = rest[..rest.len().min(DESCRIPTION_CELLS)].join(" ");
        for (first, last) in numbers(&texts[at]) {
            pins.push(PinRow {
                first,
                last,
                symbol: texts[at + 1].clone(),
                description: description.clone(),
                origin: row.origin(),
                has_colors: false,
            });
        }
    }
    pins
}

/// Takes out the last rows while they stand alone, far beyond the rest and on another page. They are
/// numbers of a later table.
fn drop_strays(table: &mut BTreeMap<u16, PinRow>) {
    loop {
        let mut from_the_end = table.values().rev();
        let (Some(last), Some(before)) = (from_the_end.next(), from_the_end.next()) else { return };
        let shares_its_page = |other: &PinRow| other.origin.place == last.origin.place;
        if last.first <= before.last + LONGEST_STEP
            || table.values().next().is_some_and(shares_its_page)
        {
            return;
        }
        table.pop_last();
    }
}

/// Every table that counts up from 1, each in the order of its numbers.
pub(super) fn tables(rows: &[Row]) -> Vec<Vec<PinRow>> {
    let mut tables: Vec<BTreeMap<u16, PinRow>> = Vec::new();
    let mut has_two_halves = false;
    let mut rows_since_a_pin = 0;
    for row in rows {
        let titles = row.cells.iter().filter(|cell| NUMBER_TITLE.is_match(&cell.text())).count();
        if titles > 0 {
            has_two_halves = titles > 1;
        }
        rows_since_a_pin += 1;
        let lines = match &row.cells[..] {
            [numbers, symbols, ..] if numbers.lines.len() == symbols.lines.len() => {
                row.split_at_lines(0)
            }
            _ => vec![row.clone()],
        };
        for pins in lines.iter().flat_map(|line| in_row(line, has_two_halves)) {
            let is_repeat = tables
                .last()
                .and_then(|table| table.get(&1))
                .is_some_and(|known| known.symbol == pins.symbol && rows_since_a_pin <= 1);
            if pins.first == 1 && !is_repeat {
                tables.push(BTreeMap::new());
                rows_since_a_pin = 0;
            }
            if rows_since_a_pin >= ROWS_THAT_END_A_TABLE {
                continue;
            }
            let Some(table) = tables.last_mut() else { continue };
            let highest = table.values().map(|known| known.last).max().unwrap_or(0);
            let is_free =
                table.values().all(|known| known.last < pins.first || known.first > pins.last);
            let is_listed = row.cells[0].text().contains(',');
            if is_free && (pins.first <= highest + LONGEST_STEP || has_two_halves || is_listed) {
                table.insert(pins.first, pins);
                rows_since_a_pin = 0;
            }
        }
    }
    let in_order = |mut table: BTreeMap<u16, PinRow>| {
        drop_strays(&mut table);
        let has_colors = table.values().any(|pins| RED_BIT.is_match(&pins.plain_symbol()));
        table.into_values().map(|pins| PinRow { has_colors, ..pins }).collect()
    };
    tables.into_iter().map(in_order).collect()
}
