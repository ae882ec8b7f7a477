//! From a writer's rows to the text that is saved: laid out, and either joined with a spec or given
//! errata for its findings.

use std::collections::BTreeSet;

use panel_compiler::__internal::checks::{Check, Diagnostic, analyse, normal_value};
use panel_compiler::__internal::edid::remarks;
use panel_compiler::__internal::model::{Block, Model};
use panel_compiler::__internal::source::{MAX_SPEC_BYTES, Source, Span};
use panel_compiler::__internal::syntax::{format, outline};
use panel_compiler::__internal::text::{put, quoted};

use crate::merge::{self, OnDifference};
use crate::settings::Settings;
use crate::write::chip;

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

/// The checks whose findings are about the picture and the glass, whatever lists the spec has.
const MODE_CHECKS: [Check; 6] = [
    Check::PeriodSum,
    Check::RefreshRate,
    Check::ModeRange,
    Check::Interface,
    Check::Geometry,
    Check::PhysicalRange,
];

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
fn without_stale_errata(mut text: String, warnings: &mut Vec<String>) -> String {
    let (model, found) = analyse(&source(text.clone()));
    let schema = found.iter().filter(|finding| finding.check == Check::Schema);
    let stale: BTreeSet<_> = schema.filter_map(|finding| Some(finding.labels.first()?.0)).collect();
    for erratum in model.iter().flat_map(|model| model.errata.iter().rev()) {
        if erratum.reason.starts_with(REASON) && stale.contains(&erratum.span) {
            warnings.push(format!(
                "removed an earlier import's erratum for `{} {}`, which matches nothing now",
                erratum.check.name(),
                erratum.subject
            ));
            text.replace_range(text[..erratum.span.start].trim_end().len()..erratum.span.end, "");
        }
    }
    text
}

/// What a finding is about, however the rows around it move: its check, and either the subject and
/// the value of its erratum or else the text of its main place.
fn identity(finding: &Diagnostic, spec: &Source) -> (Check, String) {
    let place = || finding.labels.first().map(|(span, _)| normal_value(spec.slice(*span)));
    (finding.check, finding.erratum().or_else(place).unwrap_or_default())
}

fn warn_of(finding: &Diagnostic, warnings: &mut Vec<String>) {
    let outcome = match finding.check {
        Check::Todo => "left a `todo`",
        _ if finding.finding.is_some() => {
            "the spec does not build until that is mended, or accepted in `errata`"
        }
        _ => "the spec does not build until that is mended",
    };
    warnings.push(format!("{}; {outcome}", finding.message));
}

/// `text` in the place of `spec`, from where the path of a chip's file counts.
fn beside(spec: Option<&Source>, text: &str) -> Source {
    match spec {
        Some(spec) => Source { name: spec.name.clone(), text: text.into() },
        None => source(text.into()),
    }
}

fn checked(spec: &Source) -> Result<(Option<Model>, Vec<Diagnostic>), FinishError> {
    if spec.text.len() > MAX_SPEC_BYTES {
        return Err(FinishError::TooLong);
    }
    Ok(analyse(spec))
}

/// The errors that keep a spec's power table from being read or scheduled.
fn sequence_faults(spec: &Source) -> usize {
    let found = analyse(spec).1;
    let power = power_block(spec).unwrap_or_default();
    let is_in_power = |finding: &&Diagnostic| {
        finding
            .labels
            .first()
            .is_some_and(|(span, _)| (power.start..power.end).contains(&span.start))
    };
    let is_fault =
        |finding: &&Diagnostic| matches!(finding.check, Check::Schema | Check::PowerSequence);
    found.iter().filter(is_in_power).filter(is_fault).count()
}

fn power_block(spec: &Source) -> Option<Span> {
    let entries = outline(spec).ok()?;
    Some(entries.iter().find(|entry| entry.words == [Block::Power.name()])?.span)
}

fn without_power(spec: &Source) -> Option<Source> {
    let power = power_block(spec)?;
    Some(source([&spec.text[..power.start], &spec.text[power.end..]].concat()))
}

