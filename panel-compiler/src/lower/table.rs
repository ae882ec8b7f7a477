//! The tables of plain figures, read by the schema in `panel-core`.

use panel_core::tables::Shape;

use super::cursor::{Cursor, Parsed};
use super::limits::Wanted;
use super::walk::{Keys, Walker, repeated};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, Table, Value};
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
    let has_rails =
        matches!(walker.block, Block::Electrical | Block::Backlight | Block::AbsoluteMaximum);
    let many: &[_] = if has_rails { &["other", "rail"] } else { &["other"] };
    walker.rows(rows, Keys { once: &once, many }, &mut |_, name, row| {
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
