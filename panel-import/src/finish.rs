//! From a writer's rows to the text that is saved: laid out, joined with a spec, and with errata
//! for its findings.

use panel_compiler::__internal::checks::{Check, Diagnostic, analyse};
use panel_compiler::__internal::edid::remarks;
use panel_compiler::__internal::source::{MAX_SPEC_BYTES, Source};
use panel_compiler::__internal::syntax::format;

use crate::merge;
use crate::settings::Settings;

/// A spec or a draft, and what was odd about its source.
pub struct Imported {
    /// What the input calls the panel, if it is one of several.
    pub name: Option<String>,
    /// The spec.
    pub text: String,
    /// What the user should know.
    pub warnings: Vec<String>,
}

/// Why the rows that were written do not make a spec.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum FinishError {
    #[error(transparent)]
    Syntax(#[from] panel_compiler::Error),
    #[error(transparent)]
    Merge(#[from] merge::MergeError),
    #[error("the spec would be longer than 512 KiB")]
    TooLong,
    #[error("{}", .0.message)]
    Finding(Box<Diagnostic>),
    #[error("in that spec, the EDID would not build back to the same bytes; import it by itself")]
    EdidChangedBySpec,
    #[error("the spec would not build back to the same bytes; please report this EDID as a bug")]
    EdidChanged,
}

/// How the reason of an erratum starts, if an import added it.
const REASON: &str = "As found in the ";

fn source(text: String) -> Source {
    Source { name: "the imported spec".into(), text }
}

fn lay_out(text: String) -> Result<String, FinishError> {
    Ok(format(&source(text))?)
}

/// What a writer has made.
pub(crate) struct Written<'a> {
    pub(crate) text: String,
    pub(crate) warnings: Vec<String>,
    /// What an erratum calls the input. Without it, findings are left for the user to accept.
    pub(crate) origin: Option<&'a str>,
    /// The bytes that the spec must build back to.
    pub(crate) edid: Option<&'a [u8]>,
}

/// `text` without the errata that an earlier import added, and that match nothing now.
fn without_stale_errata(mut text: String) -> String {
    let (model, found) = analyse(&source(text.clone()));
    let is_stale = |span| {
        found.iter().any(|finding| {
            finding.check == Check::Schema
                && finding.labels.first().is_some_and(|(at, _)| *at == span)
        })
    };
    for erratum in model
        .iter()
        .flat_map(|model| model.errata.iter().rev())
        .filter(|erratum| erratum.reason.starts_with(REASON) && is_stale(erratum.span))
    {
        text.replace_range(text[..erratum.span.start].trim_end().len()..erratum.span.end, "");
    }
    text
}

pub(crate) fn finish(
    Written { text, mut warnings, origin, edid }: Written<'_>,
    settings: &Settings,
) -> Result<Imported, FinishError> {
    let mut text = lay_out(text)?;
    let mut known = Vec::new();
    if let Some(spec) = &settings.into {
        text = without_stale_errata(merge::blocks(spec, &source(text), settings.force)?);
        known = analyse(spec).1;
    }
    if text.len() > MAX_SPEC_BYTES {
        return Err(FinishError::TooLong);
    }
    let (model, mut found) = analyse(&source(text.clone()));
    let is_draft = found.iter().any(|finding| finding.check == Check::Todo);
    found.retain(|finding| {
        !finding.is_warning && !known.iter().any(|old: &Diagnostic| old.message == finding.message)
    });
    let mut errata: Vec<String> = Vec::new();
    for finding in found.iter().filter(|_| origin.is_some()) {
        // The order of a list among the signals is the spec's to say, so the input cannot excuse
        // it.
        let row = finding.erratum().filter(|_| !finding.is_about_wiring());
        match row.map(|row| format!("{row} \"{REASON}{}.\"", origin.unwrap_or_default())) {
            Some(row) => {
                warnings.push(format!(
                    "{}; added an erratum for `{}`",
                    finding.message,
                    finding.check.name()
                ));
                if !errata.contains(&row) {
                    errata.push(row);
                }
            }
            None if finding.check == Check::Todo => {
                warnings.push(format!("{}; left a `todo`", finding.message));
            }
            None if settings.into.is_some() => warnings
                .push(format!("{}; the spec does not build until that is mended", finding.message)),
            None => return Err(FinishError::Finding(Box::new(finding.clone()))),
        }
    }
    text = match &settings.into {
        None if !errata.is_empty() => format!("{text}\n{}", lay_out(merge::errata("", &errata)?)?),
        _ => merge::errata(&text, &errata)?,
    };
    if let Some(model) = model.filter(|_| !is_draft) {
        if edid.is_some_and(|edid| edid != model.edid.bytes) {
            return Err(match settings.into {
                Some(_) => FinishError::EdidChangedBySpec,
                None => FinishError::EdidChanged,
            });
        }
        warnings.extend(remarks(&model, &model.edid, model.edid_rows.is_none()));
    }
    Ok(Imported { name: None, text, warnings })
}
