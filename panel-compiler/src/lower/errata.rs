//! The `errata` block.

use super::cursor::{Cursor, Parsed};
use super::walk::{Walker, repeated};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::ErratumSpec;
use crate::syntax::TokenKind;

const MAX_ERRATA: usize = 4096;

/// `CHECK SUBJECT = VALUE "REASON"`
fn erratum(row: &mut Cursor<'_>) -> Parsed<ErratumSpec> {
    let checks: Vec<_> = Check::ALL.iter().map(|&check| (check.name(), check)).collect();
    let check = row.pick("a check", &checks)?;
    if !check.takes_errata() {
        let error =
            row.error(Check::Schema, format!("an erratum cannot accept `{}`", check.name()));
        return Err(
            error.help("no output could be trusted with that error; correct the rows it names")
        );
    }
    let usage = |error: Diagnostic| {
        error.help("copy the row that the error prints, and put your reason in its quotes")
    };
    let subject =
        row.take(TokenKind::Word, "the finding's subject").map_err(usage)?.to_ascii_lowercase();
    row.mark('=').map_err(usage)?;
    let start = row.tokens.first().map(|token| token.span).unwrap_or_default();
    if row.tokens.len() < 2 {
        return Err(usage(Diagnostic::new(
            Check::Syntax,
            row.span,
            "an erratum needs the value found, then a reason in quotes",
        )));
    }
    while row.tokens.len() > 1 {
        row.advance();
    }
    let value = row.source.slice(start.to(row.last)).to_owned();
    let reason = row.text().map_err(usage)?;
    if reason.trim().is_empty() {
        return Err(row.error(Check::Schema, "an erratum needs a reason"));
    }
    Ok(ErratumSpec { check, subject, value, reason, span: row.span })
}

pub(super) fn read<'a>(walker: &mut Walker<'a>, head: &mut Cursor<'a>) -> Parsed<Vec<ErratumSpec>> {
    let rows = head.block()?;
    if rows.len() > MAX_ERRATA {
        return Err(Diagnostic::new(
            Check::Schema,
            head.span,
            format!("a spec has at most {MAX_ERRATA} errata"),
        ));
    }
    let mut errata = Vec::new();
    let mut seen = std::collections::BTreeMap::new();
    walker.free_rows(rows, &mut |_, row| {
        let new = erratum(row)?;
        if let Some(first) =
            seen.insert((new.check, new.subject.clone(), new.value.clone()), new.span)
        {
            return Err(repeated("this erratum", new.span, first));
        }
        errata.push(new);
        Ok("erratum".into())
    });
    Ok(errata)
}
