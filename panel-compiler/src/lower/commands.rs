//! The `commands` blocks.

use panel_core::__internal::quantity::Kind;
use panel_core::commands::{Commands, dcs};

use super::cursor::{Cursor, Parsed, hex_byte};
use super::walk::{Walker, repeated, room_for};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{CommandList, Model, WriteSpec};
use crate::source::Span;
use crate::syntax::{Row, TokenKind};

/// A `commands` block whose rows are yet to be read.
pub(super) struct Pending<'a> {
    name: String,
    rows: &'a [Row],
    span: Span,
}

/// `NAME { … }`
pub(super) fn head<'a>(row: &mut Cursor<'a>, earlier: &[Pending<'a>]) -> Parsed<Pending<'a>> {
    room_for("`commands` blocks", earlier.len(), row.span)?;
    let name = row.name("a name such as `init`")?;
    if let Some(first) = earlier.iter().find(|other| other.name == name) {
        return Err(repeated(&format!("`commands {name}`"), row.span, first.span));
    }
    Ok(Pending { name, rows: row.block()?, span: row.span })
}

/// The rest of the row as hex bytes, which may be spelt `0xFF,` or `FFh` as they are pasted.
fn bytes(row: &mut Cursor<'_>) -> Parsed<Vec<u8>> {
    let words =
        row.rest().split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty());
    let byte = |word: &str| {
        let digits = word
            .strip_prefix("0x")
            .or(word.strip_prefix("0X"))
            .or(word.strip_suffix(['h', 'H']))
            .unwrap_or(word);
        hex_byte(digits).ok_or_else(|| {
            row.error(Check::Syntax, format!("`{word}` is not a byte"))
                .help("write two hex digits for each, as in `0F 1E`")
        })
    };
    words.map(byte).collect()
}

/// A time in whole microseconds.
pub(super) fn microseconds(row: &mut Cursor<'_>) -> Parsed<u32> {
    let ns = row.quantity(Kind::Time)?;
    u32::try_from(ns / 1000).ok().filter(|_| ns % 1000 == 0 && ns < 32_768_000_000).ok_or_else(
        || {
            Diagnostic::new(
                Check::Unit,
                row.span,
                "a wait is a whole number of microseconds, up to 32.767 s",
            )
        },
    )
}

fn is_in_frames(row: &Cursor<'_>) -> bool {
    let (kind, unit) = row.look(1);
    matches!(kind, Some(TokenKind::Word)) && unit.to_ascii_lowercase().starts_with("frame")
}

/// `wait TIME`, or `wait N frames`, which is counted at the slowest legal refresh rate and rounded up to milliseconds.
fn wait(row: &mut Cursor<'_>, last: Option<&mut WriteSpec>, model: &Model) -> Parsed<()> {
    let more_us = if is_in_frames(row) {
        let millionths = row.plain(Kind::Number, 1_000_000)?;
        row.choice("a unit", &["frame", "frames"])?;
        let slowest =
            model.timing.allowed_refresh().lowest().map(|rate| rate.raw()).filter(|rate| *rate > 0);
        let slowest = slowest.ok_or_else(|| {
            row.error(Check::Unit, "a wait in frames needs a lowest refresh rate above zero")
        })?;
        u32::try_from((millionths + slowest - 1) / slowest * 1000).unwrap_or(u32::MAX)
    } else {
        microseconds(row)?
    };
    let last = last.ok_or_else(|| {
        Diagnostic::new(Check::Schema, row.span, "a `wait` follows a write").help(
            "the time before the first write is a row of `power`, as in `reset.end -> init.begin`",
        )
    })?;
    let total_us = last.wait_us.saturating_add(more_us);
    if Commands::header(0, total_us).is_none() {
        return Err(Diagnostic::new(
            Check::Unit,
            row.span,
            "a wait above 32.767 ms is a whole number of milliseconds, up to 32.767 s",
        ));
    }
    last.wait_us = total_us;
    Ok(())
}

fn write(row: &mut Cursor<'_>, standard: Option<(&'static str, u8)>) -> Parsed<WriteSpec> {
    let mut data = bytes(row)?;
    let command = match standard {
        Some((_, command)) => command,
        None if data.is_empty() => return Err(row.expected("the command's byte")),
        None => data.remove(0),
    };
    if Commands::header(data.len(), 0).is_none() {
        return Err(Diagnostic::new(Check::Unit, row.span, "a write has at most 255 parameters"));
    }
    Ok(WriteSpec {
        command,
        data,
        wait_us: 0,
        name: standard.map(|(name, _)| name),
        span: row.span,
    })
}

pub(super) fn read<'a>(
    walker: &mut Walker<'a>,
    Pending { name, rows, span }: Pending<'a>,
    model: &Model,
) -> CommandList {
    let keys: Vec<&str> =
        dcs::STANDARD.iter().map(|(name, ..)| *name).chain(["write", "wait"]).collect();
    let mut writes: Vec<WriteSpec> = Vec::new();
    let mut counts_frames = false;
    let errors_before = walker.found.len();
    walker.free_rows(rows, &mut |_, row| {
        let index = row
            .choice("a command", &keys)
            .map_err(|error| error.help("for any other command, write `write` and its bytes"))?;
        if keys[index] == "wait" {
            counts_frames |= is_in_frames(row);
            wait(row, writes.last_mut(), model)?;
        } else {
            writes.push(write(
                row,
                dcs::STANDARD.get(index).map(|(name, command, _)| (*name, *command)),
            )?);
        }
        Ok(format!("{name}.{}", keys[index]))
    });
    if writes.is_empty() && walker.found.len() == errors_before {
        walker.report(
            Diagnostic::new(Check::Schema, span, "this block has no write").help("remove it"),
        );
    }
    CommandList { name, writes, counts_frames, span }
}
