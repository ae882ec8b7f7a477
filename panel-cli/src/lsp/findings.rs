//! The compiler's findings as diagnostics, and the ways to mend them.

use lsp_types::{
    CodeAction, CodeActionKind, DiagnosticRelatedInformation, DiagnosticSeverity, Location,
    NumberOrString, Range, TextEdit, Uri, WorkspaceEdit,
};
use panel_compiler::__internal::checks::Diagnostic;
use panel_compiler::__internal::editor::replacements;
use panel_compiler::__internal::model::NEWEST_FORMAT;
use panel_compiler::__internal::source::Span;
use panel_compiler::__internal::syntax::upgrade;
use panel_compiler::__internal::text::printable;

use super::document::Document;

/// The most findings in a range that get fixes.
const MOST_FIXED: usize = 20;

pub(super) fn diagnostic(
    uri: &Uri,
    document: &Document,
    found: &Diagnostic,
) -> lsp_types::Diagnostic {
    let (main, label) = found.labels.first().cloned().unwrap_or_default();
    let related = found.labels.iter().skip(1).map(|(span, label)| DiagnosticRelatedInformation {
        location: Location::new(uri.clone(), document.range(*span)),
        message: if label.is_empty() { "this row is involved".into() } else { printable(label) },
    });
    let helps = found.help.iter().map(|help| format!("help: {help}"));
    let lines =
        [found.message.clone(), label].into_iter().filter(|line| !line.is_empty()).chain(helps);
    lsp_types::Diagnostic {
        range: document.range(main),
        severity: Some(if found.is_warning {
            DiagnosticSeverity::WARNING
        } else {
            DiagnosticSeverity::ERROR
        }),
        code: Some(NumberOrString::String(found.check.name().into())),
        source: Some("panel".into()),
        message: lines.map(|line| printable(&line)).collect::<Vec<_>>().join("\n"),
        related_information: Some(related.collect()),
        ..Default::default()
    }
}

/// The title and the edits of each fix for `found`.
fn fixes(document: &Document, found: &Diagnostic) -> Vec<(String, Vec<TextEdit>)> {
    let words = replacements(&document.source, found).into_iter().map(|replacement| {
        let verb = if replacement.span.start == replacement.span.end { "Add" } else { "Change to" };
        (
            format!("{verb} `{}`", replacement.word.trim()),
            vec![TextEdit::new(document.range(replacement.span), replacement.word)],
        )
    });
    let erratum = found.erratum().and_then(|row| {
        let text = panel_import::with_errata(
            &document.source.text,
            &[format!("{row} \"Accepted as printed.\"")],
        )
        .ok()?;
        Some((format!("Add the erratum `{}`", printable(&row)), document.edit_to(&text)))
    });
    words.chain(erratum).collect()
}

/// The fixes for the findings on the lines of `range`, and the upgrade of a spec in an old format.
pub(super) fn actions(uri: &Uri, document: &Document, range: Range) -> Vec<CodeAction> {
    let action = |(title, edits): (String, Vec<TextEdit>), found: Option<&Diagnostic>| CodeAction {
        title,
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: found.map(|found| vec![diagnostic(uri, document, found)]),
        edit: Some(WorkspaceEdit::new([(uri.clone(), edits)].into())),
        ..Default::default()
    };
    let is_there = |(span, _): &(Span, String)| {
        let labelled = document.range(*span);
        labelled.start.line <= range.end.line && range.start.line <= labelled.end.line
    };
    let near =
        document.findings.iter().filter(|found| found.labels.iter().any(is_there)).take(MOST_FIXED);
    let mut all: Vec<_> = near
        .flat_map(|found| fixes(document, found).into_iter().map(move |fix| (fix, Some(found))))
        .collect();
    let upgraded = document
        .text()
        .and_then(|_| upgrade(&document.source).ok())
        .map(|text| document.edit_to(&text));
    all.extend(
        upgraded
            .filter(|edits| !edits.is_empty())
            .map(|edits| ((format!("Upgrade to format {NEWEST_FORMAT}"), edits), None)),
    );
    all.into_iter().map(|(fix, found)| action(fix, found)).collect()
}
