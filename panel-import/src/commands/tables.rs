//! C tables of ESP-IDF's rows, `{command, (uint8_t[]){…}, length, delay_ms}`, and the plain tables
//! of our own headers.

use crate::c::constants::Constants;
use crate::c::tokens::{Token, enclosed, not_understood, parts};
use crate::findings::{FoundList, Item, Located};

struct Table<'t, 'a> {
    kind: &'a str,
    name: &'a str,
    body: &'t [Token<'a>],
}

/// Each `KIND NAME[…] = {…}`.
fn arrays<'t, 'a>(mut tokens: &'t [Token<'a>]) -> Vec<Table<'t, 'a>> {
    let mut found = Vec::new();
    while let [kind, name, rest @ ..] = tokens {
        tokens = &tokens[1..];
        if name.is_name() && rest.first().is_some_and(|token| token.text == "[") {
            tokens = enclosed(rest).1;
            if let [equals, open, ..] = tokens
                && (equals.text, open.text) == ("=", "{")
            {
                let (body, after) = enclosed(&tokens[1..]);
                found.push(Table { kind: kind.text, name: name.text, body });
                tokens = after;
            }
        }
    }
    found
}

impl Table<'_, '_> {
    /// Whether this is a plain table of ours, whose waits are in microseconds.
    fn is_generated(&self) -> bool {
        self.kind.ends_with("_command") && self.name.ends_with("_commands")
    }

    /// Other tables have the same braces with their fields in another order, so the type or a
    /// compound literal must say so.
    fn holds_commands(&self) -> bool {
        let starts_literal =
            |tokens: &[Token<'_>]| tokens.iter().map(|token| token.text).eq(["[", "]", ")", "{"]);
        let has_literal = |row: &&[Token<'_>]| {
            let start = row.iter().position(|token| token.text == "{").unwrap_or(0);
            let fields = parts(enclosed(&row[start..]).0);
            matches!(fields[..], [_, data, _, _] if data.windows(4).any(starts_literal))
        };
        self.is_generated()
            || self.kind.contains("lcd_init_cmd")
            || parts(self.body).iter().any(has_literal)
    }
}

fn row(
    fields: &[&[Token<'_>]],
    unit_us: u64,
    constants: &Constants<'_>,
    warnings: &mut Vec<String>,
) -> Option<[Item; 2]> {
    let (command, data, length, wait) = match *fields {
        [command, data, length] => (command, data, length, 0),
        [command, data, length, wait] => (command, data, length, constants.value::<u32>(wait)?),
        _ => return None,
    };
    let write = constants.counted_write(Some(constants.value(command)?), data, length, warnings)?;
    Some([write, Item::Wait(u64::from(wait) * unit_us)])
}

fn items(
    table: &Table<'_, '_>,
    constants: &Constants<'_>,
    warnings: &mut Vec<String>,
) -> Vec<Located<Item>> {
    let unit_us = if table.is_generated() { 1 } else { 1000 };
    let mut items = Vec::new();
    for mut tokens in parts(table.body) {
        while let [directive, rest @ ..] = tokens
            && directive.is_directive()
        {
            items.push(not_understood(&[*directive]));
            tokens = rest;
        }
        let Some(first) = tokens.first() else { continue };
        let (inner, after) = enclosed(tokens);
        let is_row = first.text == "{" && after.iter().all(Token::is_directive);
        let read = if is_row { row(&parts(inner), unit_us, constants, warnings) } else { None };
        match read {
            Some(pair) => items.extend(pair.map(|item| first.holding(item))),
            None => items.push(not_understood(tokens)),
        }
    }
    items
}

pub(super) fn read(
    tokens: &[Token<'_>],
    constants: &Constants<'_>,
    warnings: &mut Vec<String>,
) -> Vec<FoundList> {
    let mut tables = arrays(tokens);
    tables.retain(Table::holds_commands);
    if tables.iter().any(Table::is_generated) {
        tables.retain(Table::is_generated);
    }
    if let Some(call) =
        tokens.iter().find(|token| token.text.ends_with("tx_param") && !tables.is_empty())
    {
        warnings.push(format!(
            "line {}: the file also sends commands outside its tables, and those are not read",
            call.line
        ));
    }
    tables
        .iter()
        .map(|table| FoundList {
            name: table.name.into(),
            items: items(table, constants, warnings),
        })
        .collect()
}
