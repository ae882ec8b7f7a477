//! The `connector` block.

use super::cursor::{Cursor, Parsed};
use super::walk::{Keys, Walker, room_for};
use crate::diagnostic::Check;
use crate::model::{ConnectorSpec, PinSpec, PowerTable};
use crate::source::Span;
use crate::syntax::{Row, TokenKind};
use crate::text::suggest;

const FUNCTIONS: &[&str] = &[
    "nc",
    "gnd",
    "vdd",
    "vled",
    "vled_gnd",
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

/// Whether `function` is one of the numbered kinds: a lane, a second link or a colour bit.
fn is_numbered(function: &str) -> bool {
    let in_link =
        ["link2_", "link3_", "link4_"].iter().find_map(|link| function.strip_prefix(link));
    let pair = in_link.unwrap_or(function).strip_suffix(['n', 'p']);
    let bit = ["red", "green", "blue"].iter().find_map(|color| function.strip_prefix(color));
    matches!(pair, Some("clock_" | "data0_" | "data1_" | "data2_" | "data3_" | "data4_"))
        || bit.is_some_and(|bit| matches!(bit.as_bytes(), [b'0'..=b'9']))
}

/// `N [to M] FUNCTION ["LABEL"]`
fn pins(row: &mut Cursor<'_>, own: &[&str], pins: &mut Vec<PinSpec>) -> Parsed<()> {
    let first: u16 = row.integer(Check::Unit, "the pin number", 1, 512)?;
    let last = if row.eat("to") {
        row.integer(Check::Unit, "the last pin", first.into(), 512)?
    } else {
        first
    };
    let function = row.name("a pin's function")?;
    if !FUNCTIONS.contains(&function.as_str())
        && !own.contains(&function.as_str())
        && !is_numbered(&function)
    {
        return Err(row
            .error(Check::Schema, format!("`{function}` is not a pin function"))
            .help(suggest(&function, &[FUNCTIONS, own].concat()))
            .help("for any other pin, write `other` and its name in quotes"));
    }
    let label = if function == "other" || row.peek() == Some(TokenKind::Text) {
        row.text()?
    } else {
        String::new()
    };
    room_for("pins", pins.len() + usize::from(last - first), row.span)?;
    pins.extend((first..=last).map(|number| PinSpec {
        number,
        function: function.clone(),
        label: label.clone(),
        span: row.span,
    }));
    Ok(())
}

pub(super) fn read<'a>(
    walker: &mut Walker<'a>,
    rows: &'a [Row],
    span: Span,
    power: &PowerTable,
) -> ConnectorSpec {
    let rails = walker.extras.iter().filter(|extra| extra.rail).map(|extra| extra.name.clone());
    let own: Vec<_> = rails.chain(power.signals.iter().map(|(name, _)| name.clone())).collect();
    let own: Vec<_> = own.iter().map(String::as_str).collect();
    let mut connector = ConnectorSpec { span, ..ConnectorSpec::default() };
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
                _ => pins(row, &own, &mut connector.pins)?,
            }
            Ok(())
        },
    );
    connector.pins.sort_by_key(|pin| pin.number);
    connector
}