/// `spec` with the rows of `new`. A person wrote it, so each new finding is left for that person.
fn added_to(
    spec: &Source,
    new: String,
    force: bool,
    warnings: &mut Vec<String>,
) -> Result<String, FinishError> {
    let new = source(new);
    let has_list = analyse(&new).0.is_some_and(|model| !model.commands.is_empty());
    let choice = |block: Option<Block>| match block {
        // A file is imported for its lists. What it sets beside them is one board's choice.
        _ if has_list && block != Some(Block::Commands) => OnDifference::Keep,
        _ if force => OnDifference::Replace,
        _ => OnDifference::Refuse,
    };
    let mut remarks = Vec::new();
    let mut merged = merge::merge(spec, &new, choice, &mut remarks)?;
    // Half of one power table and half of another may make no sequence at all.
    if sequence_faults(&beside(Some(spec), &merged)) > sequence_faults(spec)
        && let Some(rest) = without_power(&new)
    {
        remarks =
            vec!["left out the file's waits, which contradict the spec's `power` block".into()];
        merged = merge::merge(spec, &rest, choice, &mut remarks)?;
    }
    warnings.append(&mut remarks);
    let mut text = without_stale_errata(merged, warnings);
    let known: BTreeSet<_> = analyse(spec).1.iter().map(|old| identity(old, spec)).collect();
    let result = beside(Some(spec), &text);
    for finding in checked(&result)?.1 {
        if known.contains(&identity(&finding, &result)) {
            continue;
        }
        // In an older format this may be no error, and then the mode would widen the limits.
        if finding.check == Check::ModeRange {
            let todo = format!("Imported, but {}. Correct or accept that.", finding.message);
            put!(text, "\ntodo {}", quoted(todo.as_bytes()));
            warnings.push(format!("{}; left a `todo`", finding.message));
        } else if !finding.is_warning {
            warn_of(&finding, warnings);
        } else if !finding.is_note() {
            warnings.push(finding.message);
        }
    }
    if format(spec).is_ok_and(|tidy| tidy == spec.text) { lay_out(text) } else { Ok(text) }
}

/// `text` with an erratum for each finding that its `origin` can answer for.
fn with_errata(
    text: String,
    origin: &str,
    warnings: &mut Vec<String>,
) -> Result<String, FinishError> {
    let (model, found) = checked(&source(text.clone()))?;
    let has_list = model.is_some_and(|model| !model.commands.is_empty());
    let mut errata: Vec<String> = Vec::new();
    for finding in found {
        if finding.is_warning {
            if !finding.is_note() {
                warnings.push(finding.message);
            }
            continue;
        }
        // A list that breaks a rule may leave a panel dark, so only a person may accept it. So it
        // is with the order of the signals around it.
        let is_about_list = finding.is_about_wiring()
            || finding.check == Check::Commands
            || (has_list && !MODE_CHECKS.contains(&finding.check));
        match finding.erratum() {
            Some(row) if !is_about_list => {
                let check = finding.check.name();
                warnings.push(format!("{}; added an erratum for `{check}`", finding.message));
                let row = format!("{row} \"{REASON}{origin}.\"");
                if !errata.contains(&row) {
                    errata.push(row);
                }
            }
            None if finding.check != Check::Todo && finding.check != Check::Commands => {
                return Err(FinishError::Finding(Box::new(finding)));
            }
            _ => warn_of(&finding, warnings),
        }
    }
    if errata.is_empty() {
        return Ok(text);
    }
    Ok(format!("{text}\n{}", lay_out(merge::errata("", &errata)?)?))
}

pub(crate) fn finish(
    Written { text, mut warnings, origin, edid }: Written<'_>,
    settings: &Settings,
) -> Result<Imported, FinishError> {
    let mut into = settings.into.clone();
    let text = match (&settings.chip, &mut into) {
        (Some(value), Some(spec)) => {
            spec.text = chip::with_row(spec.clone(), value, &mut warnings)?;
            text
        }
        (Some(value), None) => chip::with_row(source(text), value, &mut warnings)?,
        (None, _) => text,
    };
    let text = lay_out(text)?;
    let mut text = match (&into, origin) {
        (Some(spec), _) => added_to(spec, text, settings.force, &mut warnings)?,
        (None, Some(origin)) => with_errata(text, origin, &mut warnings)?,
        (None, None) => text,
    };
    let model = checked(&beside(into.as_ref(), &text))?.0;
    if let (Some(_), Some(model)) = (&settings.chip, &model) {
        text = chip::with_names(&text, model);
    }
    if let Some(model) = model.filter(|model| !model.is_draft) {
        if edid.is_some_and(|edid| edid != model.edid.bytes) {
            return Err(match settings.into {
                Some(_) => FinishError::EdidChangedBySpec,
                None => FinishError::EdidChanged,
            });
        }
        warnings.extend(remarks(&model, &model.edid, true));
    }
    Ok(Imported { name: None, text, warnings })
}
