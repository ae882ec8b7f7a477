//! The tables of plain figures, read by the schema in `panel-core`.

use panel_core::tables::Shape;

use super::cursor::{Cursor, Parsed};
use super::leds;
use super::limits::Wanted;
use super::walk::{Keys, Walker, repeated};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, Meaning, Table, Value};
use crate::source::Span;
use crate::syntax::TokenKind;

pub(super) fn read<'a>(
    walker: &mut Walker<'a>,
    head: &mut Cursor<'a>,
    tables: &mut [Table],
) -> Parsed<()> {
    let rows = head.block()?;
    let Some(table) = tables.iter_mut().find(|table| table.schema.block == walker.block) else {
        return Ok(());
    };
    let once: Vec<_> = table.schema.keys.iter().map(|key| key.name).collect();
    let many: &[_] = match walker.block {
        Block::Electrical | Block::Backlight => &["other", "rail", "between", "current"],
        Block::AbsoluteMaximum => &["other", "rail", "between"],
        _ => &["other"],
    };
    walker.later_keys = &["between", "current"];
    walker.rows(rows, Keys { once: &once, many }, &mut |walker, name, row| {
        // Uniformity is printed as brightest over dimmest, or the other way round in per cent.
        let is_share =
            row.tokens.iter().any(|token| matches!(row.source.slice(token.span), "%" | "％"));
        let find = |name: &str| table.schema.keys.iter().find(|key| key.name == name);
        let Some(key) = find(&format!("{name}_share")).filter(|_| is_share).or_else(|| find(name))
        else {
            return Ok(());
        };
        if table.rows.iter().any(|(known, _)| known.name == key.name) {
            return Err(repeated(&format!("`{}`", key.name), row.span, Span::default()));
        }
        let value = match key.shape {
            Shape::Limits(kind) => Value::Limits(row.figure(Wanted::Only(kind))?),
            Shape::Size(kind) => Value::Size(row.size(kind)?),
            Shape::Text if row.peek() == Some(TokenKind::Word) => {
                Value::Text(row.advance().to_ascii_lowercase())
            }
            Shape::Text => Value::Text(row.text()?),
        };
        match &value {
            Value::Limits(figure) if leds::is_for_each(name, row)? => {
                walker.add_figure(&format!("each_{name}"), Meaning::Each(name), *figure)?;
            }
            Value::Limits(figure) if leds::is_wrong_count(name, figure) => {
                let message = format!("`{name}` is one number, from 1 to {}", leds::MOST);
                return Err(Diagnostic::new(Check::Unit, row.span, message));
            }
            Value::Size(size) if size.both.contains(&0) => {
                return Err(Diagnostic::new(
                    Check::Unit,
                    row.span,
                    format!("`{name}` cannot be zero"),
                ));
            }
            Value::Size(size)
                if name == "resolution" && size.both.iter().any(|&pixels| pixels > 0xFFFF) =>
            {
                return Err(Diagnostic::new(
                    Check::Unit,
                    row.span,
                    "this resolution is too large; the most is 65535 each way",
                ));
            }
            _ => table.rows.push((key, value)),
        }
        Ok(())
    });
    Ok(())
}
