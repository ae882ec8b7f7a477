//! The pin table: rows that count up from 1, each with a symbol.

use std::collections::BTreeMap;

use super::Origin;
use super::grid::{Cell, Row};
use super::pin_functions::function;
use super::sections::Topic;

/// One row of the pin table.
#[derive(Clone, Debug)]
pub(super) struct Pins {
    pub(super) first: u16,
    pub(super) last: u16,
    pub(super) symbol: String,
    pub(super) description: String,
    pub(super) origin: Origin,
}

/// The pins of `7`, `5~12` or `1,2`.
fn numbers(text: &str) -> Vec<(u16, u16)> {
    let text = text.trim_start_matches(['P', 'p', 'I', 'i', 'N', 'n']).trim_end_matches('.');
    let span = |part: &str| {
        let (first, last) = part.split_once(['~', '-']).unwrap_or((part, part));
        Some((first.trim().parse().ok()?, last.trim_matches([' ', '-']).parse().ok()?))
            .filter(|(first, last)| (1..=*last).contains(first) && *last <= 200)
    };
    text.split([',', '/']).map(span).collect::<Option<_>>().unwrap_or_default()
}

/// The pins in a row. Their numbers stand in its first cell, or in the second half of a table that is printed in two.
fn in_row(row: &Row, has_two_halves: bool) -> Vec<Pins> {
    let texts: Vec<String> = row.cells.iter().map(Cell::text).collect();
    let mut starts: Vec<usize> = (0..texts.len().saturating_sub(1))
        .filter(|&at| !numbers(&texts[at]).is_empty() && numbers(&texts[at + 1]).is_empty())
        .collect();
    starts.retain(|&at| (at == 0 || has_two_halves) && texts[at + 1].len() <= 40);
    let pins = |(i, &at): (usize, &usize)| {
        let description = texts
            .get(at + 2..starts.get(i + 1).copied().unwrap_or(texts.len()))
            .unwrap_or_default()
            .iter()
            .take(2)
            .cloned()
            .collect::<Vec<_>>()
            .join(" ");
        let symbol = texts[at + 1].clone();
        numbers(&texts[at]).into_iter().map(move |(first, last)| Pins {
            first,
            last,
            symbol: symbol.clone(),
            description: description.clone(),
            origin: row.origin(),
        })
    };
    starts.iter().enumerate().flat_map(pins).collect()
}

/// The connector with the most pins that are known by their names.
pub(super) fn read(rows: &[(Row, Topic)]) -> Vec<Pins> {
    let mut tables: Vec<BTreeMap<u16, Pins>> = Vec::new();
    let mut has_two_halves = false;
    let mut rows_since = 0;
    for (row, _) in rows {
        let headings = row
            .cells
            .iter()
            .filter(|cell| pattern!(r"(?i)^(pin\W*)?(no\W*$|#|pin$|num)").is_match(&cell.text()))
            .count();
        has_two_halves = if headings > 0 { headings > 1 } else { has_two_halves };
        rows_since += 1;
        let is_list =
            |cell: &Cell| row.cells.get(1).is_some_and(|next| next.lines.len() == cell.lines.len());
        let lines = if row.cells.first().is_some_and(is_list) {
            row.split_at_lines(0)
        } else {
            vec![row.clone()]
        };
        for pins in lines.iter().flat_map(|line| in_row(line, has_two_halves)) {
            let is_repeat = tables
                .last()
                .and_then(|table| table.get(&1))
                .is_some_and(|known| known.symbol == pins.symbol && rows_since <= 1);
            if pins.first == 1 && !is_repeat {
                tables.push(BTreeMap::new());
                rows_since = 0;
            }
            let Some(table) = tables.last_mut().filter(|_| rows_since < 25) else { continue };
            let highest = table.values().map(|own| own.last).max().unwrap_or(0);
            let is_free = table.values().all(|own| own.last < pins.first || own.first > pins.last);
            let is_listed = row.cells[0].text().contains(',');
            if is_free && (pins.first <= highest + 3 || has_two_halves || is_listed) {
                table.insert(pins.first, pins);
                rows_since = 0;
            }
        }
    }
    let known = |table: &BTreeMap<u16, Pins>| {
        table
            .values()
            .filter(|pins| function(pins, &[]).is_some())
            .map(|pins| usize::from(pins.last - pins.first) + 1)
            .sum::<usize>()
    };
    let best = tables
        .into_iter()
        .rev()
        .filter(|table| known(table) >= 4 && known(table) * 4 >= table.len())
        .max_by_key(known);
    best.map(|table| table.into_values().collect()).unwrap_or_default()
}
