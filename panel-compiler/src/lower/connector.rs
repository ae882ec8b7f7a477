//! The `connector` block.

use std::collections::BTreeSet;

use panel_core::__internal::quantity::Kind;

use super::cursor::{Cursor, Parsed};
use super::walk::{Keys, Walker, repeated, room_for};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, ConnectorSpec, Model, PinSpec};
use crate::source::Span;
use crate::syntax::{Row, TokenKind};

const FUNCTIONS: &[&str] = &[
    "nc",
    "gnd",
    "vdd",
    "vled",
    "vled_gnd",
    "led_anode",
    "led_cathode",
    "ddc_vdd",
    "scl",
    "sda",
    "pwm",
    "backlight",
    "hpd",
    "pclk",
    "hsync",
    "vsync",
    "de",
    "clock_n",
    "clock_p",
    "aux_n",
    "aux_p",
    "data0_n",
    "data0_p",
    "red0",
    "green0",
    "blue0",
    "other",
];

/// The functions of the numbered kinds: the pairs of each link, and the colour bits.
fn numbered() -> impl Iterator<Item = String> {
    let pairs = ["clock", "data0", "data1", "data2", "data3", "data4"];
    let of_link = move |link: &'static str| {
        pairs
            .into_iter()
            .flat_map(move |pair| ['n', 'p'].map(|side| format!("{link}{pair}_{side}")))
    };
    let bits = ["red", "green", "blue"]
        .into_iter()
        .flat_map(|color| (0..10).map(move |bit| format!("{color}{bit}")));
    ["", "link2_", "link3_", "link4_"].into_iter().flat_map(of_link).chain(bits)
}

/// `N`, `N to M`, or several with commas between.
fn numbers(row: &mut Cursor<'_>) -> Parsed<Vec<u16>> {
    let mut numbers: Vec<u16> = Vec::new();
    let mut ends_range = false;
    loop {
        let token = row.take(TokenKind::Number, "a pin number")?;
        // `1,2` is one token, and in `1-3` the dash is a sign.
        for part in token.strip_prefix('-').filter(|_| ends_range).unwrap_or(token).split(',') {
            let first = numbers.last().filter(|_| ends_range).map(|last| last + 1);
            let lowest = first.map_or(1, |first| first - 1);
            let value = row.steps(row.decimal_in(part)?, Kind::Integer, 1, false)?.0;
            let number = u16::try_from(value).ok().filter(|number| (lowest..=512).contains(number));
            let number = number.ok_or_else(|| {
                row.error(
                    Check::Unit,
                    format!("the pin number is {value}, and must be {lowest} to 512"),
                )
            })?;
            numbers.extend(first.unwrap_or(number)..=number);
            ends_range = false;
        }
        ends_range = row.eat_to()
            || (row.peek() == Some(TokenKind::Number) && row.peek_text().starts_with('-'));
        if !ends_range && !row.eat_mark(',') {
            return Ok(numbers);
        }
    }
}

/// The colour bits from `first` to `last`, in either direction.
fn bits(first: &str, last: &str) -> Option<Vec<String>> {
    let color = ["red", "green", "blue"].into_iter().find(|color| first.starts_with(color))?;
    let from: u8 = first.strip_prefix(color)?.parse().ok()?;
    let to: u8 = last.strip_prefix(color)?.parse().ok()?;
    let mut bits: Vec<_> =
        (from.min(to)..=from.max(to)).map(|bit| format!("{color}{bit}")).collect();
    if from > to {
        bits.reverse();
    }
    Some(bits)
}

fn function(row: &mut Cursor<'_>, declared: &[&str]) -> Parsed<String> {
    let function = row.name("a pin's function")?;
    if !FUNCTIONS.contains(&function.as_str())
        && !declared.contains(&function.as_str())
        && numbered().all(|known| known != function)
    {
        return Err(row
            .error(Check::Schema, format!("`{function}` is not a pin function"))
            .help(format!("the functions are `{}`", [FUNCTIONS, declared].concat().join("`, `")))
            .offering(
                FUNCTIONS
                    .iter()
                    .chain(declared)
                    .map(ToString::to_string)
                    .chain(numbered())
                    .collect::<BTreeSet<_>>(),
            )
            .help("for any other pin, write `other` and its name in quotes"));
    }
    Ok(function)
}

