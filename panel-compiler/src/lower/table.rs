//! The tables of plain figures, read by the schema in `panel-core`.

use panel_core::tables::Shape;

use super::cursor::{Cursor, Parsed};
use super::walk::{Keys, Walker};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Table, Value};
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
    let has_rails = matches!(walker.block, "electrical" | "backlight" | "absolute_maximum");
    let many: &[_] = if has_rails { &["other", "rail"] } else { &["other"] };
    walker.rows(rows, Keys { once: &once, many }, &mut |_, name, row| {
        let Some(key) = table.schema.keys.iter().find(|key| key.name == name) else {
            return Ok(());
        };
        let value = match key.shape {
            Shape::Limits(kind) => Value::Limits(row.figure(Some(kind))?),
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
