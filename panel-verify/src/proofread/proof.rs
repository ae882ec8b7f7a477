//! What a proofreading found.

use panel_compiler::__internal::checks::{Check, Diagnostic, normal_value};
use panel_compiler::__internal::model::Model;
use panel_compiler::__internal::source::Span;
use panel_datasheet::{Medium, Origin};

/// What became of a row of the datasheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The spec has it too.
    Agrees,
    /// The spec differs, and an erratum accepts that.
    Accepted,
    /// The spec differs.
    Differs,
    /// The spec may differ, but the reading is in doubt.
    InDoubt,
    /// The spec has no such row.
    Lacking,
}

/// A row of the datasheet, with its outcome.
#[derive(Clone, Debug)]
pub struct Mark {
    /// Where it stands.
    pub origin: Origin,
    /// What became of it.
    pub outcome: Outcome,
    /// The spec's row, or an empty span.
    pub span: Span,
    /// The difference, or what the spec lacks. It is empty for a row that agrees.
    pub remark: String,
}

/// What a comparison found.
#[derive(Default)]
pub struct Proof {
    /// An error for each difference that no erratum accepts, and for each erratum that accepts
    /// none. A warning for each difference from a reading that is in doubt.
    pub findings: Vec<Diagnostic>,
    /// Each figure and pin of the datasheet that was held against the spec.
    pub marks: Vec<Mark>,
    /// The spec's rows, and the single columns, that could not be compared.
    pub not_compared: Vec<String>,
    used_errata: Vec<Span>,
}

/// A part of a spec's row that is not what the datasheet prints.
pub(super) struct Difference {
    /// The row, such as `electrical.vdd`.
    pub(super) row: String,
    /// The part, such as `max`.
    pub(super) part: &'static str,
    pub(super) in_spec: String,
    pub(super) in_sheet: String,
    pub(super) is_sure: bool,
}

impl Proof {
    /// How many rows of the datasheet have this outcome.
    pub fn count(&self, outcome: Outcome) -> usize {
        self.marks.iter().filter(|mark| mark.outcome == outcome).count()
    }

    /// Whether something was compared, and nothing is wrong.
    pub fn passes(&self) -> bool {
        self.count(Outcome::Agrees) > 0 && self.findings.iter().all(|found| found.is_warning)
    }

    /// Notes that the spec's `row` agrees. With a doubtful picture that proves nothing.
    pub(super) fn agree(&mut self, row: &str, span: Span, origin: Origin) {
        let (outcome, remark) = if origin.medium == Medium::DoubtfulPicture {
            self.not_compared.push(row.into());
            (Outcome::InDoubt, "the picture may be misread".into())
        } else {
            (Outcome::Agrees, String::new())
        };
        self.marks.push(Mark { origin, outcome, span, remark });
    }

    pub(super) fn lack(&mut self, what: String, origin: Origin) {
        let span = Span::default();
        self.marks.push(Mark { origin, outcome: Outcome::Lacking, span, remark: what });
    }

    pub(super) fn differ(&mut self, model: &Model, span: Span, origin: Origin, found: Difference) {
        let Difference { row, part, in_spec, in_sheet, is_sure } = found;
        let subject = format!("{row}.{part}").to_ascii_lowercase();
        let value = format!("{in_spec} vs {in_sheet}");
        let erratum = model.errata.iter().find(|erratum| {
            erratum.check == Check::Datasheet
                && erratum.subject == subject
                && normal_value(&erratum.value) == normal_value(&value)
        });
        let has = if is_sure { "has" } else { "may have" };
        let remark = format!(
            "the {part} of `{row}` is {in_spec}, and the datasheet {has} {in_sheet} ({})",
            origin.place
        );
        let mut finding = Diagnostic::new(Check::Datasheet, span, &remark).finding(subject, value);
        let outcome = if let Some(erratum) = erratum {
            self.used_errata.push(erratum.span);
            Outcome::Accepted
        } else if is_sure {
            self.findings.push(finding);
            Outcome::Differs
        } else {
            finding.is_warning = true;
            self.findings.push(finding.help("this reading is in doubt: look at the page"));
            self.not_compared.push(row);
            Outcome::InDoubt
        };
        self.marks.push(Mark { origin, outcome, span, remark });
    }

    /// Adds a finding for each erratum that accepted nothing. That is an error only if its row was
    /// compared, since an earlier release may have misread the row.
    pub(super) fn report_idle_errata(&mut self, model: &Model) {
        for erratum in &model.errata {
            if erratum.check == Check::Datasheet && !self.used_errata.contains(&erratum.span) {
                let message = "this erratum matches no finding of `datasheet`";
                let mut finding = Diagnostic::new(Check::Schema, erratum.span, message);
                let row = erratum.subject.rsplit_once('.').map_or("", |(row, _)| row);
                finding.is_warning =
                    self.not_compared.iter().any(|name| name.eq_ignore_ascii_case(row));
                self.findings.push(finding.help("update or remove it"));
            }
        }
    }
}