/// `NUMBERS FUNCTION [to FUNCTION] ["LABEL"]`
fn pins(row: &mut Cursor<'_>, declared: &[&str], pins: &mut Vec<PinSpec>) -> Parsed<()> {
    let numbers = numbers(row)?;
    let first = function(row, declared)?;
    let mut functions = vec![first.clone(); numbers.len()];
    if row.eat_to() {
        let refuse = |row: &Cursor<'_>, why: String| Diagnostic::new(Check::Schema, row.span, why);
        functions = bits(&first, &function(row, declared)?).ok_or_else(|| {
            refuse(
                row,
                "a range of functions runs over the bits of one colour, as in `red7 to red0`"
                    .into(),
            )
        })?;
        if functions.len() != numbers.len() {
            return Err(refuse(
                row,
                format!("this row has {} pins for {} bits", numbers.len(), functions.len()),
            ));
        }
    }
    let label = if first == "other" || row.peek() == Some(TokenKind::Text) {
        row.text()?
    } else {
        String::new()
    };
    room_for("pins", pins.len() + numbers.len() - 1, row.span)?;
    pins.extend(numbers.into_iter().zip(functions).map(|(number, function)| PinSpec {
        number,
        function,
        label: label.clone(),
        span: row.span,
    }));
    Ok(())
}

/// A `connector` block whose rows are yet to be read.
pub(super) struct Pending<'a> {
    name: String,
    rows: &'a [Row],
    span: Span,
}

/// `[NAME] { … }`
pub(super) fn head<'a>(row: &mut Cursor<'a>, earlier: &[Pending<'a>]) -> Parsed<Pending<'a>> {
    room_for("connectors", earlier.len(), row.span)?;
    let name = if row.is_done() { String::new() } else { row.name("a connector's name")? };
    if let Some(first) = earlier.iter().find(|other| other.name == name) {
        return Err(repeated("this connector", row.span, first.span)
            .help("a further connector has a name, as in `connector backlight {`"));
    }
    Ok(Pending { name, rows: row.block()?, span: row.span })
}

pub(super) fn read<'a>(
    walker: &mut Walker<'a>,
    Pending { name, rows, span }: Pending<'a>,
    model: &Model,
) -> ConnectorSpec {
    let power = &model.power;
    let rails = model.extras.iter().filter(|extra| extra.rail).map(|extra| extra.name.clone());
    let declared: Vec<_> = rails
        .chain(
            power
                .signals
                .iter()
                .filter(|(_, kind)| !kind.is_moment())
                .map(|(name, _)| name.clone()),
        )
        .collect();
    let declared: Vec<_> = declared.iter().map(String::as_str).collect();
    let mut connector = ConnectorSpec { name, span, ..ConnectorSpec::default() };
    walker.rows(
        rows,
        Keys { once: &["part", "mate", "pins"], many: &["pin", "other"] },
        &mut |_, key, row| {
            match key {
                "part" => connector.part = Some(row.text()?),
                "mate" => connector.mate = Some(row.text()?),
                "pins" => {
                    connector.count =
                        Some((row.integer(Check::Unit, "the number of pins", 1, 512)?, row.span));
                }
                _ => pins(row, &declared, &mut connector.pins)?,
            }
            Ok(())
        },
    );
    connector.pins.sort_by_key(|pin| pin.number);
    connector
}

/// A connector and a figure of the same name would be the same constant.
pub(super) fn check_names(walker: &mut Walker<'_>, model: &Model) {
    for connector in &model.further_connectors {
        if let Some(figure) = model.figure(Block::Connector, &connector.name) {
            walker.report(repeated(
                &format!("the name `{}`", connector.name),
                connector.span,
                figure.span,
            ));
        }
    }
}
